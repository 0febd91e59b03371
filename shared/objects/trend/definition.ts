import { DAY } from '../../base/clock.ts';
import * as messages from '../../base/messages.ts';
import { nameKey } from '../../base/name-key.ts';
import { parseFormat } from '../../paint/number-format.ts';
import { parseDuration, parseNumber } from '../../text/numbers.ts';
import { closest } from '../../text/suggest.ts';
import type { Operand, VariableRef } from '../../values/operand.ts';
import { parseTime } from '../../values/times.ts';
import { A_STAMP_FORMAT, isStampFormat } from '../data-log/stamps.ts';
import type { ColorSource, KeySetting, Property, ReadContext } from '../kit/property.ts';
import { type Feed, type FeedReading, readFeed } from './feed.ts';
import { trendSideSheet } from './side-sheet.ts';
import { CURVE_SETTINGS, MAX_CURVES, TREND_SETTINGS, type TrendSheet, trendSheetOf } from './trend-sheet.ts';

export const MIN_SPAN = 1000;
export const MAX_SPAN = 366 * DAY;
export const A_SPAN = 'a time from 1s to 8784h, such as 10min';

export interface CurveDefinition {
  readonly variable?: VariableRef | undefined;
  /** The sheet has a `#Y` row for it. */
  readonly isListed?: boolean;
  readonly name?: string | undefined;
  readonly color?: ColorSource | undefined;
  readonly min?: Operand | undefined;
  readonly max?: Operand | undefined;
  readonly format?: string | undefined;
  readonly width?: number | undefined;
  readonly scaleColor?: ColorSource | undefined;
  readonly scaleWidth?: number | undefined;
}

/** What a Trend sheet says. Times are in milliseconds. */
export interface TrendDefinition extends FeedReading {
  readonly sheetName?: string;
  readonly title?: string | undefined;
  readonly range?: number | undefined;
  readonly isReversed?: boolean;
  readonly grid?: number | undefined;
  readonly labels?: number | undefined;
  readonly hidesLabels?: boolean;
  readonly maxZoom?: number | undefined;
  readonly timeFormat?: string | undefined;
  readonly dateFormat?: string | undefined;
  readonly cursorColor?: ColorSource | undefined;
  readonly axisColor?: ColorSource | undefined;
  readonly axisBackcolor?: ColorSource | undefined;
  readonly curves: readonly CurveDefinition[];
}

export function parseSpan(text: string): number | undefined {
  const literal = parseTime(text);
  const span = parseDuration(text) ?? (literal?.type === 'TIME' ? literal.count : (parseNumber(text) ?? 0) * 1000);
  return span >= MIN_SPAN && span <= MAX_SPAN ? span : undefined;
}

export const definition: Property<TrendDefinition> = {
  label: 'Sheet',
  column: 'Text',
  category: 'Curves',
  help: 'The sheet that describes the curves and the time axis. A trend also works without one.',
  editor: { kind: 'sheet', sheet: trendSideSheet },
  read(text, context) {
    const sheet = text.trim() === '' ? undefined : context.sheet(text);
    const table = sheet && trendSheetOf(sheet);
    const reading = readFeed(table, context);
    const { feed } = reading;
    if (!table) return { ...reading, isReversed: feed !== undefined, curves: [] };
    checkRows(table, feed, context);
    return { ...reading, ...readDefinition(table, feed, context) };
  },
};

type Parser<T> = (text: string, cell: ReadContext) => T | undefined;

