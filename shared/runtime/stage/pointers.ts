import type { Point } from '../../paint/geometry.ts';
import { menuAt, objectAt, pageAt, takesInput } from './hit-test.ts';
import type { InputParts } from './input-parts.ts';
import type { Keyboard } from './keyboard.ts';
import type { LiveObject } from './live-object.ts';

const showsHover = (object: LiveObject): boolean =>
  takesInput(object) || Boolean(object.node.props.menuOnHover || object.node.props.tooltip?.base);

/** Fingers and the mouse on the screen. Points are in screen pixels. */
export class Pointers {
  readonly #parts: InputParts;
  readonly #keyboard: Keyboard;
  /** Pointers that went down on a menu symbol. */
  readonly #onMenus = new Map<number, LiveObject>();
  /** Pointers that drag a faceplate, with where they hold it. */
  readonly #onFaceplates = new Map<number, { readonly root: LiveObject; readonly held: Point }>();
  #hovered: LiveObject | undefined;

  constructor(parts: InputParts, keyboard: Keyboard) {
    this.#parts = parts;
    this.#keyboard = keyboard;
  }

  /** Under the mouse, or last touched. */
  get hovered(): LiveObject | undefined {
    return this.#hovered;
  }

  /** The topmost object that takes input there, enabled or not. */
  objectAt(point: Point): LiveObject | undefined {
    return objectAt(this.#parts.pages.shown, point, takesInput);
  }

  down(pointer: number, point: Point): void {
    const { levels, popups, pages, lists } = this.#parts;
    levels.noteInput();
    this.cancel(pointer);
    if (this.#parts.cover.takesFinger(pointer)) return;
    const { kind } = popups.current ?? {};
    // A press beside a list or menu only closes it; a keypad stays until it is answered.
    if (kind === 'choice' || kind === 'menu') popups.close();
    if (kind !== undefined) return;

    this.#parts.swipes.begin(pointer, point);
    // Before the hover moves: a symbol that was not shown must not take the press.
    const withMenu = menuAt(pages.shown, point);
    this.#hover(withMenu ?? objectAt(pages.shown, point, showsHover));
    if (withMenu) {
      this.#onMenus.set(pointer, withMenu);
      return;
    }
    const press = (): void => this.#press(pointer, point);
    if (lists.scrolling?.down(pointer, point, press)) this.#parts.swipes.giveUp(pointer);
    else press();
  }

  #press(pointer: number, point: Point): void {
    const { pages, presses, popups } = this.#parts;
    // In a list a finger presses late, and another may have opened a keypad meanwhile.
    if (popups.current) return;
    const object = this.objectAt(point);
    if (object) this.#parts.stage.onInput.emit({ kind: 'down', pointer, object, point });
    this.#keyboard.focus(object?.isEnabled ? object : undefined, false);
    const root = pageAt(pages.shown, point);
    if (object) presses.begin(pointer, object, within(object, point));
    else if (root?.opener) this.#onFaceplates.set(pointer, { root, held: within(root, point) });
  }

  move(pointer: number, point: Point): void {
    this.#parts.swipes.move(pointer, point);
    const { pages, presses, levels, popups } = this.#parts;
    if (this.#parts.lists.scrolling?.move(pointer, point)) {
      levels.noteInput();
      return;
    }
    const pressed = presses.objectOf(pointer);
    const dragged = this.#onFaceplates.get(pointer);
    if (dragged && pages.shown.some(({ root }) => root === dragged.root)) {
      // Its buttons would slide under a finger that holds one of them.
      presses.cancelAll();
      pages.move(dragged.root, { x: point.x - dragged.held.x, y: point.y - dragged.held.y });
    } else if (pressed) {
      levels.noteInput();
      presses.move(pointer, within(pressed, point), this.objectAt(point) === pressed);
    } else if (!popups.current) {
      const staysOnSymbol = this.#hovered?.menu !== undefined && menuAt(pages.shown, point) === this.#hovered;
      if (!staysOnSymbol) this.#hover(objectAt(pages.shown, point, showsHover));
    }
  }

  up(pointer: number, point: Point): void {
    this.#lift(pointer, point);
    const { stage, pages, presses, popups } = this.#parts;
    this.#parts.lists.scrolling?.up(pointer);
    const over = this.objectAt(point);
    stage.onInput.emit({ kind: 'up', pointer, point, over });
    const withMenu = this.#onMenus.get(pointer);
    this.#onFaceplates.delete(pointer);
    this.#onMenus.delete(pointer);
    if (withMenu && menuAt(pages.shown, point) === withMenu) popups.open({ kind: 'menu', object: withMenu });
    const pressed = presses.objectOf(pointer);
    if (pressed) presses.end(pointer, over === pressed, within(pressed, point));
  }

  /** Says whether an object took it. */
  wheel(point: Point, pixels: number, across = 0): boolean {
    if (this.#parts.cover.isCovered) return false;
    const object = this.objectAt(point);
    if (this.#parts.popups.current) return false;
    if (object?.input?.wheel && object.isOperable) object.input.wheel(this.#parts.operations.on(object), pixels);
    else if (!this.#parts.lists.scrolling?.wheel(point, { x: across, y: pixels })) return false;
    this.#parts.levels.noteInput();
    return true;
  }

  /** Ends a press without a tap. What it held is released. */
  cancel(pointer: number): void {
    this.#lift(pointer);
    this.#parts.stage.onInput.emit({ kind: 'up', pointer });
    this.#onMenus.delete(pointer);
    this.#onFaceplates.delete(pointer);
    this.#parts.lists.scrolling?.cancel(pointer);
    this.#parts.presses.cancel(pointer);
  }

  /** The mouse has left the screen, or the pages have changed under it. */
  leave(): void {
    this.#hover(undefined);
  }

  #lift(pointer: number, point?: Point): void {
    const { cover, swipes, popups } = this.#parts;
    cover.lift(pointer);
    swipes.end(pointer, popups.current ? undefined : point);
  }

  #hover(object: LiveObject | undefined): void {
    const previous = this.#hovered;
    if (object === previous) return;
    this.#hovered = object;
    for (const changed of [previous, object]) {
      if (!changed) continue;
      changed.hovered = changed === object;
      if (changed.node.props.menuOnHover) this.#parts.stage.touch(changed);
    }
  }
}

function within({ screenBox }: LiveObject, { x, y }: Point): Point {
  return { x: x - screenBox.x, y: y - screenBox.y };
}
