import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { downloadedElectron } from '../../electron/host/launch/programs.mjs';
import { filesIn } from './checkout.mjs';

const RETRY_AFTER_MS = 24 * 60 * 60 * 1000;
const POLL_MS = 100;

/**
 * @typedef {object} DownloadOptions
 * @property {number} [firstByteMs] How long to wait for anything at all.
 * @property {number} [stallMs] How long a download that has begun may stand still.
 * @property {(bytes: number) => void} [onProgress]
 * @property {NodeJS.ProcessEnv} [env]
 */

/**
 * @param {string} folder
 * @returns {number}
 */
function bytesIn(folder) {
  try {
    return filesIn(folder, '.').reduce((sum, path) => sum + statSync(join(folder, path)).size, 0);
  } catch {
    // The installer moved a file while we looked.
    return 0;
  }
}

/**
 * Runs Electron's own installer, which has no time limit and reports no progress. So it gets a temporary folder of
 * its own, and is ended when neither that nor the unpacked folder changes any more.
 * @param {string} packageFolder
 * @param {DownloadOptions} options
 * @returns {Promise<void>}
 */
async function runInstaller(packageFolder, { firstByteMs = 6000, stallMs = 60_000, onProgress, env = process.env }) {
  const temporary = mkdtempSync(join(tmpdir(), 'panelwright-electron-'));
  const measure = () => bytesIn(temporary) + bytesIn(join(packageFolder, 'dist'));
  let bytes = measure();
  let deadline = Date.now() + firstByteMs;
  const installer = spawn(process.execPath, [join(packageFolder, 'install.js')], {
    env: { ...env, TMPDIR: temporary, TMP: temporary, TEMP: temporary },
    stdio: 'ignore',
  });
  const watch = setInterval(() => {
    const now = measure();
    if (now !== bytes) {
      bytes = now;
      deadline = Date.now() + stallMs;
      onProgress?.(bytes);
    } else if (Date.now() > deadline) installer.kill();
  }, POLL_MS);
  try {
    await once(installer, 'exit');
  } finally {
    clearInterval(watch);
    rmSync(temporary, { recursive: true, force: true, maxRetries: 3 });
  }
}

/**
 * Downloads Electron's binary if it is missing, unless that failed within the last day.
 * @param {string} packageFolder Electron's npm package. A failure is noted there, so a new version is tried afresh.
 * @param {DownloadOptions} [options]
 * @returns {Promise<void>}
 */
export async function ensureElectron(packageFolder, options = {}) {
  if (downloadedElectron(packageFolder)) return;
  const failureNote = join(packageFolder, '.download-failed');
  const failedAt = statSync(failureNote, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (Date.now() - failedAt < RETRY_AFTER_MS) return;
  await runInstaller(packageFolder, options);
  if (!downloadedElectron(packageFolder)) writeFileSync(failureNote, 'Delete this file to try the download again.\n');
}
