// `npm run dist [-- electron-builder's flags]`: packs the app around Electron's binary.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findElectron } from '../electron/host/launch/programs.mjs';
import { runScript, runTool, StepError } from './lib/checkout.mjs';

/**
 * Without these flags electron-builder downloads the Electron that package.json names.
 * @param {string} binary
 * @returns {string[]}
 */
function flagsFor(binary) {
  if (!existsSync(binary)) throw new StepError(`PANELWRIGHT_ELECTRON names ${binary}, which does not exist.`);
  const folder = process.platform === 'darwin' ? join(binary, '../../../..') : dirname(binary);
  const versionFile = join(folder, 'version');
  const version = existsSync(versionFile) && readFileSync(versionFile, 'utf8').trim();
  return [`--config.electronDist=${folder}`, ...(version ? [`--config.electronVersion=${version}`] : [])];
}

await runScript(async () => {
  const binary = process.env.PANELWRIGHT_ELECTRON && findElectron();
  const args = ['--publish', 'never', ...(binary ? flagsFor(binary) : []), ...process.argv.slice(2)];
  if (!runTool('electron-builder', 'electron-builder', args)) throw new StepError('electron-builder has failed.');
});
