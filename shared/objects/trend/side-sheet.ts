import * as messages from '../../base/messages.ts';
import { createRow, type Row, type Sheet } from '../../project/document.ts';
import { spliceRows, withCell } from '../../project/edits.ts';
import { endOfKeys, withText } from '../../project/table.ts';
import { splitList } from '../../text/lists.ts';
import { optionValue, parseOptions } from '../../text/options.ts';
import { looksLikeVariable } from '../../values/operand.ts';
import { KEY_SHEET_HEADERS, keySheetExtent } from '../kit/key-sheet.ts';
import type { KeySetting, SheetField, SheetItem, SideSheet } from '../kit/property.ts';
import {
  CURVE_COLORS,
  CURVE_SETTINGS,
  MAX_CURVES,
  TREND_SETTINGS,
  type TrendSheet,
  trendSheetOf,
} from './trend-sheet.ts';

const CURVES = Array.from({ length: MAX_CURVES }, (_, index) => index + 1);
const OF_TREND: readonly KeySetting[] = Object.values(TREND_SETTINGS);
const OF_CURVE: readonly KeySetting[] = Object.values(CURVE_SETTINGS);
export const EPAM_CURVES = 4;
/** What `#Y` is in a trend that a data log feeds. */
const TITLE: KeySetting = {
  key: 'Y',
  label: 'Title',
  editor: { kind: 'text' },
  help: 'Names the curve in the legend. Once one curve has a #Y row, only those that have one are shown.',
};
const EPAM_CURVE_KEYS = ['Y', 'Color', 'PenWidth', 'ScaleColor', 'YScaleWidth'];

/** A key without a row gets one at the end, with the number of its curve, so that no other row changes its meaning. */
function withSetting(sheet: Sheet, setting: KeySetting, curve: number | undefined, text: string): Sheet {
  const table = trendSheetOf(sheet);
  const existing = table.rowOf(setting, curve);
  if (existing) return withText(table, existing.id, 'Parameter1', text);
  if (text === '') return sheet;
  const keyed = withCell(createRow(), table.columns.Option, `#${setting.key}${curve ?? ''}`);
  return spliceRows(sheet, endOfKeys(table), 0, [withCell(keyed, table.columns.Parameter1, text)]);
}

function fieldOf(table: TrendSheet, setting: KeySetting, curve?: number, unset = setting.default): SheetField {
  const { key, label, help, editor } = setting;
  return {
    key: `${table.sheet.id} ${key} ${curve}`,
    category: curve ? 'Curves' : 'Time axis',
    label,
    help,
    editor: editor.kind === 'text' ? { kind: 'plain' } : editor,
    default: unset,
    cell: { row: table.rowOf(setting, curve), index: table.columns.Parameter1 },
    write: (sheet, text) => withSetting(sheet, setting, curve, text),
  };
}

function logCurveItem(table: TrendSheet, curve: number): SheetItem[] {
  const title = table.cell(table.rowOf(TITLE, curve), 'Parameter1').trim();
  const unset = new Map<KeySetting, string | undefined>([
    [CURVE_SETTINGS.color, CURVE_COLORS[curve - 1]],
    [CURVE_SETTINGS.width, '1'],
  ]);
  const fields = [TITLE, ...OF_CURVE.slice(1)].map((setting) => fieldOf(table, setting, curve, unset.get(setting)));
  return [{ key: String(curve), number: String(curve), caption: title || `Variable ${curve} of the log`, fields }];
}

/** Nothing for a place that has neither a variable nor a setting. `listed` is the variable in the object's own list. */
function curveItem(table: TrendSheet, curve: number, listed = ''): SheetItem[] {
  const textOf = (setting: KeySetting): string => table.cell(table.rowOf(setting, curve), 'Parameter1');
  const variable = textOf(CURVE_SETTINGS.variable).trim() || listed;
  if (variable === '' && OF_CURVE.every((setting) => textOf(setting) === '')) return [];
  const unset = new Map<KeySetting, string | undefined>([
    [CURVE_SETTINGS.variable, listed],
    [CURVE_SETTINGS.color, CURVE_COLORS[curve - 1]],
  ]);
  const fields = OF_CURVE.map((setting) => fieldOf(table, setting, curve, unset.get(setting)));
  return [{ key: String(curve), number: String(curve), caption: variable || 'No variable', fields }];
}

const namesLog = (table: TrendSheet): boolean =>
  table.cell(table.rowOf(TREND_SETTINGS.log), 'Parameter1').trim() !== '';

export const trendSideSheet: SideSheet = {
  headers: KEY_SHEET_HEADERS,
  extent: keySheetExtent,
  keys: [
    {
      intro: 'Each row is a key and its value. See [trends](../trends.md#the-trend-sheet).',
      settings: OF_TREND,
    },
    { intro: 'For each curve:', settings: OF_CURVE },
  ],
  summary(sheet) {
    const table = trendSheetOf(sheet);
    return (table.rowOf(TREND_SETTINGS.range) ?? table.rowOf(CURVE_SETTINGS.variable, 1)) && 'a trend';
  },
  spoken(sheet) {
    const table = trendSheetOf(sheet);
    return [undefined, ...CURVES].flatMap((curve) =>
      (curve ? OF_CURVE : OF_TREND).flatMap((setting) => {
        const isTitle = setting === CURVE_SETTINGS.variable && namesLog(table);
        const row = (setting.isSpoken || isTitle) && table.rowOf(setting, curve);
        const name = `#${setting.key}${curve ?? ''}`;
        return row ? [{ name, row, column: table.columns.Parameter1, headerRow: undefined }] : [];
      }),
    );
  },
  beyondEpam(sheet) {
    const table = trendSheetOf(sheet);
    const ours = OF_CURVE.filter(({ key }) => !EPAM_CURVE_KEYS.includes(key)).flatMap((setting) =>
      CURVES.flatMap((curve) => table.rowOf(setting, curve) ?? []).map((row) => ({
        row,
        column: table.columns.Option,
        message: messages.epamTrendKey({ key: setting.key }),
      })),
    );
    const textOf = (row: Row | undefined): string => table.cell(row, 'Parameter1').trim();
    const titles = CURVES.map((curve) => table.rowOf(TITLE, curve));
    const labels = table.rowOf(TREND_SETTINGS.labels);
    const others = [
      [
        titles.find((row) => looksLikeVariable(textOf(row))),
        messages.epamTrendMeaning({ key: 'Y', meaning: 'a title, and the values come from a data log' }),
      ],
      [
        /^(on|off|)$/i.test(textOf(labels)) ? undefined : labels,
        messages.epamTrendMeaning({ key: 'ScaleX', meaning: 'On or Off' }),
      ],
      [titles.slice(EPAM_CURVES).find(Boolean), messages.epamCurves({ limit: EPAM_CURVES })],
    ] as const;
    return [
      ...ours,
      ...others.flatMap(([row, message]) => (row ? [{ row, column: table.columns.Parameter1, message }] : [])),
    ];
  },
  form(sheet, cells) {
    const table = trendSheetOf(sheet);
    const listed = splitList(cells.VarValue).map((name) => name.trim());
    const isFed =
      cells.VarValue.trim() === '' && (namesLog(table) || optionValue(parseOptions(cells.Option), 'datalog') !== '');
    return {
      noun: 'curve',
      headings: [],
      details: 'Name, colour and scale',
      items: CURVES.flatMap((curve) =>
        isFed ? logCurveItem(table, curve) : curveItem(table, curve, listed[curve - 1]),
      ),
      settings: OF_TREND.map((setting) => fieldOf(table, setting)),
    };
  },
};
