import { expect, test } from 'vitest';
import { suggestion } from './suggest.ts';

test.each([
  ['PLW', ' Did you mean PWL?'],
  ['fil', ' Did you mean Fill?'],
  ['WPL', ' Did you mean PWL?'],
  ['Filler', ' Did you mean Fill?'],
  ['Fillers', ''],
  ['LPW', ''],
])('%s gives "%s"', (word, text) => {
  expect(suggestion(word, ['PWL', 'Fill'])).toBe(text);
});
