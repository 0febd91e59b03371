import { clamp } from '../text/numbers.ts';
import { approximateWidth, type Font } from './font.ts';

/** Below this a digit is guessed, not read. */
const SMALLEST = 8;
/** The widths are Arial's, and a machine's own font may be this much wider. */
const UNKNOWN_FONT = 1.15;
const BOLD = 1.06;

export type ValueKind = 'number' | 'words';

interface Fitted {
  readonly text: string;
  readonly font: Font;
}

function widthOf(text: string, font: Font): number {
  // Nearly every value that changes comes this way.
  if (font.family === 'Arial' && !font.bold) return approximateWidth(text, font);
  if (/^courier/i.test(font.family)) return text.length * font.size * 0.6;
  const factor = /^(arial|arimo|helvetica|times|$)/i.test(font.family) ? 1 : UNKNOWN_FONT;
  return approximateWidth(text, font) * factor * (font.bold && /\p{L}/u.test(text) ? BOLD : 1);
}

/**
 * A value as it can be shown in so much room: in smaller type, and else as `####`, since a part of a number is another
 * number. Words end in an ellipsis instead.
 */
export function fitValue(whole: string, kind: ValueKind, font: Font, space: number): Fitted {
  if (widthOf(whole, font) <= space) return { text: whole, font };
  // The padding of a format gives way first.
  const text = whole.replace(/ +/g, ' ').replace(/^ | $/gm, '');
  const widest = Math.max(...text.split('\n').map((line) => widthOf(line, font)));
  const size = Math.min(font.size, Math.floor((font.size * space) / widest));
  if (size >= Math.min(SMALLEST, font.size)) return { text, font: size === font.size ? font : { ...font, size } };
  if (kind === 'words') return { text: text.replace(/^.*$/gm, (line) => shortened(line, font, space)), font };
  return { text: '#'.repeat(clamp(Math.floor(space / widthOf('#', font)), 1, 4)), font };
}

function shortened(line: string, font: Font, space: number): string {
  if (widthOf(line, font) <= space) return line;
  let [kept, left] = ['', space - widthOf('…', font)];
  for (const character of line) {
    left -= widthOf(character, font);
    if (left < 0) break;
    kept += character;
  }
  return `${kept}…`;
}
