import { VALUE_ITEM } from '#shared/webmi/filter/parse.ts';
import { Chunks } from './chunks.ts';
import { ROW_OVERHEAD, Rows } from './rows.ts';
import { type Series, SHUT_DOWN } from './series.ts';
import type { Sql } from './sql.ts';

export const FORMAT_VERSION = 2;

const FORMAT_1 = `
  CREATE TABLE series (id INTEGER PRIMARY KEY, type INTEGER NOT NULL, address TEXT NOT NULL);
  CREATE TABLE entries (
    series INTEGER, time INTEGER, id INTEGER, data TEXT NOT NULL, PRIMARY KEY (series, time, id)
  ) WITHOUT ROWID;
  CREATE INDEX by_time ON entries (time, id)`;

/** Values move from `entries` to `chunks`, and the sums are stored that each start had to work out. */
const FORMAT_2 = `
  ALTER TABLE series ADD bytes INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE series ADD count INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE series ADD sealedId INTEGER NOT NULL DEFAULT 0;
  CREATE TABLE chunks (
    id INTEGER PRIMARY KEY, series INTEGER, first INTEGER, firstId INTEGER, facts TEXT NOT NULL, data BLOB NOT NULL
  );
  CREATE INDEX heads ON chunks (series, first, firstId, facts);
  CREATE TABLE journal (lastId INTEGER PRIMARY KEY, data BLOB NOT NULL);
  CREATE TABLE notes (name TEXT PRIMARY KEY, data TEXT NOT NULL) WITHOUT ROWID;
  PRAGMA user_version = 2`;

const ENTRIES_PER_MOVE = 8192;

/** Brings an empty database, or one of format 1, to today's format: all or nothing. */
export function upgrade(sql: Sql, version: number): void {
  sql.transact(() => {
    if (version === 0) sql.exec(FORMAT_1);
    sql.exec(FORMAT_2);
    if (version === 1) moveValues(sql);
  });
}

function moveValues(sql: Sql): void {
  const ofValues = `series IN (SELECT id FROM series WHERE type = ${VALUE_ITEM})`;
  sql.exec(`
    INSERT INTO notes SELECT 'progress', json_object('lastId', max(id), 'aliveAt', max(time),
      'calendar', json_array(json_array(min(time), max(time)))) FROM entries HAVING count(*) > 0;
    UPDATE notes SET data = json_remove(data, '$.aliveAt')
      WHERE (SELECT data FROM entries ORDER BY time DESC, id DESC LIMIT 1) LIKE '%,${SHUT_DOWN}]';
    UPDATE series SET (bytes, count) = (
      SELECT total(octet_length(data) + ${ROW_OVERHEAD}), count(*) FROM entries WHERE series = series.id
    ) WHERE type <> ${VALUE_ITEM}`);
  const [rows, chunks] = [new Rows(() => sql), new Chunks(() => sql)];
  const span = { from: -Infinity, to: Infinity, lastId: Number.MAX_SAFE_INTEGER };
  for (const series of sql.all<Series>(`SELECT * FROM series WHERE type = ${VALUE_ITEM}`)) {
    const entries = [];
    for (const { time, id, data } of rows.read([series], span, false)) {
      const [value, status = 0] = JSON.parse(data);
      entries.push({ id, timestamp: Math.floor(time), value, status });
      if (entries.length === ENTRIES_PER_MOVE) chunks.add(series, entries.splice(0));
    }
    chunks.add(series, entries);
    sql.all('UPDATE series SET bytes = ?, count = ? WHERE id = ?', series.bytes, series.count, series.id);
  }
  sql.exec(`DROP INDEX by_time; DELETE FROM entries WHERE ${ofValues}; CREATE INDEX by_time ON entries (time, id)`);
}
