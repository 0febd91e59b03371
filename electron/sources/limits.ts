/** What a client can make the table of variables hold. */
export const VARIABLE_LIMITS = {
  addressLength: 1000,
  patternVariables: 10_000,
  /** Changes that one `follow` has yet to repeat. */
  delayedChanges: 10_000,
} as const;
