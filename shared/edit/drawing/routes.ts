// The ways of pipes, at right angles.
import { moved, type Point } from '../../paint/geometry.ts';
import { DIRECTIONS, type Side } from '../../paint/outline.ts';
import { distance, segmentsOf, simplified } from '../../paint/polyline.ts';

/** Where a pipe ends, and the side toward which it must leave from there, if it must. */
export interface End extends Point {
  readonly side?: Side | undefined;
  /** On another pipe: the axis along which it can leave that. */
  readonly branchesAlong?: keyof Point;
}

/** How far a pipe runs straight from a port before it may bend. */
const STUB = 16;

const stubOf = ({ x, y, side }: End): Point =>
  side ? { x: x + DIRECTIONS[side].x * STUB, y: y + DIRECTIONS[side].y * STUB } : { x, y };

export const isStraight = (a: Point, b: Point): boolean => a.x === b.x || a.y === b.y;

function leavesToward([first, second]: readonly Point[], side: Side | undefined): boolean {
  if (!side || !first || !second) return true;
  return Math.sign(second.x - first.x) === DIRECTIONS[side].x && Math.sign(second.y - first.y) === DIRECTIONS[side].y;
}

/** The way with the fewest bends that leaves both ends toward their sides. A free end is reached along the longer leg first. */
export function route(from: End, to: End): Point[] {
  const [a, b] = [stubOf(from), stubOf(to)];
  const middle = { x: Math.round((a.x + b.x) / 2), y: Math.round((a.y + b.y) / 2) };
  const corners = [[{ x: b.x, y: a.y }], [{ x: a.x, y: b.y }]];
  const across = (x: number): Point[] => [
    { x, y: a.y },
    { x, y: b.y },
  ];
  const down = (y: number): Point[] => [
    { x: a.x, y },
    { x: b.x, y },
  ];
  const ways = [
    ...(Math.abs(a.x - b.x) >= Math.abs(a.y - b.y) ? corners : corners.toReversed()),
    across(middle.x),
    down(middle.y),
    across(Math.max(a.x, b.x) + 2 * STUB),
    down(Math.max(a.y, b.y) + 2 * STUB),
    across(Math.min(a.x, b.x) - 2 * STUB),
    down(Math.min(a.y, b.y) - 2 * STUB),
  ].map((way) => simplified([{ x: from.x, y: from.y }, a, ...way, b, { x: to.x, y: to.y }]));
  const lengthOf = (way: readonly Point[]): number => segmentsOf(way).reduce((sum, { length }) => sum + length, 0);
  const faults = (way: readonly Point[]): number =>
    Number(!leavesToward(way, from.side)) + Number(!leavesToward(way.toReversed(), to.side));
  // A bend halfway looks better than one right at a port.
  const lopsided = ([first = a, second = a, ...rest]: readonly Point[]): number =>
    rest.length === 2 ? Math.abs(distance(first, second) - distance(rest[0] ?? a, rest[1] ?? a)) : 0;
  ways.sort(
    (p, q) => faults(p) - faults(q) || p.length - q.length || lengthOf(p) - lengthOf(q) || lopsided(p) - lopsided(q),
  );
  return ways[0] ?? [from, to];
}

/** The pipe with its first point elsewhere, and as much of the rest unchanged as right angles allow. `far` is the side of its other end. */
export function withStartAt(points: readonly Point[], start: End, far?: Side): Point[] {
  const [first, second, third] = points;
  const at = { x: start.x, y: start.y };
  if (!first || !second || !isStraight(first, second)) return [at, ...points.slice(1)];
  if (third && isStraight(second, third)) {
    const slid = simplified([
      at,
      first.y === second.y ? { x: second.x, y: at.y } : { x: at.x, y: second.y },
      ...points.slice(2),
    ]);
    if (slid.length > 1 && leavesToward(slid, start.side) && leavesToward(slid.toReversed(), far)) return slid;
  }
  const kept = points.slice(Math.min(3, points.length - 1));
  const [join = second] = kept;
  const way = simplified([...route(start, { ...join, side: kept.length === 1 ? far : undefined }), ...kept]);
  if (way.length > 1 && leavesToward(way, start.side) && leavesToward(way.toReversed(), far)) return way;
  const anew = route(start, { ...(points.at(-1) ?? join), side: far });
  return anew.length > 1 ? anew : [at, join];
}

export function withEndAt(points: readonly Point[], end: End, far?: Side): Point[] {
  return withStartAt(points.toReversed(), end, far).reverse();
}

/** The pipe with one straight moved sideways to pass through a point. Its ends stay, and so does the way that it leaves them. */
export function withStraightAt(points: readonly Point[], index: number, through: Point): Point[] {
  const [a, b] = [points[index], points[index + 1]];
  if (!a || !b) return [...points];
  const by = a.y === b.y ? { x: 0, y: through.y - a.y } : { x: through.x - a.x, y: 0 };
  const stub = Math.min(STUB, Math.floor(distance(a, b) / 3));
  const toward = (from: Point, to: Point): Point => ({
    x: from.x + Math.sign(to.x - from.x) * stub,
    y: from.y + Math.sign(to.y - from.y) * stub,
  });
  const head = index === 0 ? [a, toward(a, b), moved(toward(a, b), by)] : [moved(a, by)];
  const tail = index === points.length - 2 ? [moved(toward(b, a), by), toward(b, a), b] : [moved(b, by)];
  return simplified([...points.slice(0, index), ...head, ...tail, ...points.slice(index + 2)]);
}

/** Likewise for both straights of a bend. One that leads to an end stays. */
export function withBendAt(points: readonly Point[], index: number, to: Point): Point[] {
  const moves = points.map((point) => ({ ...point }));
  const bend = moves[index];
  for (const at of [index - 1, index + 1]) {
    const [neighbour, was] = [moves[at], points[index]];
    if (!bend || !neighbour || !was || at === 0 || at === points.length - 1) continue;
    const axis = neighbour.y === was.y ? 'y' : 'x';
    neighbour[axis] = to[axis];
    bend[axis] = to[axis];
  }
  return simplified(moves);
}
