export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

/** Time as the runtime, the client and the simulator see it, so that tests can run them on a virtual one. */
export interface Clock {
  /** The wall clock, in milliseconds since 1970. It jumps when somebody sets it, so it is for dates only. */
  now(): number;
  /** Milliseconds since some moment in the past. Nobody can set it, so every duration is measured with it. */
  monotonic(): number;
  /** Runs the task once after the delay. Returns the function that cancels it. */
  after(milliseconds: number, task: () => void): () => void;
  /** How many milliseconds local time is ahead of UTC at that moment. A clock without it shows UTC. */
  zoneOffset?(time: number): number;
}

// Browsers and Node both have these, but the standard library that `shared` is checked against does not.
declare function setTimeout(task: () => void, milliseconds: number): unknown;
declare function clearTimeout(handle: unknown): void;
declare const performance: { now(): number };

export const systemClock: Clock = {
  now: () => Date.now(),
  monotonic: () => performance.now(),
  zoneOffset: (time) => -60_000 * new Date(time).getTimezoneOffset(),
  after(milliseconds, task) {
    const handle = setTimeout(task, milliseconds);
    return () => clearTimeout(handle);
  },
};
