import { formatValue, parseFormat } from '../../paint/number-format.ts';
import { isImageName } from '../../paint/painter.ts';
import { fromInteger, integerOf } from '../../values/value.ts';
import type { EpamForm } from '../kit/epam-form.ts';
import { messageSheetOf } from './message-sheet.ts';

/** EPAM fills in no format. A message is shown at its own number only, so that is filled in beforehand. */
export const messageForm: EpamForm = ({ sheet, live, amendSheet }) => {
  if (!sheet) return undefined;
  const { rows, cell, columns, languages } = messageSheetOf(sheet);
  const texts = [columns.Text, ...languages.flatMap(({ column, index }) => (column === 'Text' ? index : []))];
  const numbers = new Map(rows.map((row) => [row, integerOf(cell(row, 'Number'))]));
  amendSheet(
    sheet.rows.map((row) =>
      row.cells.map((text, column) => {
        const number = numbers.get(row);
        const hasFormat = number !== undefined && texts.includes(column) && !isImageName(text) && parseFormat(text);
        return hasFormat ? formatValue(text, fromInteger(number), live.dataType) : text;
      }),
    ),
  );
  return undefined;
};
