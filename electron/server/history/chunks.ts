import { numberOf } from '#shared/values/value.ts';
import type { Summary } from '#shared/webmi/filter/aggregates.ts';
import { byTime, decodeEntries, EntryWriter, type ValueEntry } from './entry-codec.ts';
import { type Archive, finite, type Series } from './series.ts';
import type { Sql } from './sql.ts';

export const CHUNK = { entries: 1024, bytes: 8000 } as const;
/** A smaller chunk takes the next entries too, so a slow variable does not leave a trail of tiny ones. */
const SMALL_BYTES = 1000;
/** About what SQLite needs for a chunk beside its data. */
const CHUNK_OVERHEAD = 150;
const HEADS_PER_READ = 256;

/** What is known of a chunk without reading it. */
export interface Head {
  readonly row: number;
  /** The times of its first and last entry. */
  readonly first: number;
  readonly last: number;
  readonly firstId: number;
  readonly highestId: number;
  readonly count: number;
  readonly bytes: number;
  readonly isAllGood: boolean;
  /** Only if all its entries are good numbers. */
  readonly summary: Summary | undefined;
}

/** The column `facts`. */
type Facts = [last: number, highestId: number, count: number, bytes: number, bad: number, ...summary: number[]];

/** The variables' entries, packed a thousand to a row. A series' chunks never overlap in time. */
export class Chunks implements Archive {
  readonly #sql: () => Sql;
  readonly #writer = new EntryWriter();

  constructor(sql: () => Sql) {
    this.#sql = sql;
  }

  /** From the chunk that holds the time, or else the one before it. Nothing may be written meanwhile. */
  *heads(series: Series, time: number, isNewestFirst = false): Generator<Head> {
    if (series.count === 0) return;
    const before = 'SELECT max(first) FROM chunks WHERE series = ? AND first < ?';
    const start = isNewestFirst ? time : (this.#sql().value<number>(before, series.id, finite(time)) ?? time);
    let after = { first: finite(start), firstId: isNewestFirst ? Number.MAX_SAFE_INTEGER : -1 };
    for (let limit = 4; ; limit = HEADS_PER_READ) {
      const page = this.#page(series, after, isNewestFirst, limit);
      yield* page;
      after = page.at(-1) ?? after;
      if (page.length < limit) return;
    }
  }

  entries({ row }: Head): ValueEntry[] {
    return decodeEntries(this.#sql().value('SELECT data FROM chunks WHERE id = ?', row) ?? new Uint8Array());
  }

  /** The entries are in order of time. After the clock was set back, they belong among those that are there. */
  add(series: Series, entries: readonly ValueEntry[]): void {
    for (let rest = entries; rest[0]; ) {
      const place = { first: rest[0].timestamp, firstId: Number.MAX_SAFE_INTEGER };
      const [before] = this.#page(series, place, true, 1);
      const [next] = this.#page(series, place, false, 1);
      const end = next ? rest.findIndex(({ timestamp }) => timestamp >= next.first) : -1;
      const own = end < 0 ? rest : rest.slice(0, end);
      rest = rest.slice(own.length);
      if (before && (before.bytes < SMALL_BYTES || before.last > place.first))
        this.#replace(series, before, [...this.entries(before), ...own].sort(byTime));
      else this.#insert(series, own);
    }
  }

  dropOldest(series: Series, bytes: number, preferredFrom: number): void {
    const from = (first: number): Head[] => this.#page(series, { first: finite(first), firstId: -1 }, false, 32);
    const preferred = from(preferredFrom);
    let left = bytes;
    for (const head of preferred.length > 0 ? preferred : from(-Infinity)) {
      // A few bytes too many go, or a full archive would rewrite a chunk for each of them.
      const dropped = Math.ceil((left / head.bytes + 0.1) * head.count);
      this.#replace(series, head, dropped < head.count ? this.entries(head).slice(dropped) : []);
      left -= head.bytes;
      if (left <= 0) return;
    }
  }

  /** The last entry before the time stays if it is good, since its value still held then. */
  dropBefore(series: Series, time: number): boolean {
    const page = this.#page(series, { first: finite(-Infinity), firstId: -1 }, false, HEADS_PER_READ);
    const old = page.filter(({ first }) => first < time);
    const last = old.pop();
    for (const head of old) this.#replace(series, head, []);
    if (old.length + 1 === HEADS_PER_READ) return true;
    if (!last) return false;
    const entries = this.entries(last);
    const held = entries.findLastIndex(({ timestamp }) => timestamp < time);
    const dropped = entries[held]?.status === 0 ? held : held + 1;
    if (dropped > 0) this.#replace(series, last, entries.slice(dropped));
    return false;
  }

  #page(series: Series, after: Pick<Head, 'first' | 'firstId'>, isNewestFirst: boolean, limit: number): Head[] {
    if (series.count === 0) return [];
    const [beyond, order] = isNewestFirst ? ['<', 'first DESC, firstId DESC'] : ['>', 'first, firstId'];
    // One text for all: each column of each row would be a call into the library.
    const list = this.#sql().value<string>(
      `SELECT group_concat('[' || id || ',' || first || ',' || firstId || ',' || facts || ']' ORDER BY ${order}) FROM (
         SELECT id, first, firstId, facts FROM chunks WHERE series = ? AND (first, firstId) ${beyond} (?, ?)
         ORDER BY ${order} LIMIT ${limit})`,
      series.id,
      after.first,
      after.firstId,
    );
    const rows: [number, number, number, Facts][] = JSON.parse(`[${list ?? ''}]`);
    return rows.map(([row, first, firstId, [last, highestId, count, bytes, bad, sum, minimum = 0, maximum = 0]]) => {
      const summary = sum === undefined ? undefined : { count, sum, minimum, maximum };
      return { row, first, firstId, last, highestId, count, bytes, isAllGood: bad === 0, summary };
    });
  }

  #replace(series: Series, head: Head, entries: readonly ValueEntry[]): void {
    this.#sql().all('DELETE FROM chunks WHERE id = ?', head.row);
    series.bytes -= head.bytes;
    series.count -= head.count;
    this.#insert(series, entries);
  }

  #insert(series: Series, entries: readonly ValueEntry[]): void {
    const writer = this.#writer;
    for (let start = 0, first = entries[0]; first; start += writer.count, first = entries[start]) {
      writer.clear();
      for (const entry of entries.slice(start, start + CHUNK.entries)) if (writer.size < CHUNK.bytes) writer.add(entry);
      const bytes = writer.size + CHUNK_OVERHEAD;
      const facts = JSON.stringify(factsOf(entries.slice(start, start + writer.count), bytes));
      const insert = 'INSERT INTO chunks VALUES (NULL, ?, ?, ?, ?, ?)';
      this.#sql().all(insert, series.id, first.timestamp, first.id, facts, writer.bytes);
      series.bytes += bytes;
      series.count += writer.count;
    }
  }
}

function factsOf(entries: readonly ValueEntry[], bytes: number): Facts {
  let [highestId, bad, sum, minimum, maximum] = [0, 0, 0, Infinity, -Infinity];
  for (const { id, value, status } of entries) {
    const number = numberOf(value) ?? Number.NaN;
    highestId = Math.max(highestId, id);
    if (status !== 0) bad++;
    sum += number;
    minimum = Math.min(minimum, number);
    maximum = Math.max(maximum, number);
  }
  const summary = bad === 0 && Number.isFinite(sum) ? [sum, minimum, maximum] : [];
  return [entries.at(-1)?.timestamp ?? 0, highestId, entries.length, bytes, bad, ...summary];
}
