import { type TrendSetting, trendSheetOf } from '../objects/trend/trend-sheet.ts';
import { createRow, type Project, type SheetId } from '../project/document.ts';
import { spliceRows, withCell, withSheet } from '../project/edits.ts';
import type { Edit } from './edit.ts';
import { endOfKeys, sheetIn, withText } from './range-sheet.ts';

/** A key without a row gets one at the end, with the number of its curve, so that no other row changes its meaning. */
export function setTrendSetting(
  project: Project,
  id: SheetId,
  setting: TrendSetting,
  curve: number | undefined,
  text: string,
): Edit {
  const table = trendSheetOf(sheetIn(project, id));
  const existing = table.rowOf(setting, curve);
  if (existing) return { project: withSheet(project, withText(table, existing.id, 'Parameter1', text)) };
  if (text === '') return { project };
  const keyed = withCell(createRow(), table.columns.Option, `#${setting.key}${curve ?? ''}`);
  const row = withCell(keyed, table.columns.Parameter1, text);
  return { project: withSheet(project, spliceRows(table.sheet, endOfKeys(table), 0, [row])) };
}
