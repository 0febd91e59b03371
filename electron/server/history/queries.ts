import type { Clock } from '#shared/base/clock.ts';
import { type Item, matchesContent, shapeItem } from '#shared/webmi/filter/match.ts';
import type { ParsedFilter } from '#shared/webmi/filter/parse.ts';
import { Refusal } from '../../sources/refusal.ts';
import type { ServerSession } from '../core/sessions.ts';
import { visibleTo } from './items.ts';
import { type Budget, HISTORY_LIMITS } from './limits.ts';

/** Characters of text in one reply. Aggregates can repeat a long value any number of times. */
const REPLY_TEXT = 50e6;

interface Query {
  readonly session: ServerSession;
  readonly filter: ParsedFilter;
  readonly budget: Budget;
  readonly items: Iterator<Item>;
  /** The first item to look at for the next page. */
  ahead?: Item | undefined;
}

/** Answers queries, page by page where they ask for that. */
export class Queries {
  readonly #clock: Clock;
  readonly #points = new Map<number, { readonly query: Query; readonly stop: () => void }>();
  #lastPoint = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  start(query: Query): object {
    const result = nextPage(query);
    if (!query.ahead || !query.filter.numrows) return { result, continuationpoint: 0, More: Boolean(query.ahead) };
    const own = [...this.#points.values()].filter((point) => point.query.session === query.session);
    if (own.length >= HISTORY_LIMITS.pointsPerSession || this.#points.size >= HISTORY_LIMITS.points) {
      const limits = `${HISTORY_LIMITS.pointsPerSession} continuation points at most, and all together ${HISTORY_LIMITS.points}`;
      throw new Refusal('limit', `A session may have ${limits}. Release those that are not needed`);
    }
    return { result, continuationpoint: this.#keep(++this.#lastPoint, query), More: false };
  }

  next(session: ServerSession, point: string): object {
    const query = this.release(session, point);
    query.budget.renew();
    const result = nextPage(query);
    return { result, continuationpoint: query.ahead ? this.#keep(Number(point), query) : 0, More: false };
  }

  release(session: ServerSession, point: string): Query {
    const query = this.#points.get(Number(point))?.query;
    if (query?.session !== session) {
      const cause = `it is finished, released, or was not used for ${HISTORY_LIMITS.pointIdleTime / 1000} s`;
      throw new Refusal('malformed', `This session has no continuation point "${point.slice(0, 40)}": ${cause}`);
    }
    this.#drop(Number(point));
    return query;
  }

  releaseAll(): void {
    for (const point of this.#points.keys()) this.#drop(point);
  }

  #keep(point: number, query: Query): number {
    const drop = (): void => this.#drop(point);
    const stops = [this.#clock.after(HISTORY_LIMITS.pointIdleTime, drop), query.session.publisher.onClose.add(drop)];
    const stop = (): void => {
      for (const stopOne of stops) stopOne();
    };
    this.#points.set(point, { query, stop });
    return point;
  }

  #drop(point: number): void {
    this.#points.get(point)?.stop();
    this.#points.delete(point);
  }
}

/** Rights are those of this moment, whoever was logged in when the query began. */
function nextPage(query: Query): object[] {
  const { session, filter, budget, items, ahead } = query;
  const size = Math.min(filter.numrows ?? Infinity, HISTORY_LIMITS.resultsPerReply);
  const page: object[] = [];
  let text = 0;
  query.ahead = undefined;
  for (let item: Item | undefined = ahead ?? items.next().value; item; item = items.next().value) {
    if (filter.numrows && budget.fillsPage) {
      query.ahead = item;
      break;
    }
    const visible = visibleTo(session.access, item);
    if (!visible || !matchesContent(filter, visible, budget.compare)) continue;
    if (page.length === size || text > REPLY_TEXT) {
      query.ahead = item;
      break;
    }
    if (typeof item.value !== 'number') text += String(item.value).length;
    page.push(shapeItem(filter, visible));
  }
  return page;
}
