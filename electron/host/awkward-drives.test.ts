import * as fs from 'node:fs';
import * as promises from 'node:fs/promises';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { deltaOf } from '#shared/diff/delta.ts';
import { project } from '#shared/testing/projects.ts';
import { writeAtomically } from '../files/disk/disk.ts';
import { fileInside } from '../files/disk/inside-folder.ts';
import { readStored, updateStored } from '../files/disk/stored-file.ts';
import { readSideFile, writeSideFile } from '../files/folder/side-files.ts';
import { WriteLog } from './link/write-log.ts';
import { Journals } from './recovery/journals.ts';
import { folderWith } from './testing/folders.ts';

vi.mock('node:fs', async (original) => {
  const real = await original();
  const realpathSync = Object.assign((path) => real.realpathSync(path), { native: vi.fn(real.realpathSync.native) });
  const spies = ['renameSync', 'appendFileSync', 'readFileSync'].map((name) => [name, vi.fn(real[name])]);
  return { ...real, realpathSync, ...Object.fromEntries(spies) };
});
vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  return { ...real, rename: vi.fn(real.rename), rm: vi.fn(real.rm), realpath: vi.fn(real.realpath) };
});
afterEach(() => vi.resetAllMocks());

const failure = (code) => () => {
  throw Object.assign(new Error(code), { code });
};
function holdThreeTimes(...steps) {
  for (const step of steps) for (let time = 0; time < 3; time++) step.mockImplementationOnce(failure('EBUSY'));
}

test.skipIf(process.platform === 'win32')('a drive without the native realpath has its files and links', async () => {
  const [folder, outside] = [fs.realpathSync(folderWith()), folderWith()];
  fs.writeFileSync(join(folder, 'plant.js'), 'old');
  fs.writeFileSync(join(outside, 'secret.js'), '');
  fs.symlinkSync('plant.js', join(folder, 'link.js'));
  fs.symlinkSync(join(outside, 'secret.js'), join(folder, 'out.js'));
  fs.realpathSync.native.mockImplementation(failure('EISDIR'));
  promises.realpath.mockImplementation(async () => failure('EISDIR')());

  expect([fileInside(folder, 'PLANT.js'), fileInside(folder, 'out.js')]).toEqual([join(folder, 'plant.js'), undefined]);
  await writeAtomically(join(folder, 'link.js'), Buffer.from('new'));
  expect((await readSideFile(folder, 'plant.js')).file).toMatchObject({ name: 'plant.js', text: 'new' });
});

test('settings wait for a scanner, and are not taken for damaged', () => {
  const folder = folderWith();
  const path = join(folder, 'settings.json');
  updateStored(path, () => ({ a: 1 }));
  holdThreeTimes(fs.renameSync, fs.readFileSync);
  updateStored(path, () => ({ b: 2 }));
  expect([readStored(path), fs.readdirSync(folder)]).toEqual([{ version: 1, a: 1, b: 2 }, ['settings.json']]);
});

test('scripts and journals wait for a scanner', async () => {
  const folder = folderWith();
  holdThreeTimes(promises.rename);
  expect(await writeSideFile(folder, { name: 'a.js', text: '1' })).toMatchObject({ outcome: 'saved' });

  const [journals, id, base] = [new Journals(join(folder, 'recovery')), crypto.randomUUID(), project('#Page=a')];
  holdThreeTimes(promises.rename);
  expect(await journals.write(id, { name: 'a' }, deltaOf(base, base), base)).toBe(true);
  holdThreeTimes(promises.rm);
  await journals.drop(id);
  expect(fs.readdirSync(join(folder, 'recovery'))).toEqual([]);
});

test('the write log loses no entry while it is held, also when it is due to be rotated', () => {
  const log = new WriteLog(folderWith(), 10);
  const entry = (id) => ({ id, time: id, connection: '', url: '', user: '', command: '', values: [], outcome: 'sent' });
  log.add(entry('1'));
  holdThreeTimes(fs.appendFileSync, fs.renameSync);
  expect(log.add(entry('2'))).toBe(true);
  expect(log.latest().map(({ id }) => id)).toEqual(['2', '1']);
});
