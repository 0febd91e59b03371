import * as messages from '../../base/messages.ts';
import { nameKey } from '../../base/name-key.ts';
import { cellOf } from '../../project/document.ts';
import { splitList } from '../../text/lists.ts';
import { parseNumber } from '../../text/numbers.ts';
import { closest } from '../../text/suggest.ts';
import type { VariableRef } from '../../values/operand.ts';
import type { KeySetting, Property, ReadContext } from '../kit/property.ts';
import type { CsvLayout } from './log-csv.ts';
import { type LogSheet, logNameOf, logSheetOf, variablesOf, withArguments } from './log-sheet.ts';
import { LOG_TAGS, logSideSheet } from './side-sheet.ts';
import { A_STAMP_FORMAT, isStampFormat } from './stamps.ts';

export interface LogDefinition extends CsvLayout {
  readonly name: string;
  readonly variables: readonly VariableRef[];
}

/** EPAM's tags that we do not act on, each with what happens in its place. */
const IDLE_TAGS: Readonly<Record<string, string>> = {
  Size: "the server's history has a size of its own",
  File: "the values are in the server's history",
  Control: 'every change is logged, whatever the PLC says',
  TimeStamp: "each value has the server's time",
  BusyCursor: 'an export shows no hourglass',
  Export: 'only the action DataLog:export makes a file',
};

export const definition: Property<LogDefinition> = {
  label: 'Sheet',
  column: 'Text',
  category: 'Data',
  help: 'The sheet that lists the variables to log.',
  editor: { kind: 'sheet', sheet: logSideSheet },
  read(text, context) {
    const [sheet, { cells }] = [context.sheet(text), context];
    const name = logNameOf(cells);
    if (!sheet) return { name, variables: [] };
    const log = logSheetOf(sheet);
    checkRows(log, cells.VarValue, context);
    const variables = variablesOf(log, cells.VarValue, context).filter((variable) => variable !== undefined);
    if (variables.length === 0) context.warn(messages.emptyLog({ name: sheet.name }));
    return { name, variables, ...layoutOf(log, cells.VarValue, context) };
  },
};

function layoutOf({ sheet, tags }: LogSheet, given: string, context: ReadContext): CsvLayout {
  const read = <T>({ key }: KeySetting, expected: string, parse: (text: string) => T | undefined): T | undefined => {
    const row = tags.get(nameKey(key));
    const typed = withArguments(cellOf(row, 1), given);
    const text = typed === '\t' ? 'tab' : typed.trim();
    const value = text === '' ? undefined : parse(text);
    if (text !== '' && value === undefined)
      context.at(sheet, row, 1).error(messages.badTrendSetting({ key, expected, text }));
    return value;
  };
  const { max } = LOG_TAGS.interval.editor;
  return {
    interval: read(LOG_TAGS.interval, `a number of seconds from 0 to ${max}`, (text) => {
      const seconds = parseNumber(text) ?? -1;
      return seconds >= 0 && seconds <= max ? Math.round(seconds * 1000) : undefined;
    }),
    separator: read(LOG_TAGS.separator, 'one character such as ; or the word tab', (text) =>
      /^(tab|\\t)$/i.test(text) ? '\t' : /^[^"'\w]$/.exec(text)?.[0],
    ),
    header: read(LOG_TAGS.header, 'a text', (text) => text),
    timeFormat: read(LOG_TAGS.timeFormat, A_STAMP_FORMAT, (text) => (isStampFormat(text) ? text : undefined)),
  };
}

function checkRows({ sheet, tags, variables }: LogSheet, given: string, context: ReadContext): void {
  const used = Object.values(LOG_TAGS).map(({ key }) => key);
  const known = [...used, ...Object.keys(IDLE_TAGS)].map((tag) => `#${tag}`);
  for (const [key, row] of tags) {
    if (used.some((tag) => nameKey(tag) === key)) continue;
    const typed = cellOf(row, 0).trim();
    const [, instead] = Object.entries(IDLE_TAGS).find(([tag]) => nameKey(tag) === key) ?? [];
    const message = instead
      ? messages.idleLogTag({ typed, instead })
      : messages.unknownLogTag({ typed }, closest(typed, known));
    context.at(sheet, row, 0).warnOnce(message);
  }
  // A placeholder that is a whole cell may be left out. Inside a name, it would leave a name that nobody meant.
  const lacking = variables
    .flatMap((row) => (/^\s*\{%\d+\}\s*$/.test(cellOf(row, 0)) ? [] : [...cellOf(row, 0).matchAll(/\{%(\d{1,3})\}/g)]))
    .find(([, number]) => !splitList(given)[Number(number) - 1]?.trim());
  if (lacking) context.error(messages.missingLogArgument({ name: sheet.name, placeholder: lacking[0] }));
}
