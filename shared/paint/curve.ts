import { type Box, boundsOfPoints, middleOf, type Point } from './geometry.ts';
import { between, distance } from './polyline.ts';

/** Lines and cubic curves, as in an SVG path. */
export interface Curve {
  /** A letter for each step. `M` and `L` take one of the points, `C` takes three, and `Z` none. */
  readonly steps: string;
  readonly points: readonly Point[];
  readonly bounds: Box;
}

/** How far along its tangents a cubic's handles lie to make a quarter circle. */
const KAPPA = 0.5523;

function curveOf(steps: string, points: readonly Point[]): Curve {
  return { steps, points, bounds: boundsOfPoints(points) };
}

export function mappedCurve({ steps, points }: Curve, map: (point: Point) => Point): Curve {
  return curveOf(steps, points.map(map));
}

/** From SVG path data with the absolute commands M, L, H, V, C and Z. */
export function parseCurve(data: string): Curve {
  let steps = '';
  const points: Point[] = [];
  for (const [, command = '', rest = ''] of data.matchAll(/([MLHVCZ])([^A-Z]*)/g)) {
    const numbers = rest.match(/\S+/g)?.map(Number) ?? [];
    const [first = 0] = numbers;
    const { x = 0, y = 0 } = points.at(-1) ?? {};
    if (command === 'H' || command === 'V') points.push(command === 'H' ? { x: first, y } : { x, y: first });
    else for (let at = 0; at < numbers.length; at += 2) points.push({ x: numbers[at] ?? 0, y: numbers[at + 1] ?? 0 });
    steps += command.replace(/[HV]/, 'L');
  }
  return curveOf(steps, points);
}

/** Straight lines through the points, with corners as round as `radius` and their neighbours allow. */
export function curveThrough(corners: readonly Point[], isClosed: boolean, radius = 0): Curve {
  let steps = '';
  const points: Point[] = [];
  for (const [index, corner] of corners.entries()) {
    const before = isClosed ? corners.at(index - 1) : corners[index - 1];
    const after = corners[isClosed ? (index + 1) % corners.length : index + 1];
    const reach = before && after ? Math.min(radius, distance(before, corner) / 2, distance(after, corner) / 2) : 0;
    steps += index === 0 ? 'M' : 'L';
    if (!before || !after || reach === 0) {
      points.push(corner);
      continue;
    }
    const from = between(corner, before, reach / distance(before, corner));
    const to = between(corner, after, reach / distance(after, corner));
    steps += 'C';
    points.push(from, between(from, corner, KAPPA), between(to, corner, KAPPA), to);
  }
  return curveOf(isClosed ? `${steps}Z` : steps, points);
}

export function ellipseIn(box: Box): Curve {
  const { x, y } = middleOf(box);
  const square = [
    { x: -1, y: -1 },
    { x: 1, y: -1 },
    { x: 1, y: 1 },
    { x: -1, y: 1 },
  ];
  return mappedCurve(curveThrough(square, true, 1), (point) => ({
    x: x + (point.x * box.width) / 2,
    y: y + (point.y * box.height) / 2,
  }));
}
