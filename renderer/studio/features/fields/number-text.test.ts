import { expect, it } from 'vitest';
import { checkNumber, stepped } from './number-text.ts';

it('takes a decimal comma, and keeps every digit', () => {
  expect(checkNumber(' 12,5 ', {})).toBe('12.5');
  expect(checkNumber('9223372036854775807', {})).toBe('9223372036854775807');
});

it('says what it takes', () => {
  const other = { name: 'a variable', accepts: (text: string) => text.startsWith('/') };
  expect(checkNumber('1.5', { min: 0, max: 9, whole: true })).toEqual({ fault: 'Enter a whole number from 0 to 9.' });
  expect(checkNumber('abc', { other })).toEqual({ fault: 'Enter a number or a variable.' });
  expect(checkNumber('/a,b', { other })).toBe('/a,b');
});

it('steps numbers and percentages within their limits, and nothing that it would round', () => {
  expect(stepped('0,1', 1, {})).toBe('1.1');
  expect(stepped('40%', 10, {})).toBe('50%');
  expect(stepped('3', -10, { min: 0 })).toBe('0');
  expect(stepped('/PLC/x', 1, {})).toBeUndefined();
  expect(stepped('9223372036854775807', 1, {})).toBeUndefined();
});
