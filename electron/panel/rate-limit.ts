import type { Clock } from '#shared/base/clock.ts';

export interface Rate {
  readonly perSecond: number;
  /** How many may come at once after a pause. */
  readonly burst: number;
}

const MAX_BUCKETS = 10_000;

/** A token bucket for each key. */
export class RateLimit {
  readonly #clock: Clock;
  readonly #rate: Rate;
  /** When each bucket is full again. The least recently used comes first. */
  readonly #fullAt = new Map<string, number>();

  constructor(clock: Clock, rate: Rate) {
    this.#clock = clock;
    this.#rate = rate;
  }

  admits(key: string): boolean {
    const [now, step] = [this.#clock.monotonic(), 1000 / this.#rate.perSecond];
    const fullAt = Math.max(this.#fullAt.get(key) ?? now, now) + step;
    if (fullAt - now > this.#rate.burst * step + 1e-6) return false;
    this.#fullAt.delete(key);
    this.#fullAt.set(key, fullAt);
    if (this.#fullAt.size > MAX_BUCKETS) this.#fullAt.delete(this.#fullAt.keys().next().value ?? key);
    return true;
  }
}
