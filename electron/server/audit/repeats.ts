import type { Clock } from '#shared/base/clock.ts';
import type { NewEntry } from './trail.ts';

const WINDOW = 60_000;

/** Counts what comes too often instead of keeping it, so that a flood does not push the operators' entries out. */
export class Repeats {
  readonly #clock: Clock;
  readonly #onCount: (last: NewEntry, count: number) => void;
  #counts = new Map<string, { seen: number; left: number; last: NewEntry }>();
  #since = -Infinity;
  #cancel: (() => void) | undefined;

  /** `onCount` hears at the end of each minute how many were left out. */
  constructor(clock: Clock, onCount: (last: NewEntry, count: number) => void) {
    this.#clock = clock;
    this.#onCount = onCount;
  }

  /** Whether the entry is among the first `most` of its key in this minute. */
  admits(key: string, most: number, entry: NewEntry): boolean {
    if (this.#clock.monotonic() - this.#since >= WINDOW) this.settle();
    const count = this.#counts.get(key) ?? { seen: 0, left: 0, last: entry };
    this.#counts.set(key, count);
    if (++count.seen <= most) return true;
    count.left++;
    count.last = entry;
    this.#cancel ??= this.#clock.after(this.#since + WINDOW - this.#clock.monotonic(), () => this.settle());
    return false;
  }

  settle(): void {
    const counts = this.#counts;
    this.#cancel?.();
    [this.#counts, this.#since, this.#cancel] = [new Map(), this.#clock.monotonic(), undefined];
    for (const { last, left } of counts.values()) if (left > 0) this.#onCount(last, left);
  }
}
