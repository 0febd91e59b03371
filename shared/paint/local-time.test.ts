import { expect, test } from 'vitest';
import { parseLocalTime } from './time-format.ts';

test.each([
  ['02.03.2026 14:30', '%d.%m.%Y'],
  ['2.3.26 14:30:00', '%d.%m.%Y'],
  ['03/02/26 14:30', '%m/%d/%y'],
  ['2026-03-02 14:30', '%d.%m.%y'],
  ['2026/03/02 14:30', '%Y/%m/%d'],
])('%s is read in the order of %s', (text, format) => {
  expect(parseLocalTime({}, text, format)).toBe(Date.UTC(2026, 2, 2, 14, 30));
});

test('a date in another order is refused', () => {
  expect([parseLocalTime({}, '02.03.2026'), parseLocalTime({}, '02-03-26')]).toEqual([undefined, undefined]);
});
