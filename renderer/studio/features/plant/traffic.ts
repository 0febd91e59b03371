import { Listeners } from '#shared/base/listeners.ts';
import type { Tap, Via, WireReply, WireRequest } from '#shared/webmi/transport.ts';
import { definePart } from '../../core/project/session.ts';

const MAX_ENTRIES = 2000;
const MAX_CHARACTERS = 16_000_000;

/** As on the wire, secrets and all: only `traffic-text.ts` may turn it into something to show. */
export interface TrafficEntry {
  readonly key: number;
  readonly time: number;
  readonly server: string;
  readonly via: Via;
  /** Absent for what the server pushed. */
  readonly request?: Pick<WireRequest, 'command' | 'body' | 'custom'>;
  readonly reply?: WireReply;
  readonly failure?: string;
  readonly duration?: number;
}

const sizeOf = ({ request, reply }: TrafficEntry): number => (request?.body.length ?? 0) + (reply?.body.length ?? 0);

/** The latest requests and replies. Recording only keeps them: nothing is parsed until it is shown. */
export class TrafficRecord {
  readonly #entries = new Map<number, TrafficEntry>();
  readonly #listeners = new Listeners();
  #characters = 0;
  #lastKey = 0;
  #list: readonly TrafficEntry[] | undefined;

  readonly subscribe = (listener: () => void): (() => void) => this.#listeners.add(listener);

  /** The oldest first. The same list until something changes. */
  readonly list = (): readonly TrafficEntry[] => {
    this.#list ??= [...this.#entries.values()];
    return this.#list;
  };

  tapFor(server: string, isWanted: () => boolean = () => true): Tap {
    const keys = new Map<number, number>();
    return (news) => {
      const time = Date.now();
      if (news.kind === 'reply' || news.kind === 'failure') {
        const entry = this.#entries.get(keys.get(news.id) ?? 0);
        keys.delete(news.id);
        const end =
          news.kind === 'reply'
            ? { reply: { status: news.reply.status, body: news.reply.body } }
            : { failure: news.reason };
        if (entry) this.#put({ ...entry, ...end, duration: time - entry.time });
      } else if (isWanted()) {
        const start = { key: ++this.#lastKey, time, server };
        if (news.kind === 'data')
          return this.#put({ ...start, via: 'socket', reply: { status: 200, body: news.body } });
        const { command, body, custom } = news.request;
        keys.set(news.id, start.key);
        this.#put({
          ...start,
          via: news.via,
          request: { command, body, custom: custom && { ...custom, content: undefined } },
        });
      }
    };
  }

  clear(): void {
    this.#entries.clear();
    this.#characters = 0;
    this.#changed();
  }

  #put(entry: TrafficEntry): void {
    const before = this.#entries.get(entry.key);
    this.#characters += sizeOf(entry) - (before ? sizeOf(before) : 0);
    this.#entries.set(entry.key, entry);
    for (const oldest of this.#entries.values()) {
      if (this.#entries.size <= MAX_ENTRIES && this.#characters <= MAX_CHARACTERS) break;
      this.#entries.delete(oldest.key);
      this.#characters -= sizeOf(oldest);
    }
    this.#changed();
  }

  #changed(): void {
    this.#list = undefined;
    this.#listeners.emit();
  }
}

export const trafficOf = definePart(() => new TrafficRecord());
