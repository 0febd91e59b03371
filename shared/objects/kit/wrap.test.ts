import fc from 'fast-check';
import { expect, test } from 'vitest';
import { guessFont } from '../../paint/font.ts';
import { wrap } from './wrap.ts';

test('breaks at spaces, and inside a word only when that is too long', () => {
  expect(wrap('one two three\n\n0123456789abc', guessFont('Courier10'), 50)).toEqual([
    'one two',
    'three',
    '',
    '01234567',
    '89abc',
  ]);
});

test('loses no character at any width', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), fc.integer({ min: -20, max: 100 }), (text, width) => {
      expect(wrap(text, guessFont('Arial12'), width).join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
    }),
  );
});
