import type { QueryResult } from './api.ts';
import { CLOSED, type Link } from './link.ts';
import { errorOf, itemsOf, NO_LINK, NOT_SENT, reasonOf } from './replies.ts';
import type { Session } from './session.ts';

/**
 * History queries and their continuation points. A new session may count its points from 1 again, so they are handed
 * out above all earlier ones: an old point can then never continue somebody else's query.
 */
export class Queries {
  readonly #link: Link;
  #session: Session | undefined;
  #offset = 0;
  #highest = 0;

  constructor(link: Link) {
    this.#link = link;
  }

  async start(command: 'queryfilter' | 'readfilter', body: string): Promise<QueryResult> {
    const session = await this.#link.whenConnected();
    if (!session) return { error: NO_LINK, errorstring: CLOSED };
    if (session !== this.#session) [this.#session, this.#offset] = [session, this.#highest];
    return this.#ask(session, command, body);
  }

  async continue(command: 'querynext' | 'queryrelease', point: number): Promise<QueryResult> {
    const session = this.#session;
    if (session && !session.ended && point > this.#offset) {
      return this.#ask(session, command, `continuationpoint=${point - this.#offset}`);
    }
    return { error: NOT_SENT, errorstring: `the continuation point ${point} is not of this connection; query again` };
  }

  async #ask(session: Session, command: string, body: string): Promise<QueryResult> {
    const reply = await session.call(command, body, { mayRefuse: true, mayTimeOut: true });
    if (errorOf(reply)) return { ...reply, error: errorOf(reply), errorstring: reasonOf(reply) };
    const point = Number(reply.continuationpoint) > 0 ? Number(reply.continuationpoint) + this.#offset : 0;
    this.#highest = Math.max(this.#highest, point);
    const result = itemsOf(reply) as QueryResult['result'];
    return { ...reply, result, ...('continuationpoint' in reply && { continuationpoint: point }) };
  }
}
