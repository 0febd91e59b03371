import { nameKey } from '#shared/base/name-key.ts';
import type { Definitions } from '#shared/compile/definitions.ts';
import { type Font, fontName, guessFont } from '#shared/paint/font.ts';
import { createRow, createSheet, type Sheet } from '#shared/project/document.ts';
import { withCell } from '#shared/project/edits.ts';
import { tableOf, withText } from '#shared/project/table.ts';
import { Names } from './names.ts';

const HEADERS = ['Name', 'Family', 'Size', 'Style'] as const;

const keyOf = ({ family, size, bold, italic }: Font): string => [family, size, bold, italic].join();

/** EPAM takes a font only from Fontmap, so that gains each one that the workbook names. */
export class Fonts {
  readonly #declared: Definitions['fonts'];
  readonly #added = new Map<string, { readonly name: string; readonly font: Font }>();

  constructor(declared: Definitions['fonts']) {
    this.#declared = declared;
  }

  /** The name of this font: the one in the cell if that means it. */
  nameOf(font: Font, cell = ''): string {
    const typed = cell.trim();
    const all = [...this.#declared.values(), ...this.#added.values()];
    const known = all.find(({ name }) => nameKey(name) === nameKey(typed));
    const isMeant = typed !== '' && keyOf(known?.font ?? guessFont(typed)) === keyOf(font);
    const equal = isMeant ? known : all.find((one) => keyOf(one.font) === keyOf(font));
    if (equal) return isMeant ? typed : equal.name;
    const name = isMeant ? typed : new Names(all.map((one) => one.name)).take(fontName(font));
    this.#added.set(nameKey(name), { name, font });
    return name;
  }

  /** The project's sheet, if it has one, with the fonts that it lacks. */
  fontmap(own: Sheet = createSheet('Fontmap', [createRow(HEADERS)])): Sheet {
    let sheet = own;
    for (const { name, font } of this.#added.values()) {
      const row = withCell(createRow(), tableOf(sheet, HEADERS).columns.Name, name);
      const style = [font.bold ? 'bold' : '', font.italic ? 'italic' : ''].join(' ').trim();
      sheet = { ...sheet, rows: [...sheet.rows, row] };
      for (const [header, text] of [
        ['Family', font.family],
        ['Size', String(font.size)],
        ['Style', style],
      ] as const)
        sheet = withText(tableOf(sheet, HEADERS), row.id, header, text);
    }
    return sheet;
  }
}
