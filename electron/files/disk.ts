import { access, constants, open, readFile, readlink, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { FileFault } from './fault.ts';
import { checkBytes, MAX_FILE_BYTES } from './limits.ts';
import { removeAbandoned, temporaryPath } from './temporary-files.ts';

const LOCKED = 'the file is locked by another program, such as Excel. Close it there and try again.';
const IS_FOLDER = 'this is a folder, not a project file.';
const READ_ONLY = 'the file is read-only. Save it under another name, or allow writing to it.';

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

function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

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
    return await readFile(path);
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
  return realpath(path).catch(async (error: unknown) => {
    const target = codeOf(error) === 'ENOENT' ? await readlink(path).catch(() => undefined) : undefined;
    return target === undefined ? path : followLinks(resolve(dirname(path), target));
  });
}

/** Writes a file beside the target, gives what the disk holds to `verify`, and only then replaces the target. */
export async function writeAtomically(
  path: string,
  bytes: Buffer,
  verify: (written: Buffer) => void | Promise<void>,
): Promise<void> {
  const target = await followLinks(path);
  const temporary = temporaryPath(dirname(target));
  await removeAbandoned(dirname(target));
  try {
    const old = await stat(target).catch(() => undefined);
    if (old && !old.isFile()) throw new FileFault(old.isDirectory() ? IS_FOLDER : 'this is not an ordinary file.');
    // A rename would replace a read-only file without complaint.
    if (old && !(old.mode & 0o222 && (await isWritable(target)))) throw new FileFault(READ_ONLY);
    const file = await open(temporary, 'wx', old?.mode);
    try {
      await file.writeFile(bytes);
      // Not every file system has owners and modes, and not every user may set them.
      if (old) await Promise.allSettled([file.chown(old.uid, old.gid), file.chmod(old.mode)]);
      await file.sync();
    } finally {
      await file.close();
    }
    await verify(await readFile(temporary));
    await renamePatiently(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw writeFault(error);
  }
  // Makes the new name outlast a power cut. Windows cannot open a folder for this.
  await flushFolder(dirname(target)).catch(() => undefined);
}

async function flushFolder(path: string): Promise<void> {
  const folder = await open(path, 'r');
  await folder.sync().finally(() => folder.close());
}

function isWritable(path: string): Promise<boolean> {
  return access(path, constants.W_OK).then(
    () => true,
    () => false,
  );
}

/** On Windows a virus scanner holds a new file for a moment. */
export async function renamePatiently(from: string, to: string, triesLeft = 4): Promise<void> {
  try {
    await rename(from, to);
  } catch (error) {
    if (triesLeft === 0 || !['EPERM', 'EBUSY'].includes(codeOf(error) ?? '')) throw error;
    await delay(100);
    await renamePatiently(from, to, triesLeft - 1);
  }
}
