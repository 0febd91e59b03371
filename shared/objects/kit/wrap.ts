import type { Font } from '../../paint/font.ts';

/** In ems: the widest of each class in Arimo, so a line may end early but does not run over. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/\p{M}/u, 0],
  [/[ !',./:;I[\\\]fijlt|]/, 0.28],
  [/["()*\-`r{}]/, 0.39],
  [/[#$0-9?_a-ln-vx-zß-åç-ÿ]/, 0.56],
  [/[+<=>ABEFJKLPSTVXYZ^~&]/, 0.67],
  [/[CDGHNOQRUwÀ-ÅÇ-Þα-ωа-я]/, 0.78],
  [/[Mm]/, 0.84],
];
const WIDEST = 1.02;
const MONOSPACE = 0.61;
const BOLD = 1.12;
const TAB = '    ';

const known = new Map<string, number>();

function emsOf(character: string): number {
  const ems = known.get(character) ?? WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? WIDEST;
  known.set(character, ems);
  return ems;
}

/** At least as wide as one line of the text is drawn. */
export function widthOf(text: string, font: Font): number {
  const monospace = isMonospace(font);
  let ems = 0;
  for (const character of text) ems += monospace && character < '\u2e80' ? MONOSPACE : emsOf(character);
  return Math.ceil(ems * font.size * (font.bold && !monospace ? BOLD : 1));
}

/** One line, cut with an ellipsis where it is too long. */
export function shortened(text: string, font: Font, width: number): string {
  const line = text.replace(/\s+/g, ' ');
  if (widthOf(line, font) <= width) return line;
  // A bar is as wide as a space, but is no place to break.
  const [start = ''] = wrap(line.replaceAll(' ', '|'), font, width - font.size);
  return width < 2 * font.size ? '' : `${line.slice(0, start.length).trimEnd()}…`;
}

function isMonospace({ family }: Font): boolean {
  return /^courier|mono/i.test(family);
}

/** Breaks at spaces, and inside a word that is longer than a line. Nothing is measured, so every machine agrees. */
export function wrap(text: string, font: Font, width: number): string[] {
  const monospace = isMonospace(font);
  const space = width / font.size / (font.bold && !monospace ? BOLD : 1);
  const lines: string[] = [];
  for (const paragraph of text.replaceAll('\t', TAB).split('\n')) {
    let [start, end, used] = [0, 0, 0];
    let [wordStart, usedBeforeWord] = [0, 0];
    for (const character of paragraph) {
      const ems = monospace && character < '\u2e80' ? MONOSPACE : emsOf(character);
      while (character !== ' ' && used + ems > space && end > start) {
        const cut = wordStart > start ? wordStart : end;
        lines.push(paragraph.slice(start, cut).trimEnd());
        used = cut === end ? 0 : used - usedBeforeWord;
        start = cut;
      }
      used += ems;
      end += character.length;
      if (character === ' ') [wordStart, usedBeforeWord] = [end, used];
    }
    lines.push(paragraph.slice(start).trimEnd());
  }
  return lines;
}
