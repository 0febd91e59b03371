import { isList } from '#shared/values/value.ts';
import { type Aggregation, type Sample, Tally } from '#shared/webmi/filter/aggregates.ts';
import { intervalStart } from '#shared/webmi/filter/intervals.ts';
import { type Item, matchesSource, timeBounds } from '#shared/webmi/filter/match.ts';
import { ALARM_ITEM, EVENT_ITEM, type ParsedFilter, VALUE_ITEM } from '#shared/webmi/filter/parse.ts';
import type { Plant } from '../core/service.ts';
import { unpackAlarm } from './alarm-entry.ts';
import { type Source, sourceOf, valueItem, variablesFor } from './items.ts';
import type { Budget } from './limits.ts';
import type { Series, Span } from './series.ts';
import type { Store } from './store.ts';
import { tallySome } from './tally-series.ts';

const BYTES_PER_STEP = 200;

interface Single {
  readonly source: Source;
  readonly series: Series;
}

/**
 * The history as it is at one moment, narrowed by SQL to a filter's types, addresses and times.
 * The caller applies rights and the other conditions.
 */
export class Search {
  readonly #store: Store;
  readonly #filter: ParsedFilter;
  readonly #budget: Budget;
  readonly #now: number;
  readonly #lastId: number;
  readonly #series = new Set<Series>();
  /** By series. */
  readonly #sources = new Map<number, Source[]>();

  constructor(plant: Plant, store: Store, filter: ParsedFilter, budget: Budget) {
    this.#store = store;
    this.#filter = filter;
    this.#budget = budget;
    this.#now = plant.clock.now();
    this.#lastId = store.lastId;
    for (const variable of variablesFor(filter, plant.variables, budget)) {
      const series = variable.hasHistory && store.find(VALUE_ITEM, variable.key);
      if (!series) continue;
      this.#series.add(series);
      this.#sources.set(series.id, [...(this.#sources.get(series.id) ?? []), sourceOf(variable)]);
    }
  }

  *all(): Generator<Item> {
    const { from, to } = timeBounds(this.#filter);
    const { isNewestFirst } = this.#filter;
    if (this.#filter.aggregations.length === 0) yield* this.#raw({ from, to, lastId: this.#lastId, isNewestFirst });
    for (const aggregation of this.#filter.aggregations) yield* this.aggregated(aggregation, from, to);
  }

  /** Those of the intervals that are running. */
  current(): Item[] {
    return this.#filter.aggregations.flatMap((aggregation) => [
      ...this.aggregated(aggregation, intervalStart(this.#now, aggregation), this.#now),
    ]);
  }

  /** Of the intervals that start between the two times. */
  *aggregated(aggregation: Aggregation, from: number, to: number): Generator<Item> {
    const latest = Math.min(to, this.#now);
    if (Math.max(from, 0) > latest) return;
    const end = intervalStart(latest, aggregation, 1);
    let start = intervalStart(Math.ceil(Math.max(from, 0)) - 1, aggregation, 1);
    const single = this.#single();
    if (single) return yield* this.#tallied(single, aggregation, start, end);
    const tallies = new Map<Source, Tally>();
    for (const series of this.#series) {
      this.#budget.spend(10);
      const held = this.#store.values.lastBefore(series, start);
      const sources = this.#sources.get(series.id) ?? [];
      for (const source of held ? sources : []) tallies.set(source, new Tally(start, held && sampleIn(held, source)));
    }

    const budget = this.#budget;
    function* finishBefore(time: number): Generator<Item> {
      if (tallies.size === 0) start = intervalStart(time, aggregation);
      for (let next = intervalStart(start, aggregation, 1); next <= time; next = intervalStart(start, aggregation, 1)) {
        for (const [source, tally] of tallies) {
          budget.spend(1);
          const outcome = tally.outcome(aggregation.aggregate);
          if (outcome) yield { ...valueItem(source, { ...outcome, timestamp: start }), ...aggregation };
          tallies.set(source, tally.next(next));
        }
        start = next;
      }
    }

    for (const stored of this.#read([...this.#series], { from: start, to: end - 1, lastId: this.#lastId })) {
      if (!('entry' in stored)) continue;
      const { entry, series } = stored;
      if (entry.timestamp >= intervalStart(start, aggregation, 1)) yield* finishBefore(entry.timestamp);
      for (const source of this.#sources.get(series) ?? []) {
        const tally = tallies.get(source) ?? new Tally(start, undefined);
        const sample = sampleIn(entry, source);
        if (sample) tally.add(sample);
        tallies.set(source, tally);
      }
    }
    yield* finishBefore(end);
  }

  /** The filter's only variable. Trends ask in this way. */
  #single(): Single | undefined {
    const [source, other] = [...this.#sources.values()].flat();
    const [series] = this.#series;
    return source && series && !other && source.index === undefined ? { source, series } : undefined;
  }

  *#tallied({ source, series }: Single, aggregation: Aggregation, from: number, end: number): Generator<Item> {
    for (let start = from; start < end; ) {
      const span = { from: start, to: end, lastId: this.#lastId };
      const { tallies, next } = tallySome(this.#store.values, series, aggregation, span, this.#budget);
      for (const [timestamp, tally] of tallies) {
        this.#budget.spend(1);
        const outcome = tally.outcome(aggregation.aggregate);
        if (outcome) yield { ...valueItem(source, { ...outcome, timestamp }), ...aggregation };
      }
      start = next;
    }
  }

  *#raw(span: Span): Generator<Item> {
    const others = new Map(
      ([ALARM_ITEM, EVENT_ITEM] as const)
        .flatMap((type) => this.#store.seriesOf(type))
        .filter(({ type, address }) => matchesSource(this.#filter, type, address))
        .map((series) => [series.id, series]),
    );
    const skipsGood = this.#filter.conditions.get('status')?.matches(0) === false;
    for (const stored of this.#read([...this.#series, ...others.values()], span, skipsGood)) {
      if ('entry' in stored) {
        for (const source of this.#sources.get(stored.series) ?? []) {
          const sample = sampleIn(stored.entry, source);
          if (sample) yield valueItem(source, sample);
        }
        continue;
      }
      const [{ type, address = '' } = {}, content] = [others.get(stored.series), JSON.parse(stored.data)];
      yield type === ALARM_ITEM
        ? unpackAlarm(address, stored.time, content)
        : { type, address, timestamp: stored.time, ...content };
    }
  }

  *#read(series: readonly Series[], span: Span, skipsGood = false): ReturnType<Store['read']> {
    for (const stored of this.#store.read(series, span, skipsGood)) {
      const uses = this.#sources.get(stored.series)?.length ?? 1;
      const content = 'entry' in stored ? stored.entry.value : stored.data;
      const length = typeof content === 'number' ? 1 : String(content).length;
      this.#budget.spend(uses * Math.ceil((length || 1) / BYTES_PER_STEP));
      yield stored;
    }
  }
}

/** The mark of a gap counts for every element, whatever value it was given. */
function sampleIn(sample: Sample, { index }: Source): Sample | undefined {
  if (index === undefined) return sample;
  const value = (isList(sample.value) ? sample.value[index] : undefined) ?? (sample.status === 0 ? undefined : 0);
  return value === undefined ? undefined : { ...sample, value };
}
