import { sharingOf } from '../../compile/sharing.ts';
import type { Container, Structure } from '../../compile/structure.ts';
import type { Column } from '../../project/columns.ts';
import { numbersIn, rowsOf } from '../core/group-rows.ts';

/** `{%number}` of a column. */
export interface Slot {
  readonly column: Column;
  readonly number: number;
}

export function usesSlot(definition: Container, { column, number }: Slot): boolean {
  return numbersIn(rowsOf(definition), column).includes(number);
}

/**
 * The definitions in which this placeholder is one and the same parameter. Two groups that share a faceplate may each
 * have their own meaning for a number that the faceplate does not use.
 */
export function reachOfParameter(structure: Structure, definition: Container, slot: Slot): Container[] {
  const sharing = sharingOf(structure);
  const users = new Set([definition]);
  const reach = new Set<Container>();
  for (const user of users) {
    for (const opener of sharing.withOpeners(user)) {
      reach.add(opener);
      for (const other of sharing.withFaceplates(opener)) if (usesSlot(other, slot)) users.add(other);
    }
  }
  return [...reach];
}
