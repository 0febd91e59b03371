import { type Color, darken } from './color.ts';
import { atOrigin, type Size } from './geometry.ts';
import type { Painter } from './painter.ts';

/** `R<n>` is a line of n pixels in the object's colour. */
export type Border = 'none' | 'signal' | 'button' | 'shadow' | 'standard' | `r${number}`;

export const BORDER_NAMES: readonly string[] = ['R1', 'R2', 'R3', 'Standard', 'Signal', 'Button', 'Shadow'];

export function parseBorder(text: string): Border | undefined {
  const word = text.trim().toLowerCase() || 'none';
  return /^(none|signal|button|shadow|standard|r\d{1,2})$/.test(word) ? (word as Border) : undefined;
}

export interface Frame {
  readonly border: Border;
  readonly backcolor: Color;
  /** Of an `R<n>` or shadow border. */
  readonly lineColor: Color;
  readonly pressed?: boolean;
}

const EDGE = '#00000059';
const SHADE = '#00000024';
const LIGHT = '#ffffff66';
const BUTTON_RADIUS = 3;
export const SHADOW = 3;

/** How far a border reaches into the object. */
export function borderWidth(border: Border): number {
  if (border === 'none') return 0;
  return border.startsWith('r') ? Number(border.slice(1)) : 1;
}

export function paintBackground(painter: Painter, size: Size, { border, backcolor, pressed }: Frame): void {
  const box = atOrigin(border === 'shadow' ? { width: size.width - SHADOW, height: size.height - SHADOW } : size);
  const fill = pressed ? darken(backcolor, 0.2) : backcolor;
  painter.rect(box, { fill, radius: border === 'button' ? BUTTON_RADIUS : 0 });
}

/** Painted last, over the object's content. */
export function paintBorder(painter: Painter, size: Size, { border, lineColor, pressed }: Frame): void {
  const { width, height } = size;
  const box = atOrigin(size);
  const innerLine = (y: number, fill: Color): void => painter.rect({ x: 1, y, width: width - 2, height: 1 }, { fill });
  switch (border) {
    case 'none':
      return;
    case 'standard':
      painter.rect(box, { stroke: SHADE });
      return;
    case 'signal':
      innerLine(1, SHADE);
      painter.rect(box, { stroke: EDGE });
      return;
    case 'button':
      innerLine(1, pressed ? SHADE : LIGHT);
      if (!pressed) innerLine(height - 2, SHADE);
      painter.rect(box, { stroke: EDGE, radius: BUTTON_RADIUS });
      return;
    case 'shadow':
      painter.rect({ x: width - SHADOW, y: SHADOW, width: SHADOW, height: height - SHADOW }, { fill: EDGE });
      painter.rect({ x: SHADOW, y: height - SHADOW, width: width - 2 * SHADOW, height: SHADOW }, { fill: EDGE });
      painter.rect(atOrigin({ width: width - SHADOW, height: height - SHADOW }), { stroke: lineColor });
      return;
    default:
      painter.rect(box, { stroke: lineColor, strokeWidth: borderWidth(border) });
  }
}
