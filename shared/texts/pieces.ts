import { isImageName, isTextFileName } from '../paint/painter.ts';
import { brace, splitList, splitOutsideBraces } from '../text/lists.ts';
import { optionValue, parseOptions, withOption } from '../text/options.ts';

/** A place within a cell. What is put there stays one text, commas and all, and leaves the rest of the cell alone. */
export interface Piece {
  get(cell: string): string;
  set(cell: string, text: string): string;
}

export const WHOLE: Piece = { get: (cell) => cell, set: (_, text) => text };

function inside(outer: Piece, inner: Piece): Piece {
  return {
    get: (cell) => inner.get(outer.get(cell)),
    set: (cell, text) => outer.set(cell, inner.set(outer.get(cell), text)),
  };
}

/** Of a comma list. */
export function itemOf(list: Piece, index: number): Piece {
  return inside(list, {
    get: (cell) => splitList(cell)[index] ?? '',
    set(cell, text) {
      const items = splitOutsideBraces(cell, ',');
      const length = Math.max(items.length, index + 1);
      return Array.from({ length }, (_, at) => (at === index ? brace(text) : (items[at] ?? ''))).join(',');
    },
  });
}

export function optionOf(name: string): Piece {
  return {
    get: (cell) => optionValue(parseOptions(cell), name),
    set: (cell, text) => withOption(cell, name, text),
  };
}

const KEY = 'T\\{(?:[^{}]|\\{%\\d+\\})*\\}';
const PLACEHOLDER = '\\{%\\d+\\}';
const FIXED = new RegExp(`(${KEY}|${PLACEHOLDER})`);
const CONVERSION = /%%|%[-+0]{0,3}\d{0,2}(?:\.\d{1,2})?l{0,2}[bdiuxXofgesc]|%\[[^\]]{1,60}\](?:DT|DATE|TIME)/g;
/** Stands for the number in a format, so that another language can put it elsewhere. */
export const VALUE = '{value}';
/** The same in every language. */
const UNIT =
  /^[\d\s/·^²³()[\]%]*(?:(?:[nµmcdhkMG]?(?:m|g|s|l|L|A|V|W|Wh|VA|N|Nm|Pa|bar|Hz|J|Ω|S)|°[CF]|K|t|h|min|pH|ppm|dB)(?!\p{L})[\d\s/·^²³()[\]%]*)+$/u;

/** The words before, between or after keys and placeholders, without the spaces around them. */
function stretchOf(outer: Piece, index: number): Piece {
  return inside(outer, {
    get: (text) => text.split(FIXED)[index]?.trim() ?? '',
    set(text, words) {
      const parts = text.split(FIXED);
      const [, before = '', after = ''] = /^(\s*).*?(\s*)$/s.exec(parts[index] ?? '') ?? [];
      return parts.with(index, before + words + after).join('');
    },
  });
}

const conversionIn = (format: string): string | undefined => format.match(CONVERSION)?.find((one) => one !== '%%');

/** A format as a translator sees it: `Level {value} %` for `Level %.1f %%`. */
const SENTENCE: Piece = {
  get: (format) =>
    format.replace(CONVERSION, (one) => (one === '%%' ? '%' : one === conversionIn(format) ? VALUE : one)),
  set: (format, words) => words.replaceAll('%', '%%').replace(VALUE, () => conversionIn(format) ?? ''),
};

/** `whole` and `format` keep placeholders within their sentence, where another language may need to move them. */
export function wordsIn(cell: string, piece: Piece, kind: 'whole' | 'format' | 'words' | 'unit'): Piece[] {
  const isFormat = kind === 'format' && conversionIn(piece.get(cell)) !== undefined;
  const whole = isFormat ? inside(piece, SENTENCE) : piece;
  const text = whole.get(cell).replace(VALUE, isFormat ? ' ' : VALUE);
  if (isImageName(text) || isTextFileName(text)) return [];
  const isWords = (part: string): boolean =>
    /\p{L}/u.test(part) && !((isFormat || kind === 'unit') && UNIT.test(part.trim()));
  const stretches = text.split(FIXED).flatMap((part, index) => (index % 2 === 0 && isWords(part) ? index : []));
  if (kind === 'whole' || kind === 'format') return stretches.length > 0 ? [whole] : [];
  return stretches.map((index) => stretchOf(piece, index));
}
