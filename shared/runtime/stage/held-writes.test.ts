import { expect, test } from 'vitest';
import { bench } from './testing/bench.ts';

function filled() {
  const parts = bench(
    `#SliderHorizontal=a VarValue=/a Limit1=0 Limit2=/max Option=ConsistencyGroup=dose
     #SliderHorizontal=b VarValue=/b Option=ConsistencyGroup=DOSE
     #SliderHorizontal=c VarValue=/c Option=ConsistencyGroup=other`,
    { '/a': 0, '/b': 0, '/c': 0, '/max': 10 },
  );
  for (const [name, value] of [
    ['a', 1],
    ['b', 2],
    ['c', 3],
    ['a', 8],
  ])
    parts.writer.change(parts.objects[name], value);
  return parts;
}

test("a group's last values are shown as pending, and leave in one request", () => {
  const { writer, objects, sent } = filled();
  expect([sent(), objects.a.pending]).toEqual([[], 8]);
  writer.commit('Dose');
  expect([sent(), objects.a.pending, objects.c.pending]).toEqual([['/b=2 /a=8'], undefined, 3]);
});

test('none of a group leaves when one value no longer fits', () => {
  const { writer, objects, sent, told, publish } = filled();
  publish('/max', 5);
  expect(writer.commit('dose')).toBe(false);
  expect([sent(), objects.b.pending]).toEqual([[], undefined]);
  expect(told()).toEqual(['not-written: The group dose was not written: a can no longer be set so.']);
});

test('a group goes whole with any of its members', () => {
  const { held, objects } = filled();
  held.dropGroupsOf((object) => object === objects.b);
  expect([objects.a.pending, objects.b.pending, objects.c.pending]).toEqual([undefined, undefined, 3]);
});
