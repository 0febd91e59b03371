import { closeSync, existsSync, openSync, readFileSync, readSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { FileError } from '#shared/project/file-error.ts';
import { codeOf } from '../../files/disk/retry.ts';
import { readStored } from '../../files/disk/stored-file.ts';
import { removeAbandoned } from '../../files/disk/temporary-files.ts';
import { claim, isWriterRunning, ownersOf, removeEndedClaims } from './claims.ts';
import { causeOf, fillReserve, makeFolder, writeDurably } from './durable.ts';
import { FORMAT_FILE, HISTORY_FILE, isData, RESTORING } from './names.ts';

/** Format 1 has no file that says so: it is `values.json` and `history.sqlite` alone. */
const FORMAT_VERSION = 2;
/** How a server of format 1 says that it runs. */
const OLD_OWNER_FILE = 'history.sqlite.owner';

export interface DataFolder {
  readonly path: string;
  /** Lets go of the folder. Call it after the server has closed. */
  close(): void;
}

/**
 * Makes the folder if it is not there, and this process its only server. Throws a `FileError` for one that is in use,
 * newer or not writable, and leaves that as it is.
 */
export function openDataFolder(path: string): DataFolder {
  const isCurrent = checkFormat(path) === FORMAT_VERSION;
  const close = holdFolder(path);
  try {
    if (existsSync(join(path, RESTORING)))
      throw new FileError(path, 'is half restored. Restore the backup again, with --force.');
    if (!isCurrent) writeDurably(join(path, FORMAT_FILE), `${JSON.stringify({ version: FORMAT_VERSION })}\n`);
    removeEndedClaims(path);
    fillReserve(path);
    void tidy(path);
    return { path, close };
  } catch (error) {
    close();
    throw explained(path, error);
  }
}

/** The lock alone. Returns the function that lets go. */
export function holdFolder(path: string): () => void {
  let release: (() => void) | undefined;
  try {
    makeFolder(path);
    refuseIfHeld(path, ownersOf(path));
    release = claim(path, 'owner');
    // Of two that start at once, at least one sees the other here.
    const others = ownersOf(path).filter((pid) => pid !== process.pid);
    refuseIfHeld(path, others);
    return release;
  } catch (error) {
    release?.();
    throw explained(path, error);
  }
}

function explained(path: string, error: unknown): unknown {
  return codeOf(error) ? new FileError(path, `cannot be written (${causeOf(error)}).`) : error;
}

/** Removes the half-written files of a killed server. */
async function tidy(path: string): Promise<void> {
  await removeAbandoned(path);
  for (const entry of await readdir(path, { withFileTypes: true }).catch(() => []))
    if (entry.isDirectory() && isData(entry.name)) await tidy(join(path, entry.name));
}

/** Gives the folder's format, or throws a `FileError` if it cannot be read. For those who work beside a running server. */
export function checkFormat(path: string): number {
  const file = join(path, FORMAT_FILE);
  const version = existsSync(file) ? readStored(file)?.version : 1;
  if (typeof version !== 'number')
    throw new FileError(file, 'cannot be read. Check its permissions; if it is damaged, delete it.');
  const newest = Math.max(version, historyFormatIn(path));
  if (newest <= FORMAT_VERSION) return version;
  const versions = `format ${newest}; this one reads format ${FORMAT_VERSION}`;
  throw new FileError(path, `is from a newer Panelwright (${versions}). Update, or use another --data folder.`);
}

/** SQLite's `user_version`, which is numbered as the folder is. The history itself reports a file that is unusable. */
function historyFormatIn(path: string): number {
  const header = Buffer.alloc(64);
  try {
    const file = openSync(join(path, HISTORY_FILE), 'r');
    try {
      readSync(file, header);
    } finally {
      closeSync(file);
    }
  } catch {
    return 0;
  }
  return header.toString('latin1', 0, 6) === 'SQLite' ? header.readUInt32BE(60) : 0;
}

function refuseIfHeld(path: string, owners: readonly number[]): void {
  const pid = owners[0] ?? oldOwnerOf(path);
  if (pid === undefined) return;
  throw new FileError(path, `is in use by process ${pid}. Stop that, or use another --data folder.`);
}

function oldOwnerOf(path: string): number | undefined {
  const file = join(path, OLD_OWNER_FILE);
  const [pid, start = ''] = existsSync(file) ? readFileSync(file, 'utf8').split(' ') : [];
  return pid && isWriterRunning(file, Number(pid), start) ? Number(pid) : undefined;
}
