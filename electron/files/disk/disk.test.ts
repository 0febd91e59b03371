import * as fs from 'node:fs';
import { link, open, rename } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { openProjectFile } from '../project-file.ts';
import { setCell } from '../testing/edits.ts';
import { scratchPaths } from '../testing/folders.ts';
import { temporaryPath } from './temporary-files.ts';

vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  return { ...real, open: vi.fn(real.open), rename: vi.fn(real.rename), link: vi.fn(real.link) };
});
vi.mock('node:timers/promises', async (original) => ({ ...(await original()), setTimeout: async () => {} }));
afterEach(() => vi.resetAllMocks());

const pathFor = scratchPaths();
const TEXT = '[Project]\n#Page=old\n';
const failWith = (code) => () => Promise.reject(Object.assign(new Error(code), { code }));
const realOpen = open.getMockImplementation();
const withHandle = (change) =>
  open.mockImplementationOnce(async (...args) => {
    const handle = await realOpen(...args);
    return Object.assign(handle, change(handle));
  });

async function opened() {
  const file = await openProjectFile(pathFor('a.pw', TEXT));
  const save = (options) => file.save(setCell(file.project, 0, 1, 0, '#Page=new'), options);
  return { file, save, folder: dirname(file.path), text: () => fs.readFileSync(file.path, 'utf8') };
}

test.each([
  ['the disk is full', () => withHandle((file) => ({ writeFile: () => file.write('[Pro').then(failWith('ENOSPC')) }))],
  ['does not answer', () => withHandle(() => ({ sync: failWith('EIO') }))],
  ['did not read back', () => withHandle((file) => ({ writeFile: () => file.write('[Project]') }))],
  ['no permission to write in this folder', () => open.mockImplementationOnce(failWith('EACCES'))],
  ['the disk is read-only', () => open.mockImplementationOnce(failWith('EROFS'))],
  ['locked by another program', () => rename.mockImplementation(failWith('EBUSY'))],
  ['read-only, or locked', () => rename.mockImplementation(failWith('EPERM'))],
])('a failed save says "%s", leaves only the old file, and can be tried again', async (cause, breakDisk) => {
  const { file, save, folder, text } = await opened();
  breakDisk();
  await expect(save()).rejects.toThrow(cause);
  expect([fs.readdirSync(folder), text(), await file.changedOnDisk()]).toEqual([['a.pw'], TEXT, 'same']);
  vi.resetAllMocks();
  await save();
  expect(text()).toContain('new');
});

test.each([
  ['Excel', '~$a.pw'],
  ['LibreOffice', '.~lock.a.pw#'],
])('a file that is open in %s is not replaced', async (program, lock) => {
  const { save, folder, text } = await opened();
  fs.writeFileSync(join(folder, lock), '');
  await expect(save({ overwrite: true })).rejects.toThrow(`open in ${program}`);
  expect([fs.readdirSync(folder).length, text()]).toEqual([2, TEXT]);
  expect((await save({ path: join(folder, 'b.pw') })).outcome).toBe('saved');
});

test('a change that another program makes during the save is kept', async () => {
  const { file, save, text } = await opened();
  withHandle(() => ({ sync: async () => fs.writeFileSync(file.path, 'theirs') }));
  await expect(save()).rejects.toThrow('changed the file just now');
  expect([text(), await file.changedOnDisk()]).toEqual(['theirs', 'different']);
  fs.rmSync(file.path);
  expect(await file.changedOnDisk()).toBe('missing');
});

test("our own save never looks like another program's change", async () => {
  const { file, save } = await opened();
  let seen: unknown;
  rename.mockImplementationOnce(async (...args) => {
    await realRename(...args);
    seen = file.changedOnDisk();
  });
  await save();
  expect(await seen).toBe('same');
});

