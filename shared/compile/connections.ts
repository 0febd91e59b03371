import type { Message } from '../base/message.ts';
import * as messages from '../base/messages.ts';
import { nameKey } from '../base/name-key.ts';
import type { Sheet } from '../project/document.ts';
import { tableOf } from '../project/table.ts';
import { parseDuration } from '../text/numbers.ts';
import { parseOptions } from '../text/options.ts';
import { closest } from '../text/suggest.ts';
import {
  DRIVERS,
  type Driver,
  endpointOf,
  exampleUrl,
  MEMORY,
  ORDERS,
  type PlcConnection,
  SECURITIES,
} from '../values/connection.ts';
import type { DataType } from '../values/data-types.ts';
import { parseModbusItem, widthOf } from '../values/modbus-item.ts';
import { parseNodeItem } from '../values/node-id.ts';
import { cellRef, type Finding } from './problems.ts';

export const CONNECTION_HEADERS = ['Name', 'Driver', 'Url', 'Option'] as const;

export interface ConnectionRow {
  readonly name: string;
  readonly driver: Driver | undefined;
  /** Nothing while the row has an error: a mistyped Security must not connect in plain. */
  readonly connection: PlcConnection | undefined;
}

interface OptionRule {
  readonly takes: string;
  parse(text: string): string | number | undefined;
}

const oneOf = (words: readonly (string | number)[]): OptionRule => ({
  takes: `one of ${words.join(', ')}`,
  parse: (text) => words.find((word) => nameKey(String(word)) === nameKey(text)),
});
const within = (
  least: number,
  most: number,
  takes: string,
  read: (text: string) => number | undefined,
): OptionRule => ({
  takes,
  parse: (text) => [read(text) ?? Number.NaN].find((number) => number >= least && number <= most),
});
const whole = (text: string): number | undefined => (/^\d+$/.test(text) ? Number(text) : undefined);

const TIMES = {
  Poll: within(10, 3_600_000, 'a time from 10ms to 1h', parseDuration),
  Timeout: within(100, 60_000, 'a time from 100ms to 60s', parseDuration),
};
export const CONNECTION_OPTIONS: Readonly<Record<Driver, Readonly<Record<string, OptionRule>>>> = {
  opcua: { Security: oneOf(SECURITIES), User: { takes: 'a name', parse: (text) => text }, ...TIMES },
  modbus: {
    Unit: within(0, 255, 'a whole number from 0 to 255', whole),
    Order: oneOf(ORDERS),
    Write: oneOf([6, 16]),
    Mask: oneOf(['yes', 'no']),
    Gap: within(0, 100, 'a whole number from 0 to 100', whole),
    ...TIMES,
  },
};
const DEFAULTS = {
  opcua: { security: 'none', user: '', poll: 100, timeout: 3000 },
  modbus: { unit: 1, order: 'ABCD', write: 6, mask: 'yes', gap: 0, poll: 250, timeout: 2000 },
} as const;

/** By `nameKey`. */
export function readConnections(sheet: Sheet | undefined, findings: Finding[]): Map<string, ConnectionRow> {
  const rows = new Map<string, ConnectionRow>();
  if (!sheet) return rows;
  const table = tableOf(sheet, CONNECTION_HEADERS);
  // A workbook may have had a sheet of notes with this name.
  if (table.headerRow < 0 || table.columns.Driver < 0) {
    const message = messages.sheetWithoutColumns({ sheet: sheet.name, headers: CONNECTION_HEADERS.join(', ') });
    if (table.rows.length > 0) findings.push({ severity: 'info', message, at: cellRef(sheet, undefined, 0) });
    return rows;
  }
  for (const row of table.rows) {
    const before = findings.length;
    const refuse = (column: (typeof CONNECTION_HEADERS)[number], message: Message): void => {
      findings.push({ severity: 'error', message, at: cellRef(sheet, row, table.columns[column]) });
    };
    const [name = '', text = '', url = '', option = ''] = CONNECTION_HEADERS.map((column) =>
      table.cell(row, column).trim(),
    );
    if (rows.has(nameKey(name)) || nameKey(name) === MEMORY) {
      refuse('Name', messages.duplicateConnection({ name }));
      continue;
    }
    const driver = DRIVERS.find((one) => one === nameKey(text));
    if (!driver) refuse('Driver', messages.badDriver({ text }, closest(text, DRIVERS)));
    else if (!endpointOf(driver, url)) refuse('Url', messages.badUrl({ name, example: exampleUrl(driver) }));
    const settings = driver && readOptions(driver, option, (message) => refuse('Option', message));
    const connection = driver && ({ name, driver, url, ...DEFAULTS[driver], ...settings } as PlcConnection);
    rows.set(nameKey(name), { name, driver, connection: findings.length === before ? connection : undefined });
  }
  return rows;
}

function readOptions(driver: Driver, cell: string, refuse: (message: Message) => void): Record<string, unknown> {
  const rules = CONNECTION_OPTIONS[driver];
  const settings: Record<string, unknown> = {};
  for (const { name, value = '' } of parseOptions(cell)) {
    const [option, rule] = Object.entries(rules).find(([known]) => nameKey(known) === nameKey(name)) ?? [];
    const parsed = rule?.parse(value.trim());
    if (/^passw/i.test(name)) refuse(messages.passwordInConnection());
    else if (!rule) refuse(messages.unknownConnectionOption({ text: name, driver }, closest(name, Object.keys(rules))));
    else if (parsed === undefined) refuse(messages.badConnectionOption({ option, takes: rule.takes, text: value }));
    else settings[nameKey(name)] = parsed;
  }
  return settings;
}

/** What is wrong with a variable's Item, for this driver. */
export function itemFault(driver: Driver, text: string, type: DataType | undefined): Message | undefined {
  if (driver === 'opcua') return parseNodeItem(text) ? undefined : messages.badNodeId({ text });
  const item = parseModbusItem(text);
  const width = item && widthOf(item, type);
  if (width === undefined) return messages.badRegister({ text });
  return typeof width === 'string' ? messages.registerMisfit({ text, fault: width }) : undefined;
}
