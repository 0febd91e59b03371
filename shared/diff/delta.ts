import type { Project, Row, SheetId } from '../project/document.ts';
import { rowIndexOf } from '../project/row-index.ts';

/** So many rows of the same sheet in the base, from that index on. */
type Run = [start: number, count: number];

/** A document as its difference from a base. Its size follows the edits, not the project. */
export type Delta = readonly { readonly id: SheetId; readonly name: string; readonly rows: readonly (Row | Run)[] }[];

/** Edits share the rows that they did not touch, so those are recognised as the same objects. */
export function deltaOf(base: Project, project: Project): Delta {
  return project.sheets.map((sheet) => {
    const old = base.sheets.find(({ id }) => id === sheet.id);
    const rows: (Row | Run)[] = [];
    for (let at = 0; at < sheet.rows.length; ) {
      const row = sheet.rows[at] as Row;
      const index = old ? rowIndexOf(old, row.id) : -1;
      const count = old && index >= 0 ? sharedFrom(old.rows, index, sheet.rows, at) : 0;
      rows.push(count > 0 ? [index, count] : row);
      at += Math.max(1, count);
    }
    return { id: sheet.id, name: sheet.name, rows };
  });
}

/** How many rows the two have in common from these places on. */
function sharedFrom(old: readonly Row[], start: number, rows: readonly Row[], at: number): number {
  const most = Math.min(old.length - start, rows.length - at);
  let count = 0;
  while (count < most && old[start + count] === rows[at + count]) count++;
  return count;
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
