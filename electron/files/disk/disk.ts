import type { Stats } from 'node:fs';
import { access, constants, copyFile, open, readFile, readlink, rename, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { FileFault } from './fault.ts';
import { checkBytes, MAX_FILE_BYTES } from './limits.ts';
import { OriginalFile } from './original-file.ts';
import { realPath } from './real-path.ts';
import { codeOf, withRetries } from './retry.ts';
import { removeAbandoned, removeTemporary, temporaryPath } from './temporary-files.ts';

const LOCKED = 'the file is locked by another program, such as Excel. Close it there and try again.';
const IS_FOLDER = 'this is a folder, not a project file.';
const READ_ONLY = 'the file is read-only. Save it under another name, or allow writing to it.';

const ORIGINAL_LOST = 'The file is saved, but its own access list, streams and hard links could not be kept.';

const READ_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file.',
  ENOTDIR: 'no such file.',
  EACCES: 'you have no permission to read this file.',
  EPERM: 'you have no permission to read this file.',
  EBUSY: LOCKED,
};

const WRITE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such folder to save in.',
  ENOTDIR: 'there is no such folder to save in.',
  EEXIST: 'a file stands where its folder would be.',
  EACCES: 'you have no permission to write in this folder.',
  EPERM: 'the file or its folder is read-only, or locked by another program, such as Excel.',
  EROFS: 'the disk is read-only.',
  EBUSY: LOCKED,
  ENOSPC: 'the disk is full.',
  EDQUOT: 'your share of the disk is full.',
  EFBIG: 'the file would be larger than this disk or account allows.',
  EIO: 'the disk or the network drive does not answer.',
  ENAMETOOLONG: 'the name is too long.',
};

function explained(error: unknown, faults: Readonly<Record<string, string>>, verb: string): unknown {
  const code = codeOf(error);
  return code ? new FileFault(faults[code] ?? `the file cannot be ${verb} (${code}).`) : error;
}

/** Says in the user's words why the system could not write. */
export function writeFault(error: unknown): unknown {
  return explained(error, WRITE_FAULTS, 'written');
}

export async function readBytes(path: string): Promise<Buffer> {
  try {
    const stats = await stat(path);
    if (!stats.isFile()) throw new FileFault(stats.isDirectory() ? IS_FOLDER : 'this is not an ordinary file.');
    checkBytes(stats.size, MAX_FILE_BYTES, 'the file has');
    return await withRetries(() => readFile(path));
  } catch (error) {
    throw explained(error, READ_FAULTS, 'read');
  }
}

export async function compareWithDisk(path: string, bytes: Buffer): Promise<'same' | 'different' | 'missing'> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats) return 'missing';
  return stats.size === bytes.length && (await readBytes(path)).equals(bytes) ? 'same' : 'different';
}

export async function isSameFile(a: string, b: string): Promise<boolean> {
  return a === b || (await followLinks(a)) === (await followLinks(b));
}

/** Also to a file that is not there yet. */
export function followLinks(path: string): Promise<string> {
  return realPath(path).catch(async (error: unknown) => {
    const target = codeOf(error) === 'ENOENT' ? await readlink(path).catch(() => undefined) : undefined;
    return target === undefined ? path : followLinks(resolve(dirname(path), target));
  });
}

/**
 * Writes a file beside the target, gives what the disk holds to `verify`, and only then replaces the target. `guard`
 * runs before each try at that, since the program that holds the target may be changing it. Gives notices.
 */
export async function writeAtomically(
  path: string,
  bytes: Buffer,
  verify?: (written: Buffer) => void | Promise<void>,
  guard?: () => Promise<void>,
): Promise<string[]> {
  const target = await followLinks(path);
  const temporary = temporaryPath(dirname(target));
  await removeAbandoned(dirname(target));
  const notices: string[] = [];
  let original: OriginalFile | undefined;
  try {
    const old = await stat(target).catch(() => undefined);
    if (old && !old.isFile()) throw new FileFault(old.isDirectory() ? IS_FOLDER : 'this is not an ordinary file.');
    // A rename would replace a read-only file without complaint.
    if (old && !(old.mode & 0o222 && (await isWritable(target)))) throw new FileFault(READ_ONLY);
    original = old && (await OriginalFile.hold(target));
    // Where the original cannot be held, a copy of it at least has its streams.
    const isCopy = old !== undefined && !original && (await isCopied(target, temporary));
    await writeFlushed(temporary, bytes, isCopy, old);
    await verify?.(await withRetries(() => readFile(temporary)));
    await withRetries(async () => {
      await guard?.();
      await rename(temporary, target);
    });
    if (original) {
      await flushFolder(dirname(target));
      await original.putBack(bytes).catch(() => notices.push(ORIGINAL_LOST));
    }
  } catch (error) {
    await removeTemporary(temporary);
    throw writeFault(error);
  } finally {
    await original?.release();
  }
  await flushFolder(dirname(target));
  return notices;
}

function isCopied(from: string, to: string): Promise<boolean> {
  return copyFile(from, to, constants.COPYFILE_EXCL).then(
    () => true,
    () => false,
  );
}

async function writeFlushed(path: string, bytes: Buffer, exists: boolean, like: Stats | undefined): Promise<void> {
  const file = await (exists ? withRetries(() => open(path, 'r+')) : open(path, 'wx', like?.mode));
  try {
    if (exists) await file.truncate();
    await file.writeFile(bytes);
    // Not every file system has owners and modes, and not every user may set them.
    if (like) await Promise.allSettled([file.chown(like.uid, like.gid), file.chmod(like.mode)]);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Makes a new name outlast a power cut. Windows cannot open a folder for this. */
async function flushFolder(path: string): Promise<void> {
  await open(path, 'r')
    .then((folder) => folder.sync().finally(() => folder.close()))
    .catch(() => undefined);
}

function isWritable(path: string): Promise<boolean> {
  return access(path, constants.W_OK).then(
    () => true,
    () => false,
  );
}

export function renamePatiently(from: string, to: string): Promise<void> {
  return withRetries(() => rename(from, to));
}
