import { cellAddress } from '../../project/cell-address.ts';
import { cellOf, createRow, type Project, type SheetId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { spliceRows, withCell, withRowCount, withSheet } from '../../project/edits.ts';
import { CELL_CHARACTERS, MAX_ROWS, SHEET_COLUMNS } from '../../project/limits.ts';
import { sheetIn } from '../core/side-sheets.ts';

// Raw edits by position, as in a spreadsheet: neighbours are not kept still. Indices count from 0.

export interface CellWrite {
  readonly row: number;
  readonly column: number;
  readonly text: string;
}

function checkGrowth(project: Project, added: number): void {
  if (added > 0 && project.sheets.reduce((count, { rows }) => count + rows.length, added) > MAX_ROWS)
    throw new EditRefused(`A project has at most ${MAX_ROWS} rows.`);
}

/** The sheet grows as far as there is text to hold. */
export function setCells(project: Project, id: SheetId, writes: readonly CellWrite[]): Project {
  const sheet = sheetIn(project, id);
  const changes = writes.filter(({ row, column, text }) => cellOf(sheet.rows[row], column) !== text);
  if (changes.length === 0) return project;
  let rowCount = 0;
  for (const { row, column, text } of changes) {
    if (column >= SHEET_COLUMNS) throw new EditRefused(`A sheet has at most ${SHEET_COLUMNS} columns.`);
    if (text.length > CELL_CHARACTERS)
      throw new EditRefused(`${sheet.name}!${cellAddress(row, column)} holds at most ${CELL_CHARACTERS} characters.`);
    rowCount = Math.max(rowCount, row + 1);
  }
  checkGrowth(project, rowCount - sheet.rows.length);
  const rows = [...withRowCount(sheet, rowCount).rows];
  for (const { row, column, text } of changes) rows[row] = withCell(rows[row] ?? createRow(), column, text);
  return withSheet(project, { ...sheet, rows });
}

export function insertEmptyRows(project: Project, id: SheetId, start: number, count: number): Project {
  const sheet = sheetIn(project, id);
  if (start >= sheet.rows.length) return project;
  checkGrowth(project, count);
  const added = Array.from({ length: count }, () => createRow());
  return withSheet(project, spliceRows(sheet, start, 0, added));
}

export function deleteRows(project: Project, id: SheetId, start: number, count: number): Project {
  const sheet = sheetIn(project, id);
  return start < sheet.rows.length ? withSheet(project, spliceRows(sheet, start, count)) : project;
}

/** `to` is where the first of them stands afterwards. They keep their ids, so a workbook's formulas follow. */
export function moveRows(project: Project, id: SheetId, start: number, count: number, to: number): Project {
  const before = sheetIn(project, id);
  if (to === start || to < 0 || Math.min(start, to) >= before.rows.length) return project;
  const needed = Math.max(start, to) + count;
  checkGrowth(project, needed - before.rows.length);
  const sheet = withRowCount(before, needed);
  return withSheet(project, spliceRows(spliceRows(sheet, start, count), to, 0, sheet.rows.slice(start, start + count)));
}
