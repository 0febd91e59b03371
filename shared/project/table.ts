import { headerKey } from './columns.ts';
import { cellOf, type Row, type RowId, type Sheet, widthOf } from './document.ts';
import { mapRows, withCell } from './edits.ts';

/** A side sheet (UserVar, a VBar's definition) read by its headers. */
export interface Table<Name extends string> {
  readonly sheet: Sheet;
  /** Index of the header row, or -1 when the columns go by position. */
  readonly headerRow: number;
  /** Index of each column, or -1 when the header leaves it out. */
  readonly columns: Readonly<Record<Name, number>>;
  /** The rows below the header whose first column holds something other than a `//` comment. */
  readonly rows: readonly Row[];
  cell(row: Row | undefined, name: Name): string;
}

const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['typ', 'type'],
  ['vartype', 'type'],
  ['nummer', 'number'],
  ['wert', 'value'],
  ['adresse', 'address'],
  ['einheit', 'unit'],
  ['beschreibung', 'description'],
  ['farbe', 'color'],
  ['colour', 'color'],
  ['text/file', 'text'],
  ['parameter3', 'text'],
]);

/** How many title rows may stand above a header. */
const HEADER_SEARCH_ROWS = 20;

/** `names` are the headers in their usual order; the first is the one that every header row has. */
export function tableOf<Name extends string>(sheet: Sheet, names: readonly [Name, ...Name[]]): Table<Name> {
  const keysOf = (row: Row): string[] => row.cells.map(headerKey).map((key) => SYNONYMS.get(key) ?? key);
  const headerRow = sheet.rows
    .slice(0, HEADER_SEARCH_ROWS)
    .findIndex((row) => keysOf(row).includes(headerKey(names[0])));
  const header = sheet.rows[headerRow];
  const keys = header ? keysOf(header) : names.map(headerKey);
  const columns = Object.fromEntries(names.map((name) => [name, keys.indexOf(headerKey(name))])) as Record<
    Name,
    number
  >;
  const cell = (row: Row | undefined, name: Name): string => cellOf(row, columns[name]);
  const rows = sheet.rows.slice(headerRow + 1).filter((row) => /^\s*(?!\/\/)\S/.test(cell(row, names[0])));
  return { sheet, headerRow, columns, rows, cell };
}

/** A header may leave a column out. It gains it to the right of all that the sheet holds. */
export function withText<Name extends string>(table: Table<Name>, rowId: RowId, column: Name, text: string): Sheet {
  const { sheet, headerRow, columns } = table;
  const isNew = columns[column] < 0;
  if (isNew && text === '') return sheet;
  const place = isNew ? widthOf(sheet) : columns[column];
  return mapRows(sheet, (row, index) => {
    if (row.id === rowId) return withCell(row, place, text);
    return isNew && index === headerRow ? withCell(row, place, column) : row;
  });
}

export function endOfKeys({ sheet, rows, headerRow }: Table<never>): number {
  const last = rows.at(-1);
  return (last ? sheet.rows.indexOf(last) : headerRow) + 1;
}
