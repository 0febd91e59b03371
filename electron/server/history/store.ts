import type { Database } from 'node-sqlite3-wasm';
import { addressKey } from '#shared/values/address.ts';
import { type ItemType, VALUE_ITEM } from '#shared/webmi/filter/parse.ts';
import { Column, type Content } from './column.ts';
import type { OpenDatabase } from './database.ts';
import type { Series } from './trim.ts';
import { ENTRY_OVERHEAD, trim } from './trim.ts';

export interface StoredItem {
  readonly series: number;
  readonly time: number;
  /** Rises with each entry, and orders those of one millisecond. */
  readonly id: number;
  /** JSON. */
  readonly data: string;
}

export interface Span {
  readonly from: number;
  readonly to: number;
  /** Later entries are left out, so that a query's pages are of one moment. */
  readonly lastId: number;
  readonly isNewestFirst?: boolean;
}

/** Entries wait until they have this many bytes, so a short run never loads SQLite. */
const BATCH_BYTES = 500_000;
/** A whole batch would hold the simulator up for more than one of its steps. */
const ROWS_PER_SLICE = 500;
const ROWS_PER_READ = 2000;
/** A series of this many entries gets a column when one is asked for, and a long one ahead of that. */
const COLUMN_ENTRIES = { asked: 1000, ahead: 10_000 };
/** Entries that are larger on average hold texts or arrays, which a column would keep twice. */
const COLUMN_ENTRY_BYTES = ENTRY_OVERHEAD + 32;

/** The history's entries in SQLite, written in batches and kept within each archive's size. */
export class Store {
  readonly #open: () => OpenDatabase;
  readonly #capacity: Readonly<Record<ItemType, number>>;
  readonly #series = new Map<string, Series>();
  readonly #columns = new Map<Series, Column>();
  #opened: OpenDatabase | undefined;
  #newSeries: Series[] = [];
  #waiting: { series: Series; time: number; id: number; data: string }[] = [];
  #waitingBytes = 0;
  #lastSeriesId = 0;
  #lastId = 0;

  constructor(open: () => OpenDatabase, capacity: Readonly<Record<ItemType, number>>) {
    this.#open = open;
    this.#capacity = capacity;
  }

  get lastId(): number {
    return this.#lastId;
  }

  get hasFullBatch(): boolean {
    return this.#waitingBytes >= BATCH_BYTES;
  }

