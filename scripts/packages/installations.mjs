import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { OFFLINE_FLAGS } from '../../electron/host/launch/programs.mjs';
import { ROOT } from '../lib/checkout.mjs';
import { npm, run } from './programs.mjs';

/**
 * @typedef {object} Installation
 * @property {import('./programs.mjs').CommandLine} cli
 * @property {import('./programs.mjs').CommandLine} studio Takes a project.
 * @property {true} [hasWindow] Without a window of its own, the studio prints its URL.
 */

/**
 * @param {string} command The path of the command that npm has linked.
 * @param {string} modules The folder that holds the package.
 * @returns {Installation}
 */
function installed(command, modules) {
  /** @type {Installation['cli']} On Windows the link is a .cmd file, which takes a shell. */
  const cli =
    process.platform === 'win32' ? [process.execPath, join(modules, 'panelwright/electron/cli/bin.mjs')] : [command];
  return { cli, studio: [...cli, 'studio', '--no-window'] };
}

/**
 * @param {string} source
 * @param {string} folder
 * @returns {Installation}
 */
function installAsDependency(source, folder) {
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  npm(['install', source], folder);
  return installed(join(folder, 'node_modules/.bin/panelwright'), join(folder, 'node_modules'));
}

/**
 * @param {string} folder
 * @returns {Installation}
 */
function tarball(folder) {
  const [{ filename }] = JSON.parse(npm(['pack', '--json', '--pack-destination', folder], ROOT));
  return installAsDependency(join(folder, filename), folder);
}

/**
 * Installs the last commit, not the working files.
 * @param {string} folder
 * @returns {Installation}
 */
function git(folder) {
  return installAsDependency(`git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`, folder);
}

/**
 * electron-builder packs the app around a real Electron, and sets its fuses.
 * @param {string} folder
 * @returns {Installation}
 */
function app(folder) {
  const output = join(folder, 'release');
  run(
    [process.execPath, join(ROOT, 'scripts/dist.mjs'), '--linux', '--dir', `--config.directories.output=${output}`],
    ROOT,
  );
  const packed = join(output, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`);
  return {
    cli: [process.execPath, join(packed, 'resources/app/electron/cli/bin.mjs')],
    // An app that is only unpacked has no sandbox helper with the rights that an installer gives it.
    studio: [join(packed, 'panelwright'), '--no-sandbox', '--disable-gpu', ...OFFLINE_FLAGS],
    hasWindow: true,
  };
}

/** @type {Record<string, (folder: string) => Installation>} Each installs into an empty folder. */
export const INSTALLATIONS = { tarball, git, app };
