import { ALARM_COLUMNS, type AlarmColumn, alarmTable, holdsAlarms } from '../../compile/alarms.ts';
import type { CompiledProject } from '../../compile/compile.ts';
import { elementOf } from '../../compile/project-variable.ts';
import { createRow, createSheet, findSheet, type Project, type Row, type RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { spliceRows, withCell, withSheet } from '../../project/edits.ts';
import { endOfKeys, type Table, withText } from '../../project/table.ts';
import { numberedName } from '../../text/numbered-name.ts';
import { addressKey, splitElement } from '../../values/address.ts';
import { bitsOf } from '../../values/data-types.ts';
import { parseNumberFilter } from '../../values/number-filter.ts';
import { isSystemVariable } from '../../values/operand.ts';

export type NewAlarm = Partial<Record<AlarmColumn, string>> & { readonly Address: string };

/** Nothing without the sheet, or where it is one of EPAM's under the same name. */
export function alarmsIn(project: Project): Table<AlarmColumn> | undefined {
  const sheet = findSheet(project, 'Alarms');
  const table = sheet && alarmTable(sheet);
  return table && holdsAlarms(table) ? table : undefined;
}

/** The sheet is made, or given its header, as needed. */
function editable(project: Project): Table<AlarmColumn> {
  const sheet = findSheet(project, 'Alarms') ?? createSheet('Alarms', []);
  const table = alarmTable(sheet);
  if (table.headerRow >= 0) return table;
  if (table.rows.length > 0 && !alarmsIn(project))
    throw new EditRefused(`The sheet ${sheet.name} has another layout. Rename it first.`);
  const header = ALARM_COLUMNS.filter((column) => table.rows.length === 0 || table.columns[column] >= 0);
  return alarmTable(spliceRows(sheet, 0, 0, [createRow(header)]));
}

export function setAlarmCell(project: Project, rowId: RowId, column: AlarmColumn, text: string): Project {
  const table = editable(project);
  if (column === 'Address') {
    // Without one the row would no longer be an alarm.
    if (/^\s*($|\/\/)/.test(text)) throw new EditRefused('An alarm needs an address.');
    const isSame = (row: Row): boolean => addressKey(table.cell(row, 'Address').trim()) === addressKey(text.trim());
    if (table.rows.some((row) => row.id !== rowId && isSame(row)))
      throw new EditRefused(`There is already an alarm ${text.trim()}.`);
  }
  return withSheet(project, withText(table, rowId, column, text));
}

/** An address that is taken gets a number. */
export function addAlarms(project: Project, alarms: readonly NewAlarm[]): Project {
  let table = editable(project);
  const taken = new Set(table.rows.map((row) => addressKey(table.cell(row, 'Address').trim())));
  const header = table.sheet.rows[table.headerRow];
  for (const column of ALARM_COLUMNS)
    if (header && table.columns[column] < 0 && alarms.some((alarm) => alarm[column]))
      table = alarmTable(withText(table, header.id, column, column));
  const rows = alarms.map((alarm) => {
    const Address = numberedName(alarm.Address, '', (name) => taken.has(addressKey(name)));
    taken.add(addressKey(Address));
    const cells: NewAlarm = { ...alarm, Address };
    return ALARM_COLUMNS.reduce(
      (row, column) => (cells[column] ? withCell(row, table.columns[column], cells[column]) : row),
      createRow(),
    );
  });
  return withSheet(project, spliceRows(table.sheet, endOfKeys(table), 0, rows));
}

export function deleteAlarm(project: Project, rowId: RowId): Project {
  const sheet = findSheet(project, 'Alarms');
  return sheet ? withSheet(project, { ...sheet, rows: sheet.rows.filter(({ id }) => id !== rowId) }) : project;
}

/** How many bits alarms can be made of: none unless UserVar declares it as an integer on the server, or an array of them. */
export function bitCountOf({ variables, scope }: CompiledProject, name: string): number {
  const isDeclared = [name, splitElement(name)?.array].some(
    (one) => one && scope.definitions.variables.has(addressKey(one)),
  );
  const { type } = variables.get(addressKey(name)) ?? elementOf(name, variables) ?? {};
  return isDeclared && !isSystemVariable(name) && type?.kind === 'integer' ? bitsOf(type) : 0;
}

const watchedIn = ({ scope }: CompiledProject): Set<string> =>
  new Set(Array.from(scope.definitions.alarms.values(), ({ variable = '' }) => addressKey(variable)));

/** A line of `texts` for each bit from 0; an empty one skips its bit. Without any, all bits. One that has an alarm is left out. */
export function alarmsFromBits(compiled: CompiledProject, word: string, texts: string): NewAlarm[] {
  const [count, watched] = [bitCountOf(compiled, word), watchedIn(compiled)];
  if (count === 0) throw new EditRefused(`${word} is not a word. Declare it with a type such as WORD or DINT.`);
  const label = compiled.variables.get(addressKey(word))?.description || word;
  const lines =
    texts.trim() === ''
      ? Array.from({ length: count }, (_, bit) => `${label}, bit ${bit}`)
      : texts.trimEnd().split(/\r?\n/);
  if (lines.length > count) throw new EditRefused(`${word} has ${count} bits, but there are ${lines.length} lines.`);
  return lines.flatMap((line, bit) => {
    const Variable = `${word}.${bit}`;
    if (line.trim() === '' || watched.has(addressKey(Variable))) return [];
    return [{ Address: `${word}.bit${bit}`, Variable, Condition: '>0', Text: line.trim() }];
  });
}

/** One for each variable that has no alarm with this condition yet. Its text is the variable's description. */
export function alarmsFromVariables(
  compiled: CompiledProject,
  names: readonly string[],
  Condition: string,
): NewAlarm[] {
  const filter = parseNumberFilter(Condition);
  if (!filter) throw new EditRefused(`A condition is a comparison such as >0 or >=90, not "${Condition}".`);
  const { alarms, variables } = compiled.scope.definitions;
  const same = [...alarms.values()].filter(({ condition }) => JSON.stringify(condition) === JSON.stringify(filter));
  const watched = new Set(same.map(({ variable = '' }) => addressKey(variable)));
  return names
    .filter((name) => !watched.has(addressKey(name)))
    .map((name) => {
      const { description, type } = variables.get(addressKey(name)) ?? {};
      // A high and a low limit of one variable must not read alike.
      const limit =
        type?.kind === 'boolean' || /^>\s*0$/.test(Condition)
          ? ''
          : ` ${Condition.replace(/([<>=])\s*(?![<>=])/, '$1 ')}`;
      return { Address: `${name}.alarm`, Variable: name, Condition, Text: (description || name) + limit };
    });
}
