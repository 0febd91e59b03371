import type { Bounds } from '#shared/values/bounds.ts';
import type { DataType } from '#shared/values/data-types.ts';
import type { Expression } from '#shared/values/expression.ts';
import type { Motion, SimulatedVariable } from '#shared/values/simulation.ts';
import { isList, type Value } from '#shared/values/value.ts';

export interface Variable extends Bounds {
  readonly key: string;
  readonly address: string;
  readonly type: DataType | undefined;
  readonly initial: Value;
  readonly description: SimulatedVariable['description'];
  readonly motion: Motion | undefined;
  readRight: string | undefined;
  readonly writeRight: string | undefined;
  readonly hasHistory: boolean;
  readonly fromPattern: boolean;
  /** It is computed from these, and its source has no part in it. */
  readonly expression: Expression | undefined;
  /** That of the table when it was made. An element is not in the table, and has -1. */
  readonly generation: number;
  value: Value;
  /** 0 is good; anything else is an OPC UA status code. */
  status: number;
  /** When the value or the status last changed. */
  timestamp: number;
  held: boolean;
}

/** Stricter than `valuesEqual`: for a text, `1` to `1.0` is a change. */
export function identical(a: Value, b: Value): boolean {
  return a === b || (isList(a) && isList(b) && JSON.stringify(a) === JSON.stringify(b));
}
