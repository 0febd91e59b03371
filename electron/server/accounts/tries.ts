import type { Clock } from '#shared/base/clock.ts';

const TRIES = 10;
const UNDELAYED_TRIES = 5;
const DELAY = 3000;
const LOCK_TIME = 300_000;

export type Verdict = 'passed' | 'wrong' | 'delayed' | 'locked';

/** One user name's wrong passwords and codes in a row, from whichever session. */
export class Tries {
  readonly #clock: Clock;
  #failures = 0;
  #lastFailure = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** A try that comes too soon is not looked at, and counts as a failure. */
  judge(isRight: () => boolean): Verdict {
    if (this.#lockLeft() > 0) return 'locked';
    if (this.#failures >= TRIES) this.clear();
    const tooSoon = this.#failures >= UNDELAYED_TRIES && this.#clock.monotonic() - this.#lastFailure < DELAY;
    if (!tooSoon && isRight()) return 'passed';
    this.#failures++;
    this.#lastFailure = this.#clock.monotonic();
    return tooSoon ? 'delayed' : 'wrong';
  }

  clear(): void {
    this.#failures = 0;
  }

  /** What a client is told after a failure. `locktime` is in seconds. */
  clientVariables(): { tries: number; locktime?: number; logindelayed?: true } {
    const tries = TRIES - this.#failures;
    if (tries === 0) return { tries, locktime: Math.ceil(this.#lockLeft() / 1000) };
    return this.#failures >= UNDELAYED_TRIES ? { tries, logindelayed: true } : { tries };
  }

  #lockLeft(): number {
    return this.#failures >= TRIES ? this.#lastFailure + LOCK_TIME - this.#clock.monotonic() : 0;
  }
}
