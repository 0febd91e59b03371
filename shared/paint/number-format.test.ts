import { expect, test } from 'vitest';
import { formatValue } from './number-format.ts';

test.each([
  ['%4.2f', 100.1111, ' 100.11'],
  ['%08d', 10000, '00010000'],
  ['%3d', 7, '  7'],
  ['%+d', 7, '+7'],
  ['%05.1f', -1.25, '-0001.3'],
  ['%1.1f', -0.01, '0.0'],
  ['%d', 2.5, '3'],
  ['%d', true, '1'],
  ['Level %d %%', 40, 'Level 40 %'],
  ['%1.1f %', 40, '40.0 %'],
  ['%08b', 5, '00000101'],
  ['%X', -1, 'FFFF'],
  ['%u', 70000, '70000'],
  ['%lld', '9223372036854775807', '9223372036854775807'],
  ['%g', 0.1 + 0.2, '0.3'],
  ['%s', '007', '007'],
  ['Max', 5, 'Max'],
])('%s of %j', (format, value, text) => expect(formatValue(format, value)).toBe(text));
