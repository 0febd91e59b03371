import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { STEP_SCHEMAS } from '#shared/language/screen-test-schema.ts';
import { SCRIPT_MEMBERS } from '#shared/language/script-types.ts';
import { STATE_FIELDS } from '../screen/runner/object-fields.ts';
import { STEPS } from '../screen/runner/steps.ts';
import { runningHost } from './testing/running-host.ts';

// A thread cannot load TypeScript. e2e/text-editors.spec.ts runs the real one.
vi.mock('./background-check.ts', async () => ({
  checkInBackground: (await import('./check-screen-test.ts')).checkScreenTest,
}));

async function opened(files = {}) {
  const host = await runningHost(files);
  const { handle, project } = await host.call('open', { path: host.at('plant/plant.pw') });
  const write = (name, text, stamp?) => host.call('writeSideFile', { handle, name, text, stamp });
  const check = async (text) =>
    (await host.call('checkScreenTest', { handle, project, name: 'a.test.yaml', text })).faults;
  return { ...host, handle, write, check };
}

test('a save keeps line ends, and never covers another version or leaves the folder', async () => {
  const { call, at, handle, write } = await opened({ 'plant/lib/a.js': '1\r\n', 'other/b.js': '' });
  symlinkSync(at('other'), at('plant/link'), 'junction');
  expect(await call('sideFiles', { handle })).toEqual({ names: ['lib/a.js'] });
  const { file } = await call('readSideFile', { handle, name: 'LIB/a.js' });
  const { stamp } = await write(file.name, `${file.text}2\n`, file.stamp);
  expect(readFileSync(at('plant/lib/a.js'), 'utf8')).toBe('1\r\n2\r\n');
  writeFileSync(at('plant/lib/a.js'), 'theirs');
  for (const old of [stamp, undefined]) expect(await write('lib/a.js', 'mine', old)).toEqual({ outcome: 'changed' });
  for (const name of ['../c.js', 'link/c.js', 'link/b.js', 'plant.pw', 'a.yaml'])
    expect((await write(name, 'x')).status, name).toBe(400);
  expect(readdirSync(at('other'))).toEqual(['b.js']);
  expect((await write('big.js', 'x'.repeat(2 ** 20 + 1))).error).toMatch(/limit of 1 MB/);
  const example = await call('openExample', { name: 'filling-line' });
  expect((await call('writeSideFile', { handle: example.handle, name: 'a.js', text: '' })).error).toMatch(/no folder/);
});

test("a draft gets the runner's faults, and the runner knows every step and field that is offered", async () => {
  const { check, at } = await opened();
  const tests = (...steps) => `project: plant.pw\ntests:\n${steps.map((step) => `  - steps: [${step}]\n`).join('')}`;
  expect(
    await check(tests('clik: a', 'expect: {level: 3}', 'screenshot: a.png', 'wait: 24h, expect: {level: 3}')),
  ).toMatchObject([
    { line: 3, kind: 'error', message: expect.stringContaining('click') },
    { line: 4, kind: 'failure' },
  ]);
  expect(existsSync(at('plant/a.actual.png'))).toBe(false);
  expect(await check('project: plant.pw\ntests: []')).toEqual([
    { kind: 'error', line: 2, message: 'There are no tests.' },
  ]);

  expect(new Set(Object.keys(STEP_SCHEMAS))).toEqual(new Set(STEPS.keys()));
  const fields = Object.keys(STEP_SCHEMAS.expect.fields);
  expect(fields).toEqual(expect.arrayContaining(STATE_FIELDS));
  const faults = await check(
    tests(...Object.keys(STEP_SCHEMAS).map((name) => `${name}: x`), `expect: {${fields.map((name) => `${name}: x`)}}`),
  );
  expect(faults.length).toBeGreaterThan(10);
  expect(faults.filter(({ message }) => /no (step|field)/.test(message))).toEqual([]);
});

test('the declarations name exactly what each sandbox offers', async () => {
  const survey = `const own = /^((?!InputFileStream)[A-Z_$]|globalThis|undefined|eval|is(NaN|Finite)|parse|(de|en)code|(un)?escape|queueMicrotask|performance)/;
    const paths = (path, value) => /^(webMI(.data|.trigger|.gfx|.display)?|console|h(.response)?)$/.test(path)
      ? Object.getOwnPropertyNames(value).flatMap((key) => paths(path + '.' + key, value[key])) : [path];
    const found = () => Object.getOwnPropertyNames(globalThis).filter((name) => !own.test(name)).flatMap((name) => paths(name, globalThis[name]));`;
  const { check, at } = await opened({
    'plant/method.js': `${survey} return { names: found() };`,
    'plant/model.js': `${survey} throw found().join(' ');`,
    'plant/page.js': `{ ${survey} throw found().join(' '); }`,
    'plant/call.js': `webMI.data.call('Method', {}, (reply) => { throw reply.names.join(' '); });`,
  });
  const offered = async (page, row) => {
    const source = `[Project]\n#Page=start DX=9 DY=9 Option=${page}\n[ServerScripts] Name File Interval\n${row}`;
    writeFileSync(at('plant/other.pw'), source);
    const [{ message }] = await check('project: other.pw\ntests:\n  - steps: [wait: 1s]');
    return message.split(/: /).at(-1).split(' ');
  };
  expect(new Set(await offered('Script=page.js', ''))).toEqual(new Set(Object.keys(SCRIPT_MEMBERS.display)));
  const server = [
    ...(await offered('Script=call.js', 'Method File=method.js')),
    ...(await offered('', 'Model File=model.js Interval=1s')),
  ];
  expect([...new Set(server)].sort().join()).toEqual(Object.keys(SCRIPT_MEMBERS.server).sort().join());
});
