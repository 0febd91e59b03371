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
    let run: Run | undefined;
    for (const row of sheet.rows) {
      if (run && old?.rows[run[0] + run[1]] === row) {
        run[1]++;
        continue;
      }
      const index = old ? rowIndexOf(old, row.id) : -1;
      run = old?.rows[index] === row ? [index, 1] : undefined;
      rows.push(run ?? row);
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
