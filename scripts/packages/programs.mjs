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
 * Keeps a program running for as long as `use` takes.
 * @param {CommandLine} command It prints a URL.
 * @param {{ cwd: string, env?: NodeJS.ProcessEnv, printsTo?: 'stdout' | 'stderr' }} options The settings go beside `cwd`.
 * @param {(url: string) => Promise<void>} use
 * @returns {Promise<void>}
 */
export async function whileServing([program, ...args], { cwd, env: more, printsTo = 'stdout' }, use) {
  const child = spawn(program, args, { cwd, env: { ...env, ...more, PANELWRIGHT_HOME: `${cwd}-settings` } });
  const ended = once(child, 'exit');
  child[printsTo === 'stdout' ? 'stderr' : 'stdout'].pipe(process.stderr);
  try {
    const printed = [];
    for await (const line of createInterface(child[printsTo])) {
      const [url] = /\b(http|ws):\/\/127\.0\.0\.1\S+/.exec(line) ?? [];
      if (url) return await use(url);
      printed.push(line);
    }
    throw new StepError(`${program} ${args.join(' ')} ended without printing a URL.\n${printed.join('\n')}`);
  } finally {
    child.kill();
    await ended;
  }
}
