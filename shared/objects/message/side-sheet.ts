import * as messages from '../../base/messages.ts';
import { parseFormat } from '../../paint/number-format.ts';
import { isCommentHeader } from '../../project/columns.ts';
import { cellOf, createRow, type Row, type RowId, type Sheet } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { mapRows, spliceRows, withCell } from '../../project/edits.ts';
import { endOfKeys, withText } from '../../project/table.ts';
import { counted } from '../../text/counted.ts';
import { integerOf } from '../../values/value.ts';
import type { Editor, SheetField, SideSheet } from '../kit/property.ts';
import { MESSAGE_HEADERS, type MessageColumn, type MessageSheet, messageSheetOf } from './message-sheet.ts';

/** The grid is no place for more. */
const MAX_SHOWN_MESSAGES = 100;

interface MessageCell {
  /** A language's column is given by its index. */
  readonly column: MessageColumn | number;
  readonly name: string;
  readonly editor: Editor;
  readonly help: string;
}

const CELLS: readonly MessageCell[] = [
  { column: 'Number', name: 'Number', editor: { kind: 'number' }, help: 'The value at which it is shown.' },
  { column: 'Text', name: 'Text', editor: { kind: 'text' }, help: 'A text, in which %d is the value, or an image.' },
  { column: 'Color', name: 'Colour', editor: { kind: 'color' }, help: "Empty: the object's text colour." },
  { column: 'Backcolor', name: 'Background', editor: { kind: 'color' }, help: "Empty: the object's background." },
  { column: 'Font', name: 'Font', editor: { kind: 'font' }, help: "Empty: the object's font." },
];

function languageCells({ languages }: MessageSheet): MessageCell[] {
  return languages.map(({ column, language, index }) => ({
    column: index,
    name: `${column} (${language})`,
    editor: { kind: column === 'Text' ? 'text' : 'font' },
    help: `While the language is ${language}.${column === 'Text' ? ' Empty shows nothing.' : ''}`,
  }));
}

function withMessageCell(sheet: Sheet, rowId: RowId, column: MessageCell['column'], text: string): Sheet {
  // Without one the row would no longer be a message.
  if (column === 'Number' && integerOf(text) === undefined) throw new EditRefused('A message needs a whole number.');
  return typeof column === 'number'
    ? mapRows(sheet, (row) => (row.id === rowId ? withCell(row, column, text) : row))
    : withText(messageSheetOf(sheet), rowId, column, text);
}

function numbersIn({ rows, cell }: MessageSheet): bigint[] {
  return rows.flatMap((row) => integerOf(cell(row, 'Number')) ?? []);
}

/** It gets the number after the highest. */
function withNewMessage(sheet: Sheet): Sheet {
  const table = messageSheetOf(sheet);
  const [highest = -1n] = numbersIn(table).toSorted((a, b) => Number(b - a));
  const row = withCell(createRow(), table.columns.Number, String(highest + 1n));
  const isBlank = sheet.rows.every(({ cells }) => cells.length === 0);
  return spliceRows(sheet, endOfKeys(table), 0, isBlank ? [createRow(MESSAGE_HEADERS), row] : [row]);
}

function fieldOf({ columns }: MessageSheet, row: Row, { column, name, editor, help }: MessageCell): SheetField {
  const isMain = column === 'Number' || column === 'Text';
  return {
    key: `${row.id} ${column}`,
    category: 'Messages',
    label: isMain ? `Message ${cellOf(row, columns.Number)} ${name.toLowerCase()}` : name,
    help,
    editor,
    cell: { row, index: typeof column === 'number' ? column : columns[column] },
    write: (sheet, text) => withMessageCell(sheet, row.id, column, text),
  };
}

export const messageSideSheet: SideSheet = {
  blank: { noun: 'message', name: 'Messages' },
  headers: MESSAGE_HEADERS,
  isRecognisable: true,
  showsByValue: true,
  summary(sheet) {
    const count = numbersIn(messageSheetOf(sheet)).length;
    return count === 0 ? undefined : counted(count, 'message');
  },
  extent(sheet) {
    const { headerRow, rows, columns } = messageSheetOf(sheet);
    const header = sheet.rows[headerRow];
    const named = (header?.cells ?? []).flatMap((name, index) => (name.trim() && !isCommentHeader(name) ? index : []));
    return { rows: [...(header ? [header] : []), ...rows], columns: [...Object.values(columns), ...named] };
  },
  spoken(sheet) {
    const { rows, headerRow, columns, cell } = messageSheetOf(sheet);
    if (headerRow < 0 || columns.Text < 0) return [];
    return rows.map((row) => ({ name: cell(row, 'Number'), row, column: columns.Text, headerRow }));
  },
  beyondEpam(sheet) {
    const { rows, columns, cell } = messageSheetOf(sheet);
    return rows
      .filter((row) => parseFormat(cell(row, 'Text')))
      .map((row) => ({ row, column: columns.Text, message: messages.epamMessageFormat({ text: cell(row, 'Text') }) }));
  },
  form(sheet) {
    const table = messageSheetOf(sheet);
    const cells = [...CELLS, ...languageCells(table)];
    const next = table.rows[MAX_SHOWN_MESSAGES];
    return {
      noun: 'message',
      headings: ['Number', 'Text'],
      details: 'Colours, font and languages',
      items: table.rows.slice(0, MAX_SHOWN_MESSAGES).map((row) => ({
        key: row.id,
        number: table.cell(row, 'Number'),
        fields: cells.map((cell) => fieldOf(table, row, cell)),
        remove: (latest) => ({ ...latest, rows: latest.rows.filter(({ id }) => id !== row.id) }),
      })),
      settings: [],
      rest: next && { count: table.rows.length, row: next, column: table.columns.Text },
      add: withNewMessage,
    };
  },
};
