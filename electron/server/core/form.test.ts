import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeValue } from '#shared/webmi/encode.ts';
import { openLocalLink } from '../../simulator/local-link.ts';
import { decodeValue } from './form.ts';

const text = fc.oneof(
  fc.string({ unit: fc.constantFrom(...`[],"'&=+% \\\n1aä😀`) }),
  fc.string({ unit: 'binary' }),
  fc.json(),
);
// The wire cannot tell a list of one empty text from an empty list.
const listOf = (item) => fc.array(item, { maxLength: 4 }).filter((list) => list.length !== 1 || list[0] !== '');

test('texts and nested lists come back as they were encoded', () => {
  const value = fc.oneof(text, listOf(fc.oneof(text, listOf(fc.oneof(text, listOf(text))))));
  fc.assert(fc.property(value, (sent) => void expect(decodeValue(encodeValue(sent))).toEqual(sent)));
});

test.each(['[', '[a', '[a]b', '[a][b]', '[[a]', '[a[b]]', '[[a]b]', '[a,'])('%s is a text, not a list', (encoded) => {
  expect(decodeValue(encoded)).toBe(encoded);
});

test('half a surrogate pair does not stop a request', () => {
  expect(encodeValue('a\ud83d😀')).toBe('a%EF%BF%BD%F0%9F%98%80');
});

const integer = (min, max) =>
  fc.bigInt({ min, max }).map((value) => (Number.isSafeInteger(Number(value)) ? Number(value) : String(value)));

test.each([
  ['STRING', text],
  ['STRING[]', listOf(text)],
  ['BOOL[]', listOf(fc.boolean())],
  ['LREAL', fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)],
  ['LINT[]', listOf(integer(-(2n ** 63n), 2n ** 63n - 1n))],
  ['LWORD', integer(0n, 2n ** 64n - 1n)],
])('any %s survives being written and read', async (type, values) => {
  const address = 'odd &=+%[,] ä';
  const link = await openLocalLink({ variables: [{ address, type, initial: '' }], patterns: [] });
  await fc.assert(
    fc.asyncProperty(values, async (value) => {
      const read = [];
      link.data.write(address, value, () => link.data.read(address, (item) => read.push(item.value)));
      await link.settle();
      expect([link.simulator.get(address), ...read]).toEqual([value, value]);
    }),
  );
});
