// A recipe as CSV, which is how it is stored and how it travels.

import { nameKey } from '../base/name-key.ts';
import { csvOf, separatorFor, unguarded } from '../text/csv.ts';
import { addressKey } from './address.ts';
import { dataTypeNamed } from './data-types.ts';

export const RECIPE_LIMITS = { values: 5000, name: 60, characters: 300_000, recipes: 500, total: 50_000_000 } as const;

/** An operator reads them, so they are words of the recipe objects. */
export const RECIPE_FAULTS = [
  '%1, line %2: a quotation mark is out of place.',
  '%1, line %2: the header with Variable and Value is missing.',
  '%1, line %2: the number of cells is not that of the header.',
  '%1, line %2: the variable is missing.',
  '%1, line %2: %3 is there twice.',
  '%1, line %2: the file is cut short.',
  '%1 cannot be read (%2).',
  '%1 cannot be written (%2).',
  'A name has 1 to %1 characters, and does not begin with a dot.',
  'There is no recipe %1.',
  'There is already a recipe %1.',
  'The recipe is too large.',
  'There is no room for more recipes.',
  'Another panel is loading a recipe.',
] as const;

export type FaultPhrase = readonly [words: (typeof RECIPE_FAULTS)[number], ...values: (string | number)[]];

export class RecipeFault extends Error {
  readonly phrase: FaultPhrase;

  constructor(...phrase: FaultPhrase) {
    super(phrase[0].replace(/%(\d)/g, (_, place) => String(phrase[place])));
    this.phrase = phrase;
  }
}

export interface RecipeRow {
  /** In a stored recipe this is the address, by which the server knows who may read and change it. */
  readonly variable: string;
  readonly type: string;
  readonly text: string;
  readonly line?: number;
}

export interface RecipeFile {
  readonly type: string;
  readonly title: string;
  /** Only a stored one has it. */
  readonly time?: number | undefined;
  readonly rows: readonly RecipeRow[];
  /** Of one that was read. It hints at the decimal sign. */
  readonly separator?: string;
}

export function nameFault(name: string): FaultPhrase | undefined {
  const isFine = name === name.trim() && name.length <= RECIPE_LIMITS.name && /^(?!\.)[^\p{Cc}\p{Cs}]+$/u.test(name);
  return isFine ? undefined : ['A name has 1 to %1 characters, and does not begin with a dot.', RECIPE_LIMITS.name];
}

/** A stored one says how many values it has, so that a file which has lost its end is known. */
export function recipeText({ type, title, time, rows }: RecipeFile, decimal = '.'): string {
  const head = [
    ['#Recipe', type],
    ...(title === '' ? [] : [['#Name', title]]),
    ...(time === undefined
      ? []
      : [
          ['#Saved', new Date(time).toISOString()],
          ['#Values', String(rows.length)],
        ]),
    ['Variable', 'VarType', 'Value'],
  ];
  const isNumber = (row: RecipeRow | undefined): boolean =>
    row !== undefined && dataTypeNamed(row.type)?.kind !== 'text';
  return csvOf(
    [...head, ...rows.map((row) => [row.variable, row.type, row.text])],
    separatorFor(decimal),
    (line, column) => (column === 2 && isNumber(rows[line - head.length]) ? decimal : '.'),
  );
}

interface Line {
  readonly line: number;
  readonly cells: readonly string[];
}

/** The header tells the separator, since a spreadsheet saves with that of its country. */
function separatorOf(text: string): string {
  const [, after, before] = /(?:^|[,;\t]) *"?Variable"? *([,;\t])|([,;\t]) *"?Variable"? *$/im.exec(text) ?? [];
  return after ?? before ?? ',';
}

function linesOf(text: string, separator: string, file: string): Line[] {
  const pattern = new RegExp(
    `(?:"([^"]*(?:""[^"]*)*)"|(?!")([^${separator}\\r\\n]*))(${separator}|\\r\\n?|\\n|$)`,
    'y',
  );
  const lines: Line[] = [];
  let [line, start] = [1, 1];
  let cells: string[] = [];
  while (pattern.lastIndex < text.length || cells.length > 0) {
    const [whole, quoted, bare = '', end] = pattern.exec(text) ?? [];
    if (whole === undefined) throw new RecipeFault('%1, line %2: a quotation mark is out of place.', file, line);
    cells.push(unguarded(quoted?.replaceAll('""', '"') ?? bare));
    line += whole.match(/\r\n?|\n/g)?.length ?? 0;
    if (end === separator) continue;
    if (cells.some((cell) => cell.trim() !== '')) lines.push({ line: start, cells });
    [cells, start] = [[], line];
  }
  return lines;
}

/** Throws a `RecipeFault` that names the file and the line. */
export function parseRecipe(text: string, file: string): RecipeFile {
  if (text.length > RECIPE_LIMITS.characters) throw new RecipeFault('The recipe is too large.');
  const bare = text.replace(/^\uFEFF/, '');
  const separator = separatorOf(bare);
  const lines = linesOf(bare, separator, file);
  const isHeader = ({ cells }: Line): boolean =>
    ['variable', 'value'].every((name) => cells.map(nameKey).includes(name));
  const headerAt = lines.findIndex(isHeader);
  const header = lines[headerAt]?.cells.map(nameKey) ?? [];
  const cellIn = (cells: readonly string[], name: string): string => cells[header.indexOf(name)] ?? '';
  if (headerAt < 0) {
    const line = (lines.find(({ cells }) => !cells[0]?.startsWith('#')) ?? lines.at(-1))?.line ?? 1;
    throw new RecipeFault('%1, line %2: the header with Variable and Value is missing.', file, line);
  }
  const tag = (name: string): string =>
    lines.slice(0, headerAt).find(({ cells }) => nameKey(cells[0] ?? '') === name)?.cells[1] ?? '';
  // Where the header has a space after the separator, so has each text.
  const padding = cellIn(lines[headerAt]?.cells ?? [], 'value').startsWith(' ') ? /^ / : '';
  const seen = new Set<string>();
  const rows = lines.slice(headerAt + 1).map(({ line, cells }): RecipeRow => {
    const variable = cellIn(cells, 'variable').trim();
    const key = addressKey(variable);
    // A cell too many may be the fraction after a decimal comma.
    if (cells.length <= header.indexOf('value') || cells.slice(header.length).some((cell) => cell.trim() !== ''))
      throw new RecipeFault('%1, line %2: the number of cells is not that of the header.', file, line);
    if (variable === '') throw new RecipeFault('%1, line %2: the variable is missing.', file, line);
    if (seen.has(key)) throw new RecipeFault('%1, line %2: %3 is there twice.', file, line, variable);
    seen.add(key);
    return { variable, type: cellIn(cells, 'vartype').trim(), text: cellIn(cells, 'value').replace(padding, ''), line };
  });
  if (tag('#values') !== '' && (rows.length < Number(tag('#values')) || !/[\r\n]$/.test(text)))
    throw new RecipeFault('%1, line %2: the file is cut short.', file, lines.at(-1)?.line ?? 1);
  if (rows.length > RECIPE_LIMITS.values) throw new RecipeFault('The recipe is too large.');
  return {
    type: tag('#recipe').trim(),
    title: tag('#name'),
    time: Date.parse(tag('#saved')) || undefined,
    rows,
    separator,
  };
}
