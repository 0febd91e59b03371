import { guessFont } from '../../paint/font.ts';
import { atOrigin, middleOf, type Size } from '../../paint/geometry.ts';
import type { Painter } from '../../paint/painter.ts';

const FONT = guessFont('Arial12');

/** How the editor shows an object that has no place on the running screen. */
export function paintTag(painter: Painter, size: Size, name: string): void {
  painter.rect(atOrigin(size), { fill: '#f2f2f2b3', stroke: '#7a7a7a', dash: 4, radius: 4 });
  painter.text(name, middleOf(atOrigin(size)), { font: FONT, color: '#4d4d4d', align: 'center' });
}
