import type { Project, Row, Sheet, SheetId } from '../project/document.ts';

/** So many rows of the same sheet in the base, from that index on. */
type Run = [start: number, count: number];

/** A document as its difference from a base. Its size follows the edits, not the project. */
export type Delta = readonly { readonly id: SheetId; readonly name: string; readonly rows: readonly (Row | Run)[] }[];

const rowIndexes = new WeakMap<Sheet, Map<Row, number>>();

/** Edits share the rows that they did not touch, so those are recognised as the same objects. */
export function deltaOf(base: Project, project: Project): Delta {
  return project.sheets.map((sheet) => {
    const old = base.sheets.find(({ id }) => id === sheet.id);
    const indexes = old && (rowIndexes.get(old) ?? new Map(old.rows.map((row, index) => [row, index])));
    if (old && indexes) rowIndexes.set(old, indexes);
    const rows: (Row | Run)[] = [];
    for (const row of sheet.rows) {
      const [index, last] = [indexes?.get(row), rows.at(-1)];
      if (index === undefined) rows.push(row);
      else if (Array.isArray(last) && last[0] + last[1] === index) last[1]++;
      else rows.push([index, 1]);
    }
    return { id: sheet.id, name: sheet.name, rows };
  });
}

/** Throws a RangeError if the delta was made from another base. */
export function applyDelta(base: Project, delta: Delta): Project {
  const sheets = delta.map(({ id, name, rows }) => {
    const old = base.sheets.find((sheet) => sheet.id === id)?.rows ?? [];
    const rowsOf = ([start, count]: Run): Row[] => {
      if (start + count > old.length) throw new RangeError(`The sheet ${name} has no row ${start + count}.`);
      return old.slice(start, start + count);
    };
    return { id, name, rows: rows.flatMap((entry) => (Array.isArray(entry) ? rowsOf(entry) : [entry])) };
  });
  return { sheets };
}
