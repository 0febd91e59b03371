import { Listeners } from '../../base/listeners.ts';
import type { Point } from '../../paint/geometry.ts';
import type { LiveObject } from './live-object.ts';
import { beginPress, type Operations, type Press } from './operations.ts';
import type { PageStack } from './page-stack.ts';
import type { Stage } from './stage.ts';

/** A pointer's id, or the keyboard. */
export type Presser = number | 'key';

/** The objects that are being held down. Fingers and keys both press through here. Points are the object's own. */
export class Presses {
  /** For fingers that are down, but have not pressed yet. */
  readonly onCancelAll = new Listeners();
  readonly #stage: Stage;
  readonly #pages: PageStack;
  readonly #operations: Operations;
  /** `redirected`: it was locked when pressed, so its own input is not used. */
  readonly #presses = new Map<Presser, Press & { readonly redirected: boolean }>();

  constructor(stage: Stage, pages: PageStack, operations: Operations) {
    this.#stage = stage;
    this.#pages = pages;
    this.#operations = operations;
  }

  objectOf(presser: Presser): LiveObject | undefined {
    return this.#presses.get(presser)?.object;
  }

  begin(presser: Presser, object: LiveObject, point?: Point): void {
    this.cancel(presser);
    if (!object.isEnabled || [...this.#presses.values()].some((press) => press.object === object)) return;
    const press = { ...beginPress(object, point), redirected: !object.isOperable };
    this.#presses.set(presser, press);
    this.#showPressed(object, true);
    if (press.redirected) return;
    object.input?.press?.(this.#operations.on(object, press), press.start.point);
    this.#tellScripts(press);
    // The press's own write can disable the object, and so end the press before it had anything to release.
    if (!this.#presses.has(presser)) press.release?.();
  }

  move(presser: Presser, point: Point, isOnObject: boolean): void {
    const press = this.#presses.get(presser);
    if (!press) return;
    const { input } = press.object;
    if (input?.drag && !press.redirected) input.drag(this.#operations.on(press.object, press), point);
    else if (!press.release) this.#showPressed(press.object, isOnObject);
  }

  end(presser: Presser, isOnObject: boolean, point?: Point): void {
    const press = this.#presses.get(presser);
    if (!press) return;
    const { object } = press;
    const { loginPage, isEnabled, isOperable } = object;
    this.cancel(presser);
    if (press.redirected) {
      if (isOnObject && isEnabled && loginPage !== undefined) this.#pages.open(loginPage);
      return;
    }
    if (!isOperable) return;
    object.input?.drop?.(this.#operations.on(object, press), point ?? press.start.point);
    if (!isOnObject) return;
    object.input?.tap?.(this.#operations.on(object, press), point ?? press.start.point);
    // Without a `mousedown` to undo, `mouseup` is a click, which a cancelled press must not set off.
    const ups = object.listenersOf('mousedown').length === 0 ? object.listenersOf('mouseup') : [];
    for (const call of [...ups, ...object.listenersOf('click')]) call();
  }

  /** However the press ends, `mouseup` follows, so that a script never keeps a command on. */
  #tellScripts(press: Press): void {
    const { object, release } = press;
    const ups = object.listenersOf('mouseup');
    const downs = object.listenersOf('mousedown');
    for (const call of downs) call();
    if (ups.length === 0 || downs.length === 0) return;
    press.release = () => {
      release?.();
      for (const call of ups) call();
    };
  }

  /** Ends a press without a tap. What it held is released. */
  cancel(presser: Presser): void {
    const press = this.#presses.get(presser);
    if (!press) return;
    this.#presses.delete(presser);
    press.object.dragged = undefined;
    press.object.pressed = false;
    this.#stage.touch(press.object);
    press.release?.();
  }

  cancelOn(isMeant: (object: LiveObject) => boolean): void {
    for (const [presser, { object }] of [...this.#presses]) if (isMeant(object)) this.cancel(presser);
  }

  cancelAll(): void {
    this.onCancelAll.emit();
    for (const presser of [...this.#presses.keys()]) this.cancel(presser);
  }

  /** Ends the presses on objects that have been hidden, disabled or locked meanwhile. */
  cancelStale(): void {
    if (this.#presses.size === 0) return;
    for (const [presser, { object, redirected }] of [...this.#presses]) {
      if (!(redirected ? object.isEnabled : object.isOperable)) this.cancel(presser);
    }
  }

  #showPressed(object: LiveObject, pressed: boolean): void {
    if (object.pressed === pressed) return;
    object.pressed = pressed;
    this.#stage.touch(object);
  }
}
