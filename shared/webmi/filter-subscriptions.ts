import type { Callback, Filter, FilterItem } from './api.ts';
import type { Fields } from './data.ts';
import { encodeArguments, encodeValue } from './encode.ts';
import { BAD_REPLY, belongsTo, errorOf, itemsOf, NOT_SENT, reasonOf } from './replies.ts';
import type { Session } from './session.ts';

interface FilterSubscription {
  readonly body: string;
  readonly callback: Callback<FilterItem>;
  /** Its present subscription on the server. The id is missing while that is being made. */
  current?: { readonly session: Session; id?: string };
}

/** A lone condition counts as a list of one. */
export function encodeFilter(filter: Filter): string {
  return encodeArguments(Object.fromEntries(Object.entries(filter).map(([key, list]) => [key, [list ?? []].flat()])));
}

/** Each filter has a subscription of its own on the server. */
export class FilterSubscriptions {
  readonly #entries = new Map<number, FilterSubscription>();
  #session: Session | undefined;
  #paused = false;

  add(id: number, filter: Filter, callback: Callback<FilterItem>): void {
    const entry = { body: encodeFilter(filter), callback };
    this.#entries.set(id, entry);
    void this.#start(entry);
  }

  remove(id: number): boolean {
    const entry = this.#entries.get(id);
    if (entry) stop(entry);
    return this.#entries.delete(id);
  }

  attach(session: Session): void {
    this.#session = session;
    this.renew();
  }

  setPaused(paused: boolean): void {
    this.#paused = paused;
    this.renew();
  }

  renew(): void {
    for (const entry of this.#entries.values()) {
      stop(entry);
      void this.#start(entry);
    }
  }

  receive(session: Session, reply: Fields): void {
    if (this.#entries.size === 0) return;
    for (const fields of itemsOf(reply)) {
      const { subscriptionid: _, ...item } = fields;
      for (const { current, callback } of this.#entries.values()) {
        const ours = current?.session === session && current.id !== undefined && belongsTo(fields, current.id);
        if (ours && !session.ended) callback({ ...item } as FilterItem);
      }
    }
  }

  async #start(entry: FilterSubscription): Promise<void> {
    const session = this.#session;
    if (!session || session.ended || this.#paused) return;
    const current: FilterSubscription['current'] = { session };
    entry.current = current;
    let reply: Fields = await (session.server.publishes
      ? session.call('createsubscription', '', { mayRefuse: true })
      : { error: NOT_SENT, errorstring: 'this server has no subscriptions' });
    if (!errorOf(reply) && reply.subscriptionid === undefined) {
      reply = { error: BAD_REPLY, errorstring: 'the server gave no subscriptionid' };
    }
    if (!errorOf(reply)) {
      current.id = String(reply.subscriptionid);
      if (entry.current !== current) return deleteSubscription(current);
      const body = [`subscriptionid=${encodeValue(current.id)}`, entry.body].filter(Boolean).join('&');
      reply = await session.call('subscribefilter', body, { mayRefuse: true });
    }
    if (!errorOf(reply) || session.ended || entry.current !== current) return;
    stop(entry);
    entry.callback({ address: '', error: errorOf(reply), errorstring: reasonOf(reply) });
  }
}

function stop(entry: FilterSubscription): void {
  if (entry.current) deleteSubscription(entry.current);
  entry.current = undefined;
}

function deleteSubscription({ session, id }: NonNullable<FilterSubscription['current']>): void {
  if (id !== undefined)
    void session.call('deletesubscription', `subscriptionid=${encodeValue(id)}`, { mayRefuse: true });
}
