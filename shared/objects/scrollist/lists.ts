import { overlaps, type Point } from '../../paint/geometry.ts';
import type { Scrollable, ScrollHost, Scrolling } from '../kit/scrolling.ts';
import { Fingers } from './fingers.ts';
import { AXES, type Axis, LENGTH } from './layout.ts';
import { chainOf } from './nearness.ts';
import { View } from './view.ts';

const ARROWS: Readonly<Record<string, readonly [Axis, number]>> = {
  ArrowUp: ['y', -1],
  ArrowDown: ['y', 1],
  ArrowLeft: ['x', -1],
  ArrowRight: ['x', 1],
};
const PAGES: Readonly<Record<string, number>> = { PageUp: -1, PageDown: 1, Home: -Infinity, End: Infinity };

/** Hands the operator's input and the PLC's changes to the list that they are meant for. */
export class Lists implements Scrolling {
  readonly #host: ScrollHost;
  readonly #fingers: Fingers;
  readonly #views = new Map<Scrollable | undefined, View>();
  readonly #outdated = new Map<View, () => void>();

  constructor(host: ScrollHost) {
    this.#host = host;
    this.#fingers = new Fingers(host);
  }

  open(list: Scrollable): void {
    const view = new View(list, this.#host);
    this.#views.set(list, view);
    view.update();
  }

  close(list: Scrollable): void {
    const view = this.#views.get(list);
    if (!view) return;
    this.#views.delete(list);
    this.#outdated.get(view)?.();
    this.#outdated.delete(view);
  }

  touch(object: Scrollable): void {
    const around = this.#views.get(object.parent);
    this.#updateSoon(this.#views.get(object));
    if (around?.dependsOn(object)) this.#updateSoon(around);
  }

  /** Once for a whole batch of values. */
  #updateSoon(view: View | undefined): void {
    if (!view || view.isPlacing || this.#outdated.has(view)) return;
    const cancel = this.#host.clock.after(0, () => {
      this.#outdated.delete(view);
      view.update();
    });
    this.#outdated.set(view, cancel);
  }

  down(pointer: number, point: Point, press: () => void): boolean {
    const views = this.#viewsAt(point);
    if (views.length > 0) this.#fingers.down(pointer, point, views, press);
    return views.length > 0;
  }

  rest(pointer: number): void {
    this.#fingers.rest(pointer);
  }

  move(pointer: number, point: Point): boolean {
    return this.#fingers.move(pointer, point);
  }

  up(pointer: number): void {
    this.#fingers.up(pointer);
  }

  cancel(pointer?: number): void {
    this.#fingers.cancel(pointer);
  }

  wheel(point: Point, by: Point): boolean {
    const views = this.#viewsAt(point);
    views.some((view) => {
      const { x, y } = view.position;
      // Most mice have one wheel, which must also move a list that only scrolls across.
      return this.#jump(view, view.mainAxis === 'x' ? { x: x + by.x + by.y } : { x: x + by.x, y: y + by.y });
    });
    return views.length > 0;
  }

  key(focused: Scrollable, key: string): boolean {
    const [arrow, pages] = [ARROWS[key], PAGES[key]];
    if (!arrow && !pages) return false;
    const views = this.#viewsAround(focused);
    views.some((view) => {
      const axis = arrow?.[0] ?? view.mainAxis;
      const step = view.stepOf(axis);
      const rows = arrow?.[1] ?? (pages ?? 0) * Math.max(1, Math.floor(view.list.box[LENGTH[axis]] / step));
      // From between two rows, the first step ends on a whole one.
      const row = (rows > 0 ? Math.floor : Math.ceil)((view.position[axis] + Math.sign(rows) / 2) / step);
      return this.#jump(view, { [axis]: (row + rows) * step });
    });
    return views.length > 0;
  }

  reveal(object: Scrollable): void {
    for (const view of this.#viewsAround(object.parent)) {
      const [box, frame] = [object.screenBox, view.list.screenBox];
      const to = { ...view.position };
      for (const axis of AXES) {
        const before = box[axis] - frame[axis];
        const beyond = before + box[LENGTH[axis]] - frame[LENGTH[axis]];
        to[axis] += Math.min(before, Math.max(0, beyond));
      }
      this.#jump(view, to);
    }
  }

  hiding(object: Scrollable): Scrollable | undefined {
    return this.#viewsAround(object.parent).findLast(({ list }) => !overlaps(list.screenBox, object.screenBox))?.list;
  }

  scrollTo(list: Scrollable, fraction: number, axis?: Axis): void {
    const view = this.#views.get(list);
    if (view) this.#jump(view, { [axis ?? view.mainAxis]: fraction * view.range[axis ?? view.mainAxis] });
  }

  #jump(view: View, to: Partial<Point>): boolean {
    const hasMoved = !view.isHeld && view.scrollTo(to);
    if (hasMoved) view.commit();
    return hasMoved;
  }

  /** Those that have something to scroll, from the innermost out. */
  #viewsAround(object: Scrollable | undefined): View[] {
    return chainOf(object)
      .flatMap((holder) => this.#views.get(holder) ?? [])
      .filter(({ range }) => range.x > 0 || range.y > 0);
  }

  #viewsAt(point: Point): View[] {
    return this.#views.size === 0 ? [] : this.#viewsAround(this.#host.objectAt(point));
  }
}
