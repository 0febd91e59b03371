// Changes to the data folder that outlast a power cut once the function has returned.
import { randomBytes } from 'node:crypto';
import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { writePrivateFileSync } from '../../files/disk/private-file.ts';
import { codeOf } from '../../files/disk/retry.ts';

/** Holds some room on the disk, so that small files can still be replaced when it is full. */
const RESERVE = '.panelwright-reserve';
const RESERVE_BYTES = 512_000;
/** How far below the data folder its deepest files lie. */
const DEPTH = 3;

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the share of the disk is full',
  EROFS: 'the disk is read-only',
  EACCES: 'no permission',
  EPERM: 'no permission',
  EEXIST: 'a file stands where a folder is needed',
  ENOTDIR: 'a file stands where a folder is needed',
  ENOENT: 'there is no such folder',
  EISDIR: 'it is a folder',
  EIO: 'the disk does not answer',
};

/** A few words on why a write has failed. */
export function causeOf(error: unknown): string {
  const code = codeOf(error);
  return code ? (CAUSES[code] ?? code) : (error as Error).message;
}

export const isDiskFull = (error: unknown): boolean => ['ENOSPC', 'EDQUOT'].includes(codeOf(error) ?? '');

/**
 * Replaces the file, all or nothing, and makes its folders. A new one is for its owner alone.
 * Throws the system's error.
 */
export function writeDurably(path: string, text: string): void {
  withReserve(dirname(path), () => {
    makeFolder(dirname(path));
    writePrivateFileSync(path, text);
    flushFolder(dirname(path));
  });
}

/** If the disk is full, tries the write once more in the room of the data folder's reserve. */
export function withReserve<Result>(folder: string, write: () => Result): Result {
  try {
    return write();
  } catch (error) {
    const root = isDiskFull(error) ? rootOf(resolve(folder)) : undefined;
    if (root === undefined) throw error;
    rmSync(join(root, RESERVE));
    try {
      return write();
    } finally {
      fillReserve(root);
    }
  }
}

/** Takes as much of the reserve as the disk gives. */
export function fillReserve(root: string): void {
  const path = join(root, RESERVE);
  try {
    const missing = RESERVE_BYTES - (statSync(path, { throwIfNoEntry: false })?.size ?? 0);
    // Zeros would take no room on a file system that compresses.
    if (missing > 0) writeFileSync(path, randomBytes(missing), { flag: 'a' });
  } catch {
    // A smaller reserve is no reason to stop.
  }
}

export function makeFolder(path: string): void {
  const first = mkdirSync(resolve(path), { recursive: true });
  if (first === undefined) return;
  for (let made = resolve(path); made.length >= first.length && made !== dirname(made); made = dirname(made))
    flushFolder(dirname(made));
}

/** Makes a new, changed or removed name last. */
export function flushFolder(path: string): void {
  let folder: number | undefined;
  try {
    folder = openSync(path, 'r');
    fsyncSync(folder);
  } catch (error) {
    // Windows and some network drives cannot flush a folder, and do not need to.
    if (codeOf(error) === 'EIO') throw error;
  } finally {
    if (folder !== undefined) closeSync(folder);
  }
}

function rootOf(folder: string, depth = DEPTH): string | undefined {
  if (existsSync(join(folder, RESERVE))) return folder;
  return depth > 1 ? rootOf(dirname(folder), depth - 1) : undefined;
}
