import { expect, test } from 'vitest';
import { convert } from './convert.ts';
import { dataTypeNamed } from './data-types.ts';
import { valuesEqual } from './value.ts';

test.each([
  ['12,5', 'REAL', 12.5],
  ['true', 'INT', 1],
  ['2', 'BOOL', true],
  [7, 'STRING', '7'],
  ['[1,2]', 'INT[]', [1, 2]],
  ['18446744073709551615', 'LWORD', '18446744073709551615'],
  ['-32768', 'INT', -32768],
])('%j becomes a %s', (value, type, expected) => {
  expect(convert(value, dataTypeNamed(type))).toEqual({ ok: true, value: expected });
});

test.each([
  [32768, 'INT', 'outside INT'],
  [-1, 'WORD', 'outside WORD'],
  [1.5, 'INT', 'whole number'],
  ['', 'REAL', 'not a number'],
  [Number.NaN, 'REAL', 'not a number'],
  [1e39, 'REAL', 'outside REAL'],
  [[1, 70000], 'INT[]', 'outside INT'],
  ['9223372036854775808', 'LINT', 'outside LINT'],
])('%j is refused by %s', (value, type, reason) => {
  expect(convert(value, dataTypeNamed(type))).toEqual({ ok: false, reason: expect.stringContaining(reason) });
});

test('values are equal by meaning, to the last of 64 bits', () => {
  expect(['1', '1.0', true].map((value) => valuesEqual(1, value))).toEqual([true, true, true]);
  expect(valuesEqual('9223372036854775806', '9223372036854775807')).toBe(false);
  expect(valuesEqual('', 0)).toBe(false);
});
