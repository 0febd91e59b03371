import { type Archive, finite, type Series, type Span } from './series.ts';
import type { Sql } from './sql.ts';

/** About what SQLite needs for a row beside its data. */
export const ROW_OVERHEAD = 45;
const ROWS_PER_READ = 2000;
const ROWS_PER_DROP = 2000;

export interface StoredRow {
  readonly series: number;
  readonly time: number;
  readonly id: number;
  /** JSON. */
  readonly data: string;
}

/** Alarms and events, a row for each. */
export class Rows implements Archive {
  readonly #sql: () => Sql;
  #waiting: (Omit<StoredRow, 'series'> & { readonly series: Series })[] = [];
  waitingBytes = 0;

  constructor(sql: () => Sql) {
    this.#sql = sql;
  }

  add(series: Series, time: number, id: number, data: string): void {
    this.#waiting.push({ series, time, id, data });
    this.waitingBytes += data.length + ROW_OVERHEAD;
  }

  /** Gives the series that have grown. */
  write(): Series[] {
    const rows = this.#waiting;
    [this.#waiting, this.waitingBytes] = [[], 0];
    if (rows.length === 0) return [];
    // One statement for all: each call into the library costs more than an insert does.
    this.#sql().all(
      'INSERT INTO entries SELECT value ->> 0, value ->> 1, value ->> 2, value ->> 3 FROM jsonb_each(?)',
      JSON.stringify(rows.map(({ series, time, id, data }) => [series.id, time, id, data])),
    );
    for (const { series, data } of rows) {
      series.bytes += Buffer.byteLength(data) + ROW_OVERHEAD;
      series.count++;
    }
    return rows.map(({ series }) => series);
  }

  /** Of what is written. It can be left or taken up at any time. `isWide` says that the series have a large share of the rows. */
  *read(series: readonly Series[], { from, to, lastId, isNewestFirst }: Span, isWide: boolean): Generator<StoredRow> {
    const ids = JSON.stringify(series.map(({ id }) => id));
    const limit = Math.max(ROWS_PER_READ, series.length);
    // Sorting is quicker for a small share of the rows; for a large one, going through all of them by time is.
    const source = isWide ? 'entries INDEXED BY by_time WHERE +series' : 'entries WHERE series';
    const [order, beyond, within] = isNewestFirst ? ['time DESC, id DESC', '<', '>='] : ['time, id', '>', '<='];
    const end = finite(isNewestFirst ? from : to);
    let after = isNewestFirst ? { time: finite(to), id: lastId + 1 } : { time: finite(from), id: 0 };
    while (series.length > 0) {
      const page = this.#sql().value<string>(
        `SELECT json_group_array(json_array(series, time, id, data) ORDER BY ${order}) FROM (
           SELECT * FROM ${source} IN (SELECT value FROM json_each(?))
           AND (time, id) ${beyond} (?, ?) AND time ${within} ? AND id <= ? ORDER BY ${order} LIMIT ?)`,
        ...[ids, after.time, after.id, end, lastId, limit],
      );
      const rows: [number, number, number, string][] = JSON.parse(page ?? '[]');
      for (const [series, time, id, data] of rows) {
        after = { time, id };
        yield { series, time, id, data };
      }
      if (rows.length < limit) return;
    }
  }

  dropOldest(series: Series, bytes: number, preferredFrom: number): void {
    // Half of the estimate while it is large: the oldest rows may be longer than the average.
    const estimate = Math.ceil((bytes / series.bytes) * series.count);
    const count = Math.min(ROWS_PER_DROP, estimate > 100 ? Math.ceil(estimate / 2) : estimate);
    if (this.#drop(series, preferredFrom, Infinity, count) === 0) this.#drop(series, -Infinity, Infinity, count);
  }

  dropBefore(series: Series, time: number): boolean {
    return this.#drop(series, -Infinity, time, ROWS_PER_DROP) === ROWS_PER_DROP;
  }

  #drop(series: Series, from: number, before: number, count: number): number {
    const oldest = 'FROM entries WHERE series = ?1 AND time >= ?2 AND time < ?3 ORDER BY time, id LIMIT ?4';
    const values = [series.id, finite(from), finite(before), count];
    const [dropped = { count: 0, bytes: 0 }] = this.#sql().all<{ count: number; bytes: number }>(
      `SELECT count(*) AS count, total(size) AS bytes FROM (SELECT octet_length(data) AS size ${oldest})`,
      ...values,
    );
    if (dropped.count === 0) return 0;
    this.#sql().all(`DELETE FROM entries WHERE series = ?1 AND (time, id) IN (SELECT time, id ${oldest})`, ...values);
    series.bytes -= dropped.bytes + dropped.count * ROW_OVERHEAD;
    series.count -= dropped.count;
    return dropped.count;
  }
}
