import { expect, test } from 'vitest';
import { valueAt } from './gauge.ts';

test.each([
  [0.1 + 0.2, -0.3, 0.7, 0],
  [1 / 3, -0.1, 0.2, 0],
  [0.301, -300, 700, 1],
  [0.5, 0, 1e-15, 5e-16],
  [1, 0, Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
  [0.5, -1e308, 1e308, 0],
])('%d of the way from %d to %d is %d', (fraction, low, high, value) => {
  expect(valueAt(fraction, low, high)).toBe(value);
});
