import * as messages from '../base/messages.ts';
import type { Row, Sheet } from '../project/document.ts';
import { cellOf } from '../project/document.ts';
import type { Table } from '../project/table.ts';
import { tableOf } from '../project/table.ts';
import { parseDuration, parseNumber } from '../text/numbers.ts';
import { closest } from '../text/suggest.ts';
import { addressKey } from '../values/address.ts';
import { convert } from '../values/convert.ts';
import { DATA_TYPE_NAMES, type DataType, dataTypeNamed } from '../values/data-types.ts';
import { isSystemVariable, systemTypeOf } from '../values/operand.ts';
import { hasRight, type Motion, type SimulatedUser } from '../values/simulation.ts';
import type { Value } from '../values/value.ts';
import type { ConnectionRow } from './connections.ts';
import { type CellRef, cellRef, type Finding } from './problems.ts';
import { readSource, SOURCE_HEADERS, type SourceRow, type VariableSource } from './variable-source.ts';

/** A sheet without a header row has these by their places. */
export const PLAIN_HEADERS = [
  'Name',
  'Type',
  'Value',
  'Address',
  'Unit',
  'Description',
  'Simulate',
  'Read',
  'Write',
  'History',
] as const;
export const USER_VAR_HEADERS = [...PLAIN_HEADERS, ...SOURCE_HEADERS, 'StateSheet'] as const;
/** These count only under a header. */
export const HEADED_COLUMNS = USER_VAR_HEADERS.slice(PLAIN_HEADERS.length);

/** Without a header row, what stands to the right of History is a comment. */
export function userVarTable(sheet: Sheet): Table<(typeof USER_VAR_HEADERS)[number]> {
  const table = tableOf(sheet, USER_VAR_HEADERS);
  if (table.headerRow >= 0) return table;
  const columns = { ...table.columns, ...Object.fromEntries(HEADED_COLUMNS.map((header) => [header, -1])) };
  return { ...table, columns, cell: (row, header) => cellOf(row, columns[header]) };
}

/** One row of UserVar. A `follow` motion still has the other variable's name as its address. */
export interface Declaration extends VariableSource {
  readonly name: string;
  readonly address: string;
  readonly type: DataType | undefined;
  readonly initial: Value | undefined;
  readonly unit: string;
  readonly description: string;
  readonly motion: Motion | undefined;
  readonly simulateCell: CellRef;
  readonly expressionCell?: CellRef;
  /** The sheet of messages that names its values. */
  readonly stateSheet?: string;
  readonly stateSheetCell?: CellRef;
  /** Empty when anybody may. */
  readonly readRight: string;
  readonly writeRight: string;
  readonly hasHistory: boolean;
  /** The History cell says yes, and is not just empty. */
  readonly asksForHistory: boolean;
}

/** By `addressKey` of the name. */
export function readUserVariables(
  sheet: Sheet,
  users: readonly SimulatedUser[],
  connections: ReadonlyMap<string, ConnectionRow>,
  findings: Finding[],
): Map<string, Declaration> {
  const table = userVarTable(sheet);
  const hasSources = SOURCE_HEADERS.some((header) => table.columns[header] >= 0);
  const declarations = new Map<string, Declaration>();
  const at = (row: Row, column: (typeof USER_VAR_HEADERS)[number]): CellRef =>
    cellRef(sheet, row, table.columns[column]);
  const rights = [...new Set(users.flatMap((user) => user.rights))];
  const rightIn = (row: Row, column: 'Read' | 'Write'): string => {
    const right = table.cell(row, column).trim();
    if (right !== '' && users.length > 0 && !hasRight(rights, right)) {
      const message = messages.unknownRight({ text: right }, closest(right, rights));
      findings.push({ severity: 'warning', message, at: at(row, column) });
    }
    return right;
  };

  for (const row of table.rows) {
    const name = table.cell(row, 'Name').trim();
    if (declarations.has(addressKey(name))) {
      findings.push({
        severity: 'warning',
        message: messages.duplicateVariable({ name }),
        at: at(row, 'Name'),
      });
      continue;
    }
    const typeName = table.cell(row, 'Type').trim();
    const type = dataTypeNamed(typeName) ?? (typeName === '' ? systemTypeOf(name) : undefined);
    if (!type && typeName !== '') {
      const message = messages.unknownDeclaredType({ text: typeName }, closest(typeName, DATA_TYPE_NAMES));
      findings.push({ severity: 'warning', message, at: at(row, 'Type') });
    }
    const text = table.cell(row, 'Value');
    const initial = text.trim() === '' ? undefined : convert(text, type);
    if (initial && !initial.ok) {
      findings.push({
        severity: 'error',
        message: messages.badInitialValue({ name, reason: initial.reason }),
        at: at(row, 'Value'),
      });
    }
    const simulate = table.cell(row, 'Simulate').trim();
    const motion = parseMotion(simulate);
    if (simulate !== '' && !motion) {
      const message = messages.badSimulate({ text: simulate });
      findings.push({ severity: 'error', message, at: at(row, 'Simulate') });
    } else if (motion && isSystemVariable(name)) {
      const message = messages.simulatedInPanel({ name });
      findings.push({ severity: 'warning', message, at: at(row, 'Simulate') });
    }
    const history = table.cell(row, 'History').trim();
    const hasHistory = !/^(no|false|0)$/i.test(history);
    if (hasHistory && !/^(yes|true|1|)$/i.test(history)) {
      const message = messages.badHistory({ text: history, name });
      findings.push({ severity: 'warning', message, at: at(row, 'History') });
    }
    const refuse: SourceRow['refuse'] = (column, message) =>
      findings.push({ severity: 'error', message, at: at(row, column) });
    const source = hasSources
      ? readSource({ name, type, cell: (column) => table.cell(row, column).trim(), refuse }, connections)
      : undefined;
    const stateSheet = table.cell(row, 'StateSheet').trim();
    declarations.set(addressKey(name), {
      name,
      address: table.cell(row, 'Address').trim() || name,
      type,
      initial: initial?.ok ? initial.value : undefined,
      unit: table.cell(row, 'Unit').trim(),
      description: table.cell(row, 'Description').trim(),
      motion,
      simulateCell: at(row, 'Simulate'),
      readRight: rightIn(row, 'Read'),
      writeRight: rightIn(row, 'Write'),
      hasHistory,
      asksForHistory: hasHistory && history !== '',
      ...source,
      ...(stateSheet && { stateSheet, stateSheetCell: at(row, 'StateSheet') }),
      ...(source?.expression && { expressionCell: at(row, 'Expression') }),
    });
  }
  return declarations;
}

export function parseMotion(text: string): Motion | undefined {
  const [, word = '', list = ''] = /^(\w+)\s*\((.*)\)$/s.exec(text) ?? [];
  const kind = word.toLowerCase();
  // Where the decimal sign is a comma, Excel's users separate arguments with semicolons.
  const parts = list.split(list.includes(';') ? ';' : ',').map((part) => part.trim());
  const time = parseDuration(parts.at(-1) ?? '');
  if (time === undefined) return undefined;
  if (kind === 'follow') return parts[0] && parts.length === 2 ? { kind, address: parts[0], delay: time } : undefined;
  const [from, to] = parts.map(parseNumber);
  if (kind !== 'sine' && kind !== 'ramp' && kind !== 'square' && kind !== 'random') return undefined;
  return from === undefined || to === undefined || parts.length !== 3 || time <= 0
    ? undefined
    : { kind, from, to, period: time };
}
