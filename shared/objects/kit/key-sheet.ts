import { nameKey } from '../../base/name-key.ts';
import type { Row, Sheet } from '../../project/document.ts';
import type { Table } from '../../project/table.ts';
import { tableOf } from '../../project/table.ts';

/** EPAM's layout for a sheet of settings: each row has a `#Key` and up to three values. */
export const KEY_SHEET_HEADERS = ['Option', 'Parameter1', 'Parameter2', 'Text'] as const;

export type KeySheetColumn = (typeof KEY_SHEET_HEADERS)[number];

export function keyOfRow(table: Table<KeySheetColumn>, row: Row): string | undefined {
  const key = nameKey(table.cell(row, 'Option'));
  return key.startsWith('#') ? key.slice(1).replace(/\s+/g, '') : undefined;
}

/** One cell of a key's row. `length` is pixels or a percentage; `step` is a number or the word Range. */
export interface RangeSheetSetting {
  readonly key: string;
  readonly column: KeySheetColumn;
  readonly label: string;
  readonly help: string;
  readonly kind: 'choice' | 'number' | 'length' | 'step' | 'color' | 'format' | 'image';
  readonly choices?: readonly string[];
  readonly default?: string;
  /** Unless it is a percentage, it follows when the project is resized. */
  readonly isInPixels?: true;
}

/** What a running screen reads of such a sheet. */
export function keySheetExtent(sheet: Sheet): { rows: Row[]; columns: number[] } {
  const { headerRow, columns, rows } = tableOf(sheet, KEY_SHEET_HEADERS);
  const header = sheet.rows[headerRow];
  // A value may stand beside its key, under whatever header.
  const beside = columns.Parameter1 < 0 ? [columns.Option + 1] : [];
  return { rows: [...(header ? [header] : []), ...rows], columns: [...Object.values(columns), ...beside] };
}
