import { existsSync } from 'node:fs';
import { type FileHandle, open, readdir, stat, writeFile } from 'node:fs/promises';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { FileError } from '#shared/project/file-error.ts';
import { renamePatiently } from '../../files/disk/disk.ts';
import { codeOf } from '../../files/disk/retry.ts';
import { stampOf } from '../../files/disk/stamp.ts';
import { removeAbandoned, removeTemporary, temporaryPath } from '../../files/disk/temporary-files.ts';
import { END_OF_ARCHIVE, headerFor, paddingFor } from './archive.ts';
import { claimForBackup } from './claims.ts';
import { checkFormat } from './data-folder.ts';
import { causeOf, flushFolder } from './durable.ts';
import { BACKUP_MARK, FORMAT_FILE, HISTORY_FILE, isData } from './names.ts';

const PIECE = 1 << 20;
const TRIES = 5;
const LOG_FILE = `${HISTORY_FILE}-wal`;
/** It has a random part that changes whenever the log begins anew. */
const LOG_HEADER_BYTES = 32;

/** A file was rewritten while it was copied. */
class Changed extends Error {}

/** Writes all that the folder keeps into one file, also while a server runs on it. Gives the number of files. */
export async function backUp(folder: string, output: string): Promise<number> {
  if (![FORMAT_FILE, 'values.json', HISTORY_FILE, 'accounts'].some((name) => existsSync(join(folder, name))))
    throw new FileError(folder, existsSync(folder) ? 'is no data folder of Panelwright.' : 'there is no such folder.');
  checkFormat(folder);
  if (relative(folder, output).split(sep)[0] !== '..' && resolve(output)[0] === resolve(folder)[0])
    throw new FileError(output, 'lies in the data folder. Keep a backup somewhere else.');
  await removeAbandoned(dirname(output));
  const release = claimForBackup(folder);
  const temporary = temporaryPath(dirname(output));
  try {
    for (let tries = 1; tries <= TRIES; tries++) {
      const copied: string[] = [];
      try {
        await pipeline(archiveOf(folder, copied), createGzip({ level: 1 }), (packed) =>
          // It holds the accounts.
          writeFile(temporary, packed, { mode: 0o600, flush: true }),
        );
      } catch (error) {
        if (error instanceof Changed) continue;
        throw error;
      }
      await renamePatiently(temporary, output);
      flushFolder(dirname(output));
      return copied.length;
    }
    throw new FileError(folder, 'changed while it was copied. Try again, or stop the server first.');
  } catch (error) {
    await removeTemporary(temporary);
    if (!codeOf(error)) throw error;
    const { path = temporary } = error as NodeJS.ErrnoException;
    if (path !== temporary) throw new FileError(path, `cannot be read (${causeOf(error)}).`);
    throw new FileError(output, `cannot be written (${causeOf(error)}).`);
  } finally {
    release();
  }
}

async function* archiveOf(folder: string, copied: string[]): AsyncGenerator<Buffer> {
  async function* copy(path: string): AsyncGenerator<Buffer> {
    // One that has gone since the folder was listed is no longer part of it.
    const file = await open(join(folder, path)).catch(unlessMissing);
    if (!file) return;
    try {
      yield* entryOf(file, path);
      copied.push(path);
    } finally {
      await file.close();
    }
  }

  yield headerFor({ path: BACKUP_MARK, size: 0, mode: 0o600, mtime: new Date() });
  // The two files agree if the main one has not changed, or if the log still has all that went into it meanwhile.
  const [main, log] = [join(folder, HISTORY_FILE), join(folder, LOG_FILE)];
  const [stampBefore, logBefore] = [stampOf(main), await logHeaderOf(log)];
  yield* copy(HISTORY_FILE);
  const logBetween = await logHeaderOf(log);
  yield* copy(LOG_FILE);
  const isSameLog = logBefore !== '' && logBefore === logBetween;
  if (logBetween !== (await logHeaderOf(log)) || !(isSameLog || stampBefore === stampOf(main))) throw new Changed();
  for await (const path of pathsIn(folder)) if (path !== HISTORY_FILE && path !== LOG_FILE) yield* copy(path);
  yield END_OF_ARCHIVE;
}

/** A file that is replaced meanwhile is copied as it was, and one that grows up to the length that it had. */
async function* entryOf(file: FileHandle, path: string): AsyncGenerator<Buffer> {
  const { size, mode, mtime } = await file.stat();
  yield headerFor({ path, size, mode: mode & 0o777, mtime });
  for (let done = 0; done < size; ) {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(Math.min(PIECE, size - done)));
    if (bytesRead === 0) throw new Changed();
    done += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
  yield paddingFor(size);
}

async function* pathsIn(root: string, prefix = ''): AsyncGenerator<string> {
  for (const name of ((await readdir(join(root, prefix)).catch(unlessMissing)) ?? []).filter(isData).sort()) {
    const stats = await stat(join(root, prefix, name)).catch(unlessMissing);
    if (stats?.isDirectory()) yield* pathsIn(root, `${prefix}${name}/`);
    else if (stats?.isFile()) yield prefix + name;
  }
}

function unlessMissing(error: unknown): undefined {
  if (codeOf(error) !== 'ENOENT') throw error;
  return undefined;
}

async function logHeaderOf(path: string): Promise<string> {
  const file = await open(path).catch(unlessMissing);
  const read = await file?.read(Buffer.alloc(LOG_HEADER_BYTES)).finally(() => file.close());
  return read?.buffer.toString('hex', 0, read.bytesRead) ?? '';
}
