import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadImage } from '@napi-rs/canvas';
import { validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { Arch } from 'electron-builder';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { LOGO_FILE, ROOT } from '../lib/checkout.mjs';
import { beforePack } from '../lib/native-canvas.mjs';
import { isPacking, linksGitCloneGlobally } from '../lib/packing.mjs';

const read = (path: string) => readFileSync(join(ROOT, path));
const config = parse(read('electron-builder.yml').toString());
const manifest = JSON.parse(read('package.json').toString());

test("the configuration meets electron-builder's schema, which notices a wrong key", async () => {
  const log = { isEnabled: false };
  await validateConfiguration(config, log);
  await expect(validateConfiguration({ ...config, nsis: { oneClik: true } }, log)).rejects.toThrow(/nsis/);
});

test('the app has the files of the tarball', () => {
  expect(config.files).toEqual(manifest.files);
});

test('the logo that the icons are drawn from is a square picture', async () => {
  const { width, height } = await loadImage(readFileSync(LOGO_FILE));
  expect(width).toBeGreaterThan(0);
  expect(height).toBe(width);
});

test('the icons hold pictures of the sizes that they state', async () => {
  const ico = read(config.win.icon);
  const stated = [];
  for (let entry = 6; stated.length < ico.readUInt16LE(4); entry += 16) {
    const picture = ico.subarray(ico.readUInt32LE(entry + 12)).subarray(0, ico.readUInt32LE(entry + 8));
    stated.push(ico[entry] || 256);
    expect((await loadImage(picture)).width).toBe(stated.at(-1));
  }
  expect(stated).toEqual(expect.arrayContaining([16, 32, 48, 256]));

  const icns = read(config.mac.icon);
  const widths = {};
  expect(icns.readUInt32BE(4)).toBe(icns.length);
  for (let at = 8; at < icns.length; at += icns.readUInt32BE(at + 4)) {
    const block = icns.subarray(at, at + icns.readUInt32BE(at + 4));
    widths[block.toString('latin1', 0, 4)] = (await loadImage(block.subarray(8))).width;
  }
  expect(widths).toMatchObject({ ic07: 128, ic09: 512, ic10: 1024 });
  expect((await loadImage(read(`${config.linux.icon}/512x512.png`))).width).toBe(512);
});

test('an app is packed only for a system whose canvas is installed', () => {
  beforePack({ electronPlatformName: process.platform, arch: Arch[process.arch] });
  expect(() => beforePack({ electronPlatformName: 'win32', arch: Arch.ia32 })).toThrow('not installed for win32-ia32');
});

test.each([
  ['install', ROOT, false],
  ['ci', join(ROOT, 'docs'), false],
  ['pack', ROOT, true],
  ['install', join(ROOT, '..', 'elsewhere'), true],
])('prepare after npm %s in %s builds: %s', (npm_command, INIT_CWD, builds) => {
  expect(isPacking({ npm_command, INIT_CWD }, ROOT)).toBe(builds);
});

test('only a global installation from git needs --install-links', () => {
  const fromGit = { _PACOTE_NO_PREPARE_: 'git+file:///checkout' };
  const global = { npm_config_global: 'true' };
  const ways = [
    { ...fromGit, ...global },
    { ...fromGit, ...global, npm_config_install_links: 'true' },
    fromGit,
    global,
  ];
  expect(ways.map(linksGitCloneGlobally)).toEqual([true, false, false, false]);
});
