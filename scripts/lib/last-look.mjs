// Every command in a checkout first asks whether anything has changed, so this imports little and lists no folder.
import { createRequire } from 'node:module';

// Importing it would also load its streams and promises.
/** @type {typeof import('node:fs')} */
const { readFileSync, statSync, writeFileSync } = createRequire(import.meta.url)('node:fs');

const RECORD = 'dist/.last-look';

/**
 * A folder's mark changes when a file is added to it or removed.
 * @param {string} path
 * @returns {number}
 */
function markOf(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats ? stats.mtimeMs + stats.size : 0;
}

/**
 * Notes the state of these paths, unless `isReady` then finds work to do.
 * @param {string} root
 * @param {string[]} paths Files and folders, from the root.
 * @param {() => boolean} isReady
 * @returns {void}
 */
export function recordLook(root, paths, isReady) {
  const marks = paths.map((path) => markOf(`${root}/${path}`));
  if (!isReady()) return;
  try {
    writeFileSync(`${root}/${RECORD}`, JSON.stringify({ paths, marks }));
  } catch {
    // A checkout that is read-only works too, only slower.
  }
}

/**
 * Whether all is as `recordLook` saw it.
 * @param {string} root
 * @returns {boolean}
 */
export function looksAsBefore(root) {
  try {
    /** @type {{ paths: string[], marks: number[] }} */
    const { paths, marks } = JSON.parse(readFileSync(`${root}/${RECORD}`, 'utf8'));
    return paths.every((path, index) => markOf(`${root}/${path}`) === marks[index]);
  } catch {
    return false;
  }
}
