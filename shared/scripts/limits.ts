/** What one run of a script may use. docs/scripts.md lists them. */
export const SCRIPT_LIMITS = {
  /** Milliseconds for the start or one callback, with the promises that it settles. */
  entryTime: 1000,
  /** The same once runs of the file have overrun twice: a group may be placed hundreds of times. */
  suspectEntryTime: 50,
  /** Milliseconds of computing within `busyPeriod` of the clock. */
  busyTime: 3000,
  busyPeriod: 5000,
  /** For all runs of one file together. */
  memoryMB: 64,
  stackKB: 128,
  timers: 100,
  /** Subscribed addresses, filters and listeners. */
  subscriptions: 2000,
  callsInFlight: 200,
  /** Timers, triggers and requests in a second. */
  actionsPerSecond: 2000,
  libraries: 50,
  /** Characters of JSON in one call of the API, or in a return value. */
  dataLength: 1_000_000,
  linesPerSecond: 100,
  lineLength: 2000,
} as const;
