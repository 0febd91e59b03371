import { expect, test } from 'vitest';
import { matchesFilter, parseNumberFilter } from './number-filter.ts';

test.each([
  ['>=10<20', [10, 19.5]],
  ['n: > 10 <= 20 ', [19.5, 20]],
  ['<>10', [true, 19.5, 20]],
  ['=19,5', [19.5]],
  ['1', [true]],
  ['>-1e3<2', [true]],
])('%s matches %j', (text, matching) => {
  const values = [true, 10, 19.5, 20, 'text', [10]];
  expect(values.filter((value) => matchesFilter(value, parseNumberFilter(text)))).toEqual(matching);
});

test.each(['', '>', '=>5', '==5', 'x>5', '>5 and <9', '>1<9<>5', '>NaN'])('"%s" is no filter', (text) => {
  expect(parseNumberFilter(text)).toBeUndefined();
});
