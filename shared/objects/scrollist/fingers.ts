import type { Point } from '../../paint/geometry.ts';
import type { Scrollable, ScrollHost } from '../kit/scrolling.ts';
import { barAt, takeBar } from './bars.ts';
import type { Axis } from './layout.ts';
import type { View } from './view.ts';

/** A finger that has moved further than this many pixels does not tap. */
const SLOP = 8;
/** A finger that has kept still for this many milliseconds presses. */
const REST = 250;

interface Finger {
  readonly start: Point;
  /** The lists under it, from the innermost out. */
  readonly views: readonly View[];
  /** What it landed on. */
  readonly object: Scrollable | undefined;
  /** Until it has pressed, or never will. */
  press: (() => void) | undefined;
  stopWaiting?: () => void;
  /** The position follows the finger at `speed` times its way. */
  scrolls?: { readonly view: View; readonly from: Point; readonly speed: Point };
}

/** Tells a finger that scrolls from one that presses. Nothing is pressed until that is known. */
export class Fingers {
  readonly #host: ScrollHost;
  readonly #fingers = new Map<number, Finger>();

  constructor(host: ScrollHost) {
    this.#host = host;
  }

  down(pointer: number, start: Point, views: readonly View[], press: () => void): void {
    const finger: Finger = { start, views, object: this.#host.objectAt(start), press: undefined };
    this.#fingers.set(pointer, finger);
    // A second finger on a list that is moving would press whatever comes by.
    if (views.some(({ isHeld }) => isHeld)) return;
    for (const view of views.toReversed()) {
      const { screenBox } = view.list;
      const own = { x: start.x - screenBox.x, y: start.y - screenBox.y };
      const axis = barAt(screenBox, view, own);
      if (!axis) continue;
      const { from, speed } = takeBar(screenBox, view, axis, own);
      this.#scroll(finger, view, { ...view.position, [axis]: from }, { x: 0, y: 0, [axis]: speed });
      this.move(pointer, start);
      return;
    }
    finger.press = press;
    finger.stopWaiting = this.#host.clock.after(REST, () => this.rest(pointer));
  }

  rest(pointer: number): void {
    const finger = this.#fingers.get(pointer);
    const input = finger?.object?.input;
    if (!finger?.press) return;
    // Such a press may write at once, so this finger can never scroll after it.
    if (input?.press || input?.drag) this.#fingers.delete(pointer);
    this.#press(finger);
  }

  move(pointer: number, point: Point): boolean {
    const finger = this.#fingers.get(pointer);
    if (!finger) return false;
    const way = { x: point.x - finger.start.x, y: point.y - finger.start.y };
    if (!finger.scrolls) {
      if (Math.hypot(way.x, way.y) <= SLOP) return true;
      const axis: Axis = Math.abs(way.x) > Math.abs(way.y) ? 'x' : 'y';
      const view = finger.views.find(({ range }) => range[axis] > 0);
      if (!view && finger.press && finger.object?.input?.drag) {
        this.rest(pointer);
        return false;
      }
      finger.press = undefined;
      this.#host.cancelPresses((object) => object === finger.object);
      if (view && !view.isHeld) this.#scroll(finger, view, view.position, { x: -1, y: -1 });
    }
    if (!finger.scrolls) return true;
    const { view, from, speed } = finger.scrolls;
    view.scrollTo({ x: from.x + way.x * speed.x, y: from.y + way.y * speed.y });
    return true;
  }

  up(pointer: number): void {
    const finger = this.#fingers.get(pointer);
    this.cancel(pointer);
    if (finger) this.#press(finger);
    finger?.scrolls?.view.commit();
  }

  cancel(pointer?: number): void {
    for (const [id, finger] of this.#fingers) {
      if (id !== (pointer ?? id)) continue;
      this.#fingers.delete(id);
      finger.stopWaiting?.();
      if (finger.scrolls) finger.scrolls.view.isHeld = false;
    }
  }

  #scroll(finger: Finger, view: View, from: Point, speed: Point): void {
    finger.scrolls = { view, from, speed };
    view.isHeld = true;
    for (const other of this.#fingers.values()) if (other.views.includes(view)) other.press = undefined;
  }

  #press(finger: Finger): void {
    const { press, object, start } = finger;
    finger.press = undefined;
    finger.stopWaiting?.();
    // The PLC may have put another row there meanwhile.
    if (this.#host.objectAt(start) === object) press?.();
  }
}
