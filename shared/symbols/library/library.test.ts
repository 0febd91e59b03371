import { describe, expect, test } from 'vitest';
import type { Point } from '../../paint/geometry.ts';
import { SYMBOLS } from './library.ts';

const NUMBER = String.raw` -?\d+(\.\d{1,2})?`;
const SEGMENT = `([ML](${NUMBER}){2}|[HV]${NUMBER}|C(${NUMBER}){6}|Z)`;
const PATH = new RegExp(`^(?=M)${SEGMENT}( ${SEGMENT})*$`);

/** Curves are sampled, since their control points may lie outside the box while their ink does not. */
function pointsOf(path: string): Point[] {
  const points: Point[] = [];
  let start = { x: 0, y: 0 };
  for (const segment of path.split(/ (?=[A-Z])/)) {
    const [command, ...words] = segment.split(' ');
    const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = words.map(Number);
    const { x, y } = points.at(-1) ?? start;
    if (command === 'M') start = { x: a, y: b };
    if (command === 'M' || command === 'Z') points.push(start);
    if (command === 'L') points.push({ x: a, y: b });
    if (command === 'H') points.push({ x: a, y });
    if (command === 'V') points.push({ x, y: a });
    if (command !== 'C') continue;
    for (let t = 1 / 16; t <= 1; t += 1 / 16) {
      const blend = (p: number, q: number, r: number, s: number) =>
        (1 - t) ** 3 * p + 3 * (1 - t) ** 2 * t * q + 3 * (1 - t) * t ** 2 * r + t ** 3 * s;
      points.push({ x: blend(x, a, c, e), y: blend(y, b, d, f) });
    }
  }
  return points;
}

test('names are unique and in kebab case', () => {
  const names = SYMBOLS.map(({ name }) => name);
  expect(names).toEqual([...new Set(names)]);
  for (const name of names) expect(name).toMatch(/^[a-z]+(-[a-z]+)*$/);
});

describe.each(SYMBOLS)('$name', ({ width, height, parts, ports }) => {
  const lasting = parts.filter(({ when }) => when === undefined);

  test('uses only the absolute commands', () => {
    for (const { path } of parts) expect(path).toMatch(PATH);
  });

  test('keeps clear of the edge of its box, except at a port', () => {
    const strays = parts
      .flatMap(({ path }) => pointsOf(path))
      .filter(({ x, y }) => Math.min(x, y, width - x, height - y) < 1)
      .filter(({ x, y }) => !ports.some((port) => port.x === x && port.y === y));
    expect(strays).toEqual([]);
  });

  test('has each port on the edge that it names, touching ink in every state', () => {
    const ink = lasting.flatMap(({ path }) => pointsOf(path));
    for (const { x, y, side } of ports) {
      expect({ left: x, right: width - x, top: y, bottom: height - y }[side]).toBe(0);
      expect(ink).toContainEqual({ x, y });
    }
  });

  test('has its size and its ports on the grid', () => {
    expect([width, height, ...ports.flatMap(({ x, y }) => [x, y])].filter((value) => value % 8 !== 0)).toEqual([]);
  });

  test('has a part that takes the colour of the state', () => {
    expect(lasting.some(({ role }) => role === 'body' || role === 'vessel')).toBe(true);
  });
});
