import type { Filter, QueryResult } from '../../webmi/api.ts';
import type { AlarmItem } from '../../webmi/data.ts';
import type { ServerLink } from '../kit/follower.ts';
import { Occurrences } from './occurrences.ts';

const PAGE_ROWS = 2000;
export const MAX_ALARMS = 200_000;
const PROPERTIES =
  'address state timestamp AlarmId ParentId activetime inactivetime acktime username eventtext priority class number';

/** When the alarms came, both ends included. */
export interface Period {
  readonly from?: number | undefined;
  readonly to?: number | undefined;
}

export type Progress = 'reading' | 'complete' | 'cut' | 'unsupported' | { readonly refusal: string };

/** One reading of the alarm history, which live changes then keep current. The first page is shown while the rest comes. */
export class AlarmHistory {
  progress: Progress = 'reading';
  readonly #link: Pick<ServerLink, 'data' | 'changed'>;
  readonly #period: Period;
  readonly #accepts: (alarm: AlarmItem) => boolean;
  readonly #occurrences = new Occurrences();
  #rows: readonly AlarmItem[] | undefined;
  #isCancelled = false;

  constructor(link: Pick<ServerLink, 'data' | 'changed'>, period: Period, accepts: (alarm: AlarmItem) => boolean) {
    this.#link = link;
    this.#period = period;
    this.#accepts = accepts;
  }

  get rows(): readonly AlarmItem[] {
    const { from = -Infinity, to = Infinity } = this.#period;
    this.#rows ??= this.#occurrences.sorted(
      (alarm) => (alarm.activetime ?? 0) >= from && (alarm.activetime ?? 0) <= to && this.#accepts(alarm),
    );
    return this.#rows;
  }

  read(pattern: string): void {
    const { data } = this.#link;
    if (!data.supports('queryfilter')) {
      this.progress = 'unsupported';
      return;
    }
    const { from, to } = this.#period;
    const filter: Filter = {
      type: ['v:2'],
      select: PROPERTIES.split(' ').map((name) => `v:${name}`),
      numrows: [`v:${PAGE_ROWS}`],
      ...(pattern !== '' && { address: [`g:${pattern}`] }),
      // An alarm of the period may go and be acknowledged after its end.
      ...(from !== undefined && { timestamp: [`n:>=${from}`] }),
      ...(to !== undefined && { activetime: [`n:<=${to}`] }),
      ...(data.serverInfo.queryorder === true && { order: ['v:newest'] }),
    };
    data.queryFilter(filter, (reply) => this.#takePage(reply));
  }

  take(change: AlarmItem): void {
    this.#occurrences.take(change);
    this.#rows = undefined;
  }

  cancel(): void {
    this.#isCancelled = true;
  }

  #takePage({ error, errorstring, result = [], continuationpoint: point, More }: QueryResult): void {
    const { data, changed } = this.#link;
    const isOver = this.#isCancelled || this.#occurrences.size >= MAX_ALARMS;
    if (point && isOver) data.queryRelease(point);
    else if (point) data.queryNext(point, (reply) => this.#takePage(reply));
    if (this.#isCancelled) return;
    for (const change of result) this.take(change);
    if (error) this.progress = { refusal: errorstring ?? `error ${error}` };
    else if (!point || isOver) this.progress = point || More ? 'cut' : 'complete';
    changed();
  }
}
