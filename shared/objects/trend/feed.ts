import type { Message } from '../../base/message.ts';
import * as messages from '../../base/messages.ts';
import { nameKey } from '../../base/name-key.ts';
import type { Cells } from '../../project/columns.ts';
import { bareSheetName } from '../../project/sheet-names.ts';
import { optionValue, parseOptions } from '../../text/options.ts';
import { closest } from '../../text/suggest.ts';
import { type VariableRef, variableRef } from '../../values/operand.ts';
import type { Value } from '../../values/value.ts';
import { logNameOf, logSheetOf, variablesOf } from '../data-log/log-sheet.ts';
import type { ReadContext } from '../kit/property.ts';
import { MAX_CURVES, TREND_SETTINGS, type TrendSheet } from './trend-sheet.ts';

type Columns = readonly (VariableRef | undefined)[];

/** The data log that a trend shows. A name with `%variable%` inside can mean several. */
export interface Feed {
  readonly parts: readonly (string | VariableRef)[];
  /** The first columns of each, by `nameKey`. */
  readonly logs: ReadonlyMap<string, Columns>;
}

export type ReadVariable = (variable: VariableRef) => Value | undefined;

/** No feed for a trend with variables of its own, or one that names no log of the project. */
export interface FeedReading {
  readonly feed?: Feed | undefined;
  /** What is wrong with `datalog=`. It is for the Option cell, which the sheet's property cannot report on. */
  readonly optionFault?: Message;
}

export function readFeed(table: TrendSheet | undefined, context: ReadContext): FeedReading {
  const options = parseOptions(context.cells.Option);
  const row = table?.rowOf(TREND_SETTINGS.log);
  const inSheet = bareSheetName(table?.cell(row, 'Parameter1') ?? '');
  const asked = inSheet || bareSheetName(optionValue(options, 'datalog'));
  const name = asked || optionValue(options, 'type').trim();
  if (name === '') return {};
  const cell = table && inSheet ? context.at(table.sheet, row, table.columns.Parameter1) : context;
  // A sheet that is renamed takes this cell along.
  if (inSheet) cell.sheet(inSheet, 'optional');

  const all = context.rowsOf('DataLog');
  const parts = variableRef(name).parts ?? [name];
  const pattern = parts.map((part) => (typeof part === 'string' ? part.replace(/[^\w\s]/g, '\\$&') : '.+')).join('');
  const fits = (text: string): boolean => new RegExp(`^${pattern}$`, 'i').test(text);
  const namers = [logNameOf, ({ Text }: Cells) => bareSheetName(Text)];
  const nameOf = namers.find((namer) => all.some((log) => fits(namer(log))));
  const hasOwn = context.cells.VarValue.trim() !== '';
  if (hasOwn || !nameOf) {
    const fault = nameOf
      ? messages.logBesideVariables({ name })
      : messages.missingLog({ name }, closest(name, all.map(logNameOf)));
    if (inSheet) cell.warn(fault);
    return !inSheet && asked && (nameOf || !hasOwn) ? { optionFault: fault } : {};
  }
  const logs = new Map<string, Columns>();
  for (const log of all) {
    const key = nameKey(nameOf(log));
    const sheet = fits(nameOf(log)) && !logs.has(key) && context.sheet(log.Text, 'optional');
    if (!sheet) continue;
    const found = logSheetOf(sheet);
    logs.set(key, variablesOf({ ...found, variables: found.variables.slice(0, MAX_CURVES) }, log.VarValue, context));
  }
  return { feed: { logs, parts: parts.map((part) => (typeof part === 'string' ? part : cell.variable(part.name))) } };
}

/** Of the log that the name means now. Without `read`, of the first that it can mean. */
export function columnsOf({ parts, logs }: Feed, read?: ReadVariable): Columns | undefined {
  if (!read) return [...logs.values()][0];
  const pieces = parts.map((part) => (typeof part === 'string' ? part : read(part)));
  return pieces.includes(undefined) ? undefined : logs.get(nameKey(pieces.join('')));
}
