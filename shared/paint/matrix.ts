import { type Point, radians } from './geometry.ts';

/** `a b c d e f`, as a canvas and SVG take them. */
export type Matrix = readonly [number, number, number, number, number, number];

/** How an object is turned about its middle: mirrored first, then rotated clockwise. */
export interface Turn {
  readonly degrees: number;
  readonly flip: 'h' | 'v' | undefined;
}

export const NO_TURN: Turn = { degrees: 0, flip: undefined };

export function isTurned({ degrees, flip }: Turn): boolean {
  return degrees % 360 !== 0 || flip !== undefined;
}

export function matrixOf({ degrees, flip }: Turn, { x, y }: Point): Matrix {
  // Quarter turns must keep whole pixels whole.
  const exact = (value: number): number => (degrees % 90 === 0 ? Math.round(value) : value);
  const [cos, sin] = [exact(Math.cos(radians(degrees))), exact(Math.sin(radians(degrees)))];
  const [across, down] = [flip === 'h' ? -1 : 1, flip === 'v' ? -1 : 1];
  const [a, b, c, d] = [cos * across, sin * across, -sin * down, cos * down];
  return [a, b, c, d, x - a * x - c * y, y - b * x - d * y];
}

export function mapped([a, b, c, d, e, f]: Matrix, { x, y }: Point): Point {
  // Adding 0 turns -0 into 0.
  return { x: a * x + c * y + e + 0, y: b * x + d * y + f + 0 };
}
