import type { Clock } from '../base/clock.ts';

/** An amount that may be used up within each period of the clock. */
export class Allowance {
  readonly #clock: Clock;
  readonly #amount: number;
  readonly #period: number;
  #since = -Infinity;
  #used = 0;

  constructor(clock: Clock, amount: number, period = 1000) {
    this.#clock = clock;
    this.#amount = amount;
    this.#period = period;
  }

  /** Gives by how much the amount is now exceeded: 0 or less while all is well. */
  use(amount = 1): number {
    const now = this.#clock.monotonic();
    if (now - this.#since >= this.#period) [this.#since, this.#used] = [now, 0];
    this.#used += amount;
    return this.#used - this.#amount;
  }
}
