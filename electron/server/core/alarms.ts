import type { Clock } from '#shared/base/clock.ts';
import { Listeners } from '#shared/base/listeners.ts';
import { addressKey } from '#shared/values/address.ts';
import { matchesFilter, widened } from '#shared/values/number-filter.ts';
import { isWarning, type SimulatedAlarm, type Texts } from '#shared/values/simulation.ts';
import { bitIn, type Value } from '#shared/values/value.ts';
import { ALARM_STATE, isActive, needsAcknowledging } from '#shared/webmi/data.ts';
import { Refusal } from '../../sources/refusal.ts';
import type { Variables } from '../../sources/variables.ts';
import { Watchers } from '../../sources/watchers.ts';
import { multilingual } from './texts.ts';

/** What has happened to an alarm, under the names that it has on the wire. */
interface Course {
  readonly state: number;
  readonly timestamp: number;
  readonly acktime: number;
  /** New each time the alarm comes, so that nobody acknowledges one that they have not seen. */
  readonly AlarmId?: string;
  /** In state 5, the `AlarmId` of the last time, which is unacknowledged too. */
  readonly ParentId?: string;
  /** New with each change. */
  readonly EventId?: string;
  readonly confirmed: boolean;
  readonly activetime?: number;
  readonly inactivetime?: number;
  /** Who last acknowledged, confirmed or commented on it. */
  readonly username?: string;
  readonly Comment?: string;
}

type Remark = Pick<Course, 'username' | 'Comment'>;

export interface Alarm {
  readonly definition: SimulatedAlarm;
  /** Its variable's. */
  readonly description?: Texts | undefined;
  course: Course;
  /** Since when its condition has held, on the monotonic clock, while it waits for its delay. */
  pendingSince?: number | undefined;
  /** The value that set it off. */
  trigger?:
    | undefined
    | {
        readonly value: Value;
        readonly valuestatus: number;
        readonly valuetimestamp: number;
        readonly valueservertimestamp: number;
      };
}

/** What outlasts a restart. */
export type AlarmState = Pick<Alarm, 'course' | 'trigger'>;

/** Runs the Alarms sheet. */
export class Alarms {
  readonly onChange = new Listeners<Alarm>();
  /** A client has acknowledged, confirmed or commented, and is about to be answered. A listener may throw a `Refusal`. */
  readonly onCommit = new Listeners();
  /** `unjudged` has changed. */
  readonly onUnjudged = new Listeners();
  readonly #unjudged = new Set<Alarm>();
  readonly #variables: Variables;
  readonly #clock: Clock;
  readonly #watchers = new Watchers();
  readonly #delays = new Map<Alarm, () => void>();
  #byKey = new Map<string, Alarm>();
  #resumed: ReadonlyMap<string, AlarmState> = new Map();
  #stops: (() => void)[] = [];
  #lastId = 0;
  #lastChange = 0;

  constructor(variables: Variables, clock: Clock) {
    this.#variables = variables;
    this.#clock = clock;
  }

  /** The states of the last run, by `addressKey`. Each `load` and `restart` goes on from them, until they are replaced. */
  resume(states: ReadonlyMap<string, AlarmState>): void {
    this.#resumed = states;
  }

