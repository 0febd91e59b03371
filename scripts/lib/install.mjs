import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, StepError } from './checkout.mjs';

/**
 * @param {string} file
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(file) {
  return JSON.parse(readFileSync(file, 'utf8')).packages;
}

/**
 * Compares versions rather than file times, which a clone or a change of branch makes meaningless.
 * @param {string} root
 * @returns {boolean}
 */
export function needsInstall(root) {
  const record = join(root, 'node_modules', '.package-lock.json');
  if (!existsSync(record)) return true;
  const installed = packagesIn(record);
  return Object.entries(packagesIn(join(root, 'package-lock.json'))).some(([path, wanted]) => {
    if (path === '') return false;
    return installed[path] ? installed[path].version !== wanted.version : !wanted.optional;
  });
}

/**
 * Vite, and the installer of Electron, need a Node that can `require` an ES module.
 * @returns {void}
 */
function checkNode() {
  if (process.features.require_module) return;
  throw new StepError(`Panelwright needs Node.js 20.19, 22.12 or later. This is ${process.version}.`);
}

/**
 * Writes only to standard error, so that the output of the command that follows stays its own.
 * @returns {void}
 */
export function ensureInstalled() {
  checkNode();
  if (!needsInstall(ROOT)) return;
  console.error('Installing packages...');
  // Errors only: Electron's packages ask for Node 22 in a page of warnings, and work on 20.19 all the same.
  const args = ['install', '--no-save', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error'];
  // The npm that runs us hands its own options down, as in `npm install --global` from git or `npm pack --dry-run`.
  args.push('--global=false', '--location=project', '--prefix=.', '--dry-run=false');
  /** @type {import('node:child_process').SpawnSyncOptions} */
  const options = { cwd: ROOT, stdio: ['ignore', 2, 2] };
  const npmScript = process.env.npm_execpath;
  // Outside npm, a shell finds it: on Windows it is npm.cmd, which nothing else may start.
  const { status } = npmScript?.endsWith('npm-cli.js')
    ? spawnSync(process.execPath, [npmScript, ...args], options)
    : spawnSync(`npm ${args.join(' ')}`, { ...options, shell: true });
  if (status !== 0) throw new StepError('The packages could not be installed. npm gives the reason above.');
}
