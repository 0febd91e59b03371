import type { Color } from './color.ts';
import { fitValue, type ValueKind } from './fit-value.ts';
import { type Font, lineHeight } from './font.ts';
import { borderWidth, type Frame, paintBackground, paintBorder } from './frame.ts';
import { atOrigin, type Box, inset, type Size } from './geometry.ts';
import { paintMissingImage } from './marks.ts';
import { type Align, isImageName, isSvgName, type Painter } from './painter.ts';

export interface Alignment {
  readonly horizontal: Align;
  readonly vertical: 'top' | 'middle' | 'bottom';
}

export const CENTERED: Alignment = { horizontal: 'center', vertical: 'middle' };
const TOP_LEFT: Alignment = { horizontal: 'left', vertical: 'top' };

export const ALIGNMENT_NAMES: readonly string[] = [
  'Left',
  'Center',
  'Right',
  'TopLeft',
  'Top',
  'TopRight',
  'BottomLeft',
  'Bottom',
  'BottomRight',
];

export function parseAlignment(text: string): Alignment | undefined {
  const word = text.toLowerCase().replace(/[\s_-]/g, '');
  if (!/^(left|right|top|bottom|center|centre|middle){1,2}$/.test(word)) return undefined;
  return {
    horizontal: word.includes('left') ? 'left' : word.includes('right') ? 'right' : 'center',
    vertical: word.includes('top') ? 'top' : word.includes('bottom') ? 'bottom' : 'middle',
  };
}

/** A framed box that holds a text or an image: the look of most objects. */
export interface Plate extends Frame {
  /** Lines of text, or the name of an image. */
  readonly text: string;
  /** Set where the text comes from outside and must never be taken for an image's name. */
  readonly literal?: boolean;
  /** Set where the text holds a value, which must never be cut off unnoticed. */
  readonly holds?: ValueKind | undefined;
  readonly textColor: Color;
  readonly font: Font;
  readonly alignment: Alignment | undefined;
}

const TEXT_MARGIN = 4;
const SHARE = { left: 0, top: 0, center: 0.5, middle: 0.5, right: 1, bottom: 1 } as const;

export function paintPlate(painter: Painter, size: Size, plate: Plate): void {
  paintBackground(painter, size, plate);
  paintCaption(painter, inset(atOrigin(size), borderWidth(plate.border)), plate);
  paintBorder(painter, size, plate);
}

/** The plate's text or image alone. */
export function paintCaption(painter: Painter, box: Box, plate: Plate): void {
  if (!plate.literal && isImageName(plate.text)) {
    paintImage(painter, plate.text, box, plate.alignment ?? (plate.border === 'none' ? TOP_LEFT : CENTERED));
  } else {
    paintLines(painter, box, plate);
  }
}

function paintLines(painter: Painter, box: Box, plate: Plate): void {
  const { textColor, alignment = CENTERED, holds } = plate;
  const space = box.width - (alignment.horizontal === 'center' ? 0 : TEXT_MARGIN);
  const { text, font } = holds ? fitValue(plate.text, holds, plate.font, space) : plate;
  const lines = text.includes('\n') ? text.split('\n') : [text];
  const step = lineHeight(font);
  const x = box.x + TEXT_MARGIN + (box.width - 2 * TEXT_MARGIN) * SHARE[alignment.horizontal];
  const top = box.y + 2 + (box.height - 4 - lines.length * step) * SHARE[alignment.vertical];
  const style = { font, color: textColor, align: alignment.horizontal };
  for (let index = 0; index < lines.length; index++)
    painter.text(lines[index] ?? '', { x, y: top + (index + 0.5) * step }, style);
}

/** A bitmap keeps its size, as on a panel. An SVG drawing has none to keep, so it is fitted to the box. */
export function paintImage(painter: Painter, name: string, box: Box, alignment: Alignment): void {
  const natural = painter.imageSize(name);
  if (natural === 'loading') return;
  if (natural === 'missing') {
    paintMissingImage(painter, box);
    return;
  }
  const scale = isSvgName(name) ? Math.min(box.width / natural.width, box.height / natural.height) : 1;
  const [width, height] = [natural.width * scale, natural.height * scale];
  const x = Math.round(box.x + (box.width - width) * SHARE[alignment.horizontal]);
  const y = Math.round(box.y + (box.height - height) * SHARE[alignment.vertical]);
  painter.image(name, { x, y, width, height });
}
