import type { Clock } from '../../base/clock.ts';
import { Allowance } from '../../scripts/allowance.ts';
import { SCRIPT_LIMITS } from '../../scripts/limits.ts';
import { LimitReached } from '../../scripts/sandbox.ts';

const NAMES = {
  timers: 'timers',
  subscriptions: 'subscribed addresses and listeners',
  callsInFlight: 'requests that wait for their reply',
  libraries: 'libraries',
} as const;

/** Counts what one run holds and does, and stops it at a limit. */
export class Meter {
  readonly #held = { timers: 0, subscriptions: 0, callsInFlight: 0, libraries: 0 };
  readonly #actions: Allowance;

  constructor(clock: Clock) {
    this.#actions = new Allowance(clock, SCRIPT_LIMITS.actionsPerSecond);
  }

  /** Returns the function that gives it back. */
  take(kind: keyof typeof NAMES, amount = 1): () => void {
    this.#held[kind] += amount;
    if (this.#held[kind] > SCRIPT_LIMITS[kind])
      throw new LimitReached(`It has more than the limit of ${SCRIPT_LIMITS[kind]} ${NAMES[kind]}.`);
    return () => {
      this.#held[kind] -= amount;
    };
  }

  /** A timer, a trigger or a request. */
  act(): void {
    if (this.#actions.use() > 0) {
      throw new LimitReached(
        `It set off more than the limit of ${SCRIPT_LIMITS.actionsPerSecond} timers, triggers and requests in a second.`,
      );
    }
  }
}
