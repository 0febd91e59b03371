import type { Box, Point, Size } from '../paint/geometry.ts';
import type { Matrix } from '../paint/matrix.ts';
import type { Painter, TextStyle } from '../paint/painter.ts';
import { textWidth } from './text-width.ts';

/** Letters stand a little within their advance, and kerning draws them closer. */
const TOLERANCE = 1;
/** Of the font's size: how far capitals reach from the middle of their line. */
const HALF_CAPITAL = 0.36;
const SHARE = { left: 0, center: 0.5, right: 1 } as const;

/** Draws nothing, and notes whether one of the `lines` would be cut off, or was shortened by the object itself. */
export class OverflowPainter implements Painter {
  tooWide = false;
  tooHigh = false;
  readonly #lines: readonly string[];
  #space: Size;

  constructor(size: Size, lines: readonly string[]) {
    this.#space = size;
    this.#lines = lines;
  }

  rect(): void {}
  path(): void {}
  arc(): void {}
  curve(): void {}
  artwork(): void {}
  image(): void {}

  imageSize(): 'loading' {
    return 'loading';
  }

  transformed(_: Matrix, draw: (painter: Painter) => void): void {
    draw(this);
  }

  within(box: Box, draw: () => void): void {
    const outer = this.#space;
    this.#space = box;
    draw();
    this.#space = outer;
  }

  text(text: string, at: Point, { font, align }: TextStyle): void {
    if (!this.#lines.includes(text)) {
      const stem = text.slice(0, -1);
      this.tooWide ||= text.endsWith('…') && this.#lines.some((line) => line.startsWith(stem));
      return;
    }
    const ink = text.trim();
    if (ink === '') return;
    const indent = textWidth(text.slice(0, text.indexOf(ink)), font);
    const width = textWidth(text, font);
    const left = at.x - width * SHARE[align] + indent;
    const right = left + (ink === text ? width : textWidth(ink, font));
    const reach = font.size * HALF_CAPITAL - TOLERANCE;
    this.tooWide ||= left < -TOLERANCE || right > this.#space.width + TOLERANCE;
    this.tooHigh ||= at.y < reach || at.y + reach > this.#space.height;
  }
}
