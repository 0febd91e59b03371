import { nameKey } from '../../../base/name-key.ts';
import type { Definitions } from '../../../compile/definitions.ts';
import { KEY_SHEET_HEADERS, keyOfRow } from '../../../objects/kit/key-sheet.ts';
import type { SideSheet } from '../../../objects/kit/property.ts';
import type { Point } from '../../../paint/geometry.ts';
import type { Sheet } from '../../../project/document.ts';
import { mapRows, withCell } from '../../../project/edits.ts';
import { tableOf } from '../../../project/table.ts';
import { parseNumber } from '../../../text/numbers.ts';
import { scaledFontName } from './fonts.ts';
import { scaledLength } from './looks.ts';

/** The fonts of an object's own sheet, known by their ending, and the lengths of a sheet of ranges. */
export function withSheetScaled(
  sheet: Sheet,
  kinds: Iterable<SideSheet>,
  by: Point,
  fonts: Definitions['fonts'],
): Sheet {
  const table = tableOf(sheet, KEY_SHEET_HEADERS);
  const lengths = [...kinds].flatMap(({ rangeSettings = [] }) => rangeSettings).filter(({ isInPixels }) => isInPixels);
  return mapRows(sheet, (row) =>
    row.cells.reduce((changed, cell, index) => {
      if (/^\s*\S+\.fnt\s*$/i.test(cell)) return withCell(changed, index, scaledFontName(cell, by, fonts));
      const isLength = lengths.some(
        ({ key, column }) => table.columns[column] === index && nameKey(key) === keyOfRow(table, row),
      );
      const length = isLength && !cell.includes('%') ? parseNumber(cell) : undefined;
      return length === undefined || scaledLength(length, by) === length
        ? changed
        : withCell(changed, index, String(scaledLength(length, by)));
    }, row),
  );
}
