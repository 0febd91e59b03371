import type { Box, Point, Size } from '../../paint/geometry.ts';

export type Axis = keyof Point;
export const LENGTH = { x: 'width', y: 'height' } as const;
export const AXES = ['y', 'x'] as const;

/** From the list's corner to the far edges of its objects. */
export function extentOf(boxes: readonly Box[]): Size {
  let [width, height] = [0, 0];
  for (const box of boxes) [width, height] = [Math.max(width, box.x + box.width), Math.max(height, box.y + box.height)];
  return { width, height };
}

/** How far a view of this size can scroll. */
export function rangeOf(extent: Size, view: Size): Point {
  return { x: Math.max(0, extent.width - view.width), y: Math.max(0, extent.height - view.height) };
}

/**
 * How far each object moves back when the gaps are closed. Objects that overlap along the axis are one band, and a band
 * that shows nothing goes, with the space after it.
 */
export function closedGaps(items: readonly { readonly box: Box; readonly isHidden: boolean }[], axis: Axis): number[] {
  const shifts = items.map(() => 0);
  let band: { start: number; end: number; isShown: boolean } | undefined;
  let closed = 0;
  for (const [index, { box, isHidden }] of [...items.entries()].sort(([, a], [, b]) => a.box[axis] - b.box[axis])) {
    const start = box[axis];
    if (!band || start >= band.end) {
      if (band && !band.isShown) closed += start - band.start;
      band = { start, end: start, isShown: false };
    }
    band.end = Math.max(band.end, start + box[LENGTH[axis]]);
    band.isShown ||= !isHidden;
    shifts[index] = closed;
  }
  return shifts;
}
