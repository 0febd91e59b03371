import type { Clock } from '#shared/base/clock.ts';
import type { SimulationModel } from '#shared/values/simulation.ts';
import type { Value } from '#shared/values/value.ts';
import type { Variable } from './variable.ts';
import type { BitChange, Variables } from './variables.ts';

export interface WriteOptions {
  /** It ends a momentary button's press, so it waits for its turn as long as that takes. */
  readonly isRelease?: boolean;
  /** It starts one. */
  readonly isPress?: boolean;
  /** A client waits to be told that it is done. */
  readonly isAnswered?: boolean;
}

/**
 * Where a server's values come from: the simulation, or a PLC's own protocol. A source keeps the table of variables up
 * to date with `update`, and the server tells clients what the table holds.
 */
export interface Source {
  /** Loads the table with the project's variables, at the start and after each edit. `reset` starts afresh. */
  load(model: SimulationModel, reset: boolean): void;
  /** Somebody needs this address, which may be that of an element or a computed variable, to be current, until the returned function is called. Each need is told. */
  watch?(address: string): () => void;
  /**
   * A client's write, of a value that has the variable's type. Throws or rejects with a `Refusal`.
   * A source must never keep a write for later, or send it twice.
   */
  write(variable: Variable, value: Value, options?: WriteOptions): void | Promise<void>;
  /** Changes one bit of a word, with as little risk to the others as the protocol allows. Without it, the table's word is used. */
  writeBit?(variable: Variable, change: BitChange & WriteOptions): void | Promise<void>;
  /** Brings the variables up to date once, for a client that reads without watching. Never rejects. */
  refresh?(variables: readonly Variable[]): Promise<void> | undefined;
  close(): void | Promise<void>;
}

export type SourceFactory<Kind extends Source = Source> = (variables: Variables, clock: Clock) => Kind;
