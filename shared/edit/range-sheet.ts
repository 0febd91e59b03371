import {
  RANGE_SHEET_HEADERS,
  type RangeSheet,
  type RangeSheetColumn,
  type RangeSheetSetting,
  rangeSheetOf,
} from '../objects/vbar/range-sheet.ts';
import { MAX_RANGES, parseBoundary } from '../objects/vbar/ranges.ts';
import { languageOfHeader } from '../project/columns.ts';
import {
  createRow,
  createSheet,
  nameKey,
  type Project,
  type Row,
  type RowId,
  type Sheet,
  type SheetId,
  sheetNameFault,
} from '../project/document.ts';
import { freeName, mapRows, spliceRows, withCell, withSheet } from '../project/edits.ts';
import type { Table } from '../project/table.ts';
import { tidy } from '../text/numbers.ts';
import { type Edit, EditRefused } from './edit.ts';

/** Leaves room for a running number within Excel's 31 characters. */
const MAX_STEM_LENGTH = 27;
/** A new stretch takes the first that the sheet does not use yet. */
const NEW_RANGE_COLORS = ['#8a97a5', '#d62b20', '#f0a020', '#4f8a5b', '#4a6a8a', '#c5d6e6', '#8e4fb5'];

/** An object names its sheet with or without `.txt`. */
export function bareSheetName(text: string): string {
  return text.trim().replace(/\.txt$/i, '');
}

export function sheetNamedBy(sheets: readonly Sheet[], text: string): Sheet | undefined {
  return sheets.find(({ name }) => [nameKey(bareSheetName(text)), nameKey(text)].includes(nameKey(name)));
}

/** Adds a sheet under the wanted name, or else under the next free one. */
export function addRangeSheet(
  project: Project,
  wanted: string,
  rows: readonly (readonly string[])[],
): { project: Project; name: string } {
  const taken = project.sheets.map((sheet) => sheet.name);
  const name = freeName(wanted, taken) === wanted ? wanted : freeName(wanted.slice(0, MAX_STEM_LENGTH), taken);
  const fault = sheetNameFault(name);
  if (fault) throw new EditRefused(fault);
  const sheet = createSheet(
    name,
    rows.map((cells) => createRow(cells)),
  );
  return { project: withSheet(project, sheet), name };
}

export function sheetIn(project: Project, id: SheetId): Sheet {
  const sheet = project.sheets.find((candidate) => candidate.id === id);
  if (!sheet) throw new EditRefused('That sheet no longer exists.');
  return sheet;
}

function tableIn(project: Project, id: SheetId): RangeSheet {
  return rangeSheetOf(sheetIn(project, id));
}

/** A header may leave a column out. It gains it to the right of all that the sheet holds. */
export function withText<Name extends string>(table: Table<Name>, rowId: RowId, column: Name, text: string): Sheet {
  const { sheet, headerRow, columns } = table;
  const isNew = columns[column] < 0;
  if (isNew && text === '') return sheet;
  const place = isNew ? sheet.rows.reduce((width, row) => Math.max(width, row.cells.length), 0) : columns[column];
  return mapRows(sheet, (row, index) => {
    if (row.id === rowId) return withCell(row, place, text);
    return isNew && index === headerRow ? withCell(row, place, column) : row;
  });
}

function withKeyRow(table: RangeSheet, index: number, key: string): { table: RangeSheet; row: Row } {
  const row = withCell(createRow(), table.columns.Option, `#${key}`);
  const sheet = spliceRows(table.sheet, index, 0, [row]);
  const isBlank = table.sheet.rows.every(({ cells }) => cells.length === 0);
  return { table: rangeSheetOf(isBlank ? spliceRows(sheet, 0, 0, [createRow(RANGE_SHEET_HEADERS)]) : sheet), row };
}

export function endOfKeys({ sheet, rows, headerRow }: Table<never>): number {
  const last = rows.at(-1);
  return (last ? sheet.rows.indexOf(last) : headerRow) + 1;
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

export function setRangeCell(
  project: Project,
  id: SheetId,
  rowId: RowId,
  column: RangeSheetColumn,
  text: string,
): Edit {
  return { project: withSheet(project, withText(tableIn(project, id), rowId, column, text)) };
}

/** The column after Text that holds the texts in a language, or -1. */
export function languageColumn({ sheet, headerRow, columns }: RangeSheet, language: string): number {
  return (sheet.rows[headerRow]?.cells ?? []).findIndex(
    (header, index) =>
      index > columns.Text && nameKey(languageOfHeader(header)?.language ?? header) === nameKey(language),
  );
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
