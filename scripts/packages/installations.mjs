import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'yaml';
import { ROOT } from '../lib/checkout.mjs';
import { npm, run } from './programs.mjs';

/**
 * @typedef {object} Installation
 * @property {import('./programs.mjs').CommandLine} cli
 * @property {import('./programs.mjs').CommandLine} studio Takes a project, and prints the studio's URL.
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
 * electron-builder itself packs the app, around an empty file in place of Electron's binary. That has no fuses to set.
 * @param {string} folder
 * @returns {Installation}
 */
function app(folder) {
  const binaries = join(folder, 'electron');
  const output = join(folder, 'release');
  mkdirSync(binaries);
  writeFileSync(join(binaries, 'electron'), '');
  const config = join(folder, 'config.json');
  const settings = parse(readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8'));
  const changes = { electronDist: binaries, electronFuses: null, directories: { ...settings.directories, output } };
  writeFileSync(config, JSON.stringify({ ...settings, ...changes }));
  run(
    [process.execPath, join(ROOT, 'node_modules/electron-builder/cli.js'), '--linux', '--dir', '--config', config],
    ROOT,
  );

  const standIn = join(folder, 'node_modules/electron');
  cpSync(new URL('electron-stand-in.mjs', import.meta.url), join(standIn, 'index.mjs'));
  writeFileSync(join(standIn, 'package.json'), '{ "exports": "./index.mjs" }');
  const packed = join(
    output,
    process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`,
    'resources/app',
  );
  const { main } = JSON.parse(readFileSync(join(packed, 'package.json'), 'utf8'));
  return {
    cli: [process.execPath, join(packed, 'electron/cli/bin.mjs')],
    studio: [process.execPath, join(packed, main)],
  };
}

/** @type {Record<string, (folder: string) => Installation>} Each installs into an empty folder. */
export const INSTALLATIONS = { tarball, git, app };
