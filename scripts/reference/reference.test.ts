import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { referenceFiles } from './pages.ts';

const files = referenceFiles();

test.each([...files.keys()])('docs/objects/%s is current', async (name) => {
  await expect(files.get(name)).toMatchFileSnapshot(`../../docs/objects/${name}`);
});

test('docs/objects holds nothing else', () => {
  expect(readdirSync(new URL('../../docs/objects', import.meta.url)).filter((name) => !files.has(name))).toEqual([]);
});
