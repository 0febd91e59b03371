import type { Row, RowId, Sheet } from './document.ts';

// By the first row, which the versions of a sheet mostly share: an edit seldom moves rows, so an old index serves on.
const indexes = new WeakMap<Row, { readonly rows: readonly Row[]; readonly byId: ReadonlyMap<RowId, number> }>();

/** Where the row with this id stands, or -1. */
export function rowIndexOf({ rows }: Sheet, id: RowId | undefined): number {
  const [first] = rows;
  if (!first || id === undefined) return -1;
  const known = indexes.get(first);
  const index = known?.byId.get(id) ?? -1;
  if (known?.rows === rows || (index >= 0 && rows[index]?.id === id)) return index;
  const byId = new Map<RowId, number>();
  rows.forEach((row, at) => void byId.set(row.id, at));
  indexes.set(first, { rows, byId });
  return byId.get(id) ?? -1;
}
