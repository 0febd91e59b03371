import { nameKey } from '../base/name-key.ts';

/**
 * The document: an ordered list of sheets, each a table of text cells. It is immutable and plain JSON, so an edit
 * shares all that it did not touch, and the same value crosses between the host and the studio.
 */
export interface Project {
  readonly sheets: readonly Sheet[];
}

export interface Sheet {
  readonly id: SheetId;
  readonly name: string;
  /** Every row from the top, title, header and empty rows too: `rows[11]` is row 12 in Excel. */
  readonly rows: readonly Row[];
}

export interface Row {
  readonly id: RowId;
  /** `cells[0]` is column A. Never ends with an empty cell. */
  readonly cells: readonly string[];
  /** By column index. Editing a cell drops its note. */
  readonly notes?: Readonly<Record<number, CellNote>>;
}

/** What a workbook knew about a cell beyond its text. */
export interface CellNote {
  /** The formula as it was read, without `=`. The cell's text is its stored result. */
  readonly formula?: string;
  /** The formula has no stored result, so the empty text says nothing. */
  readonly noResult?: true;
  /** The cell holds a number that Excel shows as a percentage: 0.1 was read as `10%`. */
  readonly percent?: true;
}

/** Ids follow a row or sheet through every edit, and are never saved. */
export type RowId = string;
export type SheetId = string;

// The host and the studio both make ids for one document, so each process has its own prefix.
const ID_PREFIX = Math.random().toString(36).slice(2, 8);
let idCount = 0;

function newId(): string {
  return `${ID_PREFIX}-${(idCount++).toString(36)}`;
}

export function trimCells(cells: readonly string[]): string[] {
  const trimmed = new Array<string>(cells.findLastIndex(Boolean) + 1);
  for (let column = 0; column < trimmed.length; column++) trimmed[column] = cells[column] ?? '';
  return trimmed;
}

export function createRow(cells: readonly string[] = [], notes?: Row['notes']): Row {
  return rowOf(trimCells(cells), notes);
}

/** For cells that do not end with an empty one, and that nobody changes afterwards. They are not copied. */
export function rowOf(cells: readonly string[], notes?: Row['notes']): Row {
  return notes ? { id: newId(), cells, notes } : { id: newId(), cells };
}

export function createSheet(name: string, rows: readonly Row[] = []): Sheet {
  return { id: newId(), name, rows };
}

export function cellOf(row: Row | undefined, column: number): string {
  // Reading past an array's ends is slow.
  return row && column >= 0 && column < row.cells.length ? (row.cells[column] ?? '') : '';
}

/** The number of columns, up to the last that holds anything. */
export function widthOf(sheet: Sheet): number {
  return sheet.rows.reduce((width, { cells }) => Math.max(width, cells.length), 0);
}

/** The index after the last row that holds anything. */
export function endOfContent(rows: readonly Row[]): number {
  return rows.findLastIndex(({ cells }) => cells.length > 0) + 1;
}

/** Of a row's first cell, or of a line of the text form. */
export function isComment(text: string): boolean {
  return text.trimStart().startsWith('//');
}

export function findSheet(project: Project, name: string): Sheet | undefined {
  const key = nameKey(name);
  return project.sheets.find((sheet) => nameKey(sheet.name) === key);
}

/** Names and cells alone, without trailing empty rows: what two equal projects have in common. */
export function contentOf(project: Project): { name: string; rows: (readonly string[])[] }[] {
  return project.sheets.map(({ name, rows }) => ({
    name,
    rows: rows.slice(0, endOfContent(rows)).map((row) => row.cells),
  }));
}

/** Why Excel would refuse this sheet name, if it would. */
export function sheetNameFault(name: string): string | undefined {
  if (name.trim() === '') return 'A sheet needs a name.';
  if (name.length > 31) return 'A sheet name has at most 31 characters.';
  if (/[\\/?*[\]:\p{Cc}]/u.test(name)) return 'A sheet name cannot hold \\ / ? * [ ] or :';
  if (name.startsWith("'") || name.endsWith("'")) return 'A sheet name cannot start or end with an apostrophe.';
  if (nameKey(name) === 'history') return 'Excel keeps the sheet name History for itself.';
  return undefined;
}
