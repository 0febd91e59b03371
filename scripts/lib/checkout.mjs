import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** The studio's logo, from which the icons are drawn. */
export const LOGO_FILE = join(ROOT, 'renderer', 'studio', 'ui', 'theme', 'logo.svg');

/** A step of the set-up cannot go on. The message is for the user. */
export class StepError extends Error {}

/**
 * Runs a script's body, and ends with its message alone when a step fails.
 * @param {() => void | Promise<void>} body
 * @param {number} [failureStatus]
 * @returns {Promise<void>}
 */
export async function runScript(body, failureStatus = 1) {
  try {
    await body();
  } catch (error) {
    if (!(error instanceof StepError)) throw error;
    console.error(error.message);
    process.exit(failureStatus);
  }
}

/**
 * Runs an installed package's command through Node itself, which needs neither a shell nor Windows' `.cmd` files.
 * @param {string} packageName
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {boolean} Whether it succeeded.
 */
export function runTool(packageName, command, args, options = {}) {
  const folder = join(ROOT, 'node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const script = join(folder, typeof bin === 'string' ? bin : bin[command]);
  return spawnSync(process.execPath, [script, ...args], { cwd: ROOT, stdio: 'inherit', ...options }).status === 0;
}

/**
 * Every file below a folder of `root`, as a path from `root` with forward slashes.
 * @param {string} root
 * @param {string} folder
 * @returns {string[]}
 */
export function filesIn(root, folder) {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? filesIn(root, path) : [path];
  });
}

/**
 * A folder of `root` and every folder below it, in the same form.
 * @param {string} root
 * @param {string} folder
 * @returns {string[]}
 */
export function foldersIn(root, folder) {
  const entries = existsSync(join(root, folder)) ? readdirSync(join(root, folder), { withFileTypes: true }) : [];
  return [
    folder,
    ...entries.flatMap((entry) => (entry.isDirectory() ? foldersIn(root, `${folder}/${entry.name}`) : [])),
  ];
}

/**
 * @param {string} path From the root, with forward slashes.
 * @returns {boolean}
 */
export function isTestFile(path) {
  return /\.test\.tsx?$|\/testing\//.test(path);
}
