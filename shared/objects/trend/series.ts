import type { Slot } from '../../values/slot.ts';
import { numberOf } from '../../values/value.ts';
import type { ServerLink } from '../kit/follower.ts';
import { type History, HistoryReader } from './history-reader.ts';
import { countBefore, decimate, type Period, type Sample, within } from './samples.ts';

export const MAX_LIVE_SAMPLES = 12_000;
/** A period in view is kept in this many steps, which is finer than its pixels. */
const STEPS = 2000;
/** A server's clock that differs by more than this is taken to be set otherwise. */
const MAX_CLOCK_DIFFERENCE = 10_000;

interface Loaded extends Period {
  readonly step: number;
  /** It reaches the live samples. */
  readonly isJoined: boolean;
}

/** One variable over time: what was seen live and, laid over that, one period of the server's history. */
export class Series {
  readonly slot: Slot;
  readonly #link: ServerLink;
  #live: Sample[] = [];
  #history: (History & Period) | undefined;
  #asked: Loaded | undefined;
  #reader: HistoryReader | undefined;
  #revision = -1;
  /** Of the present value, while that is good. */
  #stamp: number | undefined;
  /** The server has spoken of the variable since the link came up. */
  #isCurrent = false;
  /** How far the server's clock is ahead. */
  #skew = 0;

  constructor(slot: Slot, link: ServerLink) {
    this.slot = slot;
    this.#link = link;
  }

  get problem(): string | undefined {
    return this.#history?.problem;
  }

  get skew(): number {
    return this.#skew;
  }

  /** Takes the variable's present state. `span` is the length of the period in view. */
  record(span: number): void {
    const { slot } = this;
    if (!slot.answered || slot.revision === this.#revision) return;
    this.#revision = slot.revision;
    const now = this.#link.clock.now();
    const stamp = slot.good ? slot.timestamp : undefined;
    this.#noteClock(stamp, now);
    this.#isCurrent = this.#link.data.linkState === 'connected';
    // What this user may not read must not stay on the screen from the last one.
    if (slot.refused) [this.#live, this.#history] = [[], undefined];
    const last = this.#live.at(-1);
    const value = slot.good ? numberOf(slot.last) : undefined;
    if (last && last.value === value) return;
    const stamped = stamp ? Math.min(Math.round(stamp - this.#skew), now) : now;
    // A value that returns after a gap still has its old time.
    const time = last && stamped <= last.time ? Math.max(now, last.time) : stamped;
    if (last?.time === time) this.#live.pop();
    this.#live.push({ time, value });
    if (this.#live.length > MAX_LIVE_SAMPLES)
      this.#live = decimate(this.#live, span / STEPS).slice(-0.75 * MAX_LIVE_SAMPLES);
  }

  /** What was read is no longer all there is to read. It stays in view until the next `cover` has replaced it. */
  outdate(): void {
    this.#reader?.cancel();
    this.#reader = undefined;
    this.#asked = undefined;
    if (this.#link.data.linkState !== 'connected') [this.#isCurrent, this.#stamp] = [false, undefined];
  }

  /** Reads the history of the period and around it, unless that has been done. */
  cover(view: Period): void {
    const { data, changed } = this.#link;
    const { address, refused } = this.slot;
    const seam = this.#live.at(-1)?.time;
    if (address === undefined || seam === undefined || refused || !this.#isCurrent) return;
    if (!data.supports('queryfilter') || this.#covers(view)) return;
    const span = view.to - view.from;
    const [step, skew] = [span / STEPS, this.#skew];
    const to = Math.min(seam, view.to + span / 2);
    const from = Math.min(view.from - span / 2, to - 1);
    this.outdate();
    const reader = new HistoryReader(data, address, step);
    this.#reader = reader;
    this.#asked = { from, to, step, isJoined: to === seam };
    const show = (history: History): void => {
      if (this.#reader !== reader) return;
      const samples = history.samples.map(({ time, value }) => ({ time: time - skew, value }));
      this.#history = { ...history, samples, from, to };
      changed();
    };
    // The present value has held for longer than the view shows.
    const reading =
      seam <= view.from - span / 2
        ? Promise.resolve<History>({ samples: [] })
        : reader.read({ from: from + skew, to: to + skew }, view.from + skew, show);
    void reading.then(show);
  }

  /** Without the server's history. */
  seenIn(view: Period): Sample[] {
    return within(this.#live, view);
  }

  samplesIn(view: Period): Sample[] {
    const [live, history] = [this.#live, this.#history];
    const first = history?.samples[0];
    if (!history || !first) return within(live, view);
    const after = within(live, { from: history.to, to: Infinity });
    const end = after[0]?.time === history.to ? [] : [{ time: history.to, value: undefined }];
    return within([...live.slice(0, countBefore(live, first.time)), ...history.samples, ...end, ...after], view);
  }

  #covers({ from, to }: Period): boolean {
    const asked = this.#asked;
    if (!asked || from < asked.from || asked.step > (4 * (to - from)) / STEPS) return false;
    return to <= asked.to || (asked.isJoined && (this.#live[0]?.time ?? Infinity) <= Math.max(asked.to, from));
  }

  /** Only a change tells the server's time: a first value may be of any age. */
  #noteClock(stamp: number | undefined, now: number): void {
    const before = this.#stamp;
    this.#stamp = stamp;
    if (stamp === undefined || before === undefined) return;
    if (stamp <= before || Math.abs(stamp - now - this.#skew) <= MAX_CLOCK_DIFFERENCE) return;
    this.#skew = Math.abs(stamp - now) > MAX_CLOCK_DIFFERENCE ? stamp - now : 0;
    // So far there is only the first value, and it was placed by the wrong clock.
    if (this.#live.length === 1) this.#live = [];
    this.outdate();
  }
}
