import { MESSAGE_HEADERS, type MessageColumn, messageSheetOf } from '../objects/message/message-sheet.ts';
import { createRow, type Project, type RowId, type SheetId } from '../project/document.ts';
import { mapRows, spliceRows, withCell, withSheet } from '../project/edits.ts';
import { integerOf } from '../values/value.ts';
import { type Edit, EditRefused } from './edit.ts';
import { endOfKeys, sheetIn, withText } from './range-sheet.ts';

/** A language's column is given by its index. */
export function setMessageCell(
  project: Project,
  id: SheetId,
  rowId: RowId,
  column: MessageColumn | number,
  text: string,
): Edit {
  // Without one the row would no longer be a message.
  if (column === 'Number' && integerOf(text) === undefined) throw new EditRefused('A message needs a whole number.');
  const sheet = sheetIn(project, id);
  const edited =
    typeof column === 'number'
      ? mapRows(sheet, (row) => (row.id === rowId ? withCell(row, column, text) : row))
      : withText(messageSheetOf(sheet), rowId, column, text);
  return { project: withSheet(project, edited) };
}

/** With the number after the highest. */
export function addMessage(project: Project, id: SheetId): Edit {
  const sheet = sheetIn(project, id);
  const table = messageSheetOf(sheet);
  const highest = table.rows
    .flatMap((row) => integerOf(table.cell(row, 'Number')) ?? [])
    .toSorted((a, b) => Number(b - a))[0];
  const row = withCell(createRow(), table.columns.Number, String((highest ?? -1n) + 1n));
  const isBlank = sheet.rows.every(({ cells }) => cells.length === 0);
  return {
    project: withSheet(
      project,
      spliceRows(sheet, endOfKeys(table), 0, isBlank ? [createRow(MESSAGE_HEADERS), row] : [row]),
    ),
  };
}

export function removeMessage(project: Project, id: SheetId, rowId: RowId): Edit {
  const sheet = sheetIn(project, id);
  return { project: withSheet(project, { ...sheet, rows: sheet.rows.filter((row) => row.id !== rowId) }) };
}
