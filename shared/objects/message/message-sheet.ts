import { isCommentHeader, languageOfHeader } from '../../project/columns.ts';
import type { Sheet } from '../../project/document.ts';
import { type Table, tableOf } from '../../project/table.ts';

export const MESSAGE_HEADERS = ['Number', 'Text', 'Font', 'Color', 'Backcolor'] as const;
export type MessageColumn = (typeof MESSAGE_HEADERS)[number];

export interface MessageSheet extends Table<MessageColumn> {
  /** The other columns: `Text:de` or just `de`, and `Font:de`. */
  readonly languages: readonly {
    readonly column: 'Text' | 'Font';
    readonly language: string;
    readonly index: number;
  }[];
}

export function messageSheetOf(sheet: Sheet): MessageSheet {
  const table = tableOf(sheet, MESSAGE_HEADERS);
  const taken = Object.values(table.columns);
  const languages = (sheet.rows[table.headerRow]?.cells ?? []).flatMap((header, index) =>
    taken.includes(index) || header.trim() === '' || isCommentHeader(header)
      ? []
      : [{ ...(languageOfHeader(header) ?? { column: 'Text' as const, language: header.trim() }), index }],
  );
  return { ...table, languages };
}
