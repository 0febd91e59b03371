import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as turn } from 'node:timers/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { parseSize } from '../../cli/support/flag-values.ts';
import { folderWith } from '../../host/testing/folders.ts';
import { END_OF_ARCHIVE, headerFor } from './archive.ts';
import { backUp } from './backup.ts';
import { openDataFolder } from './data-folder.ts';
import { restore } from './restore.ts';
import { contentOf, storedPlant } from './testing/stored-plant.ts';

const LONG_NAME = `recipes/Füller/${'ü'.repeat(60)}.csv`;
const FILES = { 'values.json': '{"values":{}}', 'audit/1.jsonl': '{}\n', [LONG_NAME]: 'Variable,Value\n' };

async function backupOf(folder) {
  const file = join(folderWith(), 'backup.tar.gz');
  await backUp(folder, file);
  return file;
}

test('a backup of a server that is writing has an unbroken history, its alarms and every other file', async () => {
  const path = folderWith(FILES);
  mkdirSync(join(path, 'accounts'));
  writeFileSync(join(path, 'accounts/anna.json'), '{}', { mode: 0o600 });
  const plant = await storedPlant(path);
  plant.report('b', 95);
  let count = 0;
  const record = () => {
    for (let step = 0; step < 300; step++) plant.report('a', -(++count % 30_000));
  };
  while (count < 6000) record();
  let file = '';
  const saved = backupOf(path).then((made) => (file = made));
  for (; !file; await Promise.race([turn(), saved])) if (count < 29_000) record();

  const target = join(folderWith(), 'new');
  await restore(file, target);
  expect(readdirSync(target).filter((name) => /lock|^\./.test(name))).toEqual([]);
  for (const name of ['audit/1.jsonl', LONG_NAME]) expect(readFileSync(join(target, name), 'utf8')).toBe(FILES[name]);
  expect(statSync(join(target, 'accounts/anna.json')).mode).toBe(statSync(join(path, 'accounts/anna.json')).mode);
  const restored = await storedPlant(target, plant.clock);
  expect(restored.states()['b.high']).toBe(1);
  const values = (await restored.history('/PLC/a')).filter(({ status }) => status === 0).map(({ value }) => -value);
  expect(values.length).toBeGreaterThan(5700);
  expect(values.every((value, index) => value === index + 1)).toBe(true);
}, 30_000);

test('a folder in use is never restored to, and a filled one only when asked, with its content set aside', async () => {
  const [file, target] = [await backupOf(folderWith(FILES)), folderWith({ 'values.json': 'old' })];
  const held = openDataFolder(target);
  await expect(restore(file, target, { force: true })).rejects.toThrow('is in use');
  held.close();
  await expect(restore(file, target)).rejects.toThrow('is not empty. Add --force');
  const { files, replaced } = await restore(file, target, { force: true });
  const valuesIn = (folder) => readFileSync(join(folder, 'values.json'), 'utf8');
  expect([files, valuesIn(target), valuesIn(replaced)]).toEqual([3, FILES['values.json'], 'old']);
  expect(await backUp(target, file)).toBe(3);
});

const archiveOf = (...paths) =>
  gzipSync(Buffer.concat([...paths.map((path) => headerFor({ path, size: 0 })), END_OF_ARCHIVE]));

test.each([
  ['is damaged', (bytes) => bytes.subarray(0, -4)],
  ['is damaged', (bytes) => bytes.fill(bytes.at(-6) ^ 1, bytes.length - 6, bytes.length - 5)],
  ['is damaged (its end is missing)', (bytes) => gzipSync(gunzipSync(bytes).subarray(0, 1536))],
  ['../outside does not belong', () => archiveOf('.panelwright-backup', '../outside')],
  ['is no backup', () => archiveOf('values.json')],
  ['is no backup', () => Buffer.from('some text')],
  ['is no backup', () => Buffer.alloc(0)],
])('a file that %s changes nothing', async (message, spoil) => {
  const file = await backupOf(folderWith(FILES));
  writeFileSync(file, spoil(readFileSync(file)));
  const root = folderWith({ 'data/values.json': 'old' });
  const before = contentOf(root);
  for (const target of ['data', 'new/data'])
    await expect(restore(file, join(root, target), { force: true })).rejects.toThrow(message);
  expect(contentOf(root)).toEqual(before);
});

test('a restore that was cut short keeps servers out until it is repeated', async () => {
  const target = folderWith({ '.panelwright-restoring/format.json': '' });
  expect(() => openDataFolder(target)).toThrow('is half restored');
  await restore(await backupOf(folderWith(FILES)), target);
  openDataFolder(target).close();
});

test('a backup needs a data folder, and a place outside it', async () => {
  const [data, other] = [folderWith(FILES), folderWith()];
  await expect(backUp(other, join(data, 'b'))).rejects.toThrow('is no data folder');
  await expect(backUp(data, join(data, 'b'))).rejects.toThrow('lies in the data folder');
  await expect(backUp(data, join(other, 'missing/b'))).rejects.toThrow('cannot be written (there is no such folder)');
  expect(existsSync(join(data, 'b'))).toBe(false);
});

test('a size has its unit', () => {
  expect(['2GB', '1,5 gb', '500M'].map(parseSize)).toEqual([2e9, 1.5e9, 5e8]);
  for (const text of ['2', '2MB', '-1GB', 'GB', '']) expect(() => parseSize(text)).toThrow('looks like 500MB');
});
