import { randomUUID } from 'node:crypto';
import { existsSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { deltaOf } from '#shared/diff/delta.ts';
import { project } from '#shared/testing/projects.ts';
import { folderWith } from '../testing/folders.ts';
import { Journals } from './journals.ts';

const base = project('#Page=start');
const delta = deltaOf(base, base);
const source = { name: 'Untitled' };

async function written() {
  const [folder, id] = [folderWith(), randomUUID()];
  const journals = new Journals(folder);
  expect(await journals.write(id, source, delta)).toBe(false);
  expect(await journals.write(id, source, delta, base)).toBe(true);
  const listed = async () => (await journals.list()).journals.map((journal) => journal.id);
  return { journals, id, listed, at: (name) => join(folder, id, name), aside: join(folder, `${id}.damaged`) };
}

test('a journal that another running studio holds is not offered, until that hold lapses', async () => {
  const { journals, id, listed, at } = await written();
  writeFileSync(at('holder'), String(process.ppid));
  expect(await listed()).toEqual([]);
  utimesSync(at('holder'), 1, 1);
  expect(await listed()).toEqual([id]);
  expect(await journals.read(id)).toEqual({ base, delta, texts: [] });
  await journals.drop(id);
  expect([await listed(), await journals.hold(id, true)]).toEqual([[], false]);
});

test("a later version's journal is left alone, and a damaged one is set aside and named once", async () => {
  const { journals, at, aside } = await written();
  writeFileSync(at('edits.json'), '{"version":2}');
  expect(await journals.list()).toEqual({ journals: [], damaged: [] });
  writeFileSync(at('edits.json'), '{"version":1,"sou');
  expect([(await journals.list()).damaged, (await journals.list()).damaged]).toEqual([[aside], []]);
});

test('edits that do not fit their base are never restored', async () => {
  const { journals, id, at, aside } = await written();
  writeFileSync(at('base.json'), '{"version":1,"project":{"sheets":[]}}');
  await expect(journals.read(id)).rejects.toThrow('damaged');
  expect(existsSync(aside)).toBe(true);
});