function readDefinition(table: TrendSheet, feed: Feed | undefined, context: ReadContext): TrendDefinition {
  const reader =
    <T>(expected: string | undefined, parse: Parser<T>) =>
    (setting: KeySetting, curve?: number): T | undefined => {
      const row = table.rowOf(setting, curve);
      const text = table.cell(row, 'Parameter1').trim();
      if (text === '') return undefined;
      const cell = context.at(table.sheet, row, table.columns.Parameter1);
      const value = parse(text, cell);
      if (value === undefined && expected) cell.error(messages.badTrendSetting({ key: setting.key, expected, text }));
      return value;
    };
  const text = reader(undefined, (typed) => typed);
  const color = reader(undefined, (typed, cell) => cell.color(typed));
  const span = reader(A_SPAN, parseSpan);
  const format = reader('a format such as %1.2f', (typed) => (parseFormat(typed) ? typed : undefined));
  const moment = reader(A_STAMP_FORMAT, (typed) => (isStampFormat(typed) ? typed : undefined));
  const labels = reader(`On, Off or ${A_SPAN}`, (typed) =>
    /^(on|off)$/i.test(typed) ? nameKey(typed) : parseSpan(typed),
  )(TREND_SETTINGS.labels);
  const flow = reader('Left2Right or Right2Left', (typed) => ({ left2right: false, right2left: true })[nameKey(typed)]);
  const variable = reader(undefined, (typed, cell) => cell.variable(typed));
  const operand = reader('a number or a variable', (typed, cell): Operand | undefined => {
    const constant = parseNumber(typed);
    if (constant !== undefined) return { constant };
    return cell.isVariable(typed) ? { variable: cell.variable(typed) } : undefined;
  });
  const amount = (
    setting: KeySetting & { editor: { min: number; max: number } },
    curve?: number,
  ): number | undefined => {
    const { min, max } = setting.editor;
    return reader(`a number from ${min} to ${max}`, (typed) => {
      const number = parseNumber(typed);
      return number !== undefined && number >= min && number <= max ? number : undefined;
    })(setting, curve);
  };

  const curveOf = (curve: number): CurveDefinition => ({
    variable: feed ? undefined : variable(CURVE_SETTINGS.variable, curve),
    isListed: table.rowOf(CURVE_SETTINGS.variable, curve) !== undefined,
    name: text(CURVE_SETTINGS.name, curve) ?? (feed && text(CURVE_SETTINGS.variable, curve)),
    color: color(CURVE_SETTINGS.color, curve),
    min: operand(CURVE_SETTINGS.min, curve),
    max: operand(CURVE_SETTINGS.max, curve),
    format: format(CURVE_SETTINGS.format, curve),
    width: amount(CURVE_SETTINGS.width, curve),
    scaleColor: color(CURVE_SETTINGS.scaleColor, curve),
    scaleWidth: amount(CURVE_SETTINGS.scaleWidth, curve),
  });
  const curves = Array.from({ length: MAX_CURVES }, (_, index) => curveOf(index + 1));
  for (const [index, { min, max }] of curves.entries()) {
    if (!isDescending(min, max)) continue;
    context
      .at(table.sheet, table.rowOf(CURVE_SETTINGS.max, index + 1), table.columns.Parameter1)
      .error(messages.curveScaleOutOfOrder({ index: index + 1 }));
  }
  return {
    sheetName: table.sheet.name,
    title: text(TREND_SETTINGS.title),
    range: span(TREND_SETTINGS.range),
    // EPAM names the way that the curve moves, which is against the way that time rises.
    isReversed: (flow(TREND_SETTINGS.flow) === true) !== (feed !== undefined),
    grid: span(TREND_SETTINGS.grid),
    labels: typeof labels === 'number' ? labels : undefined,
    hidesLabels: labels === 'off',
    maxZoom: amount(TREND_SETTINGS.maxZoom),
    timeFormat: moment(TREND_SETTINGS.timeFormat),
    dateFormat: moment(TREND_SETTINGS.dateFormat),
    cursorColor: color(TREND_SETTINGS.cursorColor),
    axisColor: color(TREND_SETTINGS.axisColor),
    axisBackcolor: color(TREND_SETTINGS.axisBackcolor),
    curves,
  };
}

/** Both ends are constants, and leave no room for a scale. */
export function isDescending(min: Operand | undefined, max: Operand | undefined): boolean {
  return Boolean(min && max && 'constant' in min && 'constant' in max && Number(min.constant) >= Number(max.constant));
}

function checkRows(table: TrendSheet, feed: Feed | undefined, context: ReadContext): void {
  const known = Object.values({ ...TREND_SETTINGS, ...CURVE_SETTINGS }).map(({ key }) => `#${key}`);
  for (const row of table.unknown) {
    const typed = table.cell(row, 'Option').trim();
    context
      .at(table.sheet, row, table.columns.Option)
      .warnOnce(messages.unknownTrendKey({ typed }, closest(typed, known)));
  }
  for (let index = 1; feed && index <= MAX_CURVES; index++) {
    const row = table.rowOf(CURVE_SETTINGS.variable, index);
    if (row && ![...feed.logs.values()].some((columns) => columns.length >= index))
      context.at(table.sheet, row, table.columns.Option).warn(messages.curveBeyondLog({ index }));
  }
  const [surplus] = table.surplus;
  if (surplus)
    context.at(table.sheet, surplus, table.columns.Option).error(messages.surplusCurve({ limit: MAX_CURVES }));
}
