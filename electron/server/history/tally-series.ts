import { type Aggregation, Tally } from '#shared/webmi/filter/aggregates.ts';
import { intervalStart } from '#shared/webmi/filter/intervals.ts';
import type { Budget } from './limits.ts';
import type { Series, Span } from './series.ts';
import type { Run, Values } from './values.ts';

const ENTRIES_PER_STEP = 50;
/** A batch ends with the interval in which it has reached one of these. */
const BATCH = { intervals: 1000, entries: 200_000 };

export interface Batch {
  /** Each with its interval's start. */
  readonly tallies: readonly (readonly [number, Tally])[];
  /** Where the next batch starts. */
  readonly next: number;
}

/**
 * The first of one variable's intervals between two interval starts. A chunk that lies inside an interval is not read,
 * so a year takes little longer than a day.
 */
export function tallySome(
  values: Pick<Values, 'runs' | 'lastBefore'>,
  series: Series,
  aggregation: Aggregation,
  { from, to, lastId }: Span,
  budget: Budget,
): Batch {
  const held = values.lastBefore(series, from);
  const runs = values.runs(series, from);
  let run: Run | undefined = runs.next().value;
  const tallies: [number, Tally][] = [];
  let start = held ? from : Math.max(from, intervalStart(run?.first ?? to, aggregation));
  let [tally, next, entriesRead] = [new Tally(start, held), intervalStart(start, aggregation, 1), 0];

  /** Ends the intervals before the time. Says whether the batch goes on. */
  function reach(time: number): boolean {
    while (next <= time) {
      tallies.push([start, tally]);
      [tally, start, next] = [tally.next(next), next, intervalStart(next, aggregation, 1)];
      if (start >= to || tallies.length >= BATCH.intervals || entriesRead >= BATCH.entries) return false;
    }
    return true;
  }

  while (run && start < to && reach(run.first)) {
    const { head, first, entries } = run;
    run = runs.next().value;
    budget.spend(1);
    if (head?.summary && head.highestId <= lastId && first > start && run && run.first < next) {
      tally.addInner(head.summary);
      continue;
    }
    const all = entries();
    entriesRead += all.length;
    budget.spend(all.length / ENTRIES_PER_STEP);
    for (const entry of all) {
      if (entry.timestamp >= next && !reach(entry.timestamp)) return { tallies, next: start };
      if (entry.timestamp >= start && entry.id <= lastId) tally.add(entry);
    }
  }
  if (!run && start < to) reach(to);
  return { tallies, next: start };
}
