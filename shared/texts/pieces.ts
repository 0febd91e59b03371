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
/** With the percent sign that stands for itself, since a translator would not know to double it. */
const CONVERSION = '%%|%[-+0]{0,3}\\d{0,2}(?:\\.\\d{1,2})?l{0,2}[bdiuxXofgesc]';
const FIXED = {
  format: new RegExp(`(${KEY}|${PLACEHOLDER}|${CONVERSION})`),
  words: new RegExp(`(${KEY}|${PLACEHOLDER})`),
};
/** The same in every language. */
const UNIT =
  /^[\d\s/·^²³()[\]%]*(?:(?:[nµmcdhkMG]?(?:m|g|s|l|L|A|V|W|Wh|VA|N|Nm|Pa|bar|Hz|J|Ω|S)|°[CF]|K|t|h|min|pH|ppm|dB)(?!\p{L})[\d\s/·^²³()[\]%]*)+$/u;

/** The words before, between or after what must not be translated, without the spaces around them. */
function stretchOf(outer: Piece, kind: keyof typeof FIXED, index: number): Piece {
  const partsOf = (text: string): string[] => text.split(FIXED[kind]);
  return inside(outer, {
    get: (text) => partsOf(text)[index]?.trim() ?? '',
    set(text, words) {
      const parts = partsOf(text);
      const [, before = '', after = ''] = /^(\s*).*?(\s*)$/s.exec(parts[index] ?? '') ?? [];
      parts[index] = before + (kind === 'format' ? words.replaceAll('%', '%%') : words) + after;
      return parts.join('');
    },
  });
}

/** `whole` keeps placeholders within their sentence, where another language may need to move them. */
export function wordsIn(cell: string, piece: Piece, kind: keyof typeof FIXED | 'whole' | 'unit'): Piece[] {
  const text = piece.get(cell);
  if (isImageName(text) || isTextFileName(text)) return [];
  const cut = kind === 'format' ? kind : 'words';
  const isWords = (part: string): boolean =>
    /\p{L}/u.test(part) && !((kind === 'format' || kind === 'unit') && UNIT.test(part.trim()));
  const stretches = text.split(FIXED[cut]).flatMap((part, index) => (index % 2 === 0 && isWords(part) ? index : []));
  if (kind === 'whole') return stretches.length > 0 ? [piece] : [];
  return stretches.map((index) => stretchOf(piece, cut, index));
}
