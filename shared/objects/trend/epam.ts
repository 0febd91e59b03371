import * as losses from '../../base/losses.ts';
import { colorText } from '../../paint/color.ts';
import { bareSheetName } from '../../project/sheet-names.ts';
import { withOption } from '../../text/options.ts';
import { asCell, defineForm, ownRow, type Rewriting, type SheetRows } from '../kit/epam-form.ts';
import type { KeySetting } from '../kit/property.ts';
import { type Curve, curvesOf, rangeOf, type TrendProps } from './properties.ts';
import { EPAM_CURVES, trendSideSheet } from './side-sheet.ts';
import { CURVE_COLORS, CURVE_SETTINGS, TREND_SETTINGS, trendSheetOf } from './trend-sheet.ts';

const GRID_LINES = 5;
/** What a record takes in the log's file for its time and for each value, and the most that a log gets. */
const [BYTES_PER_FIELD, MAX_LOG_KB] = [12, 4096];
const TIME_CODES: Readonly<Record<string, string>> = {
  H: 'HH',
  M: 'MM',
  S: 'SS',
  d: 'dd',
  m: 'mm',
  Y: 'yyyy',
  y: 'yy',
};

const seconds = (milliseconds: number): string => String(Math.max(1, Math.round(milliseconds / 1000)));

function stampFormat(format: string): string {
  return /^$|%\[|^%ld$/.test(format) ? format : `%[${format.replace(/%(\w)/g, (_, code) => TIME_CODES[code] ?? '')}]DT`;
}

/** EPAM's curves come from a data log. It is large enough for the time shown, at a record a second. */
function logFor(object: Rewriting<TrendProps>, curves: readonly Curve[]): string {
  const size = Math.ceil((Number(seconds(rangeOf(object.props))) * (curves.length + 1) * BYTES_PER_FIELD) / 1024);
  const Text = object.addSheet(`${object.name}Log`, [
    ['Tag', 'Value'],
    ['#Size', String(Math.min(size, MAX_LOG_KB))],
    ...curves.map(({ variable }) => [variable.name]),
  ]);
  object.addToInit('DataLog', { Text });
  return bareSheetName(Text);
}

function sheetRows(object: Rewriting<TrendProps>, curves: readonly Curve[]): SheetRows {
  const { sheet, props, live } = object;
  const { feed, grid, isReversed, hidesLabels } = props.definition;
  const table = sheet && trendSheetOf(sheet);
  const typed = (setting: KeySetting, curve?: number): string =>
    table?.cell(table.rowOf(setting, curve), 'Parameter1').trim() ?? '';
  const copied = (settings: readonly KeySetting[], curve?: number): string[][] =>
    settings.map((setting) => [`#${setting.key}`, typed(setting, curve)]);
  const { title, log, maxZoom, cursorColor, axisColor, axisBackcolor, timeFormat, dateFormat } = TREND_SETTINGS;
  const { min, max, format, color, width, scaleColor, scaleWidth } = CURVE_SETTINGS;
  const ofCurves = curves.flatMap(({ place, name, variable }) => {
    for (const setting of [min, max, format]) {
      const row = table?.rowOf(setting, place + 1);
      if (table && row) object.lose({ row, column: table.columns.Option }, losses.curveSetting(setting));
    }
    return [
      ['#Y', name || asCell(live.describe(variable)?.description ?? '') || variable.name.replace(/^.*\//, '')],
      ['#Color', typed(color, place + 1) || colorText(CURVE_COLORS[place] ?? '')],
      ['#PenWidth', typed(width, place + 1) || (feed ? '' : width.default)],
      ...copied([scaleColor, scaleWidth], place + 1),
    ];
  });
  return [
    ['Option', 'Parameter1'],
    ...copied([title, maxZoom, cursorColor, axisColor, axisBackcolor]),
    ['#Datalog', feed ? typed(log) : logFor(object, curves)],
    ['#Range', seconds(rangeOf(props))],
    ['#GridX', seconds(grid ?? rangeOf(props) / GRID_LINES)],
    ['#Flow', isReversed ? 'Left2Right' : 'Right2Left'],
    ['#ScaleX', hidesLabels ? 'Off' : ''],
    ...[timeFormat, dateFormat].map((setting) => [`#${setting.key}`, stampFormat(typed(setting))]),
    ...ofCurves,
  ].filter(([, value]) => value !== '');
}

/** Its sheet may then have keys that only EPAM knows. */
function isEpams({ sheet, props }: Rewriting<TrendProps>): boolean {
  if (!sheet || !props.definition.feed || props.range || trendSideSheet.beyondEpam?.(sheet).length) return false;
  const table = trendSheetOf(sheet);
  return [TREND_SETTINGS.range, TREND_SETTINGS.grid].every((key) =>
    /^\s*\d+\s*$/.test(table.cell(table.rowOf(key), 'Parameter1')),
  );
}

export const trendForm = defineForm<TrendProps>((object) => {
  const { props, sheet, name } = object;
  const curves = curvesOf(props);
  if (curves.length > EPAM_CURVES) object.lose('Object', losses.curves({ limit: EPAM_CURVES }));
  if (isEpams(object)) return undefined;
  const Text = object.addSheet(sheet?.name ?? name, sheetRows(object, curves.slice(0, EPAM_CURVES)));
  const row = ownRow(object, { Text, VarValue: '', VarType: '' }, ['Range']);
  const Option = props.definition.feed ? row.cells.Option : withOption(row.cells.Option ?? '', 'datalog', '');
  return [{ ...row, cells: { ...row.cells, Option } }];
});
