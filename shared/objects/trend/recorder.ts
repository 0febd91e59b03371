import type { Clock } from '../../base/clock.ts';
import { clamp } from '../../text/numbers.ts';
import type { VariableRef } from '../../values/operand.ts';
import type { Value } from '../../values/value.ts';
import { Exporter } from '../data-log/exporter.ts';
import { csvCellOf } from '../data-log/log-csv.ts';
import type { Follower, ServerLink } from '../kit/follower.ts';
import type { Operation } from '../kit/object-type.ts';
import { reasonKey } from '../kit/reason-key.ts';
import { MAX_SPAN, MIN_SPAN } from './definition.ts';
import { columnsOf } from './feed.ts';
import { type Curve, curvesOf, rangeOf, type TrendProps } from './properties.ts';
import type { Period, Sample } from './samples.ts';
import { Series } from './series.ts';
import { TREND_SETTINGS } from './trend-sheet.ts';

const MAX_ZOOM_OUT = 64;

/** What a trend shows: the recorder's, or the editor's sample. */
export interface TrendSource {
  readonly clock: Pick<Clock, 'now' | 'zoneOffset'>;
  readonly view: Period;
  /** The view moves with the clock. */
  readonly isLive: boolean;
  readonly cursor: number | undefined;
  /** Why the curves may lack something. */
  readonly note: string;
  samplesOf(curve: Curve): Sample[];
  canZoom(factor: number): boolean;
}

/** A running trend: a series for each curve, and where the operator is looking. */
export class Recorder implements Follower<TrendProps>, TrendSource {
  readonly clock: Clock;
  readonly #link: ServerLink;
  readonly #exporter: Exporter;
  /** By the place of the curve. */
  #series = new Map<number, Series>();
  /** The name of its data log has a variable inside, and now means none. */
  #lacksLog = false;
  #range = 0;
  #maxZoom = 1;
  #span = 0;
  /** Nothing while the view moves with the clock. */
  #end: number | undefined;
  #cursor: number | undefined;

  constructor(link: ServerLink) {
    this.#link = link;
    this.clock = link.clock;
    this.#exporter = new Exporter(link);
  }

  get view(): Period {
    const to = this.#end ?? this.clock.now();
    return { from: to - this.#span, to };
  }

  get isLive(): boolean {
    return this.#end === undefined;
  }

  /** It ends when it has scrolled out of view. */
  get cursor(): number | undefined {
    const { from, to } = this.view;
    return this.#cursor !== undefined && this.#cursor >= from && this.#cursor <= to ? this.#cursor : undefined;
  }

  get note(): string {
    const { data } = this.#link;
    if (this.#lacksLog) return 'T{There is no such data log}';
    const remote = [...this.#series.values()].filter(({ slot }) => slot.address !== undefined);
    if (remote.length === 0 || data.linkState === 'connecting') return '';
    if (data.linkState === 'lost') return 'T{No connection to the server}';
    if (!data.supports('queryfilter')) return 'T{Live values only: this server keeps no history}';
    const problem = remote.find((series) => series.problem !== undefined)?.problem;
    return problem === undefined ? '' : `T{History is missing}: ${reasonKey(problem)}`;
  }

  samplesOf({ place }: Curve): Sample[] {
    return this.#series.get(place)?.samplesIn(this.view) ?? [];
  }

  update(props: TrendProps): void {
    if (rangeOf(props) !== this.#range) [this.#range, this.#span] = [rangeOf(props), rangeOf(props)];
    this.#maxZoom = props.definition.maxZoom ?? Number(TREND_SETTINGS.maxZoom.default);
    const before = [...this.#series.values()];
    this.#series = new Map();
    const { feed } = props.definition;
    const read = (variable: VariableRef): Value | undefined => this.#link.slotOf(variable)?.last;
    const isKnown = feed?.parts.every((part) => typeof part === 'string' || read(part) !== undefined);
    this.#lacksLog = Boolean(feed && isKnown && !columnsOf(feed, read));
    for (const { variable, place } of curvesOf(props, read)) {
      const slot = this.#link.slotOf(variable);
      if (slot) this.#series.set(place, before.find((series) => series.slot === slot) ?? new Series(slot, this.#link));
    }
    const kept = [...this.#series.values()];
    for (const series of before) if (!kept.includes(series)) series.outdate();
    for (const series of kept) series.record(this.#range);
    this.#cover();
  }

  close(): void {
    for (const series of this.#series.values()) series.outdate();
  }

  /** At the present or past it, the view moves with the clock again. */
  scrollTo(end: number): void {
    this.#end = end >= this.clock.now() ? undefined : Math.round(Math.max(end, this.#span));
    this.#moved();
  }

  /** The view follows a cursor that would leave it. */
  placeCursor(time: number | undefined): void {
    const { from, to } = this.view;
    const cursor = time === undefined ? undefined : Math.round(Math.min(time, this.clock.now()));
    this.#cursor = cursor;
    if (cursor === undefined || (cursor >= from && cursor <= to)) this.#moved();
    else this.scrollTo(cursor < from ? cursor + this.#span : cursor);
  }

  canZoom(factor: number): boolean {
    return this.#zoomed(factor) !== this.#span;
  }

  /** Puts the time in the middle of the view, or as near to it as the present allows. */
  goTo(time: number, withCursor: boolean): void {
    this.#cursor = withCursor ? time : undefined;
    this.scrollTo(Math.min(time + this.#span / 2, this.clock.now() - 1));
    if (this.view.to < time) this.scrollTo(Infinity);
  }

  /** Every value of the period in view, also those that the curves have thinned out. */
  export(operation: Operation, name: string, curves: readonly { place: number; name: string; unit: string }[]): void {
    const { view } = this;
    const columns = curves.map((curve) => {
      const series = this.#series.get(curve.place);
      const seen = series?.seenIn(view).map(({ time, value }) => ({ time, cell: csvCellOf(value) })) ?? [];
      return { name: curve.name, unit: curve.unit, slot: series?.slot, skew: series?.skew, seen };
    });
    void this.#exporter.save(operation, { name, columns, ...view });
  }

  zoom(factor: number): void {
    this.setSpan(this.#zoomed(factor));
  }

  /** Around the cursor, else the present, else the middle. */
  setSpan(wanted: number): void {
    const { from, to } = this.view;
    const fixed = this.cursor ?? (this.isLive ? to : (from + to) / 2);
    const span = clamp(Math.round(wanted), MIN_SPAN, MAX_SPAN);
    const end = fixed + ((to - fixed) * span) / this.#span;
    this.#span = span;
    this.scrollTo(this.isLive && fixed === to ? Infinity : end);
  }

  /** Back to the present, without zoom and cursor. */
  reset(): void {
    [this.#span, this.#cursor] = [this.#range, undefined];
    this.scrollTo(Infinity);
  }

  #zoomed(factor: number): number {
    const shortest = Math.max(MIN_SPAN, this.#range / this.#maxZoom);
    const longest = Math.min(MAX_SPAN, this.#range * MAX_ZOOM_OUT);
    // A button may have set a span beyond these.
    return Math.round(clamp(this.#span / factor, Math.min(shortest, this.#span), Math.max(longest, this.#span)));
  }

  askAgain(): void {
    for (const series of this.#series.values()) series.outdate();
    this.#moved();
  }

  #moved(): void {
    this.#cover();
    this.#link.changed();
  }

  #cover(): void {
    for (const series of this.#series.values()) series.cover(this.view);
  }
}
