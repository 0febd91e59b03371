import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../host/testing/folders.ts';
import { openDataFolder } from './data-folder.ts';

const contentOf = (folder) => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'latin1')]);

test('a folder has one server at a time', () => {
  const path = join(folderWith(), 'new', 'data');
  const first = openDataFolder(path);
  const before = contentOf(path);
  expect(() => openDataFolder(path)).toThrow(`${path}: is in use by process ${process.pid}.`);
  expect(contentOf(path)).toEqual(before);
  first.close();
  openDataFolder(path).close();
  expect(readdirSync(path)).toEqual(['.panelwright-reserve', 'format.json']);
});

test('the claim of a process that is gone, or of an earlier boot, holds nothing', () => {
  const path = folderWith();
  const { close } = openDataFolder(path);
  const own = readdirSync(path).find((name) => name.endsWith('.lock'));
  close();
  writeFileSync(join(path, own.replace(/\d+/, '2147483646')), '');
  writeFileSync(join(path, own.replace(/[\da-f]*\.lock/, '0.lock')), '');
  openDataFolder(path).close();
  expect(readdirSync(path).filter((name) => name.endsWith('.lock'))).toEqual([]);
});

test.each([
  ['is from a newer Panelwright (format 3', { 'format.json': '{"version":3}' }],
  ['is from a newer Panelwright (format 9', { 'history.sqlite': `${'SQLite format 3'.padEnd(63, '\0')}\x09` }],
  ['format.json: cannot be read', { 'format.json': '{"vers' }],
  [`is in use by process ${process.pid}`, { 'history.sqlite.owner': `${process.pid} ` }],
])('"%s" leaves the folder as it is', (message, files) => {
  const path = folderWith(files);
  const before = contentOf(path);
  expect(() => openDataFolder(path)).toThrow(message);
  expect(contentOf(path)).toEqual(before);
});

test('a folder that cannot be made is refused', () => {
  expect(() => openDataFolder(join(folderWith({ file: '' }), 'file'))).toThrow(/file: cannot be written \(a file/);
});
