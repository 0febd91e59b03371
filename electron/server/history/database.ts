import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type { Database } from 'node-sqlite3-wasm';
import { FileError } from '#shared/project/file-error.ts';
import { lockFile } from './owner-lock.ts';

const FORMAT_VERSION = 1;
const SCHEMA = `
  BEGIN;
  CREATE TABLE series (id INTEGER PRIMARY KEY, type INTEGER NOT NULL, address TEXT NOT NULL);
  CREATE TABLE entries (
    series INTEGER, time INTEGER, id INTEGER, data TEXT NOT NULL, PRIMARY KEY (series, time, id)
  ) WITHOUT ROWID;
  CREATE INDEX by_time ON entries (time, id);
  PRAGMA user_version = ${FORMAT_VERSION};
  COMMIT`;

export interface OpenDatabase {
  readonly database: Database;
  close(): void;
}

/** Required, not imported: it loads on first use, and requests are answered without waiting. */
function connect(path?: string): Database {
  const sqlite: typeof import('node-sqlite3-wasm') = createRequire(import.meta.url)('node-sqlite3-wasm');
  return new sqlite.Database(path);
}

export function openInMemory(): OpenDatabase {
  const database = connect();
  database.exec(SCHEMA);
  return { database, close: () => database.close() };
}

/** Throws a `FileError` for a file that it cannot use, and leaves that file as it is. */
export function openOnDisk(path: string): OpenDatabase {
  let unlock: (() => void) | undefined;
  let database: Database | undefined;
  const close = (): void => {
    database?.close();
    unlock?.();
  };
  try {
    mkdirSync(dirname(path), { recursive: true });
    unlock = lockFile(path);
    database = connect(path);
    prepare(database, path);
    return { database, close };
  } catch (error) {
    close();
    if (error instanceof FileError) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    if (code || !database) throw new FileError(path, `cannot be written (${code ?? message}).`);
    throw new FileError(path, `is damaged (${message.replace(/\s+/g, ' ')}). Move it away to start a new history.`);
  }
}

function prepare(database: Database, path: string): void {
  // The library takes its own lock for another writer's, and so never plays a rollback journal back after a crash.
  // It does recover a write-ahead log, which it can only use in exclusive mode.
  database.exec('PRAGMA locking_mode = EXCLUSIVE');
  const version = Number(database.get('PRAGMA user_version')?.user_version);
  if (version > FORMAT_VERSION) {
    const versions = `format ${version}; this one reads format ${FORMAT_VERSION}`;
    throw new FileError(path, `is from a newer Panelwright (${versions}). Update, or use another --data folder.`);
  }
  const isEmpty = !database.get('SELECT 1 FROM sqlite_schema');
  if (version !== FORMAT_VERSION && !isEmpty) throw new Error('it holds no Panelwright history');
  const verdict = database.get('PRAGMA quick_check(1)')?.quick_check;
  if (verdict !== 'ok') throw new Error(String(verdict));
  database.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL');
  if (isEmpty) database.exec(SCHEMA);
  database.get('SELECT type, address, time, data FROM series JOIN entries ON series = series.id');
}
