import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, utimesSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test, vi } from 'vitest';
import { downloadedElectron, electronPackage } from '../../electron/host/launch/programs.mjs';
import { folderWith } from '../../electron/host/testing/folders.ts';
import { ROOT } from './checkout.mjs';
import { ensureElectron } from './electron-download.mjs';

const ARCHIVE = zipSync({ electron: Buffer.from('binary'), version: Buffer.from('45.0.0') });

/** Electron's real installer, in a package of its own whose mirror is a server on this machine. */
async function packageWithMirror(answer: (response: ServerResponse) => unknown) {
  const requests = vi.fn((_request, response) => answer(response));
  const mirror = createServer(requests);
  await once(mirror.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => mirror.close().closeAllConnections());
  const checksum = createHash('sha256').update(ARCHIVE).digest('hex');
  const folder = folderWith({
    'install.js': readFileSync(join(electronPackage(), 'install.js')),
    'package.json': JSON.stringify({ version: '45.0.0' }),
    'checksums.json': JSON.stringify({ 'electron-v45.0.0-linux-x64.zip': checksum }),
  });
  // Not the real environment, where another mirror or a proxy may be set.
  const env = {
    SystemRoot: process.env.SystemRoot,
    NODE_PATH: join(ROOT, 'node_modules'),
    ELECTRON_MIRROR: `http://127.0.0.1:${mirror.address().port}/`,
    ELECTRON_INSTALL_PLATFORM: 'linux',
    ELECTRON_INSTALL_ARCH: 'x64',
    electron_config_cache: join(folder, 'cache'),
  };
  return { folder, requests, ensure: (options = {}) => ensureElectron(folder, { env, ...options }) };
}

test('a download that goes on arriving is not cut off, and is made once', async () => {
  const { folder, requests, ensure } = await packageWithMirror(async (response) => {
    response.write(ARCHIVE.subarray(0, 10));
    await vi.waitFor(() => expect(onProgress).toHaveBeenCalled(), 10_000);
    // Past the time allowed for the first byte.
    vi.setSystemTime(Date.now() + 40_000);
    await sleep(300);
    response.end(ARCHIVE.subarray(10));
  });
  onTestFinished(() => void vi.useRealTimers());
  const onProgress = vi.fn();
  await ensure({ firstByteMs: 20_000, onProgress });
  await ensure();
  expect(readFileSync(downloadedElectron(folder), 'utf8')).toBe('binary');
  expect(requests).toHaveBeenCalledOnce();
});

test.each([
  ['never answers', () => {}, { firstByteMs: 1000, stallMs: 100_000 }],
  ['stops halfway', (response) => response.write('PK'), { firstByteMs: 100_000, stallMs: 200 }],
  ['sends another file', (response) => response.end('a login page'), {}],
])('a mirror that %s is given up', async (_name, answer, limits) => {
  const { folder, ensure } = await packageWithMirror(answer);
  await ensure(limits);
  expect(downloadedElectron(folder)).toBeUndefined();
});

test('a failure is remembered for a day', async () => {
  const { folder, requests, ensure } = await packageWithMirror((response) => response.writeHead(403).end());
  await ensure({ firstByteMs: 20_000 });
  await ensure();
  expect(requests).toHaveBeenCalledTimes(1);
  const twoDaysAgo = new Date(Date.now() - 48 * 3_600_000);
  utimesSync(join(folder, '.download-failed'), twoDaysAgo, twoDaysAgo);
  await ensure({ firstByteMs: 20_000 });
  expect(requests).toHaveBeenCalledTimes(2);
});
