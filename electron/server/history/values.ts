import { CHUNK, Chunks, type Head } from './chunks.ts';
import { byTime, decodeEntries, EntryReader, EntryWriter, type ValueEntry } from './entry-codec.ts';
import type { Series, Span } from './series.ts';
import type { Sql } from './sql.ts';

/** Each flush seals at least this many series that are due. */
const SEALS_PER_FLUSH = 40;
const PAGE_ENTRIES = { first: 2000, most: 50_000 };

/** A series' newest entries, which are in no chunk yet. */
interface Tail {
  readonly writer: EntryWriter;
  readonly firstId: number;
  readonly firstTime: number;
  /** How many bytes the journal had taken when it began. */
  readonly since: number;
}

/** Some of a series' entries that follow each other. */
export interface Run {
  /** If they are just one chunk. */
  readonly head?: Head;
  readonly first: number;
  readonly last: number;
  /** Oldest first. */
  entries(): ValueEntry[];
}

export interface StoredValue {
  readonly series: number;
  readonly entry: ValueEntry;
}

/**
 * The variables' entries. New ones go into a journal, one row for each flush, and are held in memory until their series
 * has enough for a chunk. So a flush writes a few pages, however many variables have changed.
 */
export class Values {
  readonly chunks: Chunks;
  readonly #sql: () => Sql;
  readonly #hasJournal: boolean;
  /** Oldest first. */
  readonly #tails = new Map<Series, Tail>();
  readonly #full = new Set<Series>();
  readonly #waiting = new EntryWriter();
  #position = 0;

  /** A history in memory needs no journal. */
  constructor(sql: () => Sql, hasJournal: boolean) {
    this.chunks = new Chunks(sql);
    this.#sql = sql;
    this.#hasJournal = hasJournal;
  }

  get waitingBytes(): number {
    return this.#waiting.size;
  }

  add(series: Series, entry: ValueEntry): void {
    const before = this.#waiting.size;
    this.#waiting.add(entry, series.id);
    this.#hold(series, entry);
    this.#position += this.#waiting.size - before;
  }

  /** Takes the journal's entries into memory. */
  replay(byId: ReadonlyMap<number, Series>): void {
    for (const { data } of this.#sql().all<{ data: Uint8Array }>('SELECT data FROM journal ORDER BY lastId')) {
      for (const reader = new EntryReader(data); reader.hasMore; ) {
        const [series, entry] = [byId.get(reader.series()), reader.entry()];
        if (series && entry.id > series.sealedId) this.#hold(series, entry);
      }
      this.#position += data.length;
    }
  }

