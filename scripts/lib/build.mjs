import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { filesIn, foldersIn, isTestFile, ROOT, StepError } from './checkout.mjs';

/** The modes of vite.config.ts, in order. */
const TARGETS = ['node', 'preload', 'panel', 'studio', 'player'];
/** The studio holds the docs and the README as its manual. */
const SOURCE_FOLDERS = ['shared', 'electron', 'renderer', 'resources', 'docs', 'scripts/bundling'];
const SETTINGS = ['package.json', 'package-lock.json', 'vite.config.ts', 'tsconfig.base.json', 'README.md'];
const STAMP = join(ROOT, 'dist', '.sources');
const LOCK = join(ROOT, 'dist', '.building');
const LOCK_ABANDONED_MS = 20_000;

/**
 * @param {string[]} files
 * @returns {string[]} Those that go into the build, with its settings.
 */
function builtAmong(files) {
  // The examples are read when they are opened, and saving one is no reason to build.
  return [...SETTINGS, ...files.filter((path) => !isTestFile(path) && !path.startsWith('resources/examples/'))].sort();
}

/**
 * The files and folders of which one changes whenever `isFresh` does.
 * @param {string} root
 * @returns {string[]}
 */
export function pathsOfBuild(root) {
  const folders = SOURCE_FOLDERS.flatMap((folder) => foldersIn(root, folder));
  return ['dist/.sources', ...folders, ...builtAmong(SOURCE_FOLDERS.flatMap((folder) => filesIn(root, folder)))];
}

/**
 * Changes when a file that goes into the build is changed, added or removed.
 * @param {string} root
 * @returns {string}
 */
export function sourceFingerprint(root) {
  const hash = createHash('sha256');
  for (const path of builtAmong(SOURCE_FOLDERS.flatMap((folder) => filesIn(root, folder)))) {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    hash.update(`${path} ${stats?.size} ${stats?.mtimeMs}\n`);
  }
  return hash.digest('hex');
}

/** @returns {boolean} */
export function isFresh() {
  return existsSync(STAMP) && readFileSync(STAMP, 'utf8') === sourceFingerprint(ROOT);
}

/**
 * Commands started together must not empty each other's build.
 * @param {() => Promise<void>} task
 * @returns {Promise<void>}
 */
async function whileLocked(task) {
  mkdirSync(join(ROOT, 'dist'), { recursive: true });
  // With `recursive`, mkdirSync returns a path only to the process that made the folder.
  while (mkdirSync(LOCK, { recursive: true }) === undefined) {
    const touched = statSync(LOCK, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - touched > LOCK_ABANDONED_MS) rmSync(LOCK, { recursive: true, force: true });
    await sleep(100);
  }
  const heartbeat = setInterval(() => utimesSync(LOCK, new Date(), new Date()), 1000);
  const unlock = () => rmSync(LOCK, { recursive: true, force: true });
  // Some of Vite's errors end the process without passing through here.
  process.once('exit', unlock);
  try {
    await task();
  } finally {
    clearInterval(heartbeat);
    process.off('exit', unlock);
    unlock();
  }
}

/**
 * @param {string[]} targets
 * @returns {Promise<void>}
 */
async function buildTargets(targets) {
  const fingerprint = sourceFingerprint(ROOT);
  rmSync(STAMP, { force: true });
  // A test runner that calls us sets this to "test", which would ship React's development build.
  process.env.NODE_ENV = 'production';
  const vite = await import('vite');
  const failed = [];
  for (const mode of targets) {
    try {
      // At this level Vite writes only to standard error.
      await vite.build({ configFile: join(ROOT, 'vite.config.ts'), mode, logLevel: 'warn' });
    } catch (error) {
      console.error(error instanceof Error ? error.message : error);
      failed.push(mode);
    }
  }
  if (failed.length > 0) throw new StepError(`The build failed: ${failed.join(', ')}.`);
  if (TARGETS.every((target) => targets.includes(target))) writeFileSync(STAMP, fingerprint);
}

/**
 * @param {string[]} targets All of them when empty.
 * @returns {Promise<void>}
 */
export function build(targets) {
  return whileLocked(() => buildTargets(targets.length > 0 ? targets : TARGETS));
}

/** @returns {Promise<void>} */
export async function ensureBuilt() {
  if (isFresh()) return;
  await whileLocked(async () => {
    if (isFresh()) return;
    // A script that reads standard error expects only the command's own line there.
    if (process.stderr.isTTY) console.error('Building...');
    await buildTargets(TARGETS);
  });
}
