import type { Font } from '../paint/font.ts';
import { ADVANCES, CODE_RANGES } from './arimo-advances.ts';

/** In thousandths of the font's size. */
const [MONOSPACED, IDEOGRAPH] = [600, 1000];
const FIRST_IDEOGRAPH = 0x2e80;

const CODES = CODE_RANGES.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, at) => first + at));

/** By character code, and -1 for one that the table lacks. */
function advancesOf(table: string): Int16Array {
  const widths = table.trim().split(/\s+/);
  const advances = new Int16Array(FIRST_IDEOGRAPH).fill(-1);
  for (const [index, code] of CODES.entries()) advances[code] = Number(widths[index]);
  return advances;
}

/** A letter with an accent is as wide as the letter. */
function guessedAdvance(code: number, advances: Int16Array): number {
  const character = String.fromCharCode(code);
  if (/[\p{M}\p{C}]/u.test(character)) return 0;
  const advance = advances[character.normalize('NFD').charCodeAt(0)] ?? -1;
  return advance < 0 ? MONOSPACED : advance;
}

const [REGULAR, BOLD] = [advancesOf(ADVANCES.regular), advancesOf(ADVANCES.bold)];

/** The width of a line in Arimo, without kerning. It comes from a table, so it is the same on every machine. */
export function textWidth(text: string, { family, size, bold }: Font): number {
  const advances = /^courier/i.test(family) ? undefined : bold ? BOLD : REGULAR;
  let width = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at) ?? 0;
    if (code > 0xffff) at++;
    const advance = code >= FIRST_IDEOGRAPH ? IDEOGRAPH : (advances?.[code] ?? MONOSPACED);
    width += advance < 0 && advances ? guessedAdvance(code, advances) : advance;
  }
  return (width * size) / 1000;
}