  /** Those whose tail is full, or keeps the journal longer than `window` bytes. They are spread over the flushes. */
  due(window: number): Series[] {
    const due = new Set(this.#full);
    const quota = due.size + SEALS_PER_FLUSH + (2 * this.#tails.size * this.#waiting.size) / window;
    for (const [series, { since }] of this.#tails) {
      if (due.size >= quota || this.#position - since <= window) break;
      due.add(series);
    }
    return [...due];
  }

  /** Moves the series' tail into its chunks. */
  seal(series: Series): void {
    const tail = this.#tails.get(series);
    if (!tail) return;
    const entries = decodeEntries(tail.writer.bytes);
    series.sealedId = entries.at(-1)?.id ?? series.sealedId;
    this.chunks.add(series, entries.sort(byTime));
    this.#tails.delete(series);
    this.#full.delete(series);
  }

  hasTailBefore(series: Series, time: number): boolean {
    return (this.#tails.get(series)?.firstTime ?? time) < time;
  }

  /** Writes what waits, and drops the rows whose entries are all in chunks. */
  writeJournal(lastId: number): void {
    if (this.#hasJournal) {
      if (this.#waiting.size > 0) this.#sql().all('INSERT INTO journal VALUES (?, ?)', lastId, this.#waiting.bytes);
      const [oldest] = this.#tails.values();
      this.#sql().all('DELETE FROM journal WHERE lastId < ?', oldest?.firstId ?? lastId + 1);
    }
    this.#waiting.clear();
  }

  /** From about that time on, or back. Nothing may be written meanwhile. */
  *runs(series: Series, time: number, isNewestFirst = false): Generator<Run> {
    let tail = decodeEntries(this.#tails.get(series)?.writer.bytes ?? new Uint8Array()).sort(byTime);
    // The tail lies after the chunks, unless the clock was set back.
    const takeUntil = (edge: number): ValueEntry[] => {
      const isPassed = ({ timestamp }: ValueEntry): boolean => timestamp >= edge === isNewestFirst;
      const nearest = tail.at(isNewestFirst ? -1 : 0);
      if (!nearest || !isPassed(nearest)) return [];
      const taken = tail.filter(isPassed);
      tail = tail.filter((entry) => !isPassed(entry));
      return taken;
    };
    for (const head of this.chunks.heads(series, time, isNewestFirst)) {
      yield* runOf(takeUntil(isNewestFirst ? head.last : head.first));
      const among = takeUntil(isNewestFirst ? head.first : head.last);
      if (among.length > 0) yield* runOf([...this.chunks.entries(head), ...among].sort(byTime));
      else yield { head, first: head.first, last: head.last, entries: () => this.chunks.entries(head) };
    }
    yield* runOf(tail);
  }

  lastBefore(series: Series, time: number): ValueEntry | undefined {
    for (const run of this.runs(series, time, true)) {
      const entry = run.first < time && run.entries().findLast(({ timestamp }) => timestamp < time);
      if (entry) return entry;
    }
    return undefined;
  }

  /** It reads a page at a time, so it can be left or taken up at any time. */
  *read(all: readonly Series[], span: Span, skipsGood: boolean): Generator<StoredValue> {
    const sign = span.isNewestFirst ? -1 : 1;
    const inOrder = (a: StoredValue, b: StoredValue): number => sign * byTime(a.entry, b.entry);
    let after: ValueEntry = { timestamp: sign > 0 ? span.from : span.to, id: -sign * Infinity, value: 0, status: 0 };
    for (let size = PAGE_ENTRIES.first; ; size = Math.min(4 * size, PAGE_ENTRIES.most)) {
      let page: StoredValue[] = [];
      let end = sign > 0 ? span.to : span.from;
      const isWanted = (entry: ValueEntry): boolean =>
        sign * entry.timestamp <= sign * end && sign * byTime(entry, after) > 0 && entry.id <= span.lastId;
      for (const series of all) {
        for (const { head, first, last, entries } of this.runs(series, after.timestamp, sign < 0)) {
          if (sign > 0 ? first > end : last < end) break;
          if (skipsGood && head?.isAllGood) continue;
          for (const entry of entries())
            if (isWanted(entry) && !(skipsGood && entry.status === 0)) page.push({ series: series.id, entry });
          if (page.length < 2 * size) continue;
          page = page.sort(inOrder).slice(0, size);
          end = page.at(-1)?.entry.timestamp ?? end;
        }
      }
      page = page.sort(inOrder).slice(0, size);
      yield* page;
      after = page.at(-1)?.entry ?? after;
      if (page.length < size) return;
    }
  }

  #hold(series: Series, entry: ValueEntry): void {
    let tail = this.#tails.get(series);
    if (!tail) {
      tail = { writer: new EntryWriter(), firstId: entry.id, firstTime: entry.timestamp, since: this.#position };
      this.#tails.set(series, tail);
    }
    tail.writer.add(entry);
    if (tail.writer.count >= CHUNK.entries || tail.writer.size >= CHUNK.bytes) this.#full.add(series);
  }
}

function runOf(entries: ValueEntry[]): Run[] {
  const [first, last] = [entries[0], entries.at(-1)];
  return first && last ? [{ first: first.timestamp, last: last.timestamp, entries: () => entries }] : [];
}
