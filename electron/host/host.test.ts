import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { deltaOf } from '#shared/diff/delta.ts';
import { createRow, createSheet } from '#shared/project/document.ts';
import { readVariable } from '../../e2e/support/webmi.ts';
import { PLANT, runningHost } from './testing/running-host.ts';

function withCell(project, row: number, column: number, text: string) {
  const edited = structuredClone(project);
  edited.sheets[0].rows[row].cells[column] = text;
  return edited;
}

describe('projects', () => {
  test('the session starts on the given project, else the example, and then on the last one opened', async () => {
    const given = await runningHost({}, { project: 'plant.pw' });
    expect((await given.call('session')).start).toEqual({ path: resolve('plant.pw') });
    const { call, at } = await runningHost();
    expect(await call('session')).toMatchObject({
      start: { example: 'filling-line' },
      examples: expect.arrayContaining(['filling-line']),
      nativeShell: false,
    });
    await call('open', { path: at('plant/plant.pw') });
    expect((await call('session')).start).toEqual({ path: at('plant/plant.pw') });
  });

  test('saves in place, also when two saves overlap', async () => {
    const { call, at } = await runningHost();
    const { handle, project, name } = await call('open', { path: at('plant/plant.pw') });
    const saves = [1, 2].map(() => call('save', { handle, project: withCell(project, 2, 3, '77') }));
    const saved = {
      outcome: 'saved',
      handle,
      name,
      path: at('plant/plant.pw'),
      notices: [],
      revision: expect.any(String),
    };
    expect(await Promise.all(saves)).toEqual([saved, saved]);
    expect(readFileSync(at('plant/plant.pw'), 'utf8')).toBe(PLANT.replace('X=10', 'X=77'));
  });

  test('saves edits only of the revision that it holds', async () => {
    const { call, at } = await runningHost();
    const path = at('plant/plant.pw');
    const { handle, project, revision } = await call('open', { path });
    const moved = withCell(project, 2, 3, '77');
    const edits = { handle, revision, delta: deltaOf(project, moved) };
    const saved = await call('saveEdits', edits);
    expect(readFileSync(path, 'utf8')).toBe(PLANT.replace('X=10', 'X=77'));
    expect(await call('saveEdits', edits)).toEqual({ outcome: 'other-revision' });

    const undone = await call('saveEdits', { handle, revision: saved.revision, delta: deltaOf(moved, project) });
    expect(readFileSync(path, 'utf8')).toBe(PLANT);
    writeFileSync(path, PLANT.replace('X=10', 'X=11'));
    await call('reread', { handle });
    await call('adoptReread', { handle });
    expect(await call('saveEdits', { ...edits, revision: undone.revision })).toEqual({ outcome: 'other-revision' });
    expect(readFileSync(path, 'utf8')).toContain('X=11');
  });

  test('journals edits to the revision that it holds, and asks for the base of another', async () => {
    const { call, at } = await runningHost();
    const { handle, project, revision } = await call('open', { path: at('plant/plant.pw') });
    const delta = deltaOf(project, withCell(project, 2, 3, '77'));
    const write = (id) =>
      call('writeJournal', { id, source: { name: 'plant.pw' }, delta, baseAt: { handle, revision } });
    const id = crypto.randomUUID();
    expect(await write(id)).toEqual({ gone: false });
    expect(await call('readJournal', { id })).toEqual({ base: project, delta, texts: [] });
    await call('save', { handle, project });
    expect(await write(crypto.randomUUID())).toEqual({ gone: true });
  });

  test.each([
    ['missing.pw', /missing\.pw: /],
    ['damaged.xlsx', /damaged\.xlsx: /],
    ['prices.pw', /prices\.pw: holds no project/],
  ])('refuses %s in one line, and does not list it as recent', async (name, message) => {
    const { call, at } = await runningHost({ 'damaged.xlsx': 'PK', 'prices.pw': '[Prices] Name\nbolt\n' });
    const { status, error } = await call('open', { path: at(name) });
    expect([status, error.split('\n')]).toEqual([422, [expect.stringMatching(message)]]);
    expect(await call('recentFiles')).toEqual({ paths: [] });
  });

  test('an example is saved only under a new name, and from then on in place', async () => {
    const { call, at } = await runningHost();
    const { handle, project, path } = await call('openExample', { name: 'filling-line' });
    expect(path).toBeUndefined();
    expect(await call('save', { handle, project })).toMatchObject({ status: 400 });
    await call('save', { handle, project, path: at('mine.xlsx') });
    expect(await call('save', { handle, project })).toMatchObject({ outcome: 'saved', path: at('mine.xlsx') });
    expect(await call('openExample', { name: '../examples/filling-line' })).toMatchObject({ status: 404 });
  });

  test('a new project gets its handle from its first save', async () => {
    const { call, at } = await runningHost();
    const project = { sheets: [createSheet('Project', [createRow(['#Page=start'])])] };
    const { handle } = await call('save', { project, path: at('new.pw') });
    await call('save', { handle, project: withCell(project, 0, 0, '#Page=first') });
    expect(readFileSync(at('new.pw'), 'utf8')).toContain('#Page=first');
  });

  test('saving as a file that exists asks first, unless the native dialog has', async () => {
    const files = { 'a.pw': 'old', 'b.pw': 'old' };
    const { call, at } = await runningHost(files, { dialogs: { save: async () => at('b.pw') } });
    const { handle, project } = await call('open', { path: at('plant/plant.pw') });
    const saveAs = async (name: string, overwrite?: boolean) =>
      (await call('save', { handle, project, path: at(name), overwrite })).outcome;
    expect(await saveAs('plant/plant.pw')).toBe('saved');
    expect([await saveAs('a.pw'), readFileSync(at('a.pw'), 'utf8')]).toEqual(['needs-consent', 'old']);
    expect(await saveAs('a.pw', true)).toBe('saved');
    await call('pickFile', { purpose: 'save' });
    expect(await saveAs('b.pw')).toBe('saved');
  });

  test('saving to another folder takes the images along', async () => {
    const { call, at } = await runningHost({ 'plant/art/pump.png': 'pump' });
    const { handle, project } = await call('open', { path: at('plant/plant.pw') });
    expect((await call('save', { handle, project, path: at('plant/copy.pw') })).notices).toEqual([]);
    const { notices } = await call('save', { handle, project, path: at('moved.pw') });
    expect(notices).toEqual([]);
    expect(readFileSync(at('art/pump.png'), 'utf8')).toBe('pump');
    expect((await call('recentFiles')).paths).toEqual(['moved.pw', 'plant/copy.pw', 'plant/plant.pw'].map(at));
  });

  test.each([
    ['another image of that name', 'new/Art/PUMP.png', /has other images of these names.*art\/pump\.png/],
    ['a file where its folder would be', 'new/art', /could not be copied.*art\/pump\.png/],
  ])('an image does not replace %s, and the save says so', async (_, obstacle, notice) => {
    const { call, at } = await runningHost({ 'plant/art/pump.png': 'pump', [obstacle]: 'theirs' });
    const { handle, project } = await call('open', { path: at('plant/plant.pw') });
    const saved = await call('save', { handle, project, path: at('new/plant.pw') });
    expect(saved).toMatchObject({ outcome: 'saved', notices: [expect.stringMatching(notice)] });
    expect(readFileSync(at(obstacle), 'utf8')).toBe('theirs');
  });

  test('an image is not copied through a link that leaves the folder', async () => {
    const { call, at } = await runningHost({ 'plant/art/pump.png': 'pump', 'new/a': '', 'outside/b': '' });
    symlinkSync(at('outside'), at('new/art'), 'junction');
    const { handle, project } = await call('open', { path: at('plant/plant.pw') });
    const { notices } = await call('save', { handle, project, path: at('new/plant.pw') });
    expect([notices, readdirSync(at('outside'))]).toEqual([[expect.stringContaining('could not be copied')], ['b']]);
  });
});

