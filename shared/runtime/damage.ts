import type { Box } from '../paint/geometry.ts';
import { Listeners } from './events.ts';
import type { LiveObject } from './live-object.ts';
import { isLit, reachOf } from './paint-shown.ts';

/** Knows which objects are out of date, and which parts of the screen must be painted again. */
export class Damage {
  readonly #stale = new Set<LiveObject>();
  readonly #blinking = new Set<LiveObject>();
  #boxes: Box[] | 'all' = 'all';
  #paintedAt = 0;

  /** The objects that have been brought up to date, for whoever describes them to a screen reader. */
  readonly onRefresh = new Listeners<LiveObject>();

  /** How long until something that blinks changes its phase, if anything does. */
  untilNextBlink(time: number): number | undefined {
    let soonest = Infinity;
    for (const object of this.#blinking)
      for (const rate of ratesOf(object)) soonest = Math.min(soonest, 500 / rate - (time % (500 / rate)));
    return soonest === Infinity ? undefined : soonest;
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
      const { box, menu } = object;
      this.#add(object);
      object.refresh();
      if (object.box !== box || (object.menu && !menu)) this.#add(object);
      this.onRefresh.emit(object);
      if (object.blink > 0 || object.mark?.blink) this.#blinking.add(object);
      else this.#blinking.delete(object);
    }
    this.#stale.clear();
  }

  /** What has changed since the last call. */
  take(time: number): readonly Box[] | 'all' {
    this.refresh();
    for (const object of this.#blinking) {
      if (ratesOf(object).some((rate) => isLit(rate, time) !== isLit(rate, this.#paintedAt))) this.#add(object);
    }
    const boxes = this.#boxes;
    this.#boxes = [];
    this.#paintedAt = time;
    return boxes;
  }

  #add(object: LiveObject): void {
    if (this.#boxes !== 'all') this.#boxes.push(reachOf(object, object.screenBox));
  }
}

function ratesOf({ blink, mark }: LiveObject): number[] {
  return [blink, mark?.blink ?? 0].filter((rate) => rate > 0);
}
