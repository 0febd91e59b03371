import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mainMenus } from '../../renderer/studio/app/menus.ts';
import { VIEW_KEYS } from '../../renderer/studio/app/view-keys.ts';
import { session } from '../../renderer/studio/core/project/testing/session.ts';
import { ROOT } from '../lib/checkout.mjs';
import { keyBlocks } from './keys.ts';
import { blockNamesIn, withBlocks } from './markdown.ts';
import { objectFiles } from './objects.ts';
import { tableBlocks } from './tables.ts';

// When one of these fails after a change of the product: npx vitest run scripts/reference --update
const folder = join(ROOT, 'docs/reference');
const objects = objectFiles();
const blocks = { ...tableBlocks(), ...keyBlocks(mainMenus(session), VIEW_KEYS) };
const textOf = (name) => readFileSync(join(folder, name), 'utf8');
const pages = readdirSync(folder).filter((name) => name.endsWith('.md') && blockNamesIn(textOf(name)).length > 0);

test.each([...objects.keys()])('docs/reference/objects/%s is current', async (name) => {
  await expect(objects.get(name)).toMatchFileSnapshot(join(folder, 'objects', name));
});

test('docs/reference/objects holds nothing else', () => {
  expect(readdirSync(join(folder, 'objects')).filter((name) => !objects.has(name))).toEqual([]);
});

test.each(pages)('the tables of docs/reference/%s are current', async (name) => {
  await expect(withBlocks(textOf(name), blocks)).toMatchFileSnapshot(join(folder, name));
});

test('each generated table stands on one page', () => {
  expect(pages.flatMap((name) => blockNamesIn(textOf(name))).sort()).toEqual(Object.keys(blocks).sort());
});

test('nothing generated has a hole', () => {
  expect([...objects.values(), ...Object.values(blocks)].filter((text) => /undefined|NaN/.test(text))).toEqual([]);
});
