import { expect, test } from 'vitest';
import { colorOfNumber, colorText, parseColor } from './color.ts';

test('a project puts the alpha first', () => {
  expect(['#80ff0000', '#FF00ff00', '#00123456', ' Grey '].map(parseColor)).toEqual([
    '#ff000080',
    '#00ff00',
    'transparent',
    '#808080',
  ]);
  expect(colorText('#ff000080')).toBe('#80ff0000');
  expect(colorOfNumber(0xff0000ff)).toBe('#0000ff');
});

test('anything else is no colour', () => {
  expect(['#12', 'constructor', 'url(x)'].map(parseColor)).toEqual([undefined, undefined, undefined]);
});
