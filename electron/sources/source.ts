import type { Clock } from '#shared/base/clock.ts';
import type { SimulationModel } from '#shared/values/simulation.ts';
import type { Value } from '#shared/values/value.ts';
import type { Variable, Variables } from './variables.ts';

/**
 * Where a server's values come from: the simulation, or a PLC's own protocol. A source keeps the table of variables up
 * to date with `store` and `setStatus`, and the server tells clients what the table holds.
 */
export interface Source {
  /** Loads the table with the project's variables, at the start and after each edit. `reset` starts afresh. */
  load(model: SimulationModel, reset: boolean): void;
  /** Somebody needs this address to be current, until the returned function is called. Each need is told. */
  watch?(address: string): () => void;
  /**
   * A client's write, of a value that has the variable's type. Throws or rejects with a `Refusal`.
   * A source must never keep a write for later, or send it twice.
   */
  write(variable: Variable, value: Value): void | Promise<void>;
  close(): void;
}

export type SourceFactory<Kind extends Source = Source> = (variables: Variables, clock: Clock) => Kind;
