import type { Operation } from '../objects/object-type.ts';
import { contains, type Point } from '../paint/geometry.ts';
import type { ActionRunner } from './action-runner.ts';
import type { LiveObject, Stage } from './live-object.ts';
import type { PageStack } from './page-stack.ts';
import type { Writer } from './writer.ts';

interface Press {
  readonly object: LiveObject;
  release?: (() => void) | undefined;
}

export interface PointerParts {
  readonly stage: Stage;
  readonly pages: PageStack;
  readonly actions: ActionRunner;
  readonly writer: Writer;
}

/** Fingers and the mouse on the screen. Points are in screen pixels. */
export class Pointers {
  readonly #parts: PointerParts;
  readonly #presses = new Map<number, Press>();

  constructor(parts: PointerParts) {
    this.#parts = parts;
  }

  /** The topmost object that takes input there, enabled or not. A window covers what lies below it; a label does not. */
  objectAt(point: Point): LiveObject | undefined {
    const search = (object: LiveObject): LiveObject | undefined => {
      if (!contains(object.screenBox, point) || !object.isVisible) return undefined;
      for (const child of object.children.toReversed()) {
        const found = search(child);
        if (found) return found;
      }
      return object.input ? object : undefined;
    };
    const top = this.#parts.pages.shown.findLast(({ root }) => contains(root.box, point));
    return top && search(top.root);
  }

  down(pointer: number, point: Point): void {
    this.cancel(pointer);
    const object = this.objectAt(point);
    if (!object?.isEnabled || [...this.#presses.values()].some((press) => press.object === object)) return;
    const press: Press = { object };
    this.#presses.set(pointer, press);
    this.#showPressed(object, true);
    object.input?.press?.(this.#operation(press));
    // The press's own write can disable the object, and so end the press before it had anything to release.
    if (!this.#presses.has(pointer)) press.release?.();
  }

  move(pointer: number, point: Point): void {
    const press = this.#presses.get(pointer);
    if (press && !press.release) this.#showPressed(press.object, this.objectAt(point) === press.object);
  }

  up(pointer: number, point: Point): void {
    const press = this.#presses.get(pointer);
    if (!press) return;
    const isTap = this.objectAt(point) === press.object && press.object.isEnabled;
    this.cancel(pointer);
    if (isTap) press.object.input?.tap?.(this.#operation(press));
  }

  /** Ends a press without a tap. What it held is released. */
  cancel(pointer: number): void {
    const press = this.#presses.get(pointer);
    if (!press) return;
    this.#presses.delete(pointer);
    this.#showPressed(press.object, false);
    press.release?.();
  }

  cancelWhere(applies: (object: LiveObject) => boolean = () => true): void {
    for (const [pointer, { object }] of [...this.#presses]) if (applies(object)) this.cancel(pointer);
  }

  #showPressed(object: LiveObject, pressed: boolean): void {
    if (object.pressed === pressed) return;
    object.pressed = pressed;
    this.#parts.stage.touch(object);
  }

  #operation(press: Press): Operation {
    const { actions, writer } = this.#parts;
    return {
      run: (list) => actions.runList(press.object, list),
      hold(pressed, released) {
        press.release = writer.hold(press.object, pressed, released);
      },
    };
  }
}
