import { expect, test } from 'vitest';
import { blocksOf } from './blocks.ts';

const spansAt = (offsets, width = 1) => offsets.map((offset) => ({ area: 'hr', offset, width }));
const placesOf = (blocks) => blocks.map(({ offset, width }) => `${offset}+${width}`);

test('a block spans unused registers only as far as Gap allows', () => {
  expect(placesOf(blocksOf(spansAt([3, 0, 1]), 0))).toEqual(['0+2', '3+1']);
  expect(placesOf(blocksOf(spansAt([3, 0, 1]), 1))).toEqual(['0+4']);
});

test('a block has 125 registers at most, and never half a value', () => {
  const offsets = Array.from({ length: 70 }, (_, index) => 2 * index);
  expect(placesOf(blocksOf(spansAt(offsets, 2), 0))).toEqual(['0+124', '124+16']);
});
