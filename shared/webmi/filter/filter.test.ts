import fc from 'fast-check';
import { expect, test } from 'vitest';
import { globMatcher } from './glob.ts';
import { intervalStart } from './intervals.ts';
import { matchesContent } from './match.ts';
import { parseFilter } from './parse.ts';

test('a glob matches what the plain regular expression does', () => {
  const text = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });
  fc.assert(
    fc.property(text('a', 'b', '*', '?', '.', '['), text('a', 'b', '.', '[', '😀', '\n'), (pattern, tested) => {
      const source = [...pattern].map((unit) => ({ '*': '.*', '?': '.', '.': '\\.', '[': '\\[' })[unit] ?? unit);
      expect(globMatcher(pattern)(tested)).toBe(new RegExp(`^${source.join('')}$`, 'su').test(tested));
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(globMatcher(`${'*a'.repeat(500)}b`)('a'.repeat(100_000))).toBe(false);
});

test.each([
  ['v:123', 123, true],
  ['v:123', 1234, false],
  ['v:true', true, true],
  ['v:a:b', 'a:b', true],
  ['v:[1,2]', [1, 2], true],
  ['v:', '', true],
  ['g:[ab]%_', 'a', false],
  ['n:>=10<20', 10, true],
  ['n:>=10<20', 20, false],
  ['n:<>5', 'text', false],
  ['n:>-1.5e2<=0', -3, true],
  ['u:', undefined, true],
  ['u:', 0, false],
  ['g:*', undefined, false],
])('%s on %j is %s', (condition, value, expected) => {
  expect(matchesContent(parseFilter({ value: [condition] }), { value })).toBe(expected);
});

test.each([
  [{ value: ['123'] }, '"value": "123" does not start with v:, g:, n: or u:'],
  [{ timestamp: ['n:>1<2<3'] }, '"timestamp": "n:>1<2<3" is not one or two of'],
  [{ type: ['v:4'] }, '"type": "4" is not one of 1, 2, 3'],
  [{ numrows: ['v:-1'] }, '"numrows": it takes one condition'],
  [{ aggregate: ['v:Median'] }, '"aggregate": "Median" is not one of Average'],
  [{ aggregate: ['v:Average', 'u:'] }, 'raw values and aggregates need a filter each'],
  [{ aggregate: ['v:Average'], unit: ['v:s'] }, '"unit": "s" is for the aggregate Sampled only'],
  [{ aggregate: ['v:Average'], interval: ['v:0'] }, '"interval": it takes v: with a whole number'],
  [{ interval: ['v:5'] }, '"interval": it needs an aggregate'],
  [{ address: Array(201).fill('g:*') }, '200 g:, n: and u: conditions at most'],
])('refuses a malformed filter (%#)', (filter, message) => {
  expect(() => parseFilter(filter)).toThrow(message);
});

test('months are calendar months', () => {
  const quarter = (later) => intervalStart(Date.UTC(2024, 1, 29), { interval: 3, unit: 'M' }, later);
  expect([quarter(0), quarter(1)]).toEqual([Date.UTC(2024, 0), Date.UTC(2024, 3)]);
});
