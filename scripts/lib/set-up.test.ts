import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { folderWith } from '../../electron/host/testing/folders.ts';
import { pathsOfBuild, sourceFingerprint } from './build.mjs';
import { ensureChromium } from './chromium.mjs';
import { needsInstall } from './install.mjs';
import { looksAsBefore, recordLook } from './last-look.mjs';

test.each([
  [undefined, true],
  [{}, true],
  [{ a: { version: '1' } }, true],
  [{ a: { version: '2' } }, false],
])('with %j installed, an install is needed: %s', (packages, expected) => {
  const locked = { '': {}, a: { version: '2' }, 'for-windows': { version: '1', optional: true } };
  const folder = folderWith({
    'package-lock.json': JSON.stringify({ packages: locked }),
    ...(packages && { 'node_modules/.package-lock.json': JSON.stringify({ packages }) }),
  });
  expect(needsInstall(folder)).toBe(expected);
});

test('the build is stale after a source changes or goes, but not after a test changes', () => {
  const folder = folderWith({ 'shared/a.ts': '', 'renderer/x/b.css': '' });
  const built = sourceFingerprint(folder);
  writeFileSync(join(folder, 'shared/a.test.ts'), 'new');
  expect(sourceFingerprint(folder)).toBe(built);
  writeFileSync(join(folder, 'shared/a.ts'), 'new');
  const edited = sourceFingerprint(folder);
  rmSync(join(folder, 'renderer/x/b.css'));
  expect(new Set([built, edited, sourceFingerprint(folder)]).size).toBe(3);
});

test.each([
  ['a source changes', (folder: string) => writeFileSync(join(folder, 'shared/a/b/c.ts'), 'new')],
  ['a source goes', (folder: string) => rmSync(join(folder, 'shared/a/b/c.ts'))],
  ['a source comes', (folder: string) => writeFileSync(join(folder, 'shared/a/d.ts'), '')],
  ['a setting comes', (folder: string) => writeFileSync(join(folder, 'package.json'), '')],
  ['a build begins', (folder: string) => rmSync(join(folder, 'dist/.sources'))],
])('a checkout that was ready is looked at again after %s', async (_, change) => {
  const folder = folderWith({ 'shared/a/b/c.ts': '', 'dist/.sources': '' });
  recordLook(folder, pathsOfBuild(folder), () => false);
  expect(looksAsBefore(folder)).toBe(false);
  recordLook(folder, pathsOfBuild(folder), () => true);
  expect(looksAsBefore(folder)).toBe(true);
  // The clock of a file system moves in ticks.
  await sleep(20);
  change(folder);
  expect(looksAsBefore(folder)).toBe(false);
});

test('installers are tried only until there is a browser', async () => {
  let browser: string | undefined;
  const installers = [vi.fn(), vi.fn(() => (browser = process.execPath)), vi.fn()];
  await ensureChromium(async () => browser, installers);
  expect(installers.map((installer) => installer.mock.calls.length)).toEqual([1, 1, 0]);
});

test('without a browser the message says what to do', async () => {
  await expect(ensureChromium(async () => undefined, [vi.fn()])).rejects.toThrow(/set PANELWRIGHT_CHROMIUM/);
  await expect(ensureChromium(async () => 'no such file', [])).rejects.toThrow(/no such file, which does not exist/);
});
