import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { project } from '#shared/testing/projects.ts';
import * as disk from '../../files/disk/disk.ts';
import { createWorkbook } from '../../files/workbook/create.ts';
import { readZip, unpack } from '../../files/workbook/zip.ts';
import { folderWith } from '../../host/testing/folders.ts';
import { runExport } from '../run-export.ts';
import { readTexts } from '../texts.ts';
import { writeExport } from './output.ts';

const go = async () => {};
const write = (path, files, progress = go, extension = '') =>
  writeExport(
    path,
    extension,
    new Map(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])),
    progress,
  );
const contentOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .map((name) => [String(name).replaceAll('\\', '/'), join(folder, String(name))])
      .map(([name, path]) => [name, statSync(path).isFile() ? readFileSync(path, 'utf8') : '/']),
  );

test('a second export replaces the first, and leaves what is not ours', async () => {
  const out = join(folderWith(), 'new', 'out');
  await write(out, { 'a.txt': '1', 'old/b.txt': '1', 'edited.txt': '1', 'art/c.txt': '1' });
  for (const name of ['edited.txt', 'art/mine.txt']) writeFileSync(join(out, name), 'mine');
  await write(out, { 'a.txt': '2', 'd.txt': '2' });
  const { 'export.json': _, ...left } = contentOf(out);
  expect(left).toEqual({ 'a.txt': '2', 'd.txt': '2', 'edited.txt': 'mine', art: '/', 'art/mine.txt': 'mine' });
});

test('an export that is refused, cancelled or fails changes nothing', async () => {
  const root = folderWith();
  const out = join(root, 'out');
  await write(out, { 'a.txt': '1', 'b.txt': '1' });
  writeFileSync(join(out, 'mine.txt'), 'mine');
  mkdirSync(join(root, 'elsewhere'));
  symlinkSync(join(root, 'elsewhere'), join(out, 'link'), 'junction');
  const before = contentOf(root);
  const next = { 'a.txt': '2', 'b.txt': '2' };
  await expect(write(out, { ...next, 'mine.txt': '2' })).rejects.toThrow('mine.txt is in the way');
  await expect(write(out, { ...next, 'link/x.txt': '2' })).rejects.toThrow('link/x.txt is in the way');
  await expect(write(out, { ...next, '../x.txt': '2' })).rejects.toThrow('cannot be the name');
  await expect(write(join(out, 'mine.txt'), next)).rejects.toThrow('this is a file');
  const stop = (fraction) => (fraction > 0 ? Promise.reject(new Error('cancelled')) : go());
  for (const path of [out, join(root, 'other')]) await expect(write(path, next, stop)).rejects.toThrow('cancelled');

  const rename = disk.renamePatiently;
  const busy = Object.assign(new Error(), { code: 'EBUSY', syscall: 'rename' });
  const spy = vi
    .spyOn(disk, 'renamePatiently')
    .mockImplementation((from, to) => (from.endsWith(join('new', 'b.txt')) ? Promise.reject(busy) : rename(from, to)));
  await expect(write(out, next)).rejects.toThrow('locked by another program');
  spy.mockRestore();
  expect(contentOf(root)).toEqual(before);
});

test('a running installation loses no file that stays the same, and gets its last file in one step', async () => {
  const out = join(folderWith(), 'out');
  const installation = {
    last: 'a.pw',
    defaults: new Map([['own.txt', Buffer.from('default')]]),
    noticesOn: (names) => names,
  };
  const update = (files) =>
    writeExport(
      out,
      '',
      new Map(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])),
      go,
      installation,
    );
  await update({ 'a.pw': '1', 'same.js': '1', 'z.svg': '1' });
  for (const name of ['own.txt', 'a.pw']) writeFileSync(join(out, name), 'mine');
  const spy = vi.spyOn(disk, 'renamePatiently');
  const { kept } = await update({ 'a.pw': '2', 'same.js': '1', 'z.svg': '2' });
  const moves = [...spy.mock.calls];
  spy.mockRestore();
  expect(moves.map(([from]) => from).filter((from) => dirname(from) === out)).toEqual([
    join(out, 'z.svg'),
    join(out, 'export.json'),
  ]);
  expect(moves.at(-1)[1]).toBe(join(out, 'a.pw'));
  expect(kept).toEqual([expect.stringContaining('kept-1: a.pw'), 'a.pw', 'z.svg', 'export.json']);
  expect(contentOf(out)).toMatchObject({ 'a.pw': '2', 'kept-1/a.pw': 'mine', 'own.txt': 'mine', 'z.svg': '2' });
});

