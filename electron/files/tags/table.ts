import { headerKey } from '#shared/project/columns.ts';
import { cellOf, type Sheet } from '#shared/project/document.ts';
import { unguarded } from '#shared/text/csv.ts';
import { FileFault } from '../disk/fault.ts';
import { Declarations, HIDDEN, named } from './declarations.ts';
import { typeFromText } from './st-declarations.ts';

/** The headers that are understood without being mapped, as `headerKey` spells them. */
const HEADERS = {
  Name: ['name', 'tagname', 'tag', 'symbol', 'variable'],
  Type: ['datatype', 'datentyp', 'type', 'typ'],
  Description: ['description', 'comment', 'beschreibung', 'kommentar'],
  Address: ['logicaladdress', 'logischeadresse', 'address', 'adresse'],
  Item: ['item', 'nodeid'],
  Value: ['value', 'wert'],
  Unit: ['unit', 'einheit'],
  Min: ['min'],
  Max: ['max'],
} as const;
const HEADER_SEARCH_ROWS = 20;

export type TagColumn = keyof typeof HEADERS;
export const TAG_COLUMNS = Object.keys(HEADERS) as TagColumn[];
/** For each of our columns, the table's header or the letter of its column. */
export type ColumnMap = Readonly<Partial<Record<TagColumn, string>>>;

/** The names that OPC UA and other tools give the IEC types. */
const OTHER_TYPE_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ...{ boolean: 'BOOL', float: 'REAL', float32: 'REAL', double: 'LREAL', float64: 'LREAL', short: 'INT' },
    ...{ int8: 'SINT', sbyte: 'SINT', int16: 'INT', int32: 'DINT', int64: 'LINT', datetime: 'DT' },
    ...{ uint8: 'USINT', uint16: 'UINT', uint32: 'UDINT', uint64: 'ULINT' },
  }),
);

function keysOf(sheet: Sheet): string[][] {
  return sheet.rows.slice(0, HEADER_SEARCH_ROWS).map(({ cells }) => cells.map(headerKey));
}

export function isTiaTable(sheet: Sheet): boolean {
  const has = (keys: string[], names: readonly string[]): boolean =>
    names.slice(0, 2).some((one) => keys.includes(one));
  return keysOf(sheet).some((keys) => keys.includes('name') && has(keys, HEADERS.Type) && has(keys, HEADERS.Address));
}

/** Reads a TIA Portal tag table, or the first sheet that has the mapped columns. */
export function readTable(sheets: readonly Sheet[], file: string, map: ColumnMap, isText: boolean): Declarations {
  const placeIn = (keys: readonly string[], column: TagColumn): number => {
    const given = map[column];
    const places = (given ? [headerKey(given)] : HEADERS[column]).map((key) => keys.indexOf(key));
    return places.find((place) => place >= 0) ?? (given && /^[A-Z]$/.test(given) ? given.charCodeAt(0) - 65 : -1);
  };
  const isByLetter = /^[A-Z]$/.test(map.Name ?? '');
  const isHeader = (keys: string[]): boolean =>
    isByLetter ? HEADERS.Name.some((key) => keys[placeIn(keys, 'Name')] === key) : placeIn(keys, 'Name') >= 0;
  const sheet = sheets.find(isTiaTable) ?? sheets.find((one) => isByLetter || keysOf(one).some(isHeader));
  if (!sheet)
    throw new FileFault(
      `no column is headed ${map.Name ?? 'Name'}. Say which holds the names, as in --column Name=Signal.`,
    );
  const headerRow = keysOf(sheet).findIndex(isHeader);
  const keys = keysOf(sheet)[headerRow] ?? [];
  const places = new Map(TAG_COLUMNS.map((column) => [column, placeIn(keys, column)]));
  const absent = TAG_COLUMNS.find((column) => map[column] && places.get(column) === -1);
  if (absent) throw new FileFault(`no column is headed ${map[absent]}.`);

  const into = new Declarations(file, isTiaTable(sheet) ? 'siemens' : 'table');
  for (const [index, row] of sheet.rows.entries()) {
    const cell = (column: TagColumn): string => {
      const text = cellOf(row, places.get(column) ?? -1).trim();
      return isText ? unguarded(text) : text;
    };
    const isOff = (key: string): boolean => /^(false|falsch|0)$/i.test(cellOf(row, keys.indexOf(key)).trim());
    if (index <= headerRow || cell('Name').startsWith('//') || TAG_COLUMNS.every((one) => cell(one) === '')) continue;
    const text = OTHER_TYPE_NAMES.get(cell('Type').toLowerCase()) ?? cell('Type');
    const type =
      places.get('Type') === -1
        ? named('')
        : typeFromText(text.replace(/^(\w+)\[\]$/, 'ARRAY[0..0] OF $1'), into, index + 1);
    into.variables.push({
      file,
      line: index + 1,
      scope: [],
      name: cell('Name'),
      type: isOff('hmiaccessible') ? HIDDEN : type,
      comment: cell('Description'),
      address: cell('Address'),
      isReadOnly: isOff('hmiwriteable'),
      cells: { Item: cell('Item'), Value: cell('Value'), Unit: cell('Unit'), Min: cell('Min'), Max: cell('Max') },
    });
  }
  return into;
}
