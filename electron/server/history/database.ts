import { closeSync, fsyncSync, openSync, rmSync, statfsSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { FileError } from '#shared/project/file-error.ts';
import { codeOf, withRetriesSync } from '../../files/disk/retry.ts';
import { isBackupRunning } from '../data/claims.ts';
import { causeOf, flushFolder, makeFolder, withReserve } from '../data/durable.ts';
import { FORMAT_VERSION, upgrade } from './schema.ts';
import { Sql } from './sql.ts';

/** A file up to this size is checked whole at the start. A year's would take minutes. */
const CHECKED_BYTES = 16e6;
const FULL_BELOW_BYTES = 65_536;

export interface OpenDatabase {
  readonly sql: Sql;
  /** All or nothing. It outlasts a kill, but not yet a power cut. `logBytes` is how long the write-ahead log may get. */
  commit(task: () => void, logBytes: number): void;
  /** Makes what is committed outlast a power cut. */
  sync(): void;
  /** The same without holding the server up. Never fails: a disk that does not answer fails the next commit. */
  syncInBackground(): void;
  /** The room that is left on its disk. */
  freeBytes(): number;
  close(): void;
}

export function openInMemory(): OpenDatabase {
  const sql = new Sql();
  upgrade(sql, 0);
  const disk = { sync() {}, syncInBackground() {}, freeBytes: () => Infinity };
  return { sql, ...disk, commit: (task) => sql.transact(task), close: () => sql.close() };
}

/** The caller holds the data folder. Throws a `FileError` for a file that it cannot use, and leaves that as it is. */
export function openOnDisk(path: string): OpenDatabase {
  const [folder, log] = [dirname(path), `${path}-wal`];
  const sql = connect(path);
  let isSyncing = false;
  return {
    sql,
    commit(task, logBytes) {
      // A backup copies the main file and then the log, so the log must not be moved into it meanwhile.
      const pages = isBackupRunning(folder) ? 0 : Math.ceil(logBytes / 4096);
      explained(folder, () => {
        sql.exec(`PRAGMA wal_autocheckpoint = ${pages}; PRAGMA journal_size_limit = ${Math.ceil(1.25 * logBytes)}`);
        sql.transact(task);
      });
    },
    sync() {
      const file = openSync(log, 'r+');
      try {
        fsyncSync(file);
      } finally {
        closeSync(file);
      }
    },
    syncInBackground() {
      if (isSyncing) return;
      isSyncing = true;
      void open(log, 'r+')
        .then((file) => file.sync().finally(() => file.close()))
        .catch(() => undefined)
        .finally(() => {
          isSyncing = false;
        });
    },
    freeBytes: () => freeBytesIn(folder),
    close: () => sql.close(),
  };
}

function freeBytesIn(folder: string): number {
  const { bavail, bsize } = statfsSync(folder);
  return bavail * bsize;
}

function connect(path: string): Sql {
  try {
    makeFolder(dirname(path));
    // The library's lock is a folder that names no owner, and outlives a killed process.
    for (const remains of [`${path}.lock`, `${path}.owner`])
      withRetriesSync(() => rmSync(remains, { recursive: true, force: true }));
    const sql = withReserve(dirname(path), () => explained(dirname(path), () => prepared(path)));
    flushFolder(dirname(path));
    return sql;
  } catch (error) {
    if (error instanceof FileError) throw error;
    const message = (error as Error).message.replace(/\s+/g, ' ');
    if (codeOf(error) || /I\/O error|not open|unable to open|readonly/.test(message))
      throw new FileError(path, `cannot be written (${causeOf(error)}).`);
    throw damagedHistory(path, error);
  }
}

export function damagedHistory(path: string, error: unknown): FileError {
  const cause = (error as Error).message.replace(/\s+/g, ' ');
  return new FileError(path, `is damaged (${cause}). Restore a backup, or move it away to start a new history.`);
}

function prepared(path: string): Sql {
  const sql = new Sql(path);
  try {
    // The library takes its own lock for another writer's, and so never plays a rollback journal back after a crash.
    // It does recover a write-ahead log, which it can only use in exclusive mode.
    sql.exec('PRAGMA locking_mode = EXCLUSIVE');
    const version = Number(sql.value('PRAGMA user_version'));
    if (version > FORMAT_VERSION) {
      const versions = `format ${version}; this one reads format ${FORMAT_VERSION}`;
      throw new FileError(path, `is from a newer Panelwright (${versions}). Update, or use another --data folder.`);
    }
    if (version < 1 && sql.value('SELECT 1 FROM sqlite_schema')) throw new Error('it holds no Panelwright history');
    const isChecked = version < FORMAT_VERSION || statSync(path).size <= CHECKED_BYTES;
    const verdict = isChecked ? sql.value('PRAGMA quick_check(1)') : 'ok';
    if (verdict !== 'ok') throw new Error(String(verdict));
    if (version === 0) sql.exec('PRAGMA auto_vacuum = INCREMENTAL');
    sql.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA temp_store = MEMORY');
    if (version < FORMAT_VERSION) upgrade(sql, version);
    return sql;
  } catch (error) {
    sql.close();
    throw error;
  }
}

/** The library calls each failed write an I/O error. */
function explained<Result>(folder: string, task: () => Result): Result {
  try {
    return task();
  } catch (error) {
    const isFull =
      /I\/O error|is full|not open|unable to open/.test(String(error)) && freeBytesIn(folder) < FULL_BELOW_BYTES;
    throw isFull ? Object.assign(error as Error, { code: 'ENOSPC' }) : error;
  }
}
