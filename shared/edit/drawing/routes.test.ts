import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DIRECTIONS } from '../../paint/outline.ts';
import { segmentsOf } from '../../paint/polyline.ts';
import '../../testing/seed.ts';
import { isStraight, route, withStartAt } from './routes.ts';

const coordinate = fc.integer({ min: -12, max: 12 }).map((steps) => steps * 8);
const port = fc.record({ x: coordinate, y: coordinate, side: fc.constantFrom('left', 'right', 'top', 'bottom') });
const areApart = (a, b) => Math.abs(a.x - b.x) + Math.abs(a.y - b.y) > 40;
const headingOf = ([a, b]) => ({ x: Math.sign(b.x - a.x) + 0, y: Math.sign(b.y - a.y) + 0 });

function expectJoined(way, from, to) {
  expect([way[0], way.at(-1)]).toEqual([
    { x: from.x, y: from.y },
    { x: to.x, y: to.y },
  ]);
  expect(segmentsOf(way).filter((one) => !isStraight(one.from, one.to))).toEqual([]);
  expect([headingOf(way), headingOf(way.toReversed())]).toEqual([DIRECTIONS[from.side], DIRECTIONS[to.side]]);
}

test('a pipe keeps its right angles and leaves each port toward its side, also after an end has moved', () => {
  fc.assert(
    fc.property(port, port, port, (from, to, moved) => {
      fc.pre(areApart(from, to) && areApart(moved, to));
      const way = route(from, to);
      expectJoined(way, from, to);
      expectJoined(withStartAt(way, moved, to.side), moved, to);
    }),
    { numRuns: 2000 },
  );
});
