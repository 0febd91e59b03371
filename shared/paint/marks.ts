import type { Color } from './color.ts';
import { guessFont } from './font.ts';
import { atOrigin, type Box, type Point, type Size } from './geometry.ts';
import type { Painter } from './painter.ts';

/** What an object shows in place of a value that is not good. */
export const NO_VALUE_TEXT = '???';

/** An extra border with a badge, so that it does not rest on colour alone. `blink` is in hertz. */
export interface Mark {
  readonly kind: 'status' | 'alarm' | 'error';
  readonly color: Color;
  readonly blink: number;
}

const ERROR_COLOR: Color = '#d92d20';

/** The object has no good value. Magenta means bad data in control rooms, and no process state uses it. */
export const STATUS_MARK: Mark = { kind: 'status', color: '#c800c8', blink: 0 };
export const ALARM_MARK: Mark = { kind: 'alarm', color: '#e01b1b', blink: 0 };
/** In the editor: the object's row has an error. */
export const ERROR_MARK: Mark = { kind: 'error', color: ERROR_COLOR, blink: 0 };

export const MENU_SYMBOL_SIZE = 14;

const BADGE_FONT = guessFont('Arial10F');
const BADGE_SIZE = 12;
const SYMBOL_INK: Color = '#33393f';

/** Only the border blinks: there is no moment at which the object looks fine. */
export function paintMark(painter: Painter, size: Size, { kind, color }: Mark, lit: boolean): void {
  if (lit) painter.rect(atOrigin(size), { stroke: color, strokeWidth: 2 });
  const x = size.width - BADGE_SIZE;
  painter.rect({ x, y: 0, width: BADGE_SIZE, height: BADGE_SIZE }, { fill: color });
  painter.text(
    kind === 'status' ? '?' : '!',
    { x: x + BADGE_SIZE / 2, y: BADGE_SIZE / 2 },
    { font: BADGE_FONT, color: '#ffffff', align: 'center' },
  );
}

/** 16 pixels square. */
export function paintLock(painter: Painter, { x, y }: Point): void {
  painter.rect({ x, y, width: 16, height: 16 }, { fill: '#ffffffe6', radius: 3 });
  painter.rect({ x: x + 5, y: y + 2, width: 6, height: 9 }, { stroke: SYMBOL_INK, strokeWidth: 1.5, radius: 3 });
  painter.rect({ x: x + 3, y: y + 7, width: 10, height: 7 }, { fill: SYMBOL_INK, radius: 1.5 });
}

export function paintMenuSymbol(painter: Painter, box: Box): void {
  painter.rect(box, { fill: '#ffffff', stroke: '#7d868f', radius: 3 });
  for (const offset of [4, 6.5, 9])
    painter.rect({ x: box.x + 3, y: box.y + offset - 0.25, width: 8, height: 1.5 }, { fill: SYMBOL_INK });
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
