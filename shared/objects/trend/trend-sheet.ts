import { nameKey } from '../../base/name-key.ts';
import type { Color } from '../../paint/color.ts';
import { DATE_FORMAT, TIME_FORMAT } from '../../paint/time-format.ts';
import type { Row, Sheet } from '../../project/document.ts';
import { type Table, tableOf } from '../../project/table.ts';
import { KEY_SHEET_HEADERS, type KeySheetColumn, keyOfRow } from '../kit/key-sheet.ts';
import type { KeySetting } from '../kit/property.ts';

export const MAX_CURVES = 8;

const TEXT = { kind: 'text' } as const;
const COLOR = { kind: 'color' } as const;
const OPERAND = { kind: 'number', variable: true } as const;

export const TREND_SETTINGS = {
  title: { key: 'Title', label: 'Title', editor: TEXT, isSpoken: true, help: 'Stands before the legend.' },
  log: {
    key: 'Datalog',
    label: 'Data log',
    editor: TEXT,
    help: 'The name of the #DataLog whose variables are the curves, if the trend has none of its own.',
  },
  range: {
    key: 'Range',
    label: 'Time shown',
    editor: TEXT,
    default: '5min',
    help: 'Such as 30s, 10min or 8h. A bare number is seconds.',
  },
  flow: {
    key: 'Flow',
    label: 'Flow',
    editor: { kind: 'choice', choices: ['Left2Right', 'Right2Left'] },
    default: 'Left2Right',
    help: 'The direction in which time rises. With a data log, that in which the curves move.',
  },
  grid: { key: 'GridX', label: 'Grid every', editor: TEXT, help: 'The time between grid lines. Empty: what fits.' },
  labels: {
    key: 'ScaleX',
    label: 'Label every',
    editor: TEXT,
    help: 'The time between labels. Empty or On: what fits. Off: no labels.',
  },
  maxZoom: {
    key: 'XZoomMax',
    label: 'Greatest zoom',
    editor: { kind: 'number', min: 1, max: 1024 },
    default: '64',
    help: 'How many times the time axis can be stretched.',
  },
  timeFormat: {
    key: 'Format_time',
    label: 'Time format',
    editor: TEXT,
    default: TIME_FORMAT,
    help: '%H is the hour, %M the minute and %S the second. %[HH:MM:SS]DT works too, and %ld gives seconds since 1970.',
  },
  dateFormat: {
    key: 'Format_date',
    label: 'Date format',
    editor: TEXT,
    default: DATE_FORMAT,
    help: '%Y or %y is the year, %m the month and %d the day.',
  },
  cursorColor: { key: 'Cursorcolor', label: 'Cursor colour', editor: COLOR, help: "Empty: the object's text colour." },
  axisColor: { key: 'Xscalefgcolor', label: 'Time colour', editor: COLOR, help: 'The labels of the time axis.' },
  axisBackcolor: { key: 'Xscalebgcolor', label: 'Time background', editor: COLOR, help: 'Behind the time axis.' },
} as const satisfies Record<string, KeySetting>;

/** Each belongs to the `#Y` row above it, unless the key ends with the number of a curve. */
export const CURVE_SETTINGS = {
  variable: {
    key: 'Y',
    label: 'Variable',
    editor: { kind: 'variable' },
    help: "Empty: the variable at this place of the object's list. With a data log it is the curve's title.",
  },
  name: {
    key: 'Name',
    label: 'Name',
    editor: TEXT,
    isSpoken: true,
    help: "In the legend. Empty: the variable's description or name.",
  },
  color: { key: 'Color', label: 'Colour', editor: COLOR, help: 'The colour of the line.' },
  min: { key: 'Min', label: 'Scale from', editor: OPERAND, help: 'Empty: Limit1, else what fits the values.' },
  max: { key: 'Max', label: 'Scale to', editor: OPERAND, help: 'Empty: Limit2, else what fits the values.' },
  format: {
    key: 'Format',
    label: 'Format',
    editor: { kind: 'format' },
    help: "Of the value in the legend, such as %1.2f. Empty: what fits the scale. UserVar's unit follows.",
  },
  width: {
    key: 'PenWidth',
    label: 'Line width',
    editor: { kind: 'number', min: 1, max: 20 },
    default: '2',
    help: 'In pixels. With a data log, 1 unless given.',
  },
  scaleColor: {
    key: 'ScaleColor',
    label: 'Scale colour',
    editor: COLOR,
    help: "Empty: the line's, or the text colour where all share a scale.",
  },
  scaleWidth: {
    key: 'YScaleWidth',
    label: 'Scale width',
    editor: { kind: 'number', min: 0, max: 500 },
    help: 'In pixels. 0 hides the scale.',
  },
} as const satisfies Record<string, KeySetting>;

export interface TrendSheet extends Table<KeySheetColumn> {
  /** `curve` counts from 1. */
  rowOf(setting: KeySetting, curve?: number): Row | undefined;
  /** The rows whose keys mean nothing here, and those of a curve past the last. */
  readonly unknown: readonly Row[];
  readonly surplus: readonly Row[];
}

const keysOf = (settings: Record<string, KeySetting>): string[] =>
  Object.values(settings).map(({ key }) => nameKey(key));

export function trendSheetOf(sheet: Sheet): TrendSheet {
  const found = tableOf(sheet, KEY_SHEET_HEADERS);
  const { columns } = found;
  // EPAM's rows are a name and a value, whatever stands above them.
  const valueColumn = columns.Parameter1 < 0 ? columns.Option + 1 : columns.Parameter1;
  const table: Table<KeySheetColumn> = {
    ...found,
    columns: { ...columns, Parameter1: valueColumn },
    cell: (row, name) => (name === 'Parameter1' ? (row?.cells[valueColumn] ?? '') : found.cell(row, name)),
  };
  const rows = new Map<string, Row>();
  const [unknown, surplus]: [Row[], Row[]] = [[], []];
  let current = 0;
  for (const row of table.rows) {
    const key = keyOfRow(table, row);
    if (key === undefined) continue;
    const [, stem = '', number] = /^(.*?)(\d{1,3})?$/.exec(key) ?? [];
    if (keysOf(TREND_SETTINGS).includes(key)) rows.set(key, row);
    else if (!keysOf(CURVE_SETTINGS).includes(stem) || Number(number) === 0) unknown.push(row);
    else {
      if (stem === 'y') current = number ? Number(number) : current + 1;
      const curve = number ? Number(number) : Math.max(1, current);
      if (curve > MAX_CURVES) surplus.push(row);
      else rows.set(stem + curve, row);
    }
  }
  return { ...table, unknown, surplus, rowOf: ({ key }, curve) => rows.get(nameKey(key) + (curve ?? '')) };
}

/** Calm, since red, amber and magenta mean that something is wrong. They differ in brightness too. */
export const CURVE_COLORS: readonly Color[] = [
  '#17406b',
  '#1f8a7d',
  '#8a6a3b',
  '#7b8fd1',
  '#6fa32b',
  '#6a3fa0',
  '#1aa7dc',
  '#6e747b',
];
