import fc from 'fast-check';
import { CELL_CHARACTERS } from '#shared/project/limits.ts';

/** What means something to one parser or another. */
const TOKENS = [
  ...'{}[]()<>"\'`,;:.=&%#$@!?*+-/\\|^_ \t\n\r\0aeZ019ä',
  ...['', '""', '{%1}', '{%999}', '%s', '%99.99f', '%c', '%ff', '/S/', '[0]', '//', '..', '\ud800', '😀', '\ufeff'],
  ...['-1', '1e-9', '1e308', '-1e308', '1e999', '4294967296', '99999999999999999999', 'NaN', '0x', 'T#', '10%'],
  ...['__proto__', 'constructor', 'toString', 'Limit1', 'SetVar', '#Page=', '#Group=', '$Group=', 'v:', 'g:', 'n:'],
];

const EDIT = fc.record({
  place: fc.noBias(fc.nat(9999)),
  removed: fc.constantFrom(0, 0, 1, 2, 5, 20, Number.POSITIVE_INFINITY),
  /** A number stands for that many characters of the text itself. */
  piece: fc.noBias(
    fc.oneof({ arbitrary: fc.constantFrom(...TOKENS), weight: 4 }, { arbitrary: fc.nat(12), weight: 1 }),
  ),
  /** A piece that fills a whole cell finds the patterns that take quadratic time. */
  length: fc.noBias(fc.constantFrom(0, 0, 0, 0, 0, 0, 0, 0, 6, 70, CELL_CHARACTERS)),
});

/** Functions that each damage a text in a few places. */
export const MUTATION: fc.Arbitrary<(text: string) => string> = fc
  .array(EDIT, { minLength: 1, maxLength: 3 })
  .map((edits) => (sample) => {
    let text = sample;
    for (const { place, removed, piece, length } of edits) {
      const at = Math.floor((place / 10_000) * (text.length + 1));
      const unit = typeof piece === 'string' ? piece : text.slice(at, at + piece);
      text = text.slice(0, at) + unit.padEnd(length, unit) + text.slice(at + removed);
    }
    return text;
  });

export function oneOf<Item>(items: readonly Item[]): fc.Arbitrary<Item> {
  return fc.noBias(fc.constantFrom(...items));
}

export function mutated(...samples: string[]): fc.Arbitrary<string> {
  return fc.tuple(oneOf(samples), MUTATION).map(([sample, mutate]) => mutate(sample));
}
