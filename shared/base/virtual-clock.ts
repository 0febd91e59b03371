import type { Clock } from './clock.ts';

interface Timer {
  readonly due: number;
  readonly task: () => void;
}

/** A clock that moves only when told to. Timers run in order of time, then of creation. */
export class VirtualClock implements Clock {
  #time: number;
  /** How far the wall clock has been set forward. */
  #offset = 0;
  /** The next one to run is last. */
  readonly #timers: Timer[] = [];

  constructor(start = 0) {
    this.#time = start;
  }

  now(): number {
    return this.#time + this.#offset;
  }

  monotonic(): number {
    return this.#time;
  }

  /** Sets the wall clock forward, or back with a negative amount. No time passes, and no timer runs. */
  jump(milliseconds: number): void {
    this.#offset += milliseconds;
  }

  after(milliseconds: number, task: () => void): () => void {
    const timer = { due: this.#time + Math.max(milliseconds || 0, 0), task };
    this.#timers.splice(this.#timers.findLastIndex((other) => other.due > timer.due) + 1, 0, timer);
    return () => {
      const index = this.#timers.lastIndexOf(timer);
      if (index >= 0) this.#timers.splice(index, 1);
    };
  }

  /** How many timers have neither run nor been cancelled. */
  get pending(): number {
    return this.#timers.length;
  }

  /** Moves to the next timer and runs it. When none is due by the monotonic `limit`, moves there and returns false. */
  step(limit: number): boolean {
    const timer = this.#timers.at(-1);
    if (!timer || timer.due > limit) {
      this.#time = Math.max(this.#time, limit);
      return false;
    }
    this.#timers.pop();
    this.#time = timer.due;
    timer.task();
    return true;
  }

  /** Runs every timer on the way, without waiting for promises between them. */
  advance(milliseconds: number): void {
    const limit = this.#time + milliseconds;
    while (this.step(limit));
  }
}
