import { KEY_SHEET_HEADERS, keySheetExtent, type RangeSheetSetting } from '../kit/key-sheet.ts';
import type { SideSheet } from '../kit/property.ts';
import { rangeSheetOf } from './range-sheet.ts';

export function rangeSideSheet(rangeSettings: readonly RangeSheetSetting[]): SideSheet {
  return {
    blank: { noun: 'range', name: 'Ranges' },
    headers: KEY_SHEET_HEADERS,
    rangeSettings,
    extent: keySheetExtent,
    summary(sheet) {
      const count = rangeSheetOf(sheet).ranges.length;
      return count === 0 ? undefined : `${count} ranges`;
    },
    spoken(sheet) {
      const { ranges, headerRow, columns } = rangeSheetOf(sheet);
      return ranges.map(({ row, number }) => ({
        name: `#Range${number}`,
        row,
        column: columns.Text,
        headerRow: headerRow < 0 ? undefined : headerRow,
      }));
    },
  };
}
