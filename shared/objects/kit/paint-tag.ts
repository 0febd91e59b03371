import { guessFont } from '../../paint/font.ts';
import { atOrigin, middleOf, type Size } from '../../paint/geometry.ts';
import type { Painter } from '../../paint/painter.ts';

export const TAG_FONT = guessFont('Arial12');
export const TAG_INK = '#4d4d4d';

/** How the editor shows an object that has no place on the running screen. The name is centred, or starts at `indent`. */
export function paintTag(painter: Painter, size: Size, name: string, indent?: number): void {
  const [box, style] = [atOrigin(size), { font: TAG_FONT, color: TAG_INK }];
  painter.rect(box, { fill: '#f2f2f2b3', stroke: '#7a7a7a', dash: 4, radius: 4 });
  if (indent === undefined) painter.text(name, middleOf(box), { ...style, align: 'center' });
  else painter.text(name, { x: indent, y: size.height / 2 }, { ...style, align: 'left' });
}
