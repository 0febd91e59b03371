import type { Clock } from '../../base/clock.ts';
import { AUDIT_COMMAND, AUDIT_PAGE, type AuditEntry, type AuditPage, isAuditEntry } from '../../webmi/audit.ts';
import { DENIED, errorOf, isFields } from '../../webmi/replies.ts';
import type { Follower, ServerLink } from '../kit/follower.ts';

const ASK_EVERY = 2000;
const SHOWN = 500;
/** The command line exports a longer trail. */
export const MAX_EXPORTED = 100_000;

/** Why there is no list. */
export const NOTES = {
  asking: 'Reading the audit trail',
  offline: 'Not current: no connection to the server',
  foreign: 'This server has no audit trail',
  noLogin: 'Log in to see the audit trail',
  failed: 'The server did not give its audit trail',
} as const;

export type Note = keyof typeof NOTES;

export interface AuditSource {
  readonly clock: Pick<Clock, 'zoneOffset'>;
  readonly page: AuditPage;
  /** Absent while the list shows the newest entries. */
  readonly place: Place | undefined;
  readonly note: Note | undefined;
  readonly selected: AuditEntry | undefined;
}

/** Where in the trail a list begins: before an id, or at a time. */
type Place = { readonly before: number } | { readonly until: number };

const NOTHING: AuditPage = { entries: [], hasMore: false };

/** One stretch of the server's audit trail. It is forgotten with the link and with the user who could see it. */
export class AuditFeed implements Follower, AuditSource {
  page = NOTHING;
  place: Place | undefined;
  note: Note | undefined = 'asking';
  selected: AuditEntry | undefined;
  isExporting = false;
  readonly #link: ServerLink;
  /** Only the answers of the latest round count. */
  #round = 0;
  #cancel: (() => void) | undefined;

  constructor(link: ServerLink) {
    this.#link = link;
    this.#poll();
  }

  get clock(): Clock {
    return this.#link.clock;
  }

  /** No property decides what is asked. */
  update(): void {}

  askAgain(): void {
    this.goTo(this.place);
  }

  goTo(place: Place | undefined): void {
    this.close();
    [this.place, this.selected] = [place, undefined];
    this.#show('asking');
    this.#poll();
  }

  close(): void {
    this.#cancel?.();
    this.#round++;
    this.isExporting = false;
  }

  select(entry: AuditEntry | undefined): void {
    this.selected = entry;
    this.#link.changed();
  }

  /** From the top of the list back. `done` gets the entries, or why there are none. */
  readAll(done: (all: AuditPage | Note) => void): void {
    const entries: AuditEntry[] = [];
    const take = (page: AuditPage | Note): void => {
      if (typeof page !== 'string') entries.push(...page.entries);
      const before = entries.at(-1)?.id;
      if (typeof page !== 'string' && page.hasMore && page.entries.length > 0 && entries.length < MAX_EXPORTED) {
        this.#ask({ before, count: AUDIT_PAGE }, take);
        return;
      }
      this.isExporting = false;
      this.#link.changed();
      done(typeof page === 'string' ? page : { entries, hasMore: page.hasMore });
    };
    this.isExporting = true;
    this.#link.changed();
    this.#ask({ ...this.place, count: AUDIT_PAGE }, take);
  }

  #poll(): void {
    const { entries, hasMore } = this.page;
    this.#ask({ ...this.place, after: entries[0]?.id ?? 0, count: SHOWN }, (news) => {
      if (typeof news === 'string') this.#show(news);
      else if (this.note !== undefined || news.entries.length > 0) {
        const all = [...news.entries, ...entries];
        this.#show(undefined, { entries: all.slice(0, SHOWN), hasMore: hasMore || all.length > SHOWN || news.hasMore });
      }
      const mayChange = news === 'failed' || (typeof news !== 'string' && !this.place);
      if (mayChange) this.#cancel = this.#link.clock.after(ASK_EVERY, () => this.#poll());
    });
  }

  #ask(query: object, take: (page: AuditPage | Note) => void): void {
    const [{ data }, round] = [this.#link, this.#round];
    if (data.linkState !== 'connected') take(data.linkState === 'lost' ? 'offline' : 'asking');
    else if (data.serverInfo.audittrail !== true) take('foreign');
    else data.call(AUDIT_COMMAND, query, (answer) => round === this.#round && take(pageIn(answer)));
  }

  #show(note: Note | undefined, page = NOTHING): void {
    if (note === this.note && page === this.page) return;
    [this.note, this.page] = [note, page];
    this.#link.changed();
  }
}

function pageIn(answer: unknown): AuditPage | Note {
  const reply = isFields(answer) ? answer : {};
  if (errorOf(reply) === DENIED) return 'noLogin';
  const { entries, hasMore } = isFields(reply.result) ? reply.result : { entries: undefined, hasMore: false };
  return Array.isArray(entries) ? { entries: entries.filter(isAuditEntry), hasMore: hasMore === true } : 'failed';
}