test('a listing cannot have files outside its folder deleted', async () => {
  const root = folderWith();
  await write(root, { 'a.txt': '1' });
  mkdirSync(join(root, 'out'));
  writeFileSync(
    join(root, 'out/export.json'),
    readFileSync(join(root, 'export.json'), 'utf8').replace('a.txt', '../a.txt'),
  );
  await write(join(root, 'out'), { 'b.txt': '2' });
  expect(existsSync(join(root, 'a.txt'))).toBe(true);
});

test('a zip holds what the folder does, whatever order the files were made in', async () => {
  const root = folderWith();
  await write(join(root, 'out'), { a: '1', b: '2' });
  await write(join(root, '1.zip'), { a: '1', b: '2' }, go, '.zip');
  await write(join(root, '2.zip'), { b: '2', a: '1' }, go, '.zip');
  const zip = readFileSync(join(root, '1.zip'));
  expect(readFileSync(join(root, '2.zip'))).toEqual(zip);
  const unpacked = readZip(zip).map((entry) => [entry.name, String(unpack(entry))]);
  expect(Object.fromEntries(unpacked)).toEqual(contentOf(join(root, 'out')));
});

test('writes nothing over the project, for a project with errors, or once cancelled', async () => {
  const folder = folderWith();
  const projectFile = join(folder, 'plant.xlsx');
  writeFileSync(projectFile, 'project');
  symlinkSync(projectFile, join(folder, 'link.xlsx'));
  const before = contentOf(folder);
  const plant = project('#Page=start DX=100 DY=100\n#Signal Text=gone.png');
  const run = (format, name, more = {}, options = {}) =>
    runExport(
      { project: plant, place: { folder, projectFile }, name: 'plant', format, path: join(folder, name), ...more },
      options,
    );
  await expect(run('variables', 'link.xlsx', { force: true, overwrite: true })).rejects.toThrow('the project itself');
  await expect(run('web', '.')).rejects.toThrow("the project's own folder");
  await expect(run('report', 'a.pdf')).rejects.toThrow('a.pdf: the report export is written as .html');
  expect(await run('web', 'out')).toMatchObject({ outcome: 'has-errors', errors: [{ code: 'missing-image' }] });
  expect(await run('web', 'out', { force: true }, { signal: AbortSignal.abort() })).toEqual({ outcome: 'cancelled' });
  expect(contentOf(folder)).toEqual(before);
});

test.each([
  ['atvise', 'out'],
  ['atvise', 'out.zip'],
  ['report', 'out.html'],
  ['variables', 'out.csv'],
])('a missing folder is made, and named once: %s to %s', async (format, name) => {
  const folder = join(folderWith(), 'new');
  const order = { project: project('#Page=start'), name: 'plant', format, path: join(folder, name), overwrite: true };
  const told = async () => (await runExport(order)).notices.filter((notice) => notice.includes(folder));
  expect([await told(), await told()]).toEqual([[`The folder ${folder} was missing, and has been made.`], []]);
});

test('what was edited by hand is kept, and neither another export nor another project is replaced', async () => {
  const root = folderWith();
  const plant = project('#Page=start\n#Signal Text=Tank');
  const run = (format, name) =>
    runExport({ project: plant, name: 'plant', format, path: join(root, name), overwrite: true });
  await write(join(root, 'site'), { 'project.json': '1', 'index.html': '1' });
  writeFileSync(join(root, 'site', 'index.html'), 'mine');
  const { kept } = await write(join(root, 'site'), { 'project.json': '2', 'index.html': '2' });
  expect(kept).toEqual(['Edited since the last export, and so kept in the folder kept-1: index.html.']);
  expect(contentOf(join(root, 'site'))).toMatchObject({ 'index.html': '2', 'kept-1/index.html': 'mine' });
  await expect(run('atvise', 'site')).rejects.toThrow('this folder holds the web export');

  writeFileSync(join(root, 'other.xlsx'), await createWorkbook(plant));
  await expect(run('variables', 'other.xlsx')).rejects.toThrow('this is another project');

  await run('variables', 'list.xlsx');
  expect((await run('texts', 'list.xlsx')).notices).toEqual([]);
  expect((await readTexts(readFileSync(join(root, 'list.xlsx')), 'list.xlsx')).sheet.rows[1].cells).toEqual([
    'start: #Signal',
    'Tank',
  ]);
  await run('report', 'r.html');
  writeFileSync(join(root, 'r.html'), readFileSync(join(root, 'r.html'), 'utf8').replace('Customer', 'Buyer'));
  expect((await run('report', 'r.html')).notices).toEqual([
    'r.html may have been edited, so it is kept as r.kept-1.html.',
  ]);
  expect(readFileSync(join(root, 'r.kept-1.html'), 'utf8')).toContain('Buyer');
});
