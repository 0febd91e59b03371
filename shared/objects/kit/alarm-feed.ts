import type { Clock } from '../../base/clock.ts';
import * as refusals from '../../base/refusals.ts';
import { ALARM_STATE, type AlarmItem, isActive, needsAcknowledging } from '../../webmi/data.ts';
import { causeOf } from '../../webmi/replies.ts';
import type { Follower, ServerLink } from './follower.ts';
import { reasonKey } from './reason-key.ts';

/** Making a subscription, giving it its filter, and its first delivery. */
const EXCHANGES_TO_SUBSCRIBE = 3;

export const VALUES_MISSING = 'Not current: values from the PLC are missing';

export interface AlarmChoice {
  readonly pattern: string;
  readonly minPriority: number | undefined;
  /** Narrows them further. */
  accepts?(alarm: AlarmItem): boolean;
}

type FeedLink = Pick<ServerLink, 'data' | 'clock' | 'changed' | 'report'>;

/** What a list shows: the server's alarms, or the editor's samples. */
export interface AlarmSource {
  readonly clock: Pick<Clock, 'zoneOffset'>;
  /** The most urgent first. */
  readonly alarms: readonly AlarmItem[];
  /** Why they may not be the server's present ones. Empty when they are. */
  readonly doubt: string;
  /** The server lacks a good value for some alarm, so one that is not listed may be active all the same. */
  readonly isIncomplete: boolean;
  readonly selected: AlarmItem | undefined;
  canAcknowledge(alarm: AlarmItem): boolean;
}

/** When it last came. */
export function timeOf({ activetime, timestamp }: AlarmItem): number | undefined {
  return activetime || timestamp;
}

/** Active before gone, then unacknowledged first, then by priority, then the newest. */
function byUrgency(a: AlarmItem, b: AlarmItem): number {
  return (
    Number(isActive(b)) - Number(isActive(a)) ||
    Number(needsAcknowledging(b)) - Number(needsAcknowledging(a)) ||
    (b.priority ?? 0) - (a.priority ?? 0) ||
    (timeOf(b) ?? 0) - (timeOf(a) ?? 0) ||
    (a.address < b.address ? -1 : 1)
  );
}

/** An alarm that has come again is not the one that the operator saw. */
function isSameOccurrence(a: AlarmItem, b: AlarmItem): boolean {
  return a.AlarmId === b.AlarmId && a.activetime === b.activetime;
}

/** The server's alarms for one list, and the one that the operator has selected. */
export class AlarmFeed implements Follower<AlarmChoice>, AlarmSource {
  isIncomplete = false;
  readonly clock: Clock;
  readonly #link: FeedLink;
  readonly #onItem: ((alarm: AlarmItem) => void) | undefined;
  /** Acknowledged from here, and not yet reported so by the server. By address. */
  readonly #sent = new Map<string, AlarmItem>();
  #choice: AlarmChoice | undefined;
  #byAddress = new Map<string, AlarmItem>();
  #sorted: AlarmItem[] | undefined;
  #subscription: number | undefined;
  #isLoaded = false;
  #refusal: string | undefined;
  #selected: string | undefined;

  /** `onItem` hears of each change, also of one that takes an alarm out of the list. */
  constructor(link: FeedLink, onItem?: (alarm: AlarmItem) => void) {
    this.#onItem = onItem;
    this.#link = link;
    this.clock = link.clock;
  }

  get alarms(): readonly AlarmItem[] {
    this.#sorted ??= [...this.#byAddress.values()].filter((alarm) => this.includes(alarm)).sort(byUrgency);
    return this.#sorted;
  }

  includes(alarm: AlarmItem): boolean {
    const { minPriority = 0, accepts } = this.#choice ?? {};
    // An alarm without a priority is never left out.
    return (alarm.priority ?? minPriority) >= minPriority && (accepts?.(alarm) ?? true);
  }

