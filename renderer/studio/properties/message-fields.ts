import { type CellRef, cellRef } from '#shared/compile/problems.ts';
import { setMessageCell } from '#shared/edit/message-sheet.ts';
import { type MessageColumn, type MessageSheet, messageSheetOf } from '#shared/objects/message/message-sheet.ts';
import { cellOf, type Row, type RowId } from '#shared/project/document.ts';
import type { Field, FieldEditor, Subject } from './field.ts';
import { type NamedSheet, sheetNamedByAll } from './sheet-fields.ts';

/** The grid is no place for more. */
const MAX_SHOWN_MESSAGES = 100;

export interface Messages extends NamedSheet {
  /** Each with its number and text, then its other cells. */
  readonly rows: readonly { readonly id: RowId; readonly number: string; readonly fields: readonly Field[] }[];
  readonly count: number;
  /** The text of the first message that is not among the rows. */
  readonly rest: CellRef | undefined;
}

interface MessageCell {
  readonly column: MessageColumn | number;
  readonly name: string;
  readonly editor: FieldEditor;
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

function fieldOf({ sheet, columns }: MessageSheet, row: Row, { column, name, editor, help }: MessageCell): Field {
  const index = typeof column === 'number' ? column : columns[column];
  return {
    key: `${row.id} ${column}`,
    section: 'Messages',
    label:
      column === 'Number' || column === 'Text' ? `Message ${cellOf(row, columns.Number)} ${name.toLowerCase()}` : name,
    help,
    editor,
    value: cellOf(row, index),
    cell: { row, index },
    write: (project, _ids, text) => setMessageCell(project, sheet.id, row.id, column, text),
  };
}

export function messagesOf(subjects: readonly Subject[]): Messages | undefined {
  const named = sheetNamedByAll(subjects, 'messageSheet');
  if (!named) return undefined;
  const table = messageSheetOf(named.sheet);
  const cells = [...CELLS, ...languageCells(table)];
  const rows = table.rows.slice(0, MAX_SHOWN_MESSAGES).map((row) => ({
    id: row.id,
    number: table.cell(row, 'Number'),
    fields: cells.map((cell) => fieldOf(table, row, cell)),
  }));
  const next = table.rows[MAX_SHOWN_MESSAGES];
  return { ...named, rows, count: table.rows.length, rest: next && cellRef(named.sheet, next, table.columns.Text) };
}
