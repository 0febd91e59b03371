import {
  closeSync,
  constants,
  fdatasync,
  fdatasyncSync,
  ftruncateSync,
  openSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import type { Clock } from '#shared/base/clock.ts';
import { DAY } from '#shared/base/clock.ts';
import type { AuditEntry } from '#shared/webmi/audit.ts';
import { causeOf, flushFolder, makeFolder } from '../data/durable.ts';
import { auditFolder, entriesIn, type Segment, segmentFor, segmentsIn } from './segments.ts';
import type { AuditQuery, NewEntry, Trail } from './trail.ts';

/** docs/reference/limits.md lists them. */
export const AUDIT_LIMITS = {
  bytes: 200e6,
  age: 5 * 365 * DAY,
  segmentBytes: 500_000,
  /** Entries that wait in memory while the disk takes none. */
  waiting: 10_000,
};

const SEGMENT_AGE = 30 * DAY;
const RETRY_DELAY = 5000;
/** A disk that hangs must not hold the operators up. */
const LONGEST_FLUSH = 1000;

interface DiskTrailOptions {
  readonly clock: Clock;
  readonly limits?: typeof AUDIT_LIMITS;
  warn(text: string): void;
}

interface OpenSegment extends Segment {
  readonly file: number;
  size: number;
}

/** The audit trail of a data folder, which this process holds. It touches the disk only when something is added. */
export class DiskTrail implements Trail {
  /** Why entries are not being written. */
  fault: string | undefined;
  readonly #folder: string;
  readonly #options: DiskTrailOptions;
  readonly #limits: typeof AUDIT_LIMITS;
  readonly #underWay = new Set<readonly NewEntry[]>();
  #open: OpenSegment | undefined;
  #waiting: AuditEntry[] = [];
  #lost: { readonly since: string; count: number } | undefined;
  #lastId: number;
  #flush: Promise<void> = Promise.resolve();
  #nextFlush: Promise<void> | undefined;
  #isFlushed = true;
  #cancelRetry: (() => void) | undefined;

  constructor(dataFolder: string, options: DiskTrailOptions) {
    this.#folder = auditFolder(dataFolder);
    this.#options = options;
    this.#limits = options.limits ?? AUDIT_LIMITS;
    const [last] = this.newestFirst();
    this.#lastId = Math.max(last?.id ?? 0, segmentsIn(this.#folder).at(-1)?.firstId ?? 0);
    if (!last || last.kind === 'stop') return;
    const reason = 'the server did not stop in order';
    const gap = { time: new Date(options.clock.now()).toISOString(), kind: 'gap' } as const;
    for (const entry of [...entriesIn(this.#underWayPath), gap])
      this.#waiting.push({ ...entry, id: ++this.#lastId, outcome: 'unknown', reason });
  }

  add(entries: readonly NewEntry[]): void {
    for (const entry of entries) {
      if (this.fault === undefined || this.#waiting.length < this.#limits.waiting)
        this.#waiting.push({ id: ++this.#lastId, ...entry });
      else this.#lost = { since: this.#lost?.since ?? entry.time, count: (this.#lost?.count ?? 0) + 1 };
    }
    if (this.#cancelRetry === undefined) this.#write();
  }

  announce(entries: readonly NewEntry[]): () => void {
    this.#underWay.add(entries);
    this.#writeUnderWay();
    return () => {
      this.#underWay.delete(entries);
      this.#writeUnderWay();
    };
  }

  flushed(): Promise<void> | undefined {
    if (this.#isFlushed) return undefined;
    return new Promise((resolve) => {
      const cancel = this.#options.clock.after(LONGEST_FLUSH, resolve);
      void this.#flush.then(cancel).then(resolve);
    });
  }

  *newestFirst({ before = Infinity, after = 0, until = Infinity }: Partial<AuditQuery> = {}): Iterable<AuditEntry> {
    // A panel asks for news every few seconds.
    if (after > 0 && after >= this.#lastId) return;
    yield* this.#waiting.toReversed();
    for (const { path, firstId, day } of segmentsIn(this.#folder).reverse())
      if (firstId < before && day <= until) yield* entriesIn(path).reverse();
  }

  async close(): Promise<void> {
    this.#cancelRetry?.();
    if (this.#open || this.fault !== undefined) this.#write();
    this.#cancelRetry?.();
    await this.#flush;
    if (this.#open) closeSync(this.#open.file);
    this.#open = undefined;
  }

  get #underWayPath(): string {
    return join(this.#folder, 'under-way.json');
  }

  #writeUnderWay(): void {
    const entries = [...this.#underWay].flat().map((entry) => ({ id: 0, ...entry }));
    try {
      // Written in place: some file systems answer a replaced or emptied file with a flush.
      const file = openSync(this.#underWayPath, constants.O_WRONLY | constants.O_CREAT, 0o600);
      try {
        const bytes = Buffer.from(`${linesOf(entries)}\n`);
        writeFileSync(file, bytes);
        ftruncateSync(file, bytes.length);
      } finally {
        closeSync(file);
      }
    } catch {
      // The entries themselves report a disk that takes nothing.
    }
  }

  #write(): void {
    this.#cancelRetry = undefined;
    const [first] = this.#waiting;
    if (!first) return;
    try {
      this.#append(this.#segmentFor(first), Buffer.from(linesOf(this.#waiting)));
    } catch (error) {
      if (this.fault === undefined) this.#options.warn(`The audit trail cannot be written (${causeOf(error)}).`);
      this.fault = causeOf(error);
      this.#cancelRetry = this.#options.clock.after(RETRY_DELAY, () => this.#write());
      return;
    }
    const [lost, reason] = [this.#lost, this.fault];
    [this.#waiting, this.#lost, this.fault] = [[], undefined, undefined];
    this.#flushSoon();
    if (reason !== undefined) this.#options.warn('The audit trail is written again.');
    if (lost) this.add([{ time: lost.since, kind: 'gap', outcome: 'unknown', value: String(lost.count), reason }]);
  }

  #append(open: OpenSegment, bytes: Buffer): void {
    try {
      writeFileSync(open.file, bytes);
      open.size += bytes.length;
    } catch (error) {
      // Or the next attempt would repeat the lines that did fit.
      truncateSync(open.path, open.size);
      throw error;
    }
  }

  /** Each run begins a segment too, so that nothing is ever added to a torn line. */
  #segmentFor(first: AuditEntry): OpenSegment {
    const before = this.#open;
    const age = Date.parse(first.time) - (before?.day ?? 0);
    const isFit = before && age >= 0 && age < SEGMENT_AGE && before.size < this.#limits.segmentBytes;
    if (isFit) return before;
    this.#open = undefined;
    if (before) {
      void this.#flush.then(() => closeSync(before.file));
      fdatasyncSync(before.file);
    }
    makeFolder(this.#folder);
    this.#trim();
    const segment = segmentFor(this.#folder, first);
    this.#open = { ...segment, file: openSync(segment.path, 'a', 0o600), size: 0 };
    this.#writeUnderWay();
    flushFolder(this.#folder);
    return this.#open;
  }

  #trim(): void {
    const segments = segmentsIn(this.#folder).map((segment) => ({ ...segment, size: statSync(segment.path).size }));
    let bytes = segments.reduce((sum, { size }) => sum + size, this.#limits.segmentBytes);
    // Age counts from the trail's own recent entries, so that a clock which has jumped ahead does not empty it.
    const recent = Math.min(this.#options.clock.now(), ...segments.slice(-12).map(({ day }) => day));
    for (const { path, day, size } of segments.slice(0, -1)) {
      if (bytes <= this.#limits.bytes && recent - day <= this.#limits.age + SEGMENT_AGE) return;
      rmSync(path);
      bytes -= size;
    }
  }

  /** All who write while one flush is under way share the next. */
  #flushSoon(): void {
    this.#isFlushed = false;
    this.#nextFlush ??= this.#flush.then(async () => {
      this.#nextFlush = undefined;
      const file = this.#open?.file;
      if (file !== undefined) await new Promise((resolve) => fdatasync(file, resolve));
      this.#isFlushed = this.#nextFlush === undefined;
    });
    this.#flush = this.#nextFlush;
  }
}

function linesOf(entries: readonly AuditEntry[]): string {
  return entries.map((entry) => `${JSON.stringify(entry)}\n`).join('');
}
