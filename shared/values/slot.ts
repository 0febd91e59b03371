import type { Value } from './value.ts';

/** One variable while the project runs. */
export interface Slot {
  readonly name: string;
  /** A `/S/` variable has none. */
  readonly address: string | undefined;
  /** The last value that was good. It may be stale. */
  readonly last: Value | undefined;
  readonly good: boolean;
  /** The server has said something about it, be that an error. */
  readonly answered: boolean;
  /** The OPC UA status. An error counts as Bad. */
  readonly status: number;
  /** The server's words for an error. */
  readonly error: string | undefined;
  /** The user lacks the right to read it. */
  readonly refused: boolean;
  readonly timestamp: number | undefined;
  /** Rises with each update. */
  readonly revision: number;
}
