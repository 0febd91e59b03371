import type { AuditEntry, AuditPage } from '#shared/webmi/audit.ts';

export type NewEntry = Omit<AuditEntry, 'id'>;

export interface AuditQuery {
  readonly before: number;
  readonly after: number;
  /** In milliseconds since 1970. */
  readonly until: number;
  readonly count: number;
}

/** Where the entries are kept. Nothing here throws, since the plant runs on without its trail. */
export interface Trail {
  add(entries: readonly NewEntry[]): void;
  /** Notes what is about to be done, in case the server dies first. Call the returned function once the outcome is added. */
  announce?(entries: readonly NewEntry[]): () => void;
  /** Resolves when all that was added would outlast a power cut. Absent when it does already. */
  flushed?(): Promise<void> | undefined;
  /** It may leave out what the query does not ask for. */
  newestFirst(query: AuditQuery): Iterable<AuditEntry>;
}

export function pageOf(trail: Trail, query: AuditQuery): AuditPage {
  const entries: AuditEntry[] = [];
  for (const entry of trail.newestFirst(query)) {
    if (entry.id <= query.after) break;
    if (entry.id >= query.before || Date.parse(entry.time) > query.until) continue;
    if (entries.length >= query.count) return { entries, hasMore: true };
    entries.push(entry);
  }
  return { entries, hasMore: false };
}

const IN_MEMORY = 2000;

/** For the simulator and the preview. */
export class MemoryTrail implements Trail {
  #entries: AuditEntry[] = [];
  #lastId = 0;

  add(entries: readonly NewEntry[]): void {
    for (const entry of entries) this.#entries.push({ id: ++this.#lastId, ...entry });
    if (this.#entries.length > 2 * IN_MEMORY) this.#entries = this.#entries.slice(-IN_MEMORY);
  }

  newestFirst(): AuditEntry[] {
    return this.#entries.toReversed();
  }
}
