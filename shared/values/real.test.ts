import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asReal } from './real.ts';

test('a REAL becomes the shortest decimal text with the same bits', () => {
  const decimal = fc.tuple(fc.noBias(fc.integer()), fc.nat(16)).map(([digits, places]) => digits / 10 ** places);
  const numbers = fc.sample(fc.oneof(decimal, fc.float({ noNaN: true, noDefaultInfinity: true })), {
    seed: 1,
    numRuns: 5000,
  });
  const held = [...numbers, 0.001, 0.1, 999_999.94, 99.999_99]
    .map(Math.fround)
    .filter((one) => !Number.isInteger(4 * one));
  const shortest = (one) =>
    [6, 7, 8, 9].map((digits) => Number(one.toPrecision(digits))).find((short) => Math.fround(short) === one);
  expect(held.map(asReal)).toEqual(held.map(shortest));
});
