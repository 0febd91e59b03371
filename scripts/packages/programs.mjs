import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { StepError } from '../lib/checkout.mjs';

/** @typedef {readonly [program: string, ...args: string[]]} CommandLine */

/** @type {CommandLine} Windows has only npm.cmd, which takes a shell; `npm run` tells us the script behind it. */
const NPM = process.env.npm_execpath?.endsWith('npm-cli.js') ? [process.execPath, process.env.npm_execpath] : ['npm'];

// What the npm that started us tells its scripts must not reach the installations, which a user starts from a shell.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|command|config_local_prefix)|INIT_CWD$|NODE_PATH$)/.test(name),
  ),
);

/**
 * @param {CommandLine} command
 * @param {string} cwd
 * @returns {string} Its standard output.
 */
export function run([program, ...args], cwd) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0) throw new StepError(`${program} ${args.join(' ')} failed:\n${error?.message ?? stdout + stderr}`);
  return stdout;
}

/**
 * @param {string[]} args
 * @param {string} cwd
 * @returns {string}
 */
export function npm(args, cwd) {
  return run([...NPM, ...args, '--no-audit', '--no-fund', '--prefer-offline'], cwd);
}

/**
 * Keeps a server running for as long as `use` takes.
 * @param {CommandLine} command It prints its URL.
 * @param {string} cwd The settings go beside it.
 * @param {(url: string) => Promise<void>} use
 * @returns {Promise<void>}
 */
export async function whileServing([program, ...args], cwd, use) {
  const child = spawn(program, args, {
    cwd,
    env: { ...env, PANELWRIGHT_HOME: `${cwd}-settings` },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  try {
    for await (const line of createInterface(child.stdout)) if (line.startsWith('http://')) return await use(line);
    throw new StepError(`${program} ${args.join(' ')} ended without printing a URL.`);
  } finally {
    child.kill();
    await closed;
  }
}
