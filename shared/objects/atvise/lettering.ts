import type { Color } from '../../paint/color.ts';
import { approximateWidth, type Font, lineHeight } from '../../paint/font.ts';
import type { Box } from '../../paint/geometry.ts';
import type { Align, Painter } from '../../paint/painter.ts';
import { ALIGNED_SHARE } from '../../paint/painter.ts';

const fonts = new Map<string, Font>();

/** The same object each time, since painters keep what they derive from a font. */
export function fontOf(family: string, size: number): Font {
  const key = `${size} ${family}`;
  const font = fonts.get(key) ?? { family, size, bold: false, italic: false };
  if (fonts.size > 1000) fonts.clear();
  fonts.set(key, font);
  return font;
}

const SMALLEST = 7;

/** The font, or a smaller one if the text needs it and it can still be read. */
export function shrunkTo(width: number, text: string, font: Font, smallest = SMALLEST): Font {
  const size = Math.floor((font.size * width) / approximateWidth(text, font));
  return size < font.size ? fontOf(font.family, Math.min(font.size, Math.max(size, smallest))) : font;
}

function shortenedTo(width: number, text: string, font: Font): string {
  if (approximateWidth(text, font) <= width) return text;
  let [kept, space] = ['', width - approximateWidth('…', font)];
  for (const character of text) {
    space -= approximateWidth(character, font);
    if (space < 0) break;
    kept += character;
  }
  return kept && `${kept.trimEnd()}…`;
}

/** Words that are too long for the box get a little smaller, and are then cut short. */
export function paintWords(painter: Painter, text: string, box: Box, font: Font, color: Color, align: Align): void {
  const lines = text.split('\n');
  const smallest = Math.max(SMALLEST, Math.ceil(font.size * 0.8));
  const fitted = lines.reduce((smaller, line) => shrunkTo(box.width, line, smaller, smallest), font);
  const step = lineHeight(fitted);
  const x = box.x + box.width * ALIGNED_SHARE[align];
  for (const [index, line] of lines.entries()) {
    const y = box.y + box.height / 2 + (index - (lines.length - 1) / 2) * step;
    painter.text(shortenedTo(box.width, line, fitted), { x, y }, { font: fitted, color, align });
  }
}
