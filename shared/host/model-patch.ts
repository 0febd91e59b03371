import { sameFields } from '../base/same-items.ts';
import type { SimulatedVariable } from '../values/simulation.ts';

/** How many variables at either end of a model are those of the one before, and so are not sent again. */
export interface KeptEnds {
  readonly first: number;
  readonly last: number;
}

type List = readonly SimulatedVariable[];

function isSame(a: SimulatedVariable | undefined, b: SimulatedVariable | undefined): boolean {
  return sameFields(a, b) || JSON.stringify(a) === JSON.stringify(b);
}

export function patchOf(before: List, after: List): { kept: KeptEnds; between: List } {
  const most = Math.min(before.length, after.length);
  let [first, last] = [0, 0];
  while (first < most && isSame(before[first], after[first])) first++;
  while (first + last < most && isSame(before.at(-1 - last), after.at(-1 - last))) last++;
  return { kept: { first, last }, between: after.slice(first, after.length - last) };
}

export function patched(before: List, { first, last }: KeptEnds, between: List): List {
  return before.slice(0, first).concat(between, before.slice(before.length - last));
}
