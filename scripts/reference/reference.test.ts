import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { referenceFiles } from './pages.ts';

const files = referenceFiles();

test.each([...files.keys()])('docs/reference/objects/%s is current', async (name) => {
  await expect(files.get(name)).toMatchFileSnapshot(`../../docs/reference/objects/${name}`);
});

test('docs/reference/objects holds nothing else', () => {
  expect(
    readdirSync(new URL('../../docs/reference/objects', import.meta.url)).filter((name) => !files.has(name)),
  ).toEqual([]);
});
