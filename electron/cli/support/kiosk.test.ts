import { createHash, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderWith } from '../../host/testing/folders.ts';
import { isRunning } from '../../system/is-running.ts';
import { keepOpen, showKiosk } from './kiosk.ts';
import { findKioskBrowser } from './kiosk-browser.ts';

const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });
const certificate = readFileSync(new URL('../../host/link/testing/test-only-a.pem', import.meta.url));

test('a browser that crashes is opened again, and ends on stop', async () => {
  const file = join(folderWith({ pids: '' }), 'pids');
  const pids = () =>
    readFileSync(file, 'utf8')
      .match(/\d+(?= )/g)
      ?.map(Number) ?? [];
  const browser = `require('fs').appendFileSync(process.argv[1], process.pid + ' '); setInterval(Object, 1000)`;
  const [stop, say] = [new AbortController(), vi.fn()];
  onTestFinished(() => stop.abort());
  const kept = keepOpen(() => [process.execPath, '-e', browser, file], stop.signal, say);
  await until(() => expect(pids()).toHaveLength(1));
  process.kill(pids()[0], 'SIGKILL');
  await until(() => expect(pids()).toHaveLength(2));
  stop.abort();
  await kept;
  expect(pids().filter((pid) => isRunning(pid))).toEqual([]);
  expect(say.mock.calls).toEqual([[expect.stringContaining('is opened again')]]);
});

test('a profile that cannot be made is one line', async () => {
  vi.stubEnv('PANELWRIGHT_FIREFOX', 'firefox').stubEnv('DISPLAY', ':0').stubEnv('SSH_CONNECTION', '');
  onTestFinished(() => void vi.unstubAllEnvs());
  const say = vi.fn();
  const profile = join(folderWith({ file: '' }), 'file');
  await showKiosk({ url: 'http://127.0.0.1:1/', profile }, new AbortController().signal, say);
  expect(say.mock.calls).toEqual([[expect.stringMatching(/^--kiosk: .*file.*The server runs without it\.$/)]]);
});

test("each browser is told to accept the server's certificate, and no other", () => {
  const page = { url: 'https://127.0.0.1:8443/', profile: folderWith(), certificate };
  const { publicKey, fingerprint256 } = new X509Certificate(certificate);
  const key = createHash('sha256')
    .update(publicKey.export({ type: 'spki', format: 'der' }))
    .digest('base64');
  const flags = (shown) =>
    findKioskBrowser({ PANELWRIGHT_CHROMIUM: 'chromium' })(shown).filter((flag) => flag.includes('ignore'));
  expect(flags(page)).toEqual([`--ignore-certificate-errors-spki-list=${key}`]);
  expect(flags({ ...page, certificate: undefined })).toEqual([]);

  findKioskBrowser({ PANELWRIGHT_FIREFOX: 'firefox' })(page);
  const pinned = readFileSync(join(page.profile, 'firefox', 'cert_override.txt'), 'utf8');
  expect(pinned.split('\t')).toEqual(['127.0.0.1:8443:', expect.any(String), fingerprint256, '\n']);
});
