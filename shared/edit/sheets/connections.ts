// Edits of the Connections sheet, and of the rows of UserVar that take their values from it.

import { nameKey } from '../../base/name-key.ts';
import { CONNECTION_HEADERS } from '../../compile/connections.ts';
import { userVarTable } from '../../compile/user-variables.ts';
import { createRow, findSheet, type Project, type Row, type RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { mapRows, spliceRows, withCell, withSheet } from '../../project/edits.ts';
import { endOfKeys, type Table, tableOf, withText } from '../../project/table.ts';
import { numberedName } from '../../text/numbered-name.ts';
import { addressKey } from '../../values/address.ts';
import { MEMORY } from '../../values/connection.ts';
import { parseModbusItem } from '../../values/modbus-item.ts';
import { sheetNamed, userVarWith } from './variables.ts';

type ConnectionColumn = (typeof CONNECTION_HEADERS)[number];
export type ConnectionCells = Readonly<Record<ConnectionColumn, string>>;

/** A variable of a PLC, with the name that it should get. */
export interface PlcVariable {
  readonly name: string;
  readonly item: string;
  readonly type: string;
  readonly description?: string | undefined;
}

function connectionTable(project: Project): Table<ConnectionColumn> {
  return tableOf(sheetNamed(project, 'Connections', CONNECTION_HEADERS), CONNECTION_HEADERS);
}

const isUsable = ({ headerRow, columns }: Table<ConnectionColumn>): boolean => headerRow >= 0 && columns.Driver >= 0;

export function connectionRows(project: Project): { id: RowId; cells: ConnectionCells }[] {
  const table = connectionTable(project);
  return (isUsable(table) ? table.rows : []).map((row) => ({
    id: row.id,
    cells: Object.fromEntries(CONNECTION_HEADERS.map((name) => [name, table.cell(row, name)])) as ConnectionCells,
  }));
}

/** Changes the row with this id, or adds one. Its variables follow a new name. */
export function putConnection(
  project: Project,
  id: RowId | undefined,
  cells: ConnectionCells,
): { project: Project; id: RowId } {
  const table = connectionTable(project);
  if (!isUsable(table)) throw new EditRefused('The sheet Connections holds something else. Rename it first.');
  if (!/^\s*(?!\/\/)\S/.test(cells.Name)) throw new EditRefused('The connection needs a name.');
  if (table.rows.some((row) => row.id !== id && nameKey(table.cell(row, 'Name')) === nameKey(cells.Name)))
    throw new EditRefused(`There is already a connection ${cells.Name}.`);
  const old = table.rows.find((row) => row.id === id);
  const row = old ?? createRow([]);
  let sheet = old ? table.sheet : spliceRows(table.sheet, endOfKeys(table), 0, [row]);
  for (const column of CONNECTION_HEADERS)
    if (table.cell(row, column) !== cells[column])
      sheet = withText(tableOf(sheet, CONNECTION_HEADERS), row.id, column, cells[column]);
  const changed = withSheet(project, sheet);
  return { project: old ? renamedIn(changed, table.cell(old, 'Name'), cells.Name) : changed, id: row.id };
}

function renamedIn(project: Project, from: string, to: string): Project {
  const sheet = findSheet(project, 'UserVar');
  if (!sheet || from === to) return project;
  const { rows, cell, columns } = userVarTable(sheet);
  const users = new Set(rows.filter((row) => nameKey(cell(row, 'Connection')) === nameKey(from)));
  return withSheet(
    project,
    mapRows(sheet, (row) => (users.has(row) ? withCell(row, columns.Connection, to) : row)),
  );
}

export function removeConnection(project: Project, id: RowId): Project {
  const { sheet } = connectionTable(project);
  const index = sheet.rows.findIndex((row) => row.id === id);
  return index < 0 ? project : withSheet(project, spliceRows(sheet, index, 1));
}

const rootOf = (name: string): string => name.split('.', 1)[0] ?? name;

function numbered(wanted: string, taken: ReadonlySet<string>): string {
  return numberedName(wanted, '_', (name) => taken.has(addressKey(name)));
}

/**
 * Declares what UserVar lacks of these, and gives each one's name there.
 * No row is changed: a name that is taken by another variable gets a number, and so does a folder of another PLC.
 */
export function takeVariables(
  project: Project,
  connection: string,
  variables: readonly PlcVariable[],
): { project: Project; names: string[] } {
  const table = userVarTable(userVarWith(project, ['Type', 'Description', 'Connection', 'Item']));
  const { cell, columns } = table;
  const taken = new Set(table.rows.map((row) => addressKey(cell(row, 'Name').trim())));
  const own = table.rows.filter((row) => nameKey(cell(row, 'Connection')) === nameKey(connection));
  const rootsOf = (rows: readonly Row[]): string[] => rows.map((row) => addressKey(rootOf(cell(row, 'Name').trim())));
  // Members of two PLCs in one structure would let an instance show the one and write to the other.
  const foreign = new Set(
    rootsOf(table.rows.filter((row) => !['', MEMORY].includes(nameKey(cell(row, 'Connection'))))),
  );
  for (const root of rootsOf(own)) foreign.delete(root);
  // A register is another variable in each type, but a node is the same one.
  const placeOf = (item: string, type: string): string =>
    `${parseModbusItem(item.trim()) ? nameKey(type) : ''} ${item.trim()}`;
  const known = new Map(own.map((row) => [placeOf(cell(row, 'Item'), cell(row, 'Type')), cell(row, 'Name').trim()]));
  const added: string[][] = [];
  const names = variables.map(({ name: wanted, item, type, description = '' }) => {
    const found = known.get(placeOf(item, type));
    if (found !== undefined) return found;
    const root = rootOf(wanted);
    const name = numbered(numbered(root, foreign) + wanted.slice(root.length), taken);
    taken.add(addressKey(name));
    known.set(placeOf(item, type), name);
    const texts = new Map([
      [columns.Name, name],
      [columns.Type, type],
      [columns.Description, description],
      [columns.Connection, connection],
      [columns.Item, item],
    ]);
    added.push(Array.from({ length: Math.max(...texts.keys()) + 1 }, (_, index) => texts.get(index) ?? ''));
    return name;
  });
  const rows = added.map((cells) => createRow(cells));
  return {
    project: rows.length > 0 ? withSheet(project, spliceRows(table.sheet, endOfKeys(table), 0, rows)) : project,
    names,
  };
}

/** `/PLC/Tank.Level` for the way to it on the server. What a cell would read as a list, an argument or an index is left out. */
export function nameForPath(path: readonly string[]): string {
  const plain = (step: string): string =>
    step
      .replaceAll('"', '')
      .replace(/[^\p{L}\p{N}_.]+/gu, '_')
      .replace(/^[_.]+|[_.]+$/g, '');
  return `/PLC/${path.map(plain).filter(Boolean).join('.') || 'value'}`;
}
