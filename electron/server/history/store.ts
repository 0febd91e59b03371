import { addressKey } from '#shared/values/address.ts';
import type { Sample } from '#shared/webmi/filter/aggregates.ts';
import { ALARM_ITEM, EVENT_ITEM, type ItemType, VALUE_ITEM } from '#shared/webmi/filter/parse.ts';
import { type Calendar, LONGEST_PAUSE, timeBack, withMoment } from './calendar.ts';
import type { OpenDatabase } from './database.ts';
import type { Capacity } from './limits.ts';
import { Rows, type StoredRow } from './rows.ts';
import type { Archive, Series, Span } from './series.ts';
import type { Sql } from './sql.ts';
import { bytesOf, trim } from './trim.ts';
import { type StoredValue, Values } from './values.ts';

/** Entries wait until they have this many bytes. A larger batch would hold the server up. */
const BATCH_BYTES = 100_000;
/** How long the journal gets before its oldest series are sealed. Each start reads it. */
const JOURNAL_BYTES = { least: 1_500_000, perSeries: 500 };
const LOG_BYTES = 4_000_000;
const EXPIRY_INTERVAL = 3_600_000;
const EXPIRIES_PER_FLUSH = 100;
const PAGES_PER_SHRINK = 500;
const TYPES = [ALARM_ITEM, EVENT_ITEM, VALUE_ITEM] as const;

/** The note that each flush writes. */
interface Progress {
  readonly lastId: number;
  /** When a server last wrote. Missing if it has stopped in order. */
  readonly aliveAt?: number | undefined;
  readonly calendar: Calendar;
}

/** The history's entries in SQLite, written in batches and kept within its limits. Beside them it keeps small notes. */
export class Store {
  capacity: Capacity;
  readonly #open: () => OpenDatabase;
  readonly #sql = (): Sql => this.open().sql;
  readonly #series = { [VALUE_ITEM]: seriesByKey(), [ALARM_ITEM]: seriesByKey(), [EVENT_ITEM]: seriesByKey() };
  /** Those whose row is to be written. */
  readonly #changed = new Set<Series>();
  readonly #notes = new Map<string, unknown>();
  #values: Values;
  #rows = new Rows(this.#sql);
  #opened: OpenDatabase | undefined;
  #progress: Progress = { lastId: 0, calendar: [] };
  #lastSeriesId = 0;
  #lastId = 0;
  /** The series that this hour's search for old entries has not reached yet. */
  #toExpire: Series[] = [];
  #expiredAt = -Infinity;
  #isTooLarge = false;
  #isRestored = true;

  constructor(open: () => OpenDatabase, capacity: Capacity) {
    this.#open = open;
    this.capacity = capacity;
    this.#values = new Values(this.#sql, this.#isOnDisk);
  }

  get values(): Pick<Values, 'runs' | 'lastBefore'> {
    return this.#values;
  }

  get lastId(): number {
    return this.#lastId;
  }

  /** The last id that is in the database. */
  get writtenId(): number {
    return this.#progress.lastId;
  }

  get aliveAt(): number | undefined {
    return this.#progress.aliveAt;
  }

  get hasFullBatch(): boolean {
    return this.#values.waitingBytes + this.#rows.waitingBytes >= BATCH_BYTES;
  }

  /** Entries beyond the limits wait for further flushes. */
  get isBehind(): boolean {
    return this.#isTooLarge || this.#toExpire.length > 0;
  }

  open(): OpenDatabase {
    this.#opened ??= this.#open();
    return this.#opened;
  }

