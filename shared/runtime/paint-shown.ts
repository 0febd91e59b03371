import { type Box, overlaps, translate } from '../paint/geometry.ts';
import { paintErrorMark, paintHatching, paintStatusMark } from '../paint/marks.ts';
import type { Painter } from '../paint/painter.ts';
import type { Shown } from './appearance.ts';

/** What lies behind a page whose background is transparent. */
export const SCREEN_COLOR = '#ffffff';

export interface PaintOptions {
  /** Only what overlaps this box, in the container's coordinates, is painted. */
  readonly region?: Box | undefined;
  /** The time in milliseconds, for blinking. Without it, everything is in its lit phase. */
  readonly time?: number | undefined;
}

export function isLit(blink: number, time: number): boolean {
  return Math.floor((time * blink) / 500) % 2 === 0;
}

/** Paints an object, and all that it holds, at its place in its container. */
export function paintShown(painter: Painter, shown: Shown, { region, time }: PaintOptions = {}): void {
  const { node, box, look, children } = shown;
  if (!shown.visible || box.width <= 0 || box.height <= 0 || (region && !overlaps(region, box))) return;
  if (time !== undefined && !isLit(shown.blink, time)) return;
  painter.within(box, () => {
    node.type.paint(painter, box, look);
    const inner =
      children.length > 0 ? { region: region && translate(region, { x: -box.x, y: -box.y }), time } : undefined;
    for (const child of children) paintShown(painter, child, inner);
    node.type.paintOver?.(painter, box, look);
    if (shown.hatched) paintHatching(painter, box);
    if (shown.mark === 'status') paintStatusMark(painter, box);
    if (shown.mark === 'error') paintErrorMark(painter, box);
  });
}
