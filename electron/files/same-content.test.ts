import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contentOf, createRow, createSheet } from '#shared/project/document.ts';
import { finish } from '#shared/project/steps.ts';
import { haveSameContent } from './same-content.ts';

const few = (item) => fc.array(item, { maxLength: 2 });
const rows = few(few(fc.constantFrom('', 'a')).map((cells) => createRow(cells)));
const sheet = fc.tuple(fc.constantFrom('A', 'a'), rows).map((parts) => createSheet(...parts));

test('agrees with a deep comparison on every pair of small projects', () => {
  const projects = fc.sample(few(sheet), { seed: 1, numRuns: 100 }).map((sheets) => ({ sheets }));
  const pairs = projects.flatMap((a) => projects.map((b) => [a, b]));
  expect(pairs.map(([a, b]) => finish(haveSameContent(a, b)))).toEqual(
    pairs.map(([a, b]) => isDeepStrictEqual(contentOf(a), contentOf(b))),
  );
});
