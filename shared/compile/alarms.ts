import type { Message } from '../base/message.ts';
import * as messages from '../base/messages.ts';
import { cellOf, type Sheet } from '../project/document.ts';
import { type Table, tableOf } from '../project/table.ts';
import { parseDuration, parseNumber } from '../text/numbers.ts';
import { addressKey } from '../values/address.ts';
import { canMatch, type NumberFilter, parseNumberFilter } from '../values/number-filter.ts';
import { isSystemVariable, variableRef } from '../values/operand.ts';
import type { SimulatedAlarm } from '../values/simulation.ts';
import { inEachLanguage, type Translations } from './each-language.ts';
import { cellRef, type Finding, type Severity } from './problems.ts';

const HEADERS = ['Address', 'Variable', 'Condition', 'Priority', 'Text'] as const;
export const ALARM_COLUMNS = [...HEADERS, 'Display', 'Delay', 'Deadband', 'Class', 'Help'] as const;
export type AlarmColumn = (typeof ALARM_COLUMNS)[number];
const MAX_DELAY = 24 * 3_600_000;
const DEFAULT_PRIORITY = 500;
const HIGHEST_PRIORITY = 1000;

/** One row of Alarms. */
export interface AlarmDefinition extends Omit<SimulatedAlarm, 'variable' | 'condition'> {
  /** A name, not yet an address. Absent when the cell is unusable; the simulator then lacks the alarm. */
  readonly variable: string | undefined;
  /** Absent likewise. */
  readonly condition: NumberFilter | undefined;
}

/** Without a header, what stands beyond Display is somebody's notes. */
export function alarmTable(sheet: Sheet): Table<AlarmColumn> {
  const table = tableOf(sheet, ALARM_COLUMNS);
  if (table.headerRow >= 0) return table;
  const columns = { ...table.columns, Delay: -1, Deadband: -1, Class: -1, Help: -1 };
  return { ...table, columns, cell: (row, name) => cellOf(row, columns[name]) };
}

/** One of EPAM's own alarm sheets may have the same name. */
export function holdsAlarms({ headerRow, rows, cell }: Table<AlarmColumn>): boolean {
  return headerRow >= 0 || rows.some((row) => /^\s*(n:)?[<>=]/.test(cell(row, 'Condition')));
}

/** By `addressKey` of the address. */
export function readAlarms(
  sheet: Sheet | undefined,
  translations: Translations,
  findings: Finding[],
): Map<string, AlarmDefinition> {
  const alarms = new Map<string, AlarmDefinition>();
  if (!sheet) return alarms;
  const table = alarmTable(sheet);
  if (table.rows.length > 0 && !holdsAlarms(table)) {
    const message = messages.sheetWithoutColumns({ sheet: sheet.name, headers: HEADERS.join(', ') });
    findings.push({ severity: 'info', message, at: cellRef(sheet, undefined, 0) });
    return alarms;
  }

  for (const row of table.rows) {
    const cell = (column: AlarmColumn): string => table.cell(row, column).trim();
    const report = (severity: Severity, column: AlarmColumn, message: Message): void => {
      findings.push({ severity, message, at: cellRef(sheet, row, table.columns[column]) });
    };
    const address = cell('Address');
    if (alarms.has(addressKey(address))) {
      report('error', 'Address', messages.duplicateAlarm({ address }));
      continue;
    }
    const fault = faultOfVariable(cell('Variable'));
    if (fault) report('error', 'Variable', messages.badAlarmVariable({ address, fault }));
    const condition = parseNumberFilter(cell('Condition'));
    if (!condition) {
      const message = messages.badAlarmCondition({ address, text: cell('Condition') });
      report('error', 'Condition', message);
    } else if (!canMatch(condition)) {
      const message = messages.impossibleAlarm({ condition: cell('Condition'), address });
      report('warning', 'Condition', message);
    }
    const priority = cell('Priority') === '' ? DEFAULT_PRIORITY : (parseNumber(cell('Priority')) ?? 0);
    const fits = Number.isInteger(priority) && priority >= 1 && priority <= HIGHEST_PRIORITY;
    if (!fits) {
      const message = messages.badAlarmPriority({ address, limit: HIGHEST_PRIORITY, text: cell('Priority') });
      report('error', 'Priority', message);
    }
    const delay = ['', '0'].includes(cell('Delay')) ? 0 : (parseDuration(cell('Delay')) ?? Infinity);
    if (delay > MAX_DELAY) report('error', 'Delay', messages.badAlarmDelay({ address, text: cell('Delay') }));
    const deadband = cell('Deadband') === '' ? 0 : (parseNumber(cell('Deadband')) ?? -1);
    if (deadband < 0) report('error', 'Deadband', messages.badAlarmDeadband({ address, text: cell('Deadband') }));
    else if (deadband > 0 && condition?.every(({ operator }) => operator === '<>'))
      report('warning', 'Deadband', messages.idleAlarmDeadband({ address }));
    alarms.set(addressKey(address), {
      address,
      variable: fault ? undefined : cell('Variable'),
      condition,
      priority: fits ? priority : DEFAULT_PRIORITY,
      text: inEachLanguage(cell('Text'), translations),
      ...(cell('Display') && { display: cell('Display') }),
      ...(delay > 0 && delay <= MAX_DELAY && { delay }),
      ...(deadband > 0 && { deadband }),
      ...(cell('Class') && { class: cell('Class') }),
      ...(cell('Help') && { help: inEachLanguage(cell('Help'), translations) }),
    });
  }
  return alarms;
}

function faultOfVariable(name: string): string | undefined {
  if (name === '') return 'needs a Variable to watch';
  if (isSystemVariable(name)) return `cannot watch ${name}, which lives in the panel and not on the server`;
  return variableRef(name).parts ? `needs one fixed variable, not ${name}` : undefined;
}
