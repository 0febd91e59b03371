import { nameKey } from '../base/name-key.ts';
import type { Cells } from '../project/columns.ts';
import type { Structure } from './structure.ts';

const found = new WeakMap<Structure, Map<string, readonly Cells[]>>();

/** The rows of one type that stand on pages themselves, not in groups. */
export function pageRowsOf(structure: Structure, typeName: string): readonly Cells[] {
  const byType = found.get(structure) ?? new Map<string, readonly Cells[]>();
  const key = nameKey(typeName);
  const rows =
    byType.get(key) ??
    structure.containers
      .flatMap(({ kind, members }) => (kind === 'page' ? members.filter(({ type }) => nameKey(type) === key) : []))
      .map(({ cells }) => cells);
  found.set(structure, byType.set(key, rows));
  return rows;
}