  /** Lets go of the variables until the next `load`. */
  stop(): void {
    for (const stop of this.#stops.splice(0)) stop();
    for (const cancel of this.#delays.values()) cancel();
    this.#delays.clear();
  }

  /** An alarm that stays keeps its state, unless `reset`, and goes on from there under its new condition. */
  load(definitions: readonly SimulatedAlarm[], reset: boolean): void {
    this.#load(definitions, () => !reset);
  }

  #load(definitions: readonly SimulatedAlarm[], keeps: (alarm: Alarm) => boolean): void {
    this.stop();
    const before = this.#byKey;
    this.#byKey = new Map();
    this.#unjudged.clear();
    this.onUnjudged.emit();
    for (const definition of definitions) {
      const key = addressKey(definition.address);
      if (this.#byKey.has(key)) continue;
      const course = { state: ALARM_STATE.quiet, timestamp: this.#clock.now(), acktime: 0, confirmed: true };
      const description = multilingual(this.#variables.find(definition.variable)?.description);
      const old = before.get(key);
      const alarm: Alarm = {
        course,
        ...(this.#resumed.get(key) ?? (old && keeps(old) && old)),
        definition,
        description,
      };
      this.#byKey.set(key, alarm);
      this.#follow(alarm);
      this.#stops.push(this.#variables.watch(definition.variable, () => this.#follow(alarm) && this.#tell(alarm)));
    }
    for (const [key, { onChange }] of this.#watchers) {
      if (JSON.stringify(before.get(key)) !== JSON.stringify(this.#byKey.get(key))) onChange();
    }
  }

  restart(): void {
    const definitions = [...this.#byKey.values()].map(({ definition }) => definition);
    this.#load(definitions, (alarm) => this.#isAsNew(alarm));
  }

  /** It would come again just as it stands, and the history would then have it twice. */
  #isAsNew({ course, definition, trigger }: Alarm): boolean {
    const first = isWarning(definition) ? ALARM_STATE.onAcknowledged : ALARM_STATE.onUnacknowledged;
    const value = this.#variables.find(definition.variable)?.value;
    const isSameCause = JSON.stringify(value) === JSON.stringify(trigger?.value);
    return course.state === first && !definition.delay && isSameCause;
  }

  all(): Alarm[] {
    return [...this.#byKey.values()];
  }

  /** Those whose variable is not good, so that they can neither come nor go. */
  get unjudged(): Alarm[] {
    return [...this.#unjudged];
  }

  find(address: string): Alarm | undefined {
    return this.#byKey.get(addressKey(address));
  }

  require(address: string): Alarm {
    const alarm = this.find(address);
    if (alarm) return alarm;
    const reason = this.#variables.isReal ? 'no such alarm' : 'no such alarm in the simulator';
    throw new Refusal('unknownAddress', `${address}: ${reason}`);
  }

  /** By its `AlarmId` or its address. */
  identify(name: string): Alarm {
    const alarm = this.find(name) ?? [...this.#byKey.values()].find(({ course }) => course.AlarmId === name);
    if (alarm) return alarm;
    // The phrasebooks know these sentences whole.
    const reason = this.#variables.isReal
      ? 'The server has no such alarm, or it has come again since'
      : 'The simulator has no such alarm, or it has come again since';
    throw new Refusal('unknownAddress', reason);
  }

  /** With nothing to acknowledge it does nothing: two operators may well press at once. */
  acknowledge(alarm: Alarm, by: Remark = {}): void {
    if (!needsAcknowledging(alarm.course)) return;
    const state = isActive(alarm.course) ? ALARM_STATE.onAcknowledged : ALARM_STATE.quiet;
    this.#change(alarm, { username: undefined, ...by, state, acktime: this.#clock.now() });
  }

  /** A second look after the acknowledgement. The state does not wait for it. */
  confirm(alarm: Alarm, by: Remark): void {
    if (needsAcknowledging(alarm.course)) {
      throw new Refusal('denied', `${alarm.definition.address}: acknowledge it before you confirm it`);
    }
    if (!alarm.course.confirmed) this.#change(alarm, { ...by, confirmed: true });
  }

  comment(alarm: Alarm, by: Remark): void {
    this.#change(alarm, by);
  }

  /** Tells when the alarm changes, goes or comes. Returns the function that stops that. */
  watch(address: string, onChange: () => void): () => void {
    return this.#watchers.add(address, onChange);
  }

  /** Without a new comment, the last one stays. */
  #change(alarm: Alarm, { Comment = alarm.course.Comment, ...changes }: Partial<Course>): void {
    alarm.course = { ...alarm.course, ...changes, Comment, ...this.#stamp() };
    this.#tell(alarm);
  }

  /** The ids hold the time, since a history on disk outlives the counter. */
  #stamp(): { timestamp: number; EventId: string } {
    const timestamp = this.#clock.now();
    return { timestamp, EventId: `change-${timestamp}-${++this.#lastChange}` };
  }

  #tell(alarm: Alarm): void {
    this.#watchers.tell(addressKey(alarm.definition.address));
    this.onChange.emit(alarm);
  }

  /** The condition must hold without a break, and a value that is not known is one. */
  #isDelayed(alarm: Alarm, isComing: boolean): boolean {
    const { delay } = alarm.definition;
    this.#delays.get(alarm)?.();
    this.#delays.delete(alarm);
    if (!isComing || !delay) {
      alarm.pendingSince = undefined;
      return false;
    }
    const now = this.#clock.monotonic();
    const since = alarm.pendingSince ?? now;
    const left = since + delay - now;
    alarm.pendingSince = left > 0 ? since : undefined;
    if (left <= 0) return false;
    const cancel = this.#clock.after(left, () => this.#follow(alarm) && this.#tell(alarm));
    this.#delays.set(alarm, cancel);
    return true;
  }

  /** Brings the state in line with the variable. Says whether it changed. */
  #follow(alarm: Alarm): boolean {
    const { definition, course } = alarm;
    const variable = this.#variables.find(definition.variable);
    const isKnown = !this.#variables.isReal || variable?.status === 0;
    if (isKnown === this.#unjudged.has(alarm)) {
      if (!this.#unjudged.delete(alarm)) this.#unjudged.add(alarm);
      this.onUnjudged.emit();
    }
    const { bit, condition, deadband } = definition;
    const judged = bit === undefined ? variable?.value : bitIn(variable?.value, bit);
    const active = matchesFilter(judged, deadband && isActive(course) ? widened(condition, deadband) : condition);
    if (this.#isDelayed(alarm, isKnown && active && !isActive(course))) return false;
    if (!isKnown || active === isActive(course)) return false;
    const [now, unseen] = [this.#clock.now(), needsAcknowledging(course)];
    if (active && variable) {
      const state = unseen ? ALARM_STATE.onOffUnacknowledged : ALARM_STATE.onUnacknowledged;
      const ids = { AlarmId: `alarm-${now}-${++this.#lastId}`, ...(unseen && { ParentId: course.AlarmId }) };
      alarm.course = { state, acktime: 0, activetime: now, confirmed: false, ...ids, ...this.#stamp() };
      if (isWarning(definition)) alarm.course = { ...alarm.course, state: ALARM_STATE.onAcknowledged, acktime: now };
      const { value, status, timestamp } = variable;
      alarm.trigger = { value, valuestatus: status, valuetimestamp: timestamp, valueservertimestamp: timestamp };
    } else {
      const state = unseen ? ALARM_STATE.offUnacknowledged : ALARM_STATE.quiet;
      alarm.course = { ...course, state, inactivetime: now, ...this.#stamp() };
    }
    return true;
  }
}
