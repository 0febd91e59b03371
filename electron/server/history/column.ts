import type { Value } from '#shared/values/value.ts';
import type { Sample, Tally } from '#shared/webmi/filter/aggregates.ts';

/** A variable's stored entry. */
export type Content = readonly [value: Value, status?: number];

/** A copy in memory of one variable's entries, which is many times quicker to go through than SQLite. */
export class Column {
  readonly #times: number[] = [];
  readonly #ids: number[] = [];
  readonly #values: Value[] = [];
  readonly #statuses: number[] = [];

  /** Of one millisecond's entries, the older must come first. */
  add(time: number, id: number, [value, status = 0]: Content): void {
    if (time >= (this.#times.at(-1) ?? time)) {
      this.#times.push(time);
      this.#ids.push(id);
      this.#values.push(value);
      this.#statuses.push(status);
      return;
    }
    // The clock was set back.
    let place = this.#countBefore(time);
    while (this.#times[place] === time) place++;
    this.#times.splice(place, 0, time);
    this.#ids.splice(place, 0, id);
    this.#values.splice(place, 0, value);
    this.#statuses.splice(place, 0, status);
  }

  keepNewest(count: number): void {
    const surplus = this.#times.length - count;
    if (surplus > 0) for (const list of [this.#times, this.#ids, this.#values, this.#statuses]) list.splice(0, surplus);
  }

  get firstTime(): number | undefined {
    return this.#times[0];
  }

  lastBefore(time: number): Sample | undefined {
    return this.#at(this.#countBefore(time) - 1);
  }

  /** Adds the entries from `from` until before `to`, without those newer than `lastId`. Says how many it looked at. */
  addTo(tally: Tally, from: number, to: number, lastId: number): number {
    const [times, ids, values, statuses] = [this.#times, this.#ids, this.#values, this.#statuses];
    const first = this.#countBefore(from);
    let last = this.#countBefore(to) - 1;
    while (last >= first && (ids[last] ?? 0) > lastId) last--;
    for (let index = first; index <= last; index++) {
      if ((ids[index] ?? 0) > lastId) continue;
      const value = values[index];
      // Making a sample of each would take most of the time.
      const isPlain = typeof value === 'number' && statuses[index] === 0 && index < last && times[index] !== from;
      const sample = isPlain ? undefined : this.#at(index);
      if (isPlain) tally.addInner(value);
      else if (sample) tally.add(sample);
    }
    return Math.max(0, last + 1 - first);
  }

  /** Those of the same entries whose status is not good. */
  notGood(from: number, to: number, lastId: number): Sample[] {
    const [found, end]: [Sample[], number] = [[], this.#countBefore(to)];
    for (let index = this.#countBefore(from); index < end; index++) {
      const sample = this.#statuses[index] !== 0 && (this.#ids[index] ?? 0) <= lastId && this.#at(index);
      if (sample) found.push(sample);
    }
    return found;
  }

  #at(index: number): Sample | undefined {
    const value = this.#values[index];
    if (value === undefined) return undefined;
    return { value, status: this.#statuses[index] ?? 0, timestamp: this.#times[index] ?? 0 };
  }

  #countBefore(time: number): number {
    let [low, high] = [0, this.#times.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#times[middle] ?? time) < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