  /** Takes stock of what the database holds. Only while nothing waits. */
  restore(): void {
    const rows = this.#database().all(`
      SELECT series.id, type, address, count(time) AS count, coalesce(max(entries.id), 0) AS lastId,
        total(octet_length(data) + ${ENTRY_OVERHEAD}) AS bytes
      FROM series LEFT JOIN entries ON series = series.id GROUP BY series.id`);
    this.#series.clear();
    this.#columns.clear();
    for (const { lastId, ...series } of rows as unknown as (Series & { lastId: number })[]) {
      this.#series.set(series.type + addressKey(series.address), series);
      this.#lastSeriesId = Math.max(this.#lastSeriesId, series.id);
      this.#lastId = Math.max(this.#lastId, lastId);
    }
  }

  allSeries(): Series[] {
    return [...this.#series.values()];
  }

  /** Of what is flushed. Nothing for a series that is short, or does not hold numbers. */
  columnOf(series: Series): Column | undefined {
    const known = this.#columns.get(series);
    if (known || !suitsColumn(series, COLUMN_ENTRIES.asked)) return known;
    const lists = this.#database().get(
      `SELECT group_concat(time) AS times, group_concat(id) AS ids, group_concat(data) AS contents
       FROM (SELECT * FROM entries WHERE series = ? ORDER BY time, id)`,
      series.id,
    );
    const list = <T>(name: string): T[] => JSON.parse(`[${lists?.[name]}]`);
    const [times, ids, column] = [list<number>('times'), list<number>('ids'), new Column()];
    for (const [index, content] of list<Content>('contents').entries())
      column.add(times[index] ?? 0, ids[index] ?? 0, content);
    this.#columns.set(series, column);
    return column;
  }

  /** Gives up to `count` long series their columns, so that no trend has to wait for that. */
  prepareColumns(count: number): void {
    const due = this.allSeries().filter((one) => suitsColumn(one, COLUMN_ENTRIES.ahead) && !this.#columns.has(one));
    for (const series of due.slice(0, count)) this.columnOf(series);
  }

  find(type: ItemType, address: string): Series | undefined {
    return this.#series.get(type + addressKey(address));
  }

  add(type: ItemType, address: string, time: number, content: unknown): void {
    let series = this.find(type, address);
    if (!series) {
      series = { id: ++this.#lastSeriesId, type, address, bytes: 0, count: 0 };
      this.#series.set(type + addressKey(address), series);
      this.#newSeries.push(series);
    }
    const data = JSON.stringify(content);
    this.#waiting.push({ series, time, id: ++this.#lastId, data });
    this.#waitingBytes += data.length + ENTRY_OVERHEAD;
  }

  /** Writes the oldest of what waits. Each write looks at every series, so with many of them it takes more. */
  flushSlice(): void {
    this.flush(Math.max(ROWS_PER_SLICE, this.#series.size));
  }

  /** Writes what waits, all or nothing. If that fails all is given up, or a full disk would fill the memory too. */
  flush(count = this.#waiting.length): void {
    if (this.#waiting.length === 0) return;
    const database = this.#database();
    const [entries, newSeries] = [this.#waiting.splice(0, count), this.#newSeries.splice(0)];
    try {
      database.exec('BEGIN');
      for (const { id, type, address } of newSeries) {
        database.run('INSERT INTO series VALUES (?, ?, ?)', [id, type, address]);
      }
      // One statement for all: each call into the library costs more than an insert does.
      const rows = entries.map(({ series, time, id, data }) => [series.id, time, id, data]);
      database.run(
        'INSERT INTO entries SELECT value ->> 0, value ->> 1, value ->> 2, value ->> 3 FROM jsonb_each(?)',
        JSON.stringify(rows),
      );
      for (const { series, data } of entries) {
        series.bytes += Buffer.byteLength(data) + ENTRY_OVERHEAD;
        series.count++;
        this.#waitingBytes -= data.length + ENTRY_OVERHEAD;
      }
      for (const [type, capacity] of Object.entries(this.#capacity)) {
        const archive = this.allSeries().filter((series) => series.type === Number(type));
        trim(database, archive, capacity);
      }
      database.exec('COMMIT');
    } catch (error) {
      [this.#waiting, this.#waitingBytes] = [[], 0];
      if (database.inTransaction) database.exec('ROLLBACK');
      this.restore();
      throw error;
    }
    for (const { series, time, id, data } of entries) this.#columns.get(series)?.add(time, id, JSON.parse(data));
    for (const [series, column] of this.#columns) column.keepNewest(series.count);
    this.prepareColumns(1);
  }

  /** Oldest first unless the span says otherwise, of what is flushed. No statement stays open, so it can be left or taken up at any time. */
  *read(series: readonly number[], { from, to, lastId, isNewestFirst }: Span): Generator<StoredItem> {
    const ids = JSON.stringify(series);
    const limit = Math.max(ROWS_PER_READ, series.length);
    // Sorting is quicker for a small share of the entries; for a large one, going through all of them by time is.
    const wanted = new Set(series);
    const isWide = this.allSeries().reduce((sum, { id, count }) => sum + count * (wanted.has(id) ? 9 : -1), 0) > 0;
    const source = isWide ? 'entries INDEXED BY by_time WHERE +series' : 'entries WHERE series';
    const [order, beyond, within] = isNewestFirst ? ['time DESC, id DESC', '<', '>='] : ['time, id', '>', '<='];
    const end = finite(isNewestFirst ? from : to);
    let after = isNewestFirst ? { time: finite(to), id: lastId + 1 } : { time: finite(from), id: 0 };
    while (series.length > 0) {
      const page = this.#database().get(
        `SELECT json_group_array(json_array(series, time, id, data) ORDER BY ${order}) AS rows FROM (
           SELECT * FROM ${source} IN (SELECT value FROM json_each(?))
           AND (time, id) ${beyond} (?, ?) AND time ${within} ? AND id <= ? ORDER BY ${order} LIMIT ?)`,
        [ids, after.time, after.id, end, lastId, limit],
      );
      const rows: [number, number, number, string][] = JSON.parse(String(page?.rows));
      for (const [series, time, id, data] of rows) {
        after = { time, id };
        yield { series, time, id, data };
      }
      if (rows.length < limit) return;
    }
  }

  lastBefore(series: number, time: number): StoredItem | undefined {
    const sql = 'SELECT * FROM entries WHERE series = ? AND time < ? ORDER BY time DESC, id DESC LIMIT 1';
    return (this.#database().get(sql, [series, finite(time)]) as unknown as StoredItem | null) ?? undefined;
  }

  /** Forgets what waits and lets go of the database. One in memory is empty afterwards. */
  close(): void {
    this.#opened?.close();
    this.#opened = undefined;
    this.#series.clear();
    this.#columns.clear();
    [this.#waiting, this.#newSeries, this.#waitingBytes] = [[], [], 0];
  }

  #database(): Database {
    this.#opened ??= this.#open();
    return this.#opened.database;
  }
}

function suitsColumn({ type, count, bytes }: Series, least: number): boolean {
  return type === VALUE_ITEM && count >= least && bytes <= count * COLUMN_ENTRY_BYTES;
}

function finite(time: number): number {
  return Math.min(Math.max(time, Number.MIN_SAFE_INTEGER), Number.MAX_SAFE_INTEGER);
}
