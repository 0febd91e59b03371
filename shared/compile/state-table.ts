// A sheet of messages that names the states of a variable.
import { nameKey } from '../base/name-key.ts';
import type { ObjectType } from '../objects/kit/object-type.ts';
import type { Row, Sheet } from '../project/document.ts';
import { type Table, tableOf } from '../project/table.ts';

/** The comment of an imported row is the state's name in the PLC, such as `E_Mode.Manual`. */
export const STATE_HEADERS = ['Number', 'Text', 'Font', 'Color', 'Backcolor', 'Comment'] as const;
export type StateTable = Table<(typeof STATE_HEADERS)[number]>;

export const stateTableOf = (sheet: Sheet): StateTable => tableOf(sheet, STATE_HEADERS);

/** Those of the sheets whose header row has a column for the names. */
export function stateTablesIn(sheets: readonly Sheet[]): StateTable[] {
  return sheets.map(stateTableOf).filter(({ headerRow, columns }) => headerRow >= 0 && columns.Text >= 0);
}

/** Its Text lists one text for each value. Those of a button are for released and pressed. */
export function hasTextPerValue({ properties, template }: ObjectType): boolean {
  const editor = Object.values(properties).find(({ column }) => column === 'Text')?.editor;
  return editor?.kind === 'stateTexts' && Boolean(editor.needsVariable || template?.VarValue);
}

/** Which state a comment names, so that its sheet can be renamed or copied, and its text rewritten. */
export function originOf(comment: string): { enumeration: string; state: string } {
  const [, enumeration = '', state = ''] = /^(.+)\.([^.]+)$/s.exec(comment.trim()) ?? [];
  return { enumeration: nameKey(enumeration), state };
}

/** Those of states that the PLC no longer has. Their numbers are comments. */
export function retiredRows({ sheet, cell }: StateTable): Row[] {
  return sheet.rows.filter((row) => /^\s*\/\/\s*[+-]?\d+\s*$/.test(cell(row, 'Number')));
}
