/** What one run of a script may use. docs/reference/limits.md lists them. */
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
  /** For all scripts of a screen together: two pages could open each other without end. */
  pageChangesPerSecond: 50,
  libraries: 50,
  /** Characters of JSON in one call of the API, or in a return value. */
  dataLength: 1_000_000,
  linesPerSecond: 100,
  lineLength: 2000,
} as const;

export const OUT_OF_MEMORY = `It needs more memory than the limit of ${SCRIPT_LIMITS.memoryMB} MB.`;

export const OUT_OF_STACK = `It nests deeper than the stack's limit of ${SCRIPT_LIMITS.stackKB} KB. Does a function call itself without end?`;

/** QuickJS's words for passing a limit. It refuses some sizes before it asks for the memory. */
const FAULTS: readonly (readonly [RegExp, string])[] = [
  [/^(Internal|Syntax)Error: (out of memory|string too long)/, OUT_OF_MEMORY],
  [/^RangeError: invalid (string|array buffer) length$/, OUT_OF_MEMORY],
  [/^RangeError: BigInt is too large/, 'It makes a BigInt larger than the limit of a million bits.'],
  [/^(Internal|Syntax)Error: stack overflow$/, OUT_OF_STACK],
];

/** The text of an uncaught exception, or the limit that it stands for. */
export function namingLimit(exception: string): string {
  return FAULTS.find(([words]) => words.test(exception))?.[1] ?? exception;
}
