import type { Database } from 'node-sqlite3-wasm';
import type { Series } from './store.ts';

/** About what SQLite needs for an entry beside its data. */
export const ENTRY_OVERHEAD = 45;
/** A little below the capacity, so that not every batch has to trim. */
const TRIMMED_SHARE = 0.97;

/** Takes the oldest entries from the largest series only, so a fast variable never costs a slow one its history. */
export function trim(database: Database, archive: readonly Series[], capacity: number): void {
  if (archive.reduce((sum, { bytes }) => sum + bytes, 0) <= capacity) return;
  let room = capacity * TRIMMED_SHARE;
  for (const [index, series] of archive.toSorted((a, b) => a.bytes - b.bytes).entries()) {
    const share = room / (archive.length - index);
    while (series.bytes > share && series.count > 0) {
      // Half of the estimate while it is large: the oldest entries may be longer than the average.
      const estimate = Math.ceil((1 - share / series.bytes) * series.count);
      dropOldest(database, series, estimate > 100 ? Math.ceil(estimate / 2) : estimate);
    }
    room -= series.bytes;
  }
}

function dropOldest(database: Database, series: Series, count: number): void {
  const oldest = 'SELECT * FROM entries WHERE series = ?1 ORDER BY time, id';
  const dropped = database.get(`SELECT total(octet_length(data)) AS bytes FROM (${oldest} LIMIT ?2)`, [
    series.id,
    count,
  ]);
  database.run(
    `DELETE FROM entries WHERE series = ?1 AND (time, id) <= (SELECT time, id FROM (${oldest} LIMIT 1 OFFSET ?2))`,
    [series.id, count - 1],
  );
  series.bytes -= Number(dropped?.bytes) + count * ENTRY_OVERHEAD;
  series.count -= count;
}