  get doubt(): string {
    const { data } = this.#link;
    if (data.linkState === 'lost') return 'T{Not current: no connection to the server}';
    if (data.linkState === 'connected' && !data.supports('subscribefilter'))
      return 'T{This server cannot list its alarms}';
    if (this.#refusal !== undefined) return `T{The server refused to list its alarms}: ${reasonKey(this.#refusal)}`;
    return this.#isLoaded ? '' : 'T{Asking for the alarms}';
  }

  /** Whether one of the alarms passes the test. Nothing while that is not known. */
  hasAny(test: (alarm: AlarmItem) => boolean): boolean | undefined {
    if (this.doubt !== '') return undefined;
    return this.alarms.some(test) || (this.isIncomplete ? undefined : false);
  }

  get selected(): AlarmItem | undefined {
    return this.alarms.find(({ address }) => address === this.#selected);
  }

  update(choice: AlarmChoice): void {
    const { pattern, minPriority, accepts } = choice;
    const before = this.#choice;
    this.#choice = choice;
    if (minPriority !== before?.minPriority || accepts !== before?.accepts) this.#sorted = undefined;
    if (pattern !== before?.pattern) this.askAgain();
  }

  close(): void {
    this.#unsubscribe();
  }

  select(alarm: AlarmItem | undefined): void {
    this.#selected = alarm?.address;
    this.#link.changed();
  }

  canAcknowledge(seen: AlarmItem): boolean {
    const alarm = this.#byAddress.get(seen.address);
    const isOpen = alarm !== undefined && needsAcknowledging(alarm) && isSameOccurrence(alarm, seen);
    return isOpen && this.doubt === '' && !this.#sent.has(seen.address);
  }

  /** Acknowledges those of the alarms that are still as the operator saw them, each once. */
  acknowledge(seen: readonly AlarmItem[]): void {
    const { data, changed, report } = this.#link;
    if (seen.length > 0 && this.doubt !== '') report(refusals.alarmsNotCurrent());
    const alarms = seen.filter((alarm) => this.canAcknowledge(alarm));
    const failures: { address: string; reason: string }[] = [];
    let unanswered = alarms.length;
    for (const alarm of alarms) {
      this.#sent.set(alarm.address, alarm);
      data.acknowledge(alarm, (outcome) => {
        if (outcome.error) {
          if (this.#sent.get(alarm.address) === alarm) this.#sent.delete(alarm.address);
          failures.push({ address: alarm.address, reason: causeOf(alarm.address, outcome) });
          changed();
        }
        const [first, ...others] = failures;
        if (--unanswered === 0 && first)
          report(
            others.length > 0
              ? refusals.severalNotAcknowledged({ ...first, others: others.length })
              : refusals.notAcknowledged(first),
          );
      });
    }
    changed();
  }

  #unsubscribe(): void {
    if (this.#subscription !== undefined) this.#link.data.unsubscribeFilter(this.#subscription);
    this.#subscription = undefined;
  }

  /** Starts from nothing, since no server tells of the alarms that went while nobody listened. */
  askAgain(): void {
    const { data, changed } = this.#link;
    this.#unsubscribe();
    [this.#isLoaded, this.#refusal] = [false, undefined];
    changed();
    if (!this.#choice || data.linkState !== 'connected' || !data.supports('subscribefilter')) return;
    [this.#byAddress, this.#sorted] = [new Map(), undefined];
    this.#sent.clear();
    this.isIncomplete = false;
    const { pattern } = this.#choice;
    const filter = {
      type: ['v:2'],
      init: ['v:true'],
      ...(pattern !== '' && { address: [`g:${pattern}`] }),
      ...(data.serverInfo.unjudgedalarms === true && { unjudged: ['v:true'] }),
    };
    this.#subscription = data.subscribeFilter(filter, (item) => this.#take(item));
    this.#awaitSilence(this.#subscription, EXCHANGES_TO_SUBSCRIBE);
  }

  /** A server says nothing when it has no alarms. That is believed once it has answered as many other requests. */
  #awaitSilence(subscription: number, exchanges: number): void {
    if (subscription !== this.#subscription || this.#isLoaded) return;
    if (exchanges > 0) {
      this.#link.data.readFilter({ address: ['v:'] }, () => this.#awaitSilence(subscription, exchanges - 1));
      return;
    }
    this.#isLoaded = true;
    this.#link.changed();
  }

  #take(alarm: AlarmItem & { readonly type?: number; readonly unjudged?: unknown }): void {
    const { address, error, errorstring, state, retain, unjudged, type = 2 } = alarm;
    if (error) this.#refusal = errorstring ?? `error ${error}`;
    else if (typeof unjudged === 'boolean') this.isIncomplete = unjudged;
    else if (type === 2) {
      const sent = this.#sent.get(address);
      if (sent && !(needsAcknowledging(alarm) && isSameOccurrence(alarm, sent) && state === sent.state))
        this.#sent.delete(address);
      if (retain ?? state !== ALARM_STATE.quiet) this.#byAddress.set(address, alarm);
      else {
        this.#byAddress.delete(address);
        if (this.#selected === address) this.#selected = undefined;
      }
      [this.#sorted, this.#isLoaded, this.#refusal] = [undefined, true, undefined];
      this.#onItem?.(alarm);
    }
    this.#link.changed();
  }
}
