import type { Box } from '../paint/geometry.ts';
import type { LiveObject } from './live-object.ts';
import { isLit } from './paint-shown.ts';

/** The fastest blink changes phase this often, and every slower one at some of those moments. */
export const BLINK_STEP = 250;

/** Knows which objects are out of date, and which parts of the screen must be painted again. */
export class Damage {
  readonly #stale = new Set<LiveObject>();
  readonly #blinking = new Set<LiveObject>();
  #boxes: Box[] | 'all' = 'all';
  #paintedAt = 0;

  get isBlinking(): boolean {
    return this.#blinking.size > 0;
  }

  touch(object: LiveObject): void {
    this.#stale.add(object);
  }

  everything(): void {
    this.#boxes = 'all';
  }

  forget(object: LiveObject): void {
    this.#stale.delete(object);
    this.#blinking.delete(object);
  }

  /** Brings the objects up to date. However often a value changed since the last frame, this is done once. */
  refresh(): void {
    for (const object of this.#stale) {
      const { box } = object;
      this.#add(object);
      object.refresh();
      if (object.box !== box) this.#add(object);
      if (object.blink > 0) this.#blinking.add(object);
      else this.#blinking.delete(object);
    }
    this.#stale.clear();
  }

  /** What has changed since the last call. */
  take(time: number): readonly Box[] | 'all' {
    this.refresh();
    for (const object of this.#blinking) {
      if (isLit(object.blink, time) !== isLit(object.blink, this.#paintedAt)) this.#add(object);
    }
    const boxes = this.#boxes;
    this.#boxes = [];
    this.#paintedAt = time;
    return boxes;
  }

  #add(object: LiveObject): void {
    if (this.#boxes !== 'all') this.#boxes.push(object.screenBox);
  }
}
