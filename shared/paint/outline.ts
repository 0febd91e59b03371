import { type Box, boundsOf, boundsOfPoints, contains, inset, middleOf, type Point } from './geometry.ts';
import { between, isInPolygon, isNearLine, segmentsOf } from './polyline.ts';

/** The real shape of an object that is not its box, from the box's corner. */
export interface Outline {
  readonly points: readonly Point[];
  /** Half the width of an open line. A closed shape has none. */
  readonly stroke: number | undefined;
  readonly bounds: Box;
  /** All that the object may paint. */
  readonly reach: Box;
  /** A point that is surely on it, and where its marks stand. */
  readonly anchor: Point;
  readonly badge: Box;
  readonly ports: readonly Port[];
}

/** A finger cannot be as exact as a thin line. */
const LEAST_REACH = 5;
const BADGE = 16;

function outlineOf(points: readonly Point[], anchor: Point, margin: number, stroke?: number): Outline {
  const bounds = boundsOfPoints(points);
  const small = {
    x: Math.round(anchor.x) - BADGE / 2,
    y: Math.round(anchor.y) - BADGE / 2,
    width: BADGE,
    height: BADGE,
  };
  const badge = stroke === undefined && Math.min(bounds.width, bounds.height) >= BADGE ? bounds : small;
  const { x, y, width, height } = boundsOf([inset(bounds, -margin), badge]) ?? bounds;
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const reach = { x: left, y: top, width: Math.ceil(x + width) - left, height: Math.ceil(y + height) - top };
  return { points, stroke, bounds, reach, anchor, badge, ports: [] };
}

/** `margin` is how far its ink reaches beyond the points. */
export function lineOutline(points: readonly Point[], width: number, margin = width / 2 + 1): Outline {
  const [longest] = segmentsOf(points).sort((a, b) => b.length - a.length);
  return outlineOf(points, longest ? between(longest.from, longest.to, 0.5) : { x: 0, y: 0 }, margin, width / 2);
}

export function areaOutline(points: readonly Point[], margin: number): Outline {
  const middle = middleOf(boundsOfPoints(points));
  const [first = middle, second = middle] = points;
  return outlineOf(points, isInPolygon(points, middle) ? middle : between(first, second, 0.5), margin);
}

export function isOnEdge({ points, stroke }: Outline, point: Point, reach: number): boolean {
  return isNearLine(
    stroke === undefined ? [...points, ...points.slice(0, 1)] : points,
    point,
    Math.max(stroke ?? 0, reach),
  );
}

/** `reach` is how far beside a line still counts as on it. */
export function isOnOutline(outline: Outline, point: Point, reach = LEAST_REACH): boolean {
  if (!contains(inset(outline.reach, -reach), point)) return false;
  if (outline.stroke !== undefined) return isOnEdge(outline, point, reach);
  return isInPolygon(outline.points, point) || isOnEdge(outline, point, 0.5);
}

export type Side = 'left' | 'right' | 'top' | 'bottom';

/** Where a pipe ends, and the side toward which it leaves. */
export interface Port extends Point {
  readonly side: Side;
}

export const DIRECTIONS: Readonly<Record<Side, Point>> = {
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
  top: { x: 0, y: -1 },
  bottom: { x: 0, y: 1 },
};

export function sideToward({ x, y }: Point): Side {
  if (Math.abs(x) >= Math.abs(y)) return x < 0 ? 'left' : 'right';
  return y < 0 ? 'top' : 'bottom';
}
