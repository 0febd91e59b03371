import { numberOf } from '../../values/value.ts';
import type { Filter, FilterItem, WebMIData } from '../../webmi/api.ts';
import { historyPages, PAGE_ROWS } from '../../webmi/history-pages.ts';
import { decimate, outlineOf, type Period, type Sample } from './samples.ts';

/** What lies beyond these is asked for as aggregates. */
const MAX_PAGES = 20;
/** How many lengths of the period to look back, in turn, for the value that held at its start. */
const LOOK_BACKS = [1, 30, 1000];
const MAX_INTERVAL = 100_000;
const MINUTE = 60_000;
/** A shorter period has too few intervals to be worth an outline. */
const MIN_OUTLINED = 10 * MINUTE;
/** An outline whose intervals are no longer than this many steps is as fine as the screen. */
const STEPS_PER_INTERVAL = 4;

export interface History {
  /** By rising time. The first may lie before the period. */
  readonly samples: readonly Sample[];
  /** Why there is none, or not all of it. */
  readonly problem?: string;
}

interface Pages extends History {
  /** The server has more than was read. */
  readonly isCut?: boolean;
}

/** One reading of a variable's history, thinned to `step` milliseconds. Whatever it opens on the server, it releases. */
export class HistoryReader {
  readonly #data: WebMIData;
  readonly #address: string;
  readonly #step: number;
  #isCancelled = false;

  constructor(data: WebMIData, address: string, step: number) {
    this.#data = data;
    this.#address = address;
    this.#step = step;
  }

  /** The result of a cancelled reading is incomplete. */
  cancel(): void {
    this.#isCancelled = true;
  }

  /** `needed` is the time from which the curve should have a value. `onOutline` gets a coarse curve to show meanwhile. */
  async read(period: Period, needed: number, onOutline: (history: History) => void): Promise<History> {
    const count = await this.#count(period);
    const outline = count > PAGE_ROWS ? await this.#aggregates(period) : undefined;
    if (outline && outline.problem === undefined) {
      if (this.#step * STEPS_PER_INTERVAL >= MINUTE || count > PAGE_ROWS * MAX_PAGES) return outline;
      onOutline(outline);
    }
    const raw = await this.#pages(period);
    if (raw.problem !== undefined) return { samples: [], problem: raw.problem };
    const last = raw.samples.at(-1);
    const rest = raw.isCut && last ? await this.#aggregates({ from: last.time + 1, to: period.to }) : { samples: [] };
    const held = (raw.samples[0]?.time ?? Infinity) > needed ? await this.#heldAtStartOf(period) : [];
    return { ...rest, samples: [...held, ...raw.samples, ...rest.samples] };
  }

  /** About how many entries the period has, or 0 if the server does not say. */
  async #count({ from, to }: Period): Promise<number> {
    if (to - from < MIN_OUTLINED || !this.#data.supports('aggregates')) return 0;
    const minutes = Math.min(MAX_INTERVAL, Math.ceil((to - from) / MINUTE / 20));
    const filter = { aggregate: ['v:Count'], interval: [`v:${minutes}`], unit: ['v:m'] };
    const { samples } = await this.#pages({ from: from - minutes * MINUTE, to }, filter);
    return samples.reduce((sum, { value = 0 }) => sum + value, 0);
  }

  async #heldAtStartOf({ from, to }: Period): Promise<Sample[]> {
    for (const lengths of LOOK_BACKS) {
      const { samples, isCut, problem } = await this.#pages({ from: from - lengths * (to - from), to: from });
      if (isCut || problem !== undefined) break;
      if (samples.length > 0) return samples.slice(-1);
    }
    return [];
  }

  /** The lowest and highest value of each interval, so that no peak is lost. */
  async #aggregates(period: Period): Promise<History> {
    const missing = { samples: [{ time: period.from, value: undefined }], problem: 'too many values, zoom in' };
    if (!this.#data.supports('aggregates')) return missing;
    const minutes = Math.ceil((2 * this.#step) / MINUTE);
    const interval = { interval: [`v:${minutes}`], unit: ['v:m'] };
    const low = await this.#pages(period, { ...interval, aggregate: ['v:Minimum'] });
    const high = await this.#pages(period, { ...interval, aggregate: ['v:Maximum'] });
    // Aggregates pass over a bad status in an interval that also has good values.
    const bad = await this.#pages(period, { status: ['n:<>0'] });
    const isWhole = [low, high, bad].every(({ isCut, problem }) => !isCut && problem === undefined);
    if (!isWhole || low.samples.length === 0 || high.samples.length === 0) return missing;
    const gaps = bad.samples.filter(({ value }) => value === undefined);
    return { samples: outlineOf(low.samples, high.samples, gaps, minutes * MINUTE, period.to) };
  }

  async #pages({ from, to }: Period, more: Filter = {}): Promise<Pages> {
    if (this.#isCancelled) return { samples: [], isCut: true };
    const conditions = { timestamp: [`n:>=${Math.max(0, Math.floor(from))}<${Math.ceil(to)}`], ...more };
    let samples: Sample[] = [];
    let pages = 0;
    for await (const { items, problem, isLast, isCut } of historyPages(this.#data, this.#address, conditions)) {
      if (problem !== undefined) return { samples: [], problem };
      const read = items.flatMap(sampleOf).filter(({ time }) => time >= from && time < to);
      samples = [...samples, ...read].sort((a, b) => a.time - b.time);
      if (samples.length > PAGE_ROWS) samples = decimate(samples, this.#step);
      if (isLast) return { samples, isCut };
      if (++pages === MAX_PAGES || this.#isCancelled) break;
    }
    return { samples, isCut: true };
  }
}

function sampleOf({ timestamp, status, value }: FilterItem): Sample[] {
  return typeof timestamp === 'number' ? [{ time: timestamp, value: status ? undefined : numberOf(value) }] : [];
}
