import type { Clock } from '#shared/base/clock.ts';
import type { Motion } from '#shared/values/simulation.ts';
import { type Value, valuesEqual } from '#shared/values/value.ts';
import { VARIABLE_LIMITS } from '../limits.ts';
import type { Variables } from '../variables.ts';
import { nearestValue } from './waves.ts';

type Follow = Extract<Motion, { kind: 'follow' }>;

/** A feedback channel: repeats each change of one variable in another, after a delay. */
export class Follower {
  readonly #variables: Variables;
  readonly #clock: Clock;
  readonly #address: string;
  readonly #motion: Follow;
  readonly #stopWatching: () => void;
  readonly #delayed: { due: number; value: Value }[] = [];
  #seen: Value | undefined;
  #cancelTimer: (() => void) | undefined;

  constructor(variables: Variables, clock: Clock, address: string, motion: Follow) {
    this.#variables = variables;
    this.#clock = clock;
    this.#address = address;
    this.#motion = motion;
    this.#stopWatching = variables.watch(motion.address, () => this.#repeat());
    const [source, target] = [variables.find(motion.address), variables.find(address)];
    if (source && target && !valuesEqual(source.value, target.value)) this.#repeat();
    else this.#seen = source?.value;
  }

  stop(): void {
    this.#stopWatching();
    this.#cancelTimer?.();
  }

  #repeat(): void {
    const value = this.#variables.find(this.#motion.address)?.value;
    // A new status is no change to repeat.
    if (value === this.#seen) return;
    this.#seen = value;
    if (value === undefined) return;
    // Without a timer, two variables that follow each other agree at once and do not swap for ever.
    if (!(this.#motion.delay > 0)) {
      this.#apply(value);
      return;
    }
    if (this.#delayed.length >= VARIABLE_LIMITS.delayedChanges) this.#delayed.pop();
    this.#delayed.push({ due: this.#clock.monotonic() + this.#motion.delay, value });
    this.#schedule();
  }

  #schedule(): void {
    const [next] = this.#delayed;
    if (!next || this.#cancelTimer) return;
    this.#cancelTimer = this.#clock.after(next.due - this.#clock.monotonic(), () => {
      this.#cancelTimer = undefined;
      this.#delayed.shift();
      this.#apply(next.value);
      this.#schedule();
    });
  }

  #apply(value: Value): void {
    const target = this.#variables.find(this.#address);
    const nearest = target && nearestValue(value, target.type, target.value);
    if (target && !target.held && nearest !== undefined) this.#variables.store(target, nearest);
  }
}
