import { chownSync, existsSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { open, utimes, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { FileError } from '#shared/project/file-error.ts';
import { codeOf, withRetriesSync } from '../../files/disk/retry.ts';
import { removeAbandoned, removeTemporary, temporaryPath } from '../../files/disk/temporary-files.ts';
import { filesIn } from './archive.ts';
import { checkFormat, holdFolder } from './data-folder.ts';
import { causeOf, flushFolder, makeFolder } from './durable.ts';
import { BACKUP_MARK, FORMAT_FILE, isData, REPLACED, RESTORING } from './names.ts';

export interface Restored {
  readonly files: number;
  /** Where the folder's former content is now. */
  readonly replaced: string | undefined;
}

/** The whole backup is unpacked and checked before anything in the folder changes. Throws a `FileError`. */
export async function restore(backup: string, folder: string, { force = false } = {}): Promise<Restored> {
  const missing = missingFolders(resolve(folder));
  const release = holdFolder(folder);
  const staged = temporaryPath(folder);
  try {
    const old = readdirSync(folder).filter(isData);
    if (!force && old.some((name) => name !== FORMAT_FILE))
      throw new FileError(folder, 'is not empty. Add --force to set its content aside, or use another --data folder.');
    await removeAbandoned(folder);
    const files = await unpack(backup, staged);
    try {
      checkFormat(staged);
    } catch (error) {
      throw new FileError(backup, (error as FileError).reason.replace(/, or use .*/, '.'));
    }
    return { files, replaced: swap(folder, staged, old) };
  } catch (error) {
    await removeTemporary(staged);
    release();
    for (const made of missing) if (readdirSync(made).length === 0) rmdirSync(made);
    throw codeOf(error) ? new FileError(folder, `cannot be written (${causeOf(error)}).`) : error;
  } finally {
    release();
  }
}

/** The deepest first. */
function missingFolders(path: string): string[] {
  return existsSync(path) || path === dirname(path) ? [] : [path, ...missingFolders(dirname(path))];
}

async function unpack(backup: string, target: string): Promise<number> {
  const source = await open(backup).catch((error: unknown) => {
    throw new FileError(backup, codeOf(error) === 'ENOENT' ? 'no such file.' : `cannot be read (${causeOf(error)}).`);
  });
  // The failure of either stream reaches the loop.
  const stream = pipeline(source.createReadStream(), createGunzip({ chunkSize: 1 << 18 }), () => {});
  let count = -1;
  try {
    makeFolder(target);
    for await (const { path, mode = 0o600, mtime, content } of filesIn(stream)) {
      if (++count === 0 && path !== BACKUP_MARK) break;
      if (count === 0) continue;
      const parts = path.split('/');
      if (parts.some((part) => /^\.{0,2}$|[\\:\0]/.test(part) || !isData(part)))
        throw new Error(`${path} does not belong in a data folder`);
      const file = join(target, ...parts);
      makeFolder(dirname(file));
      await writeFile(file, content, { flag: 'wx', mode: mode & 0o666, flush: true });
      if (mtime) await utimes(file, mtime, mtime);
      flushFolder(dirname(file));
    }
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    if (syscall && syscall !== 'read') throw error;
    if (count >= 0) throw new FileError(backup, `is damaged (${message}). Nothing was changed.`);
  } finally {
    stream.destroy();
  }
  if (count <= 0) throw new FileError(backup, 'is no backup of Panelwright, or is damaged. Nothing was changed.');
  return count;
}

/** While `RESTORING` is there, no server takes the folder, so a power cut cannot leave a mixture in use. */
function swap(folder: string, staged: string, old: readonly string[]): string | undefined {
  const move = (from: string, to: string): void => withRetriesSync(() => renameSync(from, to));
  const ready = join(folder, RESTORING);
  // The server's account must be able to use what an administrator has restored.
  const { uid, gid } = statSync(folder);
  if (process.getuid?.() === 0)
    for (const path of readdirSync(staged, { recursive: true })) chownSync(join(staged, String(path)), uid, gid);
  mkdirSync(ready, { recursive: true });
  flushFolder(folder);
  const time = new Date().toISOString().replace(/[-:.]/g, '');
  const aside = old.some((name) => name !== FORMAT_FILE) ? join(folder, REPLACED + time) : undefined;
  if (aside) mkdirSync(aside);
  for (const name of old) move(join(folder, name), join(aside ?? ready, name));
  for (const name of readdirSync(staged)) move(join(staged, name), join(folder, name));
  flushFolder(folder);
  for (const path of [staged, ready]) withRetriesSync(() => rmSync(path, { recursive: true }));
  flushFolder(folder);
  return aside;
}
