import type { Clock } from '#shared/base/clock.ts';

const START_DATE = Date.UTC(2025, 0, 1, 12);

/** The clock of one machine. All tick together, but each can be set, and its timers end with its program. */
export class MachineClock implements Clock {
  readonly #time: Clock;
  #offset = START_DATE;
  #isRunning = true;

  constructor(time: Clock) {
    this.#time = time;
  }

  now(): number {
    return this.#time.now() + this.#offset;
  }

  monotonic(): number {
    return this.#time.now();
  }

  after(milliseconds: number, task: () => void): () => void {
    return this.#time.after(milliseconds, () => this.#isRunning && task());
  }

  jump(milliseconds: number): void {
    this.#offset += milliseconds;
  }

  stop(): void {
    this.#isRunning = false;
  }
}
