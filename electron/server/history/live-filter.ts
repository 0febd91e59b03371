import type { Aggregation } from '#shared/webmi/filter/aggregates.ts';
import { intervalStart } from '#shared/webmi/filter/intervals.ts';
import { type Item, matchesContent, matchesSource, shapeItem } from '#shared/webmi/filter/match.ts';
import { ALARM_ITEM, type ParsedFilter, VALUE_ITEM } from '#shared/webmi/filter/parse.ts';
import { attempt } from '../../sources/refusal.ts';
import type { Variable } from '../../sources/variable.ts';
import type { Access } from '../core/access.ts';
import type { Change } from '../core/backlog.ts';
import type { Feed } from '../core/publisher.ts';
import type { Plant } from '../core/service.ts';
import type { EventFeed } from './event-feed.ts';
import { sourceOf, valueItem, variablesFor, visibleTo } from './items.ts';
import { Budget } from './limits.ts';
import type { Search } from './search.ts';
import { refusingDamage } from './sql.ts';

/** A timer cannot wait for a month. */
const LONGEST_WAIT = 3_600_000;

export interface FilterSources {
  readonly plant: Plant;
  readonly feed: EventFeed;
  search(filter: ParsedFilter, budget: Budget): Search;
  currentValues(filter: ParsedFilter): Item[];
}

/** One `subscribefilter`. */
export class LiveFilter implements Feed {
  readonly #sources: FilterSources;
  readonly #access: Access;
  readonly #filter: ParsedFilter;
  readonly #subscriptionid: readonly [string];
  /** By what they stop. */
  readonly #stops = new Map<unknown, () => void>();
  #user: Access['user'];
  #send: (change: Change) => void = () => {};

  constructor(sources: FilterSources, access: Access, filter: ParsedFilter, subscriptionId: string) {
    this.#sources = sources;
    this.#access = access;
    this.#user = access.user;
    this.#filter = filter;
    this.#subscriptionid = [subscriptionId];
  }

  start(send: (change: Change) => void): void {
    const { plant, feed } = this.#sources;
    const filter = this.#filter;
    this.#send = send;
    if (filter.aggregations.length === 0 && filter.types.includes(VALUE_ITEM))
      this.#guarded(() => this.#followValues());
    for (const aggregation of filter.aggregations) {
      this.#awaitEnd(aggregation, intervalStart(plant.clock.now(), aggregation));
    }
    const stop = feed.onItem.add((item) => this.#guarded(() => this.#offerEvent(item, new Budget())));
    this.#stops.set(feed, stop);
    if (filter.tellsUnjudged) this.#followUnjudged();
    this.#sendInitial(() => true);
  }

  /** What needs a right may have become visible. */
  userChanged(): void {
    if (this.#user === this.#access.user) return;
    this.#user = this.#access.user;
    const { variables } = this.#sources.plant;
    this.#sendInitial(({ type, address, base }) =>
      Boolean(variables.find(type === ALARM_ITEM ? String(base) : address)?.readRight),
    );
  }

  stop(): void {
    for (const stop of this.#stops.values()) stop();
    this.#stops.clear();
  }

  #sendInitial(isWanted: (item: Item) => boolean): void {
    if (!this.#filter.init) return;
    this.#guarded(() => {
      const budget = new Budget();
      for (const alarm of this.#sources.feed.retained().filter(isWanted)) this.#offerEvent(alarm, budget);
      for (const item of this.#sources.currentValues(this.#filter).filter(isWanted)) {
        if (visibleTo(this.#access, item)) this.#queue(item, (visible) => visible);
      }
    });
  }

  #followValues(): void {
    const { variables } = this.#sources.plant;
    const offer = (variable: Variable | undefined): void => {
      if (variable) this.#guarded(() => this.#offer(valueItem(variable, variable), new Budget()));
    };
    for (const variable of variablesFor(this.#filter, variables, new Budget())) {
      const { address, index } = sourceOf(variable);
      if (index !== undefined)
        this.#stops.set(
          address,
          variables.watch(address, () => offer(variables.find(address))),
        );
    }
    // The address is judged once for each variable, not for each change.
    const verdicts = new WeakMap<Variable, boolean>();
    const stop = variables.onChange.add((variable) => {
      if (!verdicts.has(variable)) verdicts.set(variable, matchesSource(this.#filter, VALUE_ITEM, variable.address));
      if (verdicts.get(variable)) offer(variable);
    });
    this.#stops.set(variables, stop);
  }

  /** Tells at once, and with each change, whether one of its alarms lacks a good value. Silence would pass for "no alarms". */
  #followUnjudged(): void {
    const { alarms, clock } = this.#sources.plant;
    let told: boolean | undefined;
    let cancel: (() => void) | undefined;
    const tell = (): void => {
      cancel = undefined;
      const unjudged = alarms.unjudged.some(({ definition }) =>
        matchesSource(this.#filter, ALARM_ITEM, definition.address),
      );
      const present = (): object => ({ subscriptionid: this.#subscriptionid, address: '', unjudged });
      if (unjudged !== told) this.#send({ owner: this, type: ALARM_ITEM, subject: '', present });
      told = unjudged;
    };
    // A lost connection takes all of its variables at once.
    const stop = alarms.onUnjudged.add(() => {
      cancel ??= clock.after(0, tell);
    });
    this.#stops.set(alarms, () => {
      stop();
      cancel?.();
    });
    tell();
  }

  #awaitEnd(aggregation: Aggregation, start: number): void {
    const { clock } = this.#sources.plant;
    const wait = Math.min(intervalStart(start, aggregation, 1) - clock.now(), LONGEST_WAIT);
    const cancel = clock.after(wait, () => {
      const running = Math.max(start, intervalStart(clock.now(), aggregation));
      this.#awaitEnd(aggregation, running);
      if (running === start) return;
      this.#guarded(() => {
        const budget = new Budget();
        const completed = this.#sources.search(this.#filter, budget).aggregated(aggregation, start, running - 1);
        for (const item of completed) this.#offer(item, budget);
      });
    });
    this.#stops.set(aggregation, cancel);
  }

  #offerEvent(item: Item, budget: Budget): void {
    if (matchesSource(this.#filter, item.type, item.address)) this.#offer(item, budget);
  }

  #offer(item: Item, budget: Budget): void {
    const visible = visibleTo(this.#access, item);
    if (!visible || !matchesContent(this.#filter, visible, budget.compare)) return;
    this.#queue(visible, (stillVisible) => shapeItem(this.#filter, stillVisible));
  }

  /** The user may change before the item is fetched. */
  #queue(item: Item, shape: (visible: Item) => object): void {
    const { type, address, aggregate, interval, unit } = item;
    const present = (): object | undefined => {
      const visible = visibleTo(this.#access, item);
      return visible && { subscriptionid: this.#subscriptionid, ...shape(visible) };
    };
    this.#send({
      owner: this,
      type,
      subject: aggregate ? `${aggregate} ${interval}${unit} ${address}` : address,
      present,
    });
  }

  /** There is no request to refuse, so a limit that is met is published. */
  #guarded(task: () => void): void {
    const failure = attempt(() => refusingDamage(task));
    if (!failure) return;
    const present = (): object => ({ subscriptionid: this.#subscriptionid, ...failure });
    this.#send({ owner: this, type: VALUE_ITEM, subject: '', present });
  }
}
