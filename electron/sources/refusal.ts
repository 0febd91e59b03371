import { IN_DOUBT } from '#shared/webmi/replies.ts';

/** The protocol has no known code for most refusals, so those carry OPC UA's. */
const ERROR_CODES = {
  session: -1,
  method: -1,
  denied: -4,
  limit: 0x8004_0000,
  malformed: 0x8007_0000,
  late: 0x800a_0000,
  inDoubt: IN_DOUBT,
  unknownSubscription: 0x8028_0000,
  unknownAddress: 0x8034_0000,
  badValue: 0x8074_0000,
} as const;

export interface Failure {
  readonly error: number;
  readonly errorstring: string;
}

/** Something that a server or its source will not do, with one line that says why. */
export class Refusal extends Error {
  readonly code: number;

  constructor(kind: keyof typeof ERROR_CODES, message: string) {
    super(message);
    this.code = ERROR_CODES[kind];
  }
}

/** The task's result, or its refusal as the protocol reports it. */
export function attempt<T>(task: () => T): T | Failure {
  try {
    return task();
  } catch (error) {
    return failureOf(error);
  }
}

/** Any error but a refusal is thrown on. */
export function failureOf(error: unknown): Failure {
  if (error instanceof Refusal) return { error: error.code, errorstring: error.message };
  throw error;
}
