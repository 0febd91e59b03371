import type { Box, Point } from '#shared/paint/geometry.ts';

export const BOX_PARTS = ['x', 'y', 'width', 'height'] as const satisfies readonly (keyof Box)[];

export function sameBox(a: Box, b: Box): boolean {
  return a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height;
}

export function encloses(outer: Box, inner: Box): boolean {
  return (
    inner.x >= outer.x &&
    inner.y >= outer.y &&
    inner.x + inner.width <= outer.x + outer.width &&
    inner.y + inner.height <= outer.y + outer.height
  );
}

export function boxBetween(a: Point, b: Point): Box {
  return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

export function difference(to: Point, from: Point): Point {
  return { x: to.x - from.x, y: to.y - from.y };
}

/** Grown about its middle until no side is shorter than `least`. */
export function atLeast(box: Box, least: number): Box {
  if (box.width >= least && box.height >= least) return box;
  const [width, height] = [Math.max(least, box.width), Math.max(least, box.height)];
  return { x: box.x - (width - box.width) / 2, y: box.y - (height - box.height) / 2, width, height };
}

/** With a step of 1 this rounds to whole pixels. */
export function snap(value: number, step: number): number {
  // Adding 0 turns -0 into 0.
  return Math.round(value / step) * step + 0;
}

export type Axis = 'x' | 'y';

export const SIDE = { x: 'width', y: 'height' } as const;

export function acrossOf(axis: Axis): Axis {
  return axis === 'x' ? 'y' : 'x';
}

// Spelled out, since the guides ask these of hundreds of boxes a frame and a computed key is far slower.
export function startOf(box: Box, axis: Axis): number {
  return axis === 'x' ? box.x : box.y;
}

export function endOf(box: Box, axis: Axis): number {
  return axis === 'x' ? box.x + box.width : box.y + box.height;
}
