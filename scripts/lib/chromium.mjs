import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findChromium } from '../../electron/host/launch/programs.mjs';
import { runTool, StepError } from './checkout.mjs';

/**
 * The browser for the end-to-end tests: the one that the environment names, Playwright's own, or an installed one.
 * @returns {Promise<string | undefined>}
 */
export async function findTestChromium() {
  const { chromium } = await import('@playwright/test');
  const own = chromium.executablePath();
  return !process.env.PANELWRIGHT_CHROMIUM && existsSync(own) ? own : findChromium();
}

/** @returns {void} */
function installWithPlaywright() {
  runTool('@playwright/test', 'playwright', ['install', '--no-shell', 'chromium']);
}

/** @returns {void} */
function installWithApt() {
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return;
  /** @type {import('node:child_process').SpawnSyncOptions} */
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  spawnSync('apt-get', ['update', '-q'], options);
  spawnSync('apt-get', ['install', '-qy', '--no-install-recommends', 'chromium'], options);
}

/**
 * Tries the installers in turn until there is a browser.
 * @param {() => Promise<string | undefined>} [find]
 * @param {(() => void)[]} [installers]
 * @returns {Promise<void>}
 */
export async function ensureChromium(find = findTestChromium, installers = [installWithPlaywright, installWithApt]) {
  let browser = await find();
  for (const install of installers) {
    if (browser) break;
    install();
    browser = await find();
  }
  if (!browser) {
    throw new StepError(
      'The tests need Chrome, Edge or Chromium, and none could be found or installed. ' +
        'Install one, or set PANELWRIGHT_CHROMIUM to its path.',
    );
  }
  if (!existsSync(browser)) throw new StepError(`PANELWRIGHT_CHROMIUM names ${browser}, which does not exist.`);
}
