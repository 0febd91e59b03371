import { setTrendSetting } from '#shared/edit/trend-sheet.ts';
import { CURVE_COLORS } from '#shared/objects/trend/pens.ts';
import {
  CURVE_SETTINGS,
  MAX_CURVES,
  TREND_SETTINGS,
  type TrendSetting,
  type TrendSheet,
  trendSheetOf,
} from '#shared/objects/trend/trend-sheet.ts';
import { splitList } from '#shared/text/lists.ts';
import type { Field, Subject } from './field.ts';
import { type NamedSheet, sheetNamedByAll } from './sheet-fields.ts';

export interface Curves extends NamedSheet {
  /** One for each place, of which `variable` is empty where there is no curve. */
  readonly rows: readonly { readonly number: number; readonly variable: string; readonly fields: readonly Field[] }[];
  readonly settings: readonly Field[];
}

function fieldOf(table: TrendSheet, setting: TrendSetting, curve?: number, unset = setting.default): Field {
  const { key, label, help, editor } = setting;
  const row = table.rowOf(setting, curve);
  return {
    key: `${table.sheet.id} ${key} ${curve}`,
    section: curve ? 'Curves' : 'Time axis',
    label,
    help,
    editor: editor.kind === 'text' ? { kind: 'plain' } : editor,
    value: table.cell(row, 'Parameter1'),
    fallback: unset ? { text: unset, source: 'The default.', isDefault: true } : undefined,
    cell: { row, index: table.columns.Parameter1 },
    write: (project, _ids, text) => setTrendSetting(project, table.sheet.id, setting, curve, text),
  };
}

export function curvesOf(subjects: readonly Subject[]): Curves | undefined {
  const named = sheetNamedByAll(subjects, 'trendSheet');
  if (!named) return undefined;
  const table = trendSheetOf(named.sheet);
  const listed = splitList(subjects[0]?.node.cells.VarValue ?? '');
  const rows = Array.from({ length: MAX_CURVES }, (_, index) => {
    const number = index + 1;
    const own = table.cell(table.rowOf(CURVE_SETTINGS.variable, number), 'Parameter1').trim();
    const unset = new Map<TrendSetting, string | undefined>([
      [CURVE_SETTINGS.variable, listed[index]?.trim()],
      [CURVE_SETTINGS.color, CURVE_COLORS[index]],
    ]);
    const fields = Object.values(CURVE_SETTINGS).map((setting) => fieldOf(table, setting, number, unset.get(setting)));
    return { number, variable: own || (listed[index]?.trim() ?? ''), fields };
  });
  return { ...named, rows, settings: Object.values(TREND_SETTINGS).map((setting) => fieldOf(table, setting)) };
}
