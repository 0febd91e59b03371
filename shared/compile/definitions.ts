import type { Localized } from '../objects/property.ts';
import { type Color, parseColor } from '../paint/color.ts';
import { type Font, guessFont, MAX_FONT_SIZE } from '../paint/font.ts';
import { languageOfHeader } from '../project/columns.ts';
import { cellOf, nameKey, type Sheet } from '../project/document.ts';
import { tableOf } from '../project/table.ts';
import { parseNumber } from '../text/numbers.ts';
import { cellRef, type Finding } from './problems.ts';
import { type Declaration, readUserVariables } from './user-variables.ts';

/** The sheets that a project reads by their name alone. */
export const DEFINITION_SHEETS: readonly string[] = ['UserVar', 'UserColor', 'Globals', 'Fontmap', 'Text'];

/** What the sheets beside the Project sheet define. Colours and fonts are keyed by `nameKey`. */
export interface Definitions {
  readonly sheets: readonly Sheet[];
  readonly variables: ReadonlyMap<string, Declaration>;
  readonly colors: ReadonlyMap<string, { readonly name: string; readonly color: Color }>;
  readonly fonts: ReadonlyMap<string, { readonly name: string; readonly font: Font }>;
  /** By the key as it is typed. */
  readonly texts: ReadonlyMap<string, Localized<string>>;
  readonly languages: readonly string[];
  readonly findings: readonly Finding[];
}

export function readDefinitions(sheets: readonly Sheet[]): Definitions {
  const named = (name: string): Sheet | undefined => sheets.find((sheet) => nameKey(sheet.name) === nameKey(name));
  const findings: Finding[] = [];
  const userVar = named('UserVar');
  return {
    sheets,
    variables: userVar ? readUserVariables(userVar, findings) : new Map(),
    // A global need not be a colour.
    colors: new Map([
      ...readColors(named('Globals'), 'Value', []),
      ...readColors(named('UserColor'), 'Color', findings),
    ]),
    fonts: readFonts(named('Fontmap'), findings),
    ...readTexts(named('Text')),
    findings,
  };
}

function readColors(sheet: Sheet | undefined, column: 'Color' | 'Value', findings: Finding[]): Definitions['colors'] {
  const colors = new Map<string, { name: string; color: Color }>();
  if (!sheet) return colors;
  const table = tableOf(sheet, ['Name', column]);
  for (const row of table.rows) {
    const [name, text] = [table.cell(row, 'Name').trim(), table.cell(row, column)];
    const color = colors.get(nameKey(text))?.color ?? parseColor(text);
    if (color) {
      colors.set(nameKey(name), { name, color });
    } else {
      const message = `The colour ${name} is a name such as red, #rrggbb or #aarrggbb, not "${text}".`;
      findings.push({ severity: 'error', code: 'bad-color', message, at: cellRef(sheet, row, table.columns[column]) });
    }
  }
  return colors;
}

function readFonts(sheet: Sheet | undefined, findings: Finding[]): Definitions['fonts'] {
  const fonts = new Map<string, { name: string; font: Font }>();
  if (!sheet) return fonts;
  const table = tableOf(sheet, ['Name', 'Family', 'Size', 'Style']);
  for (const row of table.rows) {
    const name = table.cell(row, 'Name').trim();
    const guess = guessFont(name);
    const [sizeText, style] = [table.cell(row, 'Size').trim(), table.cell(row, 'Style').trim()];
    const size = parseNumber(sizeText);
    const fits = size !== undefined && size >= 1 && size <= MAX_FONT_SIZE;
    if (!fits && sizeText !== '') {
      const message = `The size of ${name} is 1 to ${MAX_FONT_SIZE} pixels, not "${sizeText}".`;
      findings.push({ severity: 'error', code: 'bad-number', message, at: cellRef(sheet, row, table.columns.Size) });
    }
    const font = {
      family: table.cell(row, 'Family').trim() || guess.family,
      size: fits ? size : guess.size,
      bold: /bold|fett/i.test(style),
      italic: /italic|kursiv/i.test(style),
    };
    fonts.set(nameKey(name), { name, font });
  }
  return fonts;
}

function readTexts(sheet: Sheet | undefined): Pick<Definitions, 'texts' | 'languages'> {
  const texts = new Map<string, Localized<string>>();
  if (!sheet) return { texts, languages: [] };
  const table = tableOf(sheet, ['Key']);
  const first = table.columns.Key + 1;
  const languages = (sheet.rows[table.headerRow]?.cells ?? [])
    .slice(first)
    .map((header) => languageOfHeader(header)?.language ?? header.trim());
  for (const row of table.rows) {
    const filled = languages
      .map((language, index) => [nameKey(language), cellOf(row, first + index)] as const)
      .filter(([, text]) => text !== '');
    const key = table.cell(row, 'Key').trim();
    texts.set(key, { base: cellOf(row, first) || key, translations: new Map(filled) });
  }
  return { texts, languages: languages.filter(Boolean) };
}
