import * as messages from '../../base/messages.ts';
import { nameKey } from '../../base/name-key.ts';
import { DEFAULT_FONT_NAME, type Font } from '../../paint/font.ts';
import { isImageName } from '../../paint/painter.ts';
import { cellOf, type Row } from '../../project/document.ts';
import { integerOf } from '../../values/value.ts';
import type { ColorSource, Localized, Property, ReadContext } from '../kit/property.ts';
import type { MessageSheet } from './message-sheet.ts';
import { messageSheetOf } from './message-sheet.ts';
import { messageSideSheet } from './side-sheet.ts';

/** What a message leaves out is the object's own. */
export interface MessageText {
  readonly text: Localized<string>;
  readonly font: Localized<Font> | undefined;
  readonly color: ColorSource | undefined;
  readonly backcolor: ColorSource | undefined;
  /** Its sheet has EPAM's header, so it stands at the left unless `Pos=` says otherwise. */
  readonly isLeft: boolean;
}

/** By number. */
interface Messages extends ReadonlyMap<bigint, MessageText> {
  readonly sheetName: string;
}

export const messageTexts: Property<Messages | undefined> = {
  label: 'Sheet',
  column: 'Text',
  category: 'Messages',
  help: 'The sheet that holds a text or image for each number.',
  editor: { kind: 'sheet', sheet: messageSideSheet },
  read(text, context) {
    const sheet = context.sheet(text);
    if (!sheet) return undefined;
    const table = messageSheetOf(sheet);
    for (const { language } of table.languages) context.language(language);
    const byNumber = new Map<bigint, MessageText>();
    for (const row of table.rows) {
      const typed = table.cell(row, 'Number').trim();
      const number = integerOf(typed);
      const cell = context.at(sheet, row, table.columns.Number);
      if (number === undefined) cell.error(messages.badMessageNumber({ text: typed }));
      else if (byNumber.has(number)) cell.error(messages.duplicateMessage({ number }));
      else byNumber.set(number, readMessage(table, row, context));
    }
    return Object.assign(byNumber, { sheetName: sheet.name });
  },
};

function readMessage(table: MessageSheet, row: Row, context: ReadContext): MessageText {
  const { sheet, columns, languages } = table;
  const textAt = (index: number): string => {
    const text = cellOf(row, index);
    if (isImageName(text)) context.at(sheet, row, index).image(text);
    return text;
  };
  const colorAt = (index: number): ColorSource | undefined => {
    const name = cellOf(row, index).trim();
    return name === '' ? undefined : context.at(sheet, row, index).color(name);
  };
  const texts = new Map<string, string>();
  const fonts = new Map<string, Font>();
  const base = textAt(columns.Text);
  for (const { column, language, index } of languages) {
    const isEmpty = cellOf(row, index).trim() === '';
    // As in EPAM, an empty translation stays empty. A text with T{key} has its translations elsewhere.
    if (column === 'Text' && !(isEmpty && base.includes('T{'))) texts.set(nameKey(language), textAt(index));
    if (column === 'Font' && !isEmpty)
      fonts.set(nameKey(language), context.at(sheet, row, index).font(cellOf(row, index)));
  }
  const fontName = table.cell(row, 'Font').trim();
  const font = context.at(sheet, row, columns.Font).font(fontName || context.cells.Font.trim() || DEFAULT_FONT_NAME);
  return {
    text: { base, translations: texts },
    font: fontName !== '' || fonts.size > 0 ? { base: font, translations: fonts } : undefined,
    color: colorAt(columns.Color),
    backcolor: colorAt(columns.Backcolor),
    isLeft: /file|datei/i.test(cellOf(sheet.rows[table.headerRow], columns.Text)),
  };
}
