import RBush from 'rbush';
import { boundsOfPoints, inset, ORIGIN, type Point } from '../../paint/geometry.ts';
import { between, crossingOf, distance, isNearLine, segmentsOf } from '../../paint/polyline.ts';

/** A stretch of a pipe that is not drawn, by distance from its start. */
export type Gap = readonly [from: number, to: number];

/** A pipe where it lies in its container. */
export interface Run {
  readonly points: readonly Point[];
  readonly width: number;
}

/** What is left free on each side of the pipe that passes over. */
const CLEARANCE = 3;
/** An end this near to another pipe is joined to it. */
const JOINED = 1;
/** So that a heap of pipes cannot hold up the compiler. They are then drawn whole. */
const MAX_TRIES = 500_000;

/** Where each pipe is broken for a later one that crosses it, and cut back for one that it branches from. */
export function gapsAmong(runs: readonly (Run | undefined)[]): Gap[][] {
  const items = runs.flatMap((run, order) => {
    if (!run) return [];
    const { x, y, width, height } = inset(boundsOfPoints(run.points), -JOINED);
    return { ...run, order, segments: segmentsOf(run.points), minX: x, minY: y, maxX: x + width, maxY: y + height };
  });
  const index = new RBush<(typeof items)[number]>().load([...items]);
  const gaps = runs.map((): Gap[] => []);
  let tries = 0;
  for (const pipe of items) {
    const own = gaps[pipe.order] ?? [];
    const length = pipe.segments.reduce((sum, segment) => sum + segment.length, 0);
    for (const other of index.search(pipe)) {
      tries += pipe.segments.length * other.segments.length;
      if (tries > MAX_TRIES) return gaps;
      if (other === pipe) continue;
      const { from: start = ORIGIN } = other.segments[0] ?? {};
      const { to: end = ORIGIN } = other.segments.at(-1) ?? {};
      const branches = (point: Point | undefined): boolean =>
        point !== undefined &&
        isNearLine(other.points, point, JOINED) &&
        Math.min(distance(point, start), distance(point, end)) > other.width;
      // Short of the edge by a hair, so that no seam shows.
      const cut = other.width / 2 - 0.25;
      if (branches(pipe.points[0])) own.push([0, cut]);
      if (branches(pipe.points.at(-1))) own.push([length - cut, length]);
      if (other.order < pipe.order) continue;
      for (const segment of pipe.segments) {
        for (const over of other.segments) {
          const along = crossingOf(segment, over);
          if (along === undefined) continue;
          const [at, point] = [segment.start + along, between(segment.from, segment.to, along / segment.length)];
          const isJoint =
            Math.min(at, length - at) <= other.width ||
            Math.min(distance(point, start), distance(point, end)) <= pipe.width;
          const half = other.width / 2 + CLEARANCE;
          if (!isJoint) own.push([at - half, at + half]);
        }
      }
    }
    own.sort(([a], [b]) => a - b);
  }
  return gaps;
}
