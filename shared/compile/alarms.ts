import type { Message } from '../base/message.ts';
import * as messages from '../base/messages.ts';
import type { Row, Sheet } from '../project/document.ts';
import { tableOf } from '../project/table.ts';
import { parseNumber } from '../text/numbers.ts';
import { addressKey } from '../values/address.ts';
import { canMatch, type NumberFilter, parseNumberFilter } from '../values/number-filter.ts';
import { isSystemVariable, variableRef } from '../values/operand.ts';
import type { SimulatedAlarm } from '../values/simulation.ts';
import { inEachLanguage, type Translations } from './each-language.ts';
import { cellRef, type Finding, type Severity } from './problems.ts';

const HEADERS = ['Address', 'Variable', 'Condition', 'Priority', 'Text'] as const;
const COLUMNS = [...HEADERS, 'Display'] as const;
const DEFAULT_PRIORITY = 500;
const HIGHEST_PRIORITY = 1000;

/** One row of Alarms. */
export interface AlarmDefinition extends Pick<SimulatedAlarm, 'address' | 'priority' | 'text' | 'display'> {
  /** A name, not yet an address. Absent when the cell is unusable; the simulator then lacks the alarm. */
  readonly variable: string | undefined;
  /** Absent likewise. */
  readonly condition: NumberFilter | undefined;
}

/** By `addressKey` of the address. */
export function readAlarms(
  sheet: Sheet | undefined,
  translations: Translations,
  findings: Finding[],
): Map<string, AlarmDefinition> {
  const alarms = new Map<string, AlarmDefinition>();
  if (!sheet) return alarms;
  const table = tableOf(sheet, COLUMNS);
  const hasCondition = (row: Row): boolean => /^\s*(n:)?[<>=]/.test(table.cell(row, 'Condition'));
  // One of EPAM's own alarm sheets may have this name.
  if (table.headerRow < 0 && table.rows.length > 0 && !table.rows.some(hasCondition)) {
    const message = messages.sheetWithoutColumns({ sheet: sheet.name, headers: HEADERS.join(', ') });
    findings.push({ severity: 'info', message, at: cellRef(sheet, undefined, 0) });
    return alarms;
  }

  for (const row of table.rows) {
    const cell = (column: (typeof COLUMNS)[number]): string => table.cell(row, column).trim();
    const report = (severity: Severity, column: (typeof HEADERS)[number], message: Message): void => {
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
    alarms.set(addressKey(address), {
      address,
      variable: fault ? undefined : cell('Variable'),
      condition,
      priority: fits ? priority : DEFAULT_PRIORITY,
      text: inEachLanguage(cell('Text'), translations),
      ...(cell('Display') && { display: cell('Display') }),
    });
  }
  return alarms;
}

function faultOfVariable(name: string): string | undefined {
  if (name === '') return 'needs a Variable to watch';
  if (isSystemVariable(name)) return `cannot watch ${name}, which lives in the panel and not on the server`;
  return variableRef(name).parts ? `needs one fixed variable, not ${name}` : undefined;
}
