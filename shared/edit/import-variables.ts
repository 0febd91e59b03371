import { crossReferenceOf } from '../analysis/cross-reference.ts';
import { MASK, Passwords } from '../analysis/security/passwords.ts';
import type { CompiledProject } from '../compile/compile.ts';
import { HEADED_COLUMNS, USER_VAR_HEADERS, userVarTable } from '../compile/user-variables.ts';
import { cellAddress } from '../project/cell-address.ts';
import {
  createRow,
  createSheet,
  endOfContent,
  findSheet,
  type Project,
  type Row,
  type Sheet,
  widthOf,
} from '../project/document.ts';
import { withCell, withSheet } from '../project/edits.ts';
import { type Table, tableOf } from '../project/table.ts';
import { unguarded } from '../text/csv.ts';
import { parseFlag } from '../text/options.ts';
import { addressKey } from '../values/address.ts';
import { looksLikeVariable } from '../values/operand.ts';
import { type Cells, changedCells, FIELDS, type Field, faultOf } from './core/variable-cells.ts';
import { withHeaderRow } from './sheets/variables.ts';

/** What the cross-reference has beside UserVar's columns. Only the last is read back. */
export const REFERENCE_HEADERS = ['Used as', 'Uses', 'Used in', 'Declared'] as const;

export interface VariableChange {
  readonly name: string;
  readonly isNew: boolean;
  /** To show: a password is masked. */
  readonly cells: readonly { readonly column: string; readonly from: string; readonly to: string }[];
}

export interface VariablesImport {
  /** With every row that is not among the `faults`. The same value when nothing changes. */
  readonly project: Project;
  readonly changes: readonly VariableChange[];
  readonly unchanged: number;
  /** By the cell of the imported file. */
  readonly faults: readonly { readonly cell: string; readonly message: string }[];
}

type Header = (typeof USER_VAR_HEADERS)[number];
type Write = readonly [old: Row | undefined, cells: Cells & { readonly Name?: string }];

/** Merges a table into UserVar by name. Nothing is deleted, and a column that the table lacks stays as it is. */
export function importVariables(compiled: CompiledProject, { sheet, isText }: VariablesFile): VariablesImport {
  const source = tableOf(sheet, [...USER_VAR_HEADERS, 'Declared']);
  // Without a header row, what stands to the right of History is a comment, and no new column may take its place.
  const needsHeader = HEADED_COLUMNS.some((header) =>
    source.rows.some((row) => source.cell(row, header).trim() !== ''),
  );
  const project = needsHeader ? withHeaderRow(compiled.project) : compiled.project;
  const userVar = findSheet(project, 'UserVar') ?? createSheet('UserVar', [createRow(USER_VAR_HEADERS)]);
  const target = userVarTable(userVar);
  const declared = new Map(target.rows.toReversed().map((row) => [addressKey(target.cell(row, 'Name').trim()), row]));
  const [passwords, known] = [new Passwords(compiled), crossReferenceOf(compiled)];
  const present = FIELDS.filter((field) => source.columns[field] >= 0);
  const width = sheet.rows[source.headerRow]?.cells.length ?? 0;

  const [changes, writes, faults]: [VariableChange[], Write[], { cell: string; message: string }[]] = [[], [], []];
  const seen = new Map<string, number>();
  let unchanged = 0;
  for (const [index, row] of sheet.rows.entries()) {
    const refuse = (column: number, message: string): unknown =>
      faults.push({ cell: cellAddress(index, column), message });
    const typed = source.cell(row, 'Name').trim();
    const name = isText || known.has(addressKey(unguarded(typed))) ? unguarded(typed) : typed;
    const [key, given] = [addressKey(name), present.map((field) => [field, source.cell(row, field)] as const)];
    if (index <= source.headerRow || name.startsWith('//')) continue;
    if (name === '' && given.every(([, text]) => text.trim() === '')) continue;

    const old = declared.get(key);
    const before = Object.fromEntries(FIELDS.map((field) => [field, target.cell(old, field)]));
    const isSecret = passwords.showsIn(name, before.Value ?? '');
    const cells = changedCells(
      name,
      before,
      given.filter(([field, text]) => !(isSecret && field === 'Value' && text.trim() === '')),
      isText,
    );
    const fault = faultOf(name, before, cells, isSecret);
    const uncalculated = (['Name', ...present] as const).find((field) => row.notes?.[source.columns[field]]?.noResult);
    const isBare = Object.keys(cells).length === 0;
    const first = seen.get(key);
    seen.set(key, first ?? index);
    // The cross-reference also lists variables that are only used.
    const isOnlyListed = known.has(key) && !parseFlag(source.cell(row, 'Declared'));

    if (uncalculated)
      refuse(source.columns[uncalculated], 'The formula has no stored result. Open the file in Excel and save it.');
    else if (name === '') refuse(source.columns.Name, 'This row has no name.');
    else if (/\p{Cc}/u.test(name) && !old)
      refuse(source.columns.Name, 'A name cannot hold a line break or a control character.');
    else if (isText && row.cells.slice(width).some((cell) => cell.trim() !== ''))
      refuse(width, `${name} has more cells than the header. Put a cell that holds the separator in double quotes.`);
    else if (first !== undefined) refuse(source.columns.Name, `${name} already stands in row ${first + 1}.`);
    else if (fault) refuse(source.columns[fault.field], fault.message);
    else if (isBare && (old || isOnlyListed)) unchanged++;
    else if (isBare && present.length > 0 && !known.has(key) && !looksLikeVariable(name))
      refuse(source.columns.Name, `"${name}" does not look like a variable. Give it a Type, or remove the row.`);
    else {
      const shown = (field: Field, text = ''): string => (isSecret && field === 'Value' && text !== '' ? MASK : text);
      const list = FIELDS.filter((field) => field in cells).map((column) => ({
        column,
        from: shown(column, before[column]),
        to: shown(column, cells[column]),
      }));
      changes.push({ name, isNew: !old, cells: list });
      writes.push([old, old ? cells : { ...cells, Name: name }]);
    }
  }
  return {
    project: writes.length > 0 ? written(project, target, writes) : compiled.project,
    changes,
    unchanged,
    faults,
  };
}

/** New rows go below the last, and a column that UserVar lacks goes to the right of all. */
function written(project: Project, { sheet, columns, headerRow }: Table<Header>, writes: readonly Write[]): Project {
  let firstFree = widthOf(sheet);
  const missing = USER_VAR_HEADERS.filter(
    (header) => columns[header] < 0 && writes.some(([, cells]) => header in cells),
  );
  const places = { ...columns, ...Object.fromEntries(missing.map((header) => [header, firstFree++])) };
  const filled = (row: Row, cells: Write[1]): Row =>
    USER_VAR_HEADERS.reduce((result, header) => {
      const text = cells[header];
      return text === undefined ? result : withCell(result, places[header], text);
    }, row);

  const edits = new Map<Row | undefined, Write[1]>(writes);
  edits.set(sheet.rows[headerRow], Object.fromEntries(missing.map((header) => [header, header])));
  const rows = sheet.rows.map((row) => filled(row, edits.get(row) ?? {}));
  const added = writes.flatMap(([old, cells]) => (old ? [] : filled(createRow(), cells)));
  const end = endOfContent(rows);
  return withSheet(project, { ...sheet, rows: [...rows.slice(0, end), ...added, ...rows.slice(end)] });
}

/** The table of variables in a file. */
export interface VariablesFile {
  readonly sheet: Sheet;
  /** It is CSV or the like, where an apostrophe guards what looks like a formula. */
  readonly isText: boolean;
  readonly notices: readonly string[];
}
