import type { Font } from '../paint/font.ts';
import { ADVANCES, CODE_RANGES } from './arimo-advances.ts';

/** In thousandths of the font's size. */
const [MONOSPACED, IDEOGRAPH] = [600, 1000];
const FIRST_IDEOGRAPH = 0x2e80;

const CODES = CODE_RANGES.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, at) => first + at));

function advancesOf(table: string): Map<number, number> {
  const widths = table.trim().split(/\s+/);
  return new Map(CODES.map((code, index) => [code, Number(widths[index])]));
}

const [REGULAR, BOLD] = [advancesOf(ADVANCES.regular), advancesOf(ADVANCES.bold)];

/** The width of a line in Arimo, without kerning. It comes from a table, so it is the same on every machine. */
export function textWidth(text: string, { family, size, bold }: Font): number {
  const advances = /^courier/i.test(family) ? undefined : bold ? BOLD : REGULAR;
  let width = 0;
  for (const character of text) {
    const code = character.codePointAt(0) ?? 0;
    if (code >= FIRST_IDEOGRAPH) width += IDEOGRAPH;
    else if (!advances) width += MONOSPACED;
    else if (advances.has(code)) width += advances.get(code) ?? 0;
    // A letter with an accent is as wide as the letter.
    else if (!/[\p{M}\p{C}]/u.test(character))
      width += advances.get(character.normalize('NFD').charCodeAt(0)) ?? MONOSPACED;
  }
  return (width * size) / 1000;
}
