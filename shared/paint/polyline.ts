import { clamp } from '../text/numbers.ts';
import type { Point } from './geometry.ts';

export interface Segment {
  readonly from: Point;
  readonly to: Point;
  readonly length: number;
  /** How far along the line it begins. */
  readonly start: number;
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

export function segmentsOf(points: readonly Point[]): Segment[] {
  let start = 0;
  return points.slice(1).map((to, index) => {
    const from = points[index] ?? to;
    const segment = { from, to, length: distance(from, to), start };
    start += segment.length;
    return segment;
  });
}

export function nearestOn({ from, to, length }: Segment, { x, y }: Point): Point {
  const along = (x - from.x) * (to.x - from.x) + (y - from.y) * (to.y - from.y);
  return length === 0 ? from : between(from, to, clamp(along / length ** 2, 0, 1));
}

/** The point of the line that is nearest to another. */
export function nearestOnLine(points: readonly Point[], point: Point): Point | undefined {
  let best = points[0];
  for (const segment of segmentsOf(points)) {
    const near = nearestOn(segment, point);
    if (!best || distance(near, point) < distance(best, point)) best = near;
  }
  return best;
}

export function isNearLine(points: readonly Point[], point: Point, reach: number): boolean {
  const nearest = nearestOnLine(points, point);
  return nearest !== undefined && distance(nearest, point) <= reach;
}

export function isInPolygon(points: readonly Point[], { x, y }: Point): boolean {
  let isInside = false;
  for (const [index, a] of points.entries()) {
    const b = points.at(index - 1) ?? a;
    if (a.y > y !== b.y > y && x < a.x + ((b.x - a.x) * (y - a.y)) / (b.y - a.y)) isInside = !isInside;
  }
  return isInside;
}

/** How far along `a` the two cross or touch. Parallel ones never do. */
export function crossingOf(a: Segment, b: Segment): number | undefined {
  const [ax, ay, bx, by] = [a.to.x - a.from.x, a.to.y - a.from.y, b.to.x - b.from.x, b.to.y - b.from.y];
  const [dx, dy, area] = [b.from.x - a.from.x, b.from.y - a.from.y, ax * by - ay * bx];
  const [onA, onB] = [(dx * by - dy * bx) / area, (dx * ay - dy * ax) / area];
  return onA >= 0 && onA <= 1 && onB >= 0 && onB <= 1 ? onA * a.length : undefined;
}

/** The stretch of the line between two distances from its start. */
export function partOf(points: readonly Point[], from: number, to: number): Point[] {
  const part: Point[] = [];
  for (const segment of segmentsOf(points)) {
    const { start, length } = segment;
    if (length === 0 || start + length <= from || start >= to) continue;
    if (part.length === 0) part.push(between(segment.from, segment.to, Math.max(0, from - start) / length));
    part.push(between(segment.from, segment.to, Math.min(length, to - start) / length));
  }
  return part;
}

/** Without the points that repeat another, or lie on the straight line through their neighbours. */
export function simplified(points: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of points) {
    const [a, b] = [kept.at(-2), kept.at(-1)];
    if (a && b && (b.x - a.x) * (point.y - a.y) === (b.y - a.y) * (point.x - a.x)) kept.pop();
    if (distance(kept.at(-1) ?? { x: Infinity, y: 0 }, point) > 0) kept.push(point);
  }
  return kept;
}
