import { type Box, type Point, pointAround } from '#shared/paint/geometry.ts';
import { nativeCanvas } from '../../../system/native-canvas.ts';
import type { Element } from './element.ts';
import { numbersIn } from './matrix.ts';

export interface Outline {
  readonly points: readonly Point[];
  readonly isClosed: boolean;
}

const CURVE_STEPS = 8;

function pairsOf(numbers: readonly number[]): Point[] {
  return numbers.flatMap((x, index) =>
    index % 2 === 0 && index + 1 < numbers.length ? { x, y: numbers[index + 1] ?? 0 } : [],
  );
}

/** On the Bézier curve of these control points. */
function pointAt(points: readonly Point[], share: number): Point {
  const [first = { x: 0, y: 0 }, ...rest] = points;
  if (rest.length === 0) return first;
  const between = rest.map(({ x, y }, index) => {
    const from = points[index] ?? first;
    return { x: from.x + (x - from.x) * share, y: from.y + (y - from.y) * share };
  });
  return pointAt(between, share);
}

/** The canvas spells a path with absolute moves, lines and Bézier curves alone. */
function outlinesOfPath(path: string): Outline[] {
  const outlines: { points: Point[]; isClosed: boolean }[] = [];
  let plain = '';
  try {
    plain = new (nativeCanvas().Path2D)(path).toSVGString();
  } catch {
    return [];
  }
  for (const [, command, numbers = ''] of plain.matchAll(/([MLQCZ])([^MLQCZ]*)/g)) {
    const [points, last] = [pairsOf(numbersIn(numbers)), outlines.at(-1)];
    if (command === 'M' || !last) outlines.push({ points, isClosed: false });
    else if (command === 'Z') last.isClosed = true;
    else {
      const controls = [...last.points.slice(-1), ...points];
      // An arc arrives in many short pieces already.
      const steps = command === 'L' || (command === 'Q' && /a/i.test(path)) ? 1 : CURVE_STEPS;
      for (let step = 1; step <= steps; step++) last.points.push(pointAt(controls, step / steps));
    }
  }
  return outlines.map(({ points, isClosed }) => {
    const [first, last] = [points[0], points.at(-1)];
    return {
      points: isClosed && first?.x === last?.x && first?.y === last?.y ? points.slice(0, -1) : points,
      isClosed,
    };
  });
}

function radiiOf(element: Element): Point {
  const [x = 0, y = 0] = ['rx', 'ry'].map((radius) => element.number(radius, element.number('r')));
  return { x, y };
}

/** Of a rectangle, a circle or an ellipse. */
export function boxOfArea(element: Element): Box {
  if (element.node.name === 'rect') return element.box();
  const { x, y } = radiiOf(element);
  return { x: element.number('cx') - x, y: element.number('cy') - y, width: 2 * x, height: 2 * y };
}

export function isCurved(element: Element): boolean {
  return element.node.name === 'path' && /[csqta]/i.test(element.said('d'));
}

/** In the element's own coordinates. Curves become short lines. */
export function outlinesOf(element: Element): Outline[] {
  const { name } = element.node;
  if (name === 'path') return outlinesOfPath(element.said('d'));
  if (name === 'line')
    return [{ points: pairsOf(['x1', 'y1', 'x2', 'y2'].map((end) => element.number(end))), isClosed: false }];
  if (name === 'rect') {
    const { x, y, width, height } = element.box();
    return [{ points: pairsOf([x, y, x + width, y, x + width, y + height, x, y + height]), isClosed: true }];
  }
  if (name !== 'circle' && name !== 'ellipse')
    return [{ points: pairsOf(numbersIn(element.said('points'))), isClosed: name === 'polygon' }];
  const radii = radiiOf(element);
  const points = Array.from({ length: 48 }, (_, index) => pointAround({ x: 0, y: 0 }, 1, index * 7.5)).map(
    ({ x, y }) => ({ x: element.number('cx') + x * radii.x, y: element.number('cy') + y * radii.y }),
  );
  return [{ points, isClosed: true }];
}
