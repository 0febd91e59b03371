import { cellAddress } from '#shared/project/cell-address.ts';
import { cellOf, type Project, type Row, type Sheet } from '#shared/project/document.ts';
import { ROWS_PER_STEP, type Steps } from '#shared/project/steps.ts';
import { RowMap } from './row-map.ts';
import { isWorksheet, type Tab } from './workbook.ts';

/** What became of one tab. */
export interface TabChange {
  readonly tab: Tab;
  /** The new name; undefined when the sheet was removed. */
  readonly name: string | undefined;
  /** The sheet as it was read and as it is now. Undefined for a removed sheet and for tabs outside the document. */
  readonly before: Sheet | undefined;
  readonly after: Sheet | undefined;
  readonly rows: RowMap;
  /** The columns to write, by new row index. */
  readonly edits: Map<number, readonly number[]>;
}

/** Compares by ids, since the document has passed through JSON. `original` has one sheet for each worksheet. */
export function* compareTabs(tabs: readonly Tab[], original: Project, project: Project): Steps<TabChange[]> {
  const worksheets: readonly Tab[] = tabs.filter(isWorksheet);
  const changes: TabChange[] = [];
  for (const tab of tabs) {
    const before = original.sheets[worksheets.indexOf(tab)];
    const after = project.sheets.find(({ id }) => id === before?.id);
    const name = before ? undefined : tab.name;
    changes.push(
      before && after
        ? yield* compareSheets(tab, before, after)
        : { tab, name, before: undefined, after: undefined, rows: new RowMap([], []), edits: new Map() },
    );
  }
  return changes;
}

export function* compareSheets(tab: Tab, before: Sheet, after: Sheet): Steps<TabChange> {
  const rows = new RowMap(before.rows, after.rows);
  const oldRows: (Row | undefined)[] = new Array(after.rows.length);
  for (const [index, row] of before.rows.entries()) {
    const to = rows.row(index);
    if (to !== undefined) oldRows[to] = row;
  }
  const edits = new Map<number, number[]>();
  for (const [index, row] of after.rows.entries()) {
    const columns = editedColumns(oldRows[index], row);
    if (columns.length > 0) edits.set(index, columns);
    if (index % ROWS_PER_STEP === 0) yield 0;
  }
  return { tab, name: after.name, before, after, rows, edits };
}

function editedColumns(before: Row | undefined, after: Row): number[] {
  const columns: number[] = [];
  if (before === after) return columns;
  const width = Math.max(before?.cells.length ?? 0, after.cells.length);
  for (let column = 0; column < width; column++) {
    if (cellOf(before, column) !== cellOf(after, column)) columns.push(column);
  }
  // A cell that lost its note was typed over with the same text: the formula or percentage becomes that text.
  for (const column of before?.notes ? Object.keys(before.notes).map(Number) : []) {
    if (!after.notes?.[column] && !columns.includes(column)) columns.push(column);
  }
  return columns;
}

export function formulaCells(sheet: Sheet): string[] {
  const cells: string[] = [];
  for (const [index, { notes }] of sheet.rows.entries()) {
    for (const [column, note] of notes ? Object.entries(notes) : []) {
      if (note.formula !== undefined) cells.push(cellAddress(index, Number(column)));
    }
  }
  return cells;
}
