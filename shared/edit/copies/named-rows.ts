import { nameKey } from '../../base/name-key.ts';
import { USER_VAR_HEADERS } from '../../compile/user-variables.ts';
import { headerKey, languageOfHeader } from '../../project/columns.ts';
import { cellOf, createRow, createSheet, findSheet, type Project, widthOf } from '../../project/document.ts';
import { spliceRows, withCell, withSheet } from '../../project/edits.ts';
import { endOfKeys, tableOf } from '../../project/table.ts';
import { addressKey } from '../../values/address.ts';

/** A sheet whose rows define things by name. */
export interface NamingSheet {
  readonly name: string;
  readonly kind: 'variable' | 'color' | 'font' | 'text' | 'indication' | 'alarm';
  /** The first one heads the names. */
  readonly headers: readonly [string, ...string[]];
  keyOf(name: string): string;
}

export const USER_VAR: NamingSheet = {
  name: 'UserVar',
  kind: 'variable',
  headers: USER_VAR_HEADERS,
  keyOf: addressKey,
};
export const TEXTS: NamingSheet = { name: 'Text', kind: 'text', headers: ['Key'], keyOf: (key) => key };

/** Each refers only to those before it, or to itself. */
export const NAMING_SHEETS: readonly NamingSheet[] = [
  { name: 'UserColor', kind: 'color', headers: ['Name', 'Color'], keyOf: nameKey },
  { name: 'Globals', kind: 'color', headers: ['Name', 'Value'], keyOf: nameKey },
  { name: 'Fontmap', kind: 'font', headers: ['Name', 'Family', 'Size', 'Style'], keyOf: nameKey },
  TEXTS,
  USER_VAR,
  { name: 'Indications', kind: 'indication', headers: ['List', 'State', 'Color', 'Blink'], keyOf: nameKey },
  {
    name: 'Alarms',
    kind: 'alarm',
    headers: ['Address', 'Variable', 'Condition', 'Priority', 'Text'],
    keyOf: addressKey,
  },
];

/** The cells of a row by header. Empty ones are left out. */
export type Fields = Readonly<Record<string, string>>;

export function headersIn(project: Project, { name, headers }: NamingSheet): string[] {
  const sheet = findSheet(project, name);
  if (!sheet) return [...headers];
  const { headerRow, columns } = tableOf(sheet, headers);
  const typed = sheet.rows[headerRow]?.cells ?? headers;
  return typed.map(
    (header, index) =>
      headers.find((known) => columns[known] === index) ?? languageOfHeader(header)?.language ?? header.trim(),
  );
}

/** The rows of each name, by its key. */
export function namedRows(project: Project, naming: NamingSheet): Map<string, Fields[]> {
  const sheet = findSheet(project, naming.name);
  const headers = headersIn(project, naming);
  const named = new Map<string, Fields[]>();
  for (const row of sheet ? tableOf(sheet, naming.headers).rows : []) {
    const filled = headers.map((header, index) => [header, cellOf(row, index)]).filter((field) => field.every(Boolean));
    const fields: Fields = Object.fromEntries(filled);
    const key = naming.keyOf(fields[naming.headers[0]]?.trim() ?? '');
    named.set(key, [...(named.get(key) ?? []), fields]);
  }
  return named;
}

/** The sheet, and any column that it lacks, is added too. */
export function withNamedRows(project: Project, naming: NamingSheet, added: readonly Fields[]): Project {
  if (added.length === 0) return project;
  const headers = headersIn(project, naming);
  let sheet = findSheet(project, naming.name) ?? createSheet(naming.name);
  if (tableOf(sheet, naming.headers).headerRow < 0) sheet = spliceRows(sheet, 0, 0, [createRow(headers)]);
  const table = tableOf(sheet, naming.headers);
  let headerRow = sheet.rows[table.headerRow] ?? createRow();
  let width = widthOf(sheet);
  const columnOf = (header: string): number => {
    const index = headers.findIndex((known = '') => headerKey(known) === headerKey(header));
    if (index >= 0) return index;
    headers[width] = header;
    headerRow = withCell(headerRow, width, header);
    return width++;
  };
  const rows = added.map((fields) =>
    Object.entries(fields).reduce((row, [header, text]) => withCell(row, columnOf(header), text), createRow()),
  );
  return withSheet(project, spliceRows(spliceRows(sheet, endOfKeys(table), 0, rows), table.headerRow, 1, [headerRow]));
}
