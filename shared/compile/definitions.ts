import * as messages from '../base/messages.ts';
import { nameKey } from '../base/name-key.ts';
import { sameItems } from '../base/same-items.ts';
import type { Conventions } from '../locale/locale.ts';
import type { IndicationList, Localized } from '../objects/kit/property.ts';
import { type Color, parseColor } from '../paint/color.ts';
import { type Font, guessFont, MAX_FONT_SIZE } from '../paint/font.ts';
import { languageOfHeader } from '../project/columns.ts';
import { cellOf, findSheet, type Sheet } from '../project/document.ts';
import { tableOf } from '../project/table.ts';
import { parseNumber } from '../text/numbers.ts';
import type { SimulatedUser } from '../values/simulation.ts';
import { type AlarmDefinition, readAlarms } from './alarms.ts';
import { type NamedColors, readColors } from './colors.ts';
import { type ConnectionRow, readConnections } from './connections.ts';
import { readIndications } from './indications.ts';
import { readConventions } from './languages-sheet.ts';
import { cellRef, type Finding } from './problems.ts';
import { readServerScripts, type ServerScripts } from './server-scripts.ts';
import { type Declaration, readUserVariables } from './user-variables.ts';
import { readUsers } from './users.ts';

/** The sheets that a project reads by their name alone. */
export const DEFINITION_SHEETS: readonly string[] = [
  'UserVar',
  'UserColor',
  'Globals',
  'Fontmap',
  'Indications',
  'Users',
  'Alarms',
  'Text',
  'Languages',
  'ServerScripts',
  'Connections',
];

/** What the sheets beside the Project sheet define. Colours and fonts are keyed by `nameKey`. */
export interface Definitions extends NamedColors {
  readonly sheets: readonly Sheet[];
  /** The sheet for each of `DEFINITION_SHEETS`. While this is the same array, only `sheets` can differ. */
  readonly sources: readonly (Sheet | undefined)[];
  readonly variables: ReadonlyMap<string, Declaration>;
  readonly indications: ReadonlyMap<string, IndicationList>;
  readonly fonts: ReadonlyMap<string, { readonly name: string; readonly font: Font }>;
  /** By the key as it is typed. */
  readonly texts: ReadonlyMap<string, Localized<string>>;
  readonly languages: readonly string[];
  /** The Languages sheet, by the language as it is typed. */
  readonly conventions: ReadonlyMap<string, Conventions>;
  readonly users: readonly SimulatedUser[];
  /** By `addressKey` of the address. */
  readonly alarms: ReadonlyMap<string, AlarmDefinition>;
  readonly server: ServerScripts;
  /** By `nameKey`. */
  readonly connections: ReadonlyMap<string, ConnectionRow>;
  readonly findings: readonly Finding[];
}

export function readDefinitions(sheets: readonly Sheet[], previous?: Definitions): Definitions {
  if (previous && sameItems(previous.sheets, sheets)) return previous;
  const named = (name: string): Sheet | undefined => findSheet({ sheets }, name);
  const sources = DEFINITION_SHEETS.map(named);
  if (previous && sameItems(previous.sources, sources)) return { ...previous, sheets };
  const findings: Finding[] = [];
  const namedColors = readColors(named('UserColor'), named('Globals'), findings);
  const colorOf = (text: string): Color | undefined => namedColors.colors.get(nameKey(text))?.color ?? parseColor(text);
  const userVar = named('UserVar');
  const users = readUsers(named('Users'), findings);
  const connections = readConnections(named('Connections'), findings);
  const translations = readTexts(named('Text'));
  return {
    sheets,
    sources,
    variables: userVar ? readUserVariables(userVar, users, connections, findings) : new Map(),
    connections,
    ...namedColors,
    indications: readIndications(named('Indications'), colorOf, findings),
    fonts: readFonts(named('Fontmap'), findings),
    ...translations,
    conventions: readConventions(named('Languages'), findings),
    users,
    alarms: readAlarms(named('Alarms'), translations, findings),
    server: readServerScripts(named('ServerScripts'), users, findings),
    findings,
  };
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
      const message = messages.badFontSize({ name, limit: MAX_FONT_SIZE, text: sizeText });
      findings.push({ severity: 'error', message, at: cellRef(sheet, row, table.columns.Size) });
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