describe('choosing a file', () => {
  test("lists folders and projects, starting in the project's folder", async () => {
    const names = ['b10.XLSX', 'b9.pw', '~$b10.xlsx', 'photo.png', 'z/a.pw', '.git/a'];
    const { call, at } = await runningHost(Object.fromEntries(names.map((name) => [`plant/${name}`, ''])));
    await call('open', { path: at('plant/plant.pw') });
    const { path, parent, entries } = await call('browse');
    expect([path, parent]).toEqual([at('plant'), at('.')]);
    expect(entries.map(({ name }) => name)).toEqual(['z', 'b9.pw', 'b10.XLSX', 'plant.pw']);
    expect(await call('browse', { path: at('gone') })).toEqual({
      status: 422,
      error: `${at('gone')}: there is no such folder.`,
    });
  });

  test("uses the shell's dialogs where there are any", async () => {
    expect(await (await runningHost()).call('pickFile', { purpose: 'open' })).toMatchObject({ status: 400 });
    const { call, at } = await runningHost(
      {},
      { dialogs: { open: async () => undefined, save: async (path) => path } },
    );
    await call('open', { path: at('plant/plant.pw') });
    expect(await call('pickFile', { purpose: 'open' })).toEqual({});
    expect(await call('pickFile', { purpose: 'save', suggestedName: 'b.pw' })).toEqual({ path: at('plant/b.pw') });
  });
});

