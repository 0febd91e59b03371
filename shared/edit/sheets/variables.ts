// Edits of UserVar by the names of its variables.
import { PLAIN_HEADERS, USER_VAR_HEADERS, userVarTable } from '../../compile/user-variables.ts';
import {
  createRow,
  createSheet,
  findSheet,
  type Project,
  type Row,
  type Sheet,
  widthOf,
} from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { mapRows, spliceRows, withCell, withSheet } from '../../project/edits.ts';
import { CELL_CHARACTERS } from '../../project/limits.ts';
import { endOfKeys } from '../../project/table.ts';
import { addressKey } from '../../values/address.ts';

export type VariableColumn = (typeof USER_VAR_HEADERS)[number];

/** One that UserVar lacks gets a row, with the type that its objects have given it. */
export function setVariableCells(
  project: Project,
  variables: readonly { readonly name: string; readonly type?: { readonly name: string } | undefined }[],
  column: VariableColumn,
  text: string,
): Project {
  if (text.length > CELL_CHARACTERS) throw new EditRefused(`A cell holds at most ${CELL_CHARACTERS} characters.`);
  const table = userVarTable(userVarWith(project, [column]));
  const { columns, cell } = table;
  const wanted = new Map(variables.map((variable) => [addressKey(variable.name), variable]));
  // Of two rows with one name, the first counts.
  const found = new Set(table.rows.filter((row) => wanted.delete(addressKey(cell(row, 'Name').trim()))));
  const set = (row: Row): Row => (cell(row, column) === text ? row : withCell(row, columns[column], text));
  const added = Array.from(wanted.values(), ({ name, type }) => {
    const row = withCell(createRow(), columns.Name, name);
    return set(type && columns.Type >= 0 ? withCell(row, columns.Type, type.name) : row);
  });
  if (added.length === 0 && [...found].every((row) => cell(row, column) === text)) return project;
  const changed = mapRows(table.sheet, (row) => (found.has(row) ? set(row) : row));
  return withSheet(project, spliceRows(changed, endOfKeys(table), 0, added));
}

/** One that objects still use stays in the project, undeclared. */
export function deleteVariables(project: Project, names: readonly string[]): Project {
  const sheet = findSheet(project, 'UserVar');
  if (!sheet) return project;
  const { rows, cell } = userVarTable(sheet);
  const keys = new Set(names.map(addressKey));
  const doomed = new Set(rows.filter((row) => keys.has(addressKey(cell(row, 'Name').trim()))));
  return doomed.size === 0
    ? project
    : withSheet(project, { ...sheet, rows: sheet.rows.filter((row) => !doomed.has(row)) });
}

/** `/PLC/GVL.Tank.Level` for `Tank.Level`, where only that one of the names ends so. */
export function fullName(typed: string, variables: ReadonlyMap<string, { readonly name: string }>): string {
  const end = typed.trim().toLowerCase();
  if (end === '' || end.startsWith('/') || variables.has(addressKey(typed.trim()))) return typed;
  const [only, other] = [...variables.values()].filter(({ name }) =>
    ['.', '/'].some((mark) => name.toLowerCase().endsWith(mark + end)),
  );
  return only && !other ? only.name : typed;
}

export function sheetNamed(project: Project, name: string, headers: readonly string[]): Sheet {
  const sheet = findSheet(project, name) ?? createSheet(name);
  return sheet.rows.some(({ cells }) => cells.some(Boolean)) ? sheet : spliceRows(sheet, 0, 0, [createRow(headers)]);
}

/** Without a header row, what stands right of History is a comment, and no further column can be told from it. */
export function withHeaderRow(project: Project): Project {
  const sheet = findSheet(project, 'UserVar');
  if (!sheet || userVarTable(sheet).headerRow >= 0) return project;
  return withSheet(project, spliceRows(sheet, 0, 0, [createRow(PLAIN_HEADERS)]));
}

/** UserVar with a header row that has these columns. */
export function userVarWith(project: Project, wanted: readonly (typeof USER_VAR_HEADERS)[number][]): Sheet {
  const sheet = sheetNamed(project, 'UserVar', USER_VAR_HEADERS);
  const { headerRow, columns } = userVarTable(sheet);
  if (wanted.every((name) => columns[name] >= 0)) return sheet;
  if (headerRow < 0) return userVarWith(withHeaderRow(project), wanted);
  const width = widthOf(sheet);
  const missing = wanted.filter((name) => columns[name] < 0);
  return mapRows(sheet, (row, index) =>
    index === headerRow ? missing.reduce((header, name, at) => withCell(header, width + at, name), row) : row,
  );
}
