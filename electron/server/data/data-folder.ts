import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FileError } from '#shared/project/file-error.ts';
import { codeOf } from '../../files/disk/retry.ts';
import { readStored } from '../../files/disk/stored-file.ts';
import { claim, claimants, isWriterRunning, removeEndedClaims } from './claims.ts';
import { causeOf, fillReserve, makeFolder, writeDurably } from './durable.ts';

/** Format 1 has no file that says so: it is `values.json` and `history.sqlite` alone. */
const FORMAT_VERSION = 2;
const FORMAT_FILE = 'format.json';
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
  let release: (() => void) | undefined;
  try {
    makeFolder(path);
    refuseIfHeld(path, claimants(path, 'owner'));
    release = claim(path, 'owner');
    // Of two that start at once, at least one sees the other here.
    const others = claimants(path, 'owner').filter((pid) => pid !== process.pid);
    refuseIfHeld(path, others);
    if (!isCurrent) writeDurably(join(path, FORMAT_FILE), `${JSON.stringify({ version: FORMAT_VERSION })}\n`);
    removeEndedClaims(path);
    fillReserve(path);
    return { path, close: release };
  } catch (error) {
    release?.();
    throw codeOf(error) ? new FileError(path, `cannot be written (${causeOf(error)}).`) : error;
  }
}

/** Gives the folder's format, or throws a `FileError` if it cannot be read. For those who work beside a running server. */
export function checkFormat(path: string): number {
  const file = join(path, FORMAT_FILE);
  if (!existsSync(file)) return 1;
  const version = readStored(file)?.version;
  if (typeof version !== 'number')
    throw new FileError(file, 'cannot be read. Check its permissions; if it is damaged, delete it.');
  if (version <= FORMAT_VERSION) return version;
  const versions = `format ${version}; this one reads format ${FORMAT_VERSION}`;
  throw new FileError(path, `is from a newer Panelwright (${versions}). Update, or use another --data folder.`);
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