describe('settings', () => {
  test("keep a later version's keys, and replace only unusable values by defaults", async () => {
    const stored = { version: 2, layout: [1], settings: { theme: 'sepia', gridSize: 4, rulers: true } };
    const { call, at } = await runningHost({ 'home/settings.json': `\uFEFF${JSON.stringify(stored)}` });
    await call('saveSettings', { snapToGrid: false });
    expect((await call('session')).settings).toEqual({ theme: 'system', gridSize: 4, snapToGrid: false });
    expect(JSON.parse(readFileSync(at('home/settings.json'), 'utf8'))).toEqual({
      ...stored,
      settings: { ...stored.settings, snapToGrid: false },
    });
  });

  test.each(['{"settings": {', '[]', ''])('a damaged file (%j) is set aside', async (text) => {
    const { call, at } = await runningHost({ 'home/settings.json': text });
    await call('saveSettings', { theme: 'dark' });
    expect((await call('session')).settings.theme).toBe('dark');
    expect(readFileSync(at('home/settings.json.damaged'), 'utf8')).toBe(text);
  });

  test('a profile that cannot be written does not stop a project from opening', async () => {
    const { call, at } = await runningHost({ home: 'a file' });
    expect((await call('open', { path: at('plant/plant.pw') })).name).toBe('plant.pw');
    expect((await call('saveSettings', { theme: 'dark' })).error).toMatch(/settings\.json: cannot be written/);
  });
});

test('a variable is simulated, forced and released, and read through the relay', async () => {
  const { call, url } = await runningHost();
  const read = () => readVariable(url.href, 'level');
  const model = { variables: [{ address: 'level', type: 'INT', initial: 5 }], patterns: [] };
  await call('simulate', { model });
  expect(await call('force', { address: 'level', value: 9, hold: true })).toEqual({ held: ['level'] });
  expect(await call('force', { address: 'level', value: 1e9, hold: true })).toMatchObject({ status: 422 });
  expect(await call('release', { address: 'level' })).toEqual({ held: [] });
  await call('simulate', { model });
  expect(await read()).toBe(9);
  await call('simulate', { model, reset: true });
  expect(await read()).toBe(5);
});

test('changes to the variables are taken only on top of the model that they were made from', async () => {
  const { call, url } = await runningHost();
  const modelOf = (address, initial) => ({ variables: [{ address, initial }], patterns: [] });
  await call('simulate', { model: modelOf('level', 5), id: 'one' });
  const changes = { model: modelOf('flow', 7), kept: { first: 1, last: 0 }, base: 'one', id: 'two' };
  expect(await call('simulateChanges', changes)).toEqual({ taken: true });
  expect([await readVariable(url.href, 'level'), await readVariable(url.href, 'flow')]).toEqual([5, 7]);
  expect(await call('simulateChanges', changes)).toEqual({ taken: false });
});

test('a malformed call is refused by name', async () => {
  const { call, send, bearer } = await runningHost();
  expect(await call('save', { project: { sheets: [{ id: 'a', name: 'b', rows: 3 }] } })).toEqual({
    status: 400,
    error: expect.stringMatching(/^save\.project\.sheets\.0\.rows: /),
  });
  expect(await call('constructor')).toEqual({ status: 404, error: 'There is no call named constructor.' });
  expect((await send('POST', '/api/open', bearer, '{')).status).toBe(400);
  expect((await send('POST', '/api/save', { ...bearer, 'Content-Length': String(2 ** 30) })).status).toBe(413);
});
