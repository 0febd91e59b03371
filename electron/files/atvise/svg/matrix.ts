import { type Box, boundsOf, radians } from '#shared/paint/geometry.ts';

export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
const EXACT_ENOUGH = 1e-3;

export function numbersIn(text: string): number[] {
  return (text.match(/[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/gi) ?? []).map(Number);
}

/** The last one is applied first. */
export function product(...matrices: readonly Matrix[]): Matrix {
  return matrices.reduce(
    ([a, b, c, d, e, f], [g, h, i, j, k, l]) => [
      a * g + c * h,
      b * g + d * h,
      a * i + c * j,
      b * i + d * j,
      a * k + c * l + e,
      b * k + d * l + f,
    ],
    IDENTITY,
  );
}

export const shift = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y];
export const scale = (x: number, y: number): Matrix => [x, 0, 0, y, 0, 0];

function stepOf(name: string, numbers: readonly number[]): Matrix {
  const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = numbers;
  const [sin, cos, tan] = [Math.sin(radians(a)), Math.cos(radians(a)), Math.tan(radians(a))];
  if (name === 'matrix' && numbers.length === 6) return [a, b, c, d, e, f];
  if (name === 'translate') return shift(a, b);
  if (name === 'scale') return scale(a, numbers[1] ?? a);
  if (name === 'rotate') return product(shift(b, c), [cos, sin, -sin, cos, 0, 0], shift(-b, -c));
  if (name === 'skewX') return [1, 0, tan, 1, 0, 0];
  return name === 'skewY' ? [1, tan, 0, 1, 0, 0] : IDENTITY;
}

export function parseTransform(text: string): Matrix {
  const steps = [...text.matchAll(/\b([a-zA-Z]{5,9})\s*\(([^()]*)\)/g)];
  return steps.reduce((all, [, name = '', numbers = '']) => product(all, stepOf(name, numbersIn(numbers))), IDENTITY);
}

/** The box around a box once it is transformed. */
export function boxUnder([a, b, c, d, e, f]: Matrix, box: Box): Box {
  const corners = [box.x, box.x + box.width].flatMap((x) =>
    [box.y, box.y + box.height].map((y) => ({ x: a * x + c * y + e, y: b * x + d * y + f, width: 0, height: 0 })),
  );
  return boundsOf(corners) ?? box;
}

/** Neither turned, skewed nor mirrored. */
export function isUpright([a, b, c, d]: Matrix): boolean {
  return a > 0 && d > 0 && Math.abs(b) + Math.abs(c) < EXACT_ENOUGH;
}

export function isQuarterTurn([a, , , d]: Matrix): boolean {
  return Math.abs(a) + Math.abs(d) < EXACT_ENOUGH;
}