test('a save clears away old temporary files, but not those of a save under way', async () => {
  const { save, folder } = await opened();
  const [running, old] = [temporaryPath(folder), temporaryPath(folder)];
  for (const path of [running, old]) fs.writeFileSync(path, '');
  fs.utimesSync(old, 0, 0);
  await save();
  expect(fs.readdirSync(folder).sort()).toEqual([basename(running), 'a.pw']);
});

test.skipIf(process.platform === 'win32')('a link whose file is gone stays a link', async () => {
  const { save, folder } = await opened();
  fs.symlinkSync('gone.pw', join(folder, 'link.pw'));
  await save({ path: join(folder, 'link.pw') });
  expect(fs.readFileSync(join(folder, 'gone.pw'), 'utf8')).toContain('new');
});

const realRename = rename.getMockImplementation();

test.each(['EPERM', 'EBUSY', 'EACCES'])('a save waits for a scanner that answers %s for seconds', async (code) => {
  const { save, folder, text } = await opened();
  let refusals = 20;
  rename.mockImplementation((from, to) =>
    refusals-- > 0 ? Promise.reject(Object.assign(new Error(), { code, syscall: 'rename' })) : realRename(from, to),
  );
  expect(await save()).toEqual({ outcome: 'saved', notices: [] });
  expect([text(), fs.readdirSync(folder)]).toEqual(['[Project]\n#Page=new\n', ['a.pw']]);
});

test('what the program that held the file wrote meanwhile is kept', async () => {
  const { file, save, text } = await opened();
  rename.mockImplementationOnce(async () => {
    fs.writeFileSync(file.path, 'theirs');
    await failWith('EBUSY')();
  });
  await expect(save()).rejects.toThrow('changed the file just now');
  expect(text()).toBe('theirs');
});

test('a saved file is the same file to the system, and its name stands for a whole file at every step', async () => {
  const { file, save, folder, text } = await opened();
  fs.chmodSync(file.path, 0o640);
  fs.linkSync(file.path, join(folder, 'other.pw'));
  const identity = () => ['ino', 'mode', 'uid', 'gid', 'nlink'].map((key) => fs.statSync(file.path)[key]);
  const before = identity();
  const seen = new Set<string>();
  open.mockImplementation(async (...args) => {
    const handle = await realOpen(...args);
    const write = handle.write.bind(handle);
    // One byte at a time, as a crash could leave it.
    const writeByte = (bytes, at, _length, position) => write(bytes, at, 1, position).finally(() => seen.add(text()));
    return Object.assign(handle, { write: writeByte });
  });
  await save();
  expect([...seen]).toEqual(['[Project]\n#Page=new\n']);
  expect([identity(), fs.readFileSync(join(folder, 'other.pw'), 'utf8')]).toEqual([before, text()]);
  expect(fs.readdirSync(folder).sort()).toEqual(['a.pw', 'other.pw']);
});

test('a disk too full for the original leaves its other names whole, and the save says so', async () => {
  const { file, folder, text } = await opened();
  fs.linkSync(file.path, join(folder, 'other.pw'));
  open.mockImplementation(async (...args) => Object.assign(await realOpen(...args), { write: failWith('ENOSPC') }));
  const { notices } = await file.save(setCell(file.project, 0, 1, 0, '#Page=longer'));
  expect([text(), fs.readFileSync(join(folder, 'other.pw'), 'utf8')]).toEqual(['[Project]\n#Page=longer\n', TEXT]);
  expect(notices).toEqual([expect.stringContaining('hard links could not be kept')]);
});

test('a drive without hard links gets a whole file with the same mode', async () => {
  const { file, folder, text } = await opened();
  fs.chmodSync(file.path, 0o640);
  const { mode } = fs.statSync(file.path);
  link.mockImplementation(failWith('ENOTSUP'));
  await file.save(setCell(file.project, 0, 1, 0, '#Page=a'));
  expect([text(), fs.statSync(file.path).mode]).toEqual(['[Project]\n#Page=a\n', mode]);
  expect(fs.readdirSync(folder)).toEqual(['a.pw']);
});