  /** Forgets what waits, and takes stock of what the database holds. Its time does not depend on how much that is. */
  restore(): void {
    this.#forget();
    this.#isRestored = false;
    const list = 'SELECT json_group_array(json_array(id, type, address, bytes, count, sealedId)) FROM series';
    const byId = new Map<number, Series>();
    for (const [id, type, address, bytes, count, sealedId] of JSON.parse(this.#sql().value(list) ?? '[]')) {
      const series: Series = { id, type, address, bytes, count, sealedId };
      byId.set(id, series);
      this.#series[series.type].set(addressKey(address), series);
      this.#lastSeriesId = Math.max(this.#lastSeriesId, id);
    }
    this.#values.replay(byId);
    this.#progress = (this.notes('progress').get('') as Progress | undefined) ?? this.#progress;
    this.#lastId = Math.max(this.#lastId, this.#progress.lastId);
    this.#isRestored = true;
  }

  seriesOf(type: ItemType): Series[] {
    return [...this.#series[type].values()];
  }

  find(type: ItemType, address: string): Series | undefined {
    return this.#series[type].get(addressKey(address));
  }

  addValue(address: string, { timestamp, value, status }: Sample): void {
    const entry = { id: ++this.#lastId, timestamp: Math.floor(timestamp), value, status };
    this.#values.add(this.#seriesFor(VALUE_ITEM, address), entry);
  }

  /** An alarm's change, or an event. */
  addRow(type: ItemType, address: string, time: number, content: unknown): void {
    this.#rows.add(this.#seriesFor(type, address), time, ++this.#lastId, JSON.stringify(content));
  }

  /** It is written with the next flush. `undefined` removes it. */
  note(name: string, content: unknown): void {
    this.#notes.set(name, content);
  }

  /** The written ones whose names start so, by the rest of their names. */
  notes(prefix: string): Map<string, unknown> {
    const list = 'SELECT json_group_array(json_array(name, data)) FROM notes WHERE instr(name, ?) = 1';
    const found: [string, string][] = JSON.parse(this.#sql().value(list, prefix) ?? '[]');
    return new Map(found.map(([name, data]) => [name.slice(prefix.length), JSON.parse(data)]));
  }

  /** Writes what waits, all or nothing. If that fails all is given up, or a full disk would fill the memory too. */
  flush(now: number, { isLast = false } = {}): void {
    const { file = Infinity } = this.capacity;
    const window = Math.max(JOURNAL_BYTES.least, JOURNAL_BYTES.perSeries * this.#series[VALUE_ITEM].size);
    const due = this.#values.due(Math.min(window, file / 16));
    // Most screen tests never load SQLite.
    if (!this.#isOnDisk && due.length + this.#rows.waitingBytes === 0) {
      this.#values.writeJournal(this.#lastId);
      return;
    }
    const logBytes = Math.min(LOG_BYTES, file / 16);
    const calendar = withMoment(this.#progress.calendar, now);
    const progress = { lastId: this.#lastId, aliveAt: isLast ? undefined : now, calendar };
    try {
      if (!this.#isRestored) throw new Error('it could not be read');
      this.open().commit(() => {
        for (const series of due) this.#values.seal(series);
        for (const series of [...due, ...this.#rows.write()]) this.#changed.add(series);
        this.#expire(calendar, now);
        this.#values.writeJournal(this.#lastId);
        this.#trim(now, file - 2 * logBytes);
        this.note('progress', progress);
        this.#writeSeriesAndNotes();
      }, logBytes);
      this.#progress = progress;
    } catch (error) {
      this.restore();
      throw error;
    }
  }

  /** Values and rows in the order in which they happened. Rows count once they are flushed. */
  *read(series: readonly Series[], span: Span, skipsGoodValues = false): Generator<StoredValue | StoredRow> {
    const others = series.filter(({ type }) => type !== VALUE_ITEM);
    const countOf = (all: readonly Series[]): number => all.reduce((sum, { count }) => sum + count, 0);
    const isWide = 10 * countOf(others) > countOf([...this.seriesOf(ALARM_ITEM), ...this.seriesOf(EVENT_ITEM)]);
    const rows = this.#rows.read(others, span, isWide);
    const variables = series.filter(({ type }) => type === VALUE_ITEM);
    const sign = span.isNewestFirst ? -1 : 1;
    let row: StoredRow | undefined = rows.next().value;
    for (const value of this.#values.read(variables, span, skipsGoodValues)) {
      const { timestamp, id } = value.entry;
      for (; row && sign * (row.time - timestamp || row.id - id) < 0; row = rows.next().value) yield row;
      yield value;
    }
    if (row) yield row;
    yield* rows;
  }

  /** Forgets what waits and lets go of the database. One in memory is empty afterwards. */
  close(): void {
    this.#forget();
    this.#opened?.close();
    this.#opened = undefined;
  }

  get #isOnDisk(): boolean {
    return this.capacity.file !== undefined;
  }

  #forget(): void {
    for (const list of [...Object.values(this.#series), this.#changed, this.#notes]) list.clear();
    this.#values = new Values(this.#sql, this.#isOnDisk);
    this.#rows = new Rows(this.#sql);
    [this.#toExpire, this.#expiredAt] = [[], -Infinity];
  }

  #seriesFor(type: ItemType, address: string): Series {
    let series = this.find(type, address);
    if (!series) {
      series = { id: ++this.#lastSeriesId, type, address, bytes: 0, count: 0, sealedId: 0 };
      this.#series[type].set(addressKey(address), series);
      this.#changed.add(series);
    }
    return series;
  }

  #archiveOf({ type }: Series): Archive {
    return type === VALUE_ITEM ? this.#values.chunks : this.#rows;
  }

  #expire(calendar: Calendar, now: number): void {
    const time = timeBack(calendar, now, this.capacity.age ?? Infinity);
    if (time === undefined) {
      this.#toExpire = [];
      return;
    }
    if (this.#toExpire.length === 0 && Math.abs(now - this.#expiredAt) >= EXPIRY_INTERVAL)
      [this.#toExpire, this.#expiredAt] = [TYPES.flatMap((type) => this.seriesOf(type)), now];
    for (const series of this.#toExpire.splice(0, EXPIRIES_PER_FLUSH)) {
      const [{ count }, isOld] = [series, this.#values.hasTailBefore(series, time)];
      if (isOld) this.#values.seal(series);
      if (this.#archiveOf(series).dropBefore(series, time)) this.#toExpire.push(series);
      if (isOld || series.count !== count) this.#changed.add(series);
    }
  }

  /** The values get the room in the file that the others leave. */
  #trim(now: number, fileBytes: number): void {
    const pages = (name: string): number => Number(this.#sql().value(`PRAGMA ${name}`));
    const [size, free] = this.#isOnDisk ? [pages('page_count'), pages('freelist_count')] : [0, 0];
    const [pageBytes, { ample = Infinity }] = [pages('page_size'), this.capacity];
    // On a disk that is smaller than the limit, the oldest entries must make room, or no new one would ever be kept.
    const mayGrow = size * pageBytes < ample || this.open().freeBytes() > ample / 2;
    const room = Math.min(fileBytes / pageBytes, mayGrow ? Infinity : 0.985 * size);
    const share = this.#isOnDisk ? 1 - room / (size - free) : 0;
    const changedTypes = new Set([...this.#changed].map(({ type }) => type));
    const types = TYPES.filter((type) => this.#isTooLarge || share > 0 || changedTypes.has(type));
    this.#isTooLarge = false;
    for (const type of types) {
      const all = this.seriesOf(type);
      // A value's bytes take a little more of the file, so this share of them frees no more than is needed.
      const beyondFile = type === VALUE_ITEM && !this.#isTooLarge ? share * bytesOf(all) : 0;
      const fits = trim(all, Math.max(bytesOf(all) - this.capacity[type], beyondFile), (series, bytes) => {
        // While the clock stands far back, what seems to lie ahead is what is really old.
        this.#archiveOf(series).dropOldest(series, bytes, now + LONGEST_PAUSE);
        this.#changed.add(series);
      });
      this.#isTooLarge ||= !fits;
    }
    const surplus = Math.min(Math.floor(size - 1.02 * room), free);
    if (!(surplus > 0)) return;
    this.#sql().exec(`PRAGMA incremental_vacuum(${Math.min(surplus, PAGES_PER_SHRINK)})`);
    this.#isTooLarge ||= pages('page_count') < size;
  }

  #writeSeriesAndNotes(): void {
    const series = [...this.#changed].map((one) => [one.id, one.type, one.address, one.bytes, one.count, one.sealedId]);
    const notes = [...this.#notes].map(([name, content]) => [name, JSON.stringify(content)]);
    const removed = notes.flatMap(([name, data]) => (data === undefined ? [name] : []));
    const columns = (count: number): string => Array.from({ length: count }, (_, at) => `value ->> ${at}`).join();
    const write = (text: string, list: unknown[]): unknown =>
      list.length && this.#sql().all(text, JSON.stringify(list));
    write(`REPLACE INTO series SELECT ${columns(6)} FROM jsonb_each(?)`, series);
    write(`REPLACE INTO notes SELECT ${columns(2)} FROM jsonb_each(?) WHERE value ->> 1 NOT NULL`, notes);
    write('DELETE FROM notes WHERE name IN (SELECT value FROM json_each(?))', removed);
    this.#changed.clear();
    this.#notes.clear();
  }
}

const seriesByKey = (): Map<string, Series> => new Map();
