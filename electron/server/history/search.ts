import { isList, type Value } from '#shared/values/value.ts';
import { type Aggregation, type Sample, Tally } from '#shared/webmi/filter/aggregates.ts';
import { intervalStart } from '#shared/webmi/filter/intervals.ts';
import { type Item, matchesSource, timeBounds } from '#shared/webmi/filter/match.ts';
import { ALARM_ITEM, type ParsedFilter, VALUE_ITEM } from '#shared/webmi/filter/parse.ts';
import type { Plant } from '../core/service.ts';
import { unpackAlarm } from './alarm-entry.ts';
import type { Column } from './column.ts';
import { type Source, sourceOf, valueItem, variablesFor } from './items.ts';
import type { Budget } from './limits.ts';
import type { Span, Store, StoredItem } from './store.ts';

const BYTES_PER_STEP = 200;
const COLUMN_ENTRIES_PER_STEP = 50;

interface Single {
  readonly source: Source;
  readonly column: Column;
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
      if (series) this.#sources.set(series.id, [...(this.#sources.get(series.id) ?? []), sourceOf(variable)]);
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
    for (const [series, sources] of this.#sources) {
      this.#budget.spend(10);
      const held = this.#store.lastBefore(series, start);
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

    for (const entry of this.#read([...this.#sources.keys()], { from: start, to: end - 1, lastId: this.#lastId })) {
      if (entry.time >= intervalStart(start, aggregation, 1)) yield* finishBefore(entry.time);
      for (const source of this.#sources.get(entry.series) ?? []) {
        const tally = tallies.get(source) ?? new Tally(start, undefined);
        const sample = sampleIn(entry, source);
        if (sample) tally.add(sample);
        tallies.set(source, tally);
      }
    }
    yield* finishBefore(end);
  }

  /** The filter's only variable, if that has a column. Trends ask in this way. */
  #single(): Single | undefined {
    const [source, other] = [...this.#sources.values()].flat();
    const series = source && !other && source.index === undefined && this.#store.find(VALUE_ITEM, source.key);
    const column = series && this.#store.columnOf(series);
    return column ? { source, column } : undefined;
  }

  *#tallied({ source, column }: Single, aggregation: Aggregation, from: number, end: number): Generator<Item> {
    let start = Math.max(from, intervalStart(column.firstTime ?? end, aggregation));
    let tally = new Tally(start, column.lastBefore(start));
    while (start < end) {
      const next = intervalStart(start, aggregation, 1);
      const count = column.addTo(tally, start, next, this.#lastId);
      this.#budget.spend(1 + count / COLUMN_ENTRIES_PER_STEP);
      const outcome = tally.outcome(aggregation.aggregate);
      if (outcome) yield { ...valueItem(source, { ...outcome, timestamp: start }), ...aggregation };
      [tally, start] = [tally.next(next), next];
    }
  }

  *#notGood({ source, column }: Single, { from, to, lastId }: Span): Generator<Item> {
    for (const sample of column.notGood(from, to + 1, lastId)) {
      this.#budget.spend(1);
      yield valueItem(source, sample);
    }
  }

  *#raw(span: Span): Generator<Item> {
    const others = new Map(
      this.#store
        .allSeries()
        .filter(({ type, address }) => type !== VALUE_ITEM && matchesSource(this.#filter, type, address))
        .map(({ id, type, address }) => [id, { type, address }]),
    );
    const single = others.size === 0 && this.#filter.conditions.get('status')?.matches(0) === false && this.#single();
    if (single) return yield* this.#notGood(single, span);
    for (const entry of this.#read([...this.#sources.keys(), ...others.keys()], span)) {
      const other = others.get(entry.series);
      if (other?.type === ALARM_ITEM) yield unpackAlarm(other.address, entry.time, JSON.parse(entry.data));
      else if (other) yield { ...other, timestamp: entry.time, ...JSON.parse(entry.data) };
      for (const source of this.#sources.get(entry.series) ?? []) {
        const sample = sampleIn(entry, source);
        if (sample) yield valueItem(source, sample);
      }
    }
  }

  *#read(series: readonly number[], span: Span): Generator<StoredItem> {
    for (const entry of this.#store.read(series, span)) {
      const uses = this.#sources.get(entry.series)?.length ?? 1;
      this.#budget.spend(uses * Math.ceil(entry.data.length / BYTES_PER_STEP));
      yield entry;
    }
  }
}

function sampleIn({ time, data }: StoredItem, { index }: Source): Sample | undefined {
  const [whole, status = 0]: [Value, number?] = JSON.parse(data);
  const value = index === undefined ? whole : isList(whole) ? whole[index] : undefined;
  return value === undefined ? undefined : { value, status, timestamp: time };
}
