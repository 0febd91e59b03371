import { type Color, faded } from '../../paint/color.ts';
import type { Font } from '../../paint/font.ts';
import type { Box } from '../../paint/geometry.ts';
import type { Painter } from '../../paint/painter.ts';
import { shortened } from './wrap.ts';

/** A button inside an object. */
export interface SoftKey<Id extends string = string> {
  readonly id: Id;
  readonly box: Box;
  readonly label: string;
  readonly enabled: boolean;
}

/** In shades of `ink`, so that it suits any background. */
export function paintSoftKey(painter: Painter, key: SoftKey, font: Font, ink: Color, pressed: boolean): void {
  const { box, label, enabled } = key;
  const shade = enabled ? (pressed ? 0.25 : 0.08) : 0.02;
  painter.rect(box, { fill: faded(ink, shade), stroke: faded(ink, enabled ? 0.35 : 0.14), radius: 3 });
  painter.text(
    shortened(label, font, box.width - 4),
    { x: box.x + box.width / 2, y: box.y + box.height / 2 },
    { font, color: faded(ink, enabled ? 1 : 0.38), align: 'center' },
  );
}
