import type { Database } from 'node-sqlite3-wasm';
import type { ItemType } from '#shared/webmi/filter/parse.ts';

/** About what SQLite needs for an entry beside its data. */
export const ENTRY_OVERHEAD = 45;
/** A little below the capacity, so that a series is not trimmed with every batch. */
const TRIMMED_SHARE = 0.97;

/**
 * Takes the oldest entries from the largest series only, so a fast variable never costs a slow one its history.
 * It stops as soon as the archive fits: trimming all series at once would hold the simulator up.
 */
export function trim(database: Database, archive: readonly Series[], capacity: number): void {
  let excess = archive.reduce((sum, { bytes }) => sum + bytes, -capacity);
  if (excess <= 0) return;
  const bySize = archive.toSorted((a, b) => a.bytes - b.bytes);
  const share = fairShare(bySize, capacity * TRIMMED_SHARE);
  for (const series of bySize.reverse()) {
    const before = series.bytes;
    while (series.bytes > share && series.count > 0) {
      // Half of the estimate while it is large: the oldest entries may be longer than the average.
      const estimate = Math.ceil((1 - share / series.bytes) * series.count);
      dropOldest(database, series, estimate > 100 ? Math.ceil(estimate / 2) : estimate);
    }
    excess -= before - series.bytes;
    if (excess <= 0) return;
  }
}

/** What each of the large series may keep, when the small ones keep all that they have. */
function fairShare(smallestFirst: readonly Series[], remaining: number): number {
  let left = remaining;
  for (const [index, { bytes }] of smallestFirst.entries()) {
    const share = left / (smallestFirst.length - index);
    if (bytes > share) return share;
    left -= bytes;
  }
  return remaining;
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

/** The entries of one variable, alarm or event source. */
export interface Series {
  readonly id: number;
  readonly type: ItemType;
  readonly address: string;
  /** What the database holds of it. */
  bytes: number;
  count: number;
}
