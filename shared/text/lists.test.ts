import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bracesBalance, joinList, splitList } from './lists.ts';
import { optionValue, parseOptions, withOption } from './options.ts';

test.each([
  ['a,b', ['a', 'b']],
  ['{a,b},c', ['a,b', 'c']],
  ['{{a,b},c},d', ['{a,b},c', 'd']],
  ['T{on, off},x', ['T{on, off}', 'x']],
  ['{a}{b}', ['{a}{b}']],
  ['a,,c', ['a', '', 'c']],
  ['a{,b', ['a{', 'b']],
  ['{%1},{{%2}}', ['{%1}', '{%2}']],
])('the list %s', (text, items) => expect(splitList(text)).toEqual(items));

const balanced = fc.string({ unit: fc.constantFrom(...'a,{}%1= '), minLength: 1, maxLength: 8 }).filter(bracesBalance);

test('any items with paired braces survive a list', () => {
  fc.assert(
    fc.property(
      fc.array(balanced, { minLength: 1, maxLength: 4 }),
      (items) => void expect(splitList(joinList(items))).toEqual(items),
    ),
  );
});

test('options ignore case, and setting one leaves the others as typed', () => {
  const cell = 'pwl=2, Tooltip={a,b},Momentary';
  expect(['PWL', 'tooltip', 'MOMENTARY', 'Fill'].map((name) => optionValue(parseOptions(cell), name))).toEqual([
    '2',
    'a,b',
    'yes',
    '',
  ]);
  expect(withOption(cell, 'PWL', '3')).toBe('PWL=3, Tooltip={a,b},Momentary');
  expect(withOption(cell, 'Tooltip', '')).toBe('pwl=2,Momentary');
  expect(withOption('', 'Tooltip', 'x,y')).toBe('Tooltip={x,y}');
});

test('keeps the indices of an array in a name together, and parts the same in other text', () => {
  expect(splitList('/PLC/a[1,-2].b[3,4],/PLC/c')).toEqual(['/PLC/a[1,-2].b[3,4]', '/PLC/c']);
  expect(splitList('on/off,a[1,2]')).toEqual(['on/off', 'a[1', '2]']);
});
