import type { Color } from './color.ts';
import { guessFont } from './font.ts';
import { atOrigin, type Box, type Size } from './geometry.ts';
import type { Painter } from './painter.ts';

/** What an object shows in place of a value that is not good. */
export const NO_VALUE_TEXT = '???';

// Magenta means bad data in control rooms, and no process state uses it.
const STATUS_COLOR: Color = '#c800c8';
const ERROR_COLOR: Color = '#d92d20';
const BADGE_FONT = guessFont('Arial10F');
const BADGE_SIZE = 12;

/** A border and a badge, so that the mark does not rest on colour alone. */
function paintMark(painter: Painter, size: Size, color: Color, sign: string): void {
  painter.rect(atOrigin(size), { stroke: color, strokeWidth: 2 });
  const x = size.width - BADGE_SIZE;
  painter.rect({ x, y: 0, width: BADGE_SIZE, height: BADGE_SIZE }, { fill: color });
  painter.text(
    sign,
    { x: x + BADGE_SIZE / 2, y: BADGE_SIZE / 2 },
    { font: BADGE_FONT, color: '#ffffff', align: 'center' },
  );
}

/** The object has no good value. */
export function paintStatusMark(painter: Painter, size: Size): void {
  paintMark(painter, size, STATUS_COLOR, '?');
}

/** The object's row has an error. */
export function paintErrorMark(painter: Painter, size: Size): void {
  paintMark(painter, size, ERROR_COLOR, '!');
}

/** The object is shown, but cannot be operated. */
export function paintHatching(painter: Painter, { width, height }: Size): void {
  painter.rect({ x: 0, y: 0, width, height }, { fill: '#ffffff59' });
  // Wider apart on a huge object, so that the number of lines stays small.
  const step = Math.max(6, (width + height) / 500);
  for (let x = step / 2; x < width + height; x += step) {
    painter.path(
      [
        { x, y: 0 },
        { x: x - height, y: height },
      ],
      { stroke: '#00000038' },
    );
  }
}

export function paintMissingImage(painter: Painter, box: Box): void {
  const { x, y, width, height } = box;
  painter.rect(box, { stroke: ERROR_COLOR, dash: 3 });
  for (const [from, to] of [
    [y, y + height],
    [y + height, y],
  ] as const) {
    painter.path(
      [
        { x, y: from },
        { x: x + width, y: to },
      ],
      { stroke: ERROR_COLOR },
    );
  }
}
