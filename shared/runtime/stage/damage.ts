import { Listeners } from '../../base/listeners.ts';
import type { LiveObject } from './live-object.ts';
import { isLit } from './paint-shown.ts';

/** Knows which objects are out of date, and which must be painted again. */
export class Damage {
  readonly #stale = new Set<LiveObject>();
  /** Up to date, but not painted so. */
  readonly #unpainted = new Set<LiveObject>();
  readonly #blinking = new Set<LiveObject>();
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

  forget(object: LiveObject): void {
    this.#stale.delete(object);
    this.#unpainted.delete(object);
    this.#blinking.delete(object);
  }

  /** How many objects wait for `take`, at most. */
  get waiting(): number {
    return this.#stale.size + this.#unpainted.size;
  }

  /** Brings the objects up to date. However often a value changed since the last frame, this is done once. */
  refresh(): void {
    for (const object of this.#stale) {
      this.#refresh(object);
      this.#unpainted.add(object);
    }
  }

  /** Up to `limit` objects that must be painted again at `time`, up to date. Those that have waited longest are first. */
  take(time: number, limit = Infinity): LiveObject[] {
    for (const object of time === this.#paintedAt ? [] : this.#blinking) {
      // It queues with the others, so that much blinking cannot keep a new value waiting.
      if (ratesOf(object).some((rate) => isLit(rate, time) !== isLit(rate, this.#paintedAt))) this.#stale.add(object);
    }
    this.#paintedAt = time;
    const taken: LiveObject[] = [];
    for (const object of this.#unpainted) {
      if (taken.length >= limit) break;
      this.#unpainted.delete(object);
      if (this.#stale.has(object)) this.#refresh(object);
      taken.push(object);
    }
    for (const object of this.#stale) {
      if (taken.length >= limit) break;
      this.#refresh(object);
      taken.push(object);
    }
    return taken;
  }

  #refresh(object: LiveObject): void {
    object.refresh();
    this.onRefresh.emit(object);
    this.#stale.delete(object);
    if (object.blink > 0 || object.mark?.blink) this.#blinking.add(object);
    else if (this.#blinking.size > 0) this.#blinking.delete(object);
  }
}

function ratesOf({ blink, mark }: LiveObject): number[] {
  return [blink, mark?.blink ?? 0].filter((rate) => rate > 0);
}
