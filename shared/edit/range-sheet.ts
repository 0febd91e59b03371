import { nameKey } from '../base/name-key.ts';
import { KEY_SHEET_HEADERS, type KeySheetColumn, type RangeSheetSetting } from '../objects/kit/key-sheet.ts';
import { type RangeSheet, rangeSheetOf } from '../objects/ranges/range-sheet.ts';
import { MAX_RANGES, parseBoundary } from '../objects/ranges/ranges.ts';
import { createRow, type Project, type Row, type RowId, type Sheet, type SheetId } from '../project/document.ts';
import { EditRefused } from '../project/edit-refused.ts';
import { mapRows, spliceRows, withCell, withSheet } from '../project/edits.ts';
import type { Table } from '../project/table.ts';
import { endOfKeys, withText } from '../project/table.ts';
import { tidy } from '../text/numbers.ts';
import { keyColumnOf } from '../texts/phrases.ts';
import type { Edit } from './core/edit.ts';
import { sheetIn } from './core/side-sheets.ts';

/** A new stretch takes the first that the sheet does not use yet. */
const NEW_RANGE_COLORS = ['#8a97a5', '#d62b20', '#f0a020', '#4f8a5b', '#4a6a8a', '#c5d6e6', '#8e4fb5'];

function tableIn(project: Project, id: SheetId): RangeSheet {
  return rangeSheetOf(sheetIn(project, id));
}

function withKeyRow(table: RangeSheet, index: number, key: string): { table: RangeSheet; row: Row } {
  const row = withCell(createRow(), table.columns.Option, `#${key}`);
  const sheet = spliceRows(table.sheet, index, 0, [row]);
  const isBlank = table.sheet.rows.every(({ cells }) => cells.length === 0);
  return { table: rangeSheetOf(isBlank ? spliceRows(sheet, 0, 0, [createRow(KEY_SHEET_HEADERS)]) : sheet), row };
}

function renumbered(table: RangeSheet, order: readonly Row[]): Sheet {
  const numbers = new Map(order.map((row, index) => [row.id, index + 1]));
  const kept = new Map(table.ranges.map(({ row, number }) => [row.id, number]));
  return mapRows(table.sheet, (row) => {
    const number = numbers.get(row.id);
    return number === undefined || number === kept.get(row.id)
      ? row
      : withCell(row, table.columns.Option, `#Range${number}`);
  });
}

export function setRangeCell(project: Project, id: SheetId, rowId: RowId, column: KeySheetColumn, text: string): Edit {
  return { project: withSheet(project, withText(tableIn(project, id), rowId, column, text)) };
}

/** The column after Text that holds the texts in a language, or -1. */
export function languageColumn({ sheet, headerRow, columns }: RangeSheet, language: string): number {
  return keyColumnOf(sheet.rows[headerRow], columns.Text, language);
}

/** The sheet gains the language's column when it has none. */
export function setRangeTranslation(project: Project, id: SheetId, rowId: RowId, language: string, text: string): Edit {
  const table = tableIn(project, id);
  const widened = { ...table, columns: { [language]: languageColumn(table, language) } } as Table<string>;
  return { project: withSheet(project, withText(widened, rowId, language, text)) };
}

/** The key gets its row when it has none. */
export function setSheetSetting(project: Project, id: SheetId, { key, column }: RangeSheetSetting, text: string): Edit {
  const table = tableIn(project, id);
  const existing = table.rowOf(key);
  if (!existing && text === '') return { project };
  const target = existing ? { table, row: existing } : withKeyRow(table, endOfKeys(table), key);
  return { project: withSheet(project, withText(target.table, target.row.id, column, text)) };
}

/** Where a new range goes so that the ranges still ascend: it halves the last stretch. */
function nextRange(table: RangeSheet, values: readonly (number | undefined)[]): { place: number; start: string } {
  const starts = table.ranges.map(({ row }) => table.cell(row, 'Parameter1'));
  const count = starts.length;
  if (count < 2) return { place: count, start: count === 0 ? 'Limit1' : 'Limit2' };
  const [before, last] = starts.slice(-2).map(parseBoundary);
  if (last?.kind === 'index') return { place: count, start: `[${last.amount + 1}]` };
  const place = count - 1;
  if (before?.kind === 'percent') return { place, start: `${tidy((before.amount + 100) / 2)}%` };
  const [low, high] = values.slice(-2);
  if (low === undefined || high === undefined) return { place, start: count === 2 ? '50%' : (starts.at(-2) ?? '') };
  const middle = low / 2 + high / 2;
  return { place, start: String(high - low >= 2 ? Math.round(middle) : tidy(middle)) };
}

/** `values` are what the present ranges start at, as far as that is known. */
export function addRange(project: Project, id: SheetId, values: readonly (number | undefined)[]): Edit {
  const { place, start } = nextRange(tableIn(project, id), values);
  return splitRange(project, id, place, start);
}

/** Puts a range with this start after the first `place` ones. */
export function splitRange(project: Project, id: SheetId, place: number, start: string): Edit {
  const before = tableIn(project, id);
  const rows = before.ranges.map(({ row }) => row);
  if (rows.length >= MAX_RANGES) throw new EditRefused(`A sheet has at most ${MAX_RANGES} ranges.`);
  const previous = rows[place - 1];
  const index = previous ? before.sheet.rows.indexOf(previous) + 1 : endOfKeys(before);
  const { table, row } = withKeyRow(before, index, `Range${place + 1}`);
  let sheet = renumbered(table, rows.toSpliced(place, 0, row));
  sheet = withText(rangeSheetOf(sheet), row.id, 'Parameter1', start);
  // The last range only ends the bar, so the new stretch is that of the one before it.
  const colored = place === rows.length && previous ? previous : row;
  const used = rows.map((one) => nameKey(before.cell(one, 'Parameter2')));
  const color =
    NEW_RANGE_COLORS.find((one) => !used.includes(one)) ?? NEW_RANGE_COLORS[rows.length % NEW_RANGE_COLORS.length];
  if (color && table.cell(colored, 'Parameter2').trim() === '')
    sheet = withText(rangeSheetOf(sheet), colored.id, 'Parameter2', color);
  return { project: withSheet(project, sheet) };
}

export function removeRange(project: Project, id: SheetId, rowId: RowId): Edit {
  const { sheet, ranges } = tableIn(project, id);
  if (!ranges.some(({ row }) => row.id === rowId)) return { project };
  if (ranges.length <= 2) throw new EditRefused('A scale needs two ranges: its start and its end.');
  const table = rangeSheetOf({ ...sheet, rows: sheet.rows.filter((row) => row.id !== rowId) });
  const order = table.ranges.map(({ row }) => row);
  return { project: withSheet(project, renumbered(table, order)) };
}
