import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderWith } from '../testing/folders.ts';
import { browserCommands, startFirstOf } from './browser-window.ts';
import { HANDED_OVER, runShell } from './electron-window.ts';
import { downloadedElectron, findChromium, findElectron, hasDisplay } from './programs.mjs';

const node = (script: string, ...args: string[]) => [process.execPath, '-e', script, ...args] as const;
const NEVER = new AbortController().signal;

function setEnv(name: string, value: string) {
  vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

test('finds a browser by its setting, on the PATH, and where Windows keeps Edge', () => {
  const edge = 'Microsoft/Edge/Application/msedge.exe';
  const folder = folderWith({ chromium: '', [edge]: '' });
  expect(findChromium({ PANELWRIGHT_CHROMIUM: 'mine', PATH: folder }, 'linux')).toBe('mine');
  expect(findChromium({ PATH: folder }, 'linux')).toBe(join(folder, 'chromium'));
  expect(findChromium({ 'ProgramFiles(x86)': folder }, 'win32')).toBe(join(folder, edge));
  expect(findChromium({}, 'win32')).toBeUndefined();
});

test('a named Electron is found from the folder in which the user ran npm', () => {
  const folder = folderWith({});
  expect(findElectron({ PANELWRIGHT_ELECTRON: 'bin/electron', INIT_CWD: folder })).toBe(join(folder, 'bin/electron'));
});

test('a half-unpacked Electron is not there', () => {
  expect(downloadedElectron(folderWith({ 'dist/electron': '' }))).toBeUndefined();
  expect(downloadedElectron(folderWith({ 'path.txt': 'electron' }))).toBeUndefined();
});

test.each([
  [{}, 'linux', false],
  [{ WAYLAND_DISPLAY: 'wayland-0' }, 'linux', true],
  [{}, 'win32', true],
  [{ SSH_CONNECTION: 'remote' }, 'darwin', false],
])('display with %j on %s: %s', (env, platform, expected) => {
  expect(hasDisplay(env, platform)).toBe(expected);
});

test('app mode comes before the default browser', () => {
  setEnv('PANELWRIGHT_CHROMIUM', 'mine');
  const [first, second] = browserCommands('http://127.0.0.1:1/');
  expect([first.slice(0, 2), second.at(-1)]).toEqual([['mine', '--app=http://127.0.0.1:1/'], 'http://127.0.0.1:1/']);
});

test('a browser that is missing or fails gives way to the next', async () => {
  const folder = folderWith();
  const marks = (name: string) => node('fs.writeFileSync(process.argv[1], "")', join(folder, name));
  const broken = [[join(folder, 'missing')] as const, node('process.exit(1)')];
  expect(await startFirstOf(broken)).toBe(false);
  expect(await startFirstOf([...broken, marks('third'), marks('fourth')])).toBe(true);
  expect(['third', 'fourth'].map((name) => existsSync(join(folder, name)))).toEqual([true, false]);
});

test('a shell that cannot start gives its cause', async () => {
  const outcome = await runShell(node('console.error("libgtk is missing"); process.exit(127)'), vi.fn(), NEVER);
  expect(outcome).toEqual({ opened: false, cause: 'libgtk is missing' });
});

test("a shell's URL is passed on, and a stop ends it", async () => {
  setEnv('ELECTRON_RUN_AS_NODE', '1');
  const stop = new AbortController();
  const onUrl = vi.fn(() => stop.abort());
  const shell = node(
    'console.log("\\nhttp://127.0.0.1:1/" + process.env.ELECTRON_RUN_AS_NODE); setTimeout(() => {}, 60000)',
  );
  expect(await runShell(shell, onUrl, stop.signal)).toEqual({ opened: true, crashed: false });
  expect(onUrl.mock.calls).toEqual([['http://127.0.0.1:1/undefined']]);
});

test('a shell that hands over to a running one has opened, so no browser follows', async () => {
  const print = vi.fn();
  const outcome = await runShell(node('console.log(process.argv[1])', HANDED_OVER), print, NEVER);
  expect([outcome, print.mock.calls]).toEqual([{ opened: true, crashed: false }, [[HANDED_OVER]]]);
});
