import { join } from 'node:path';
import { FileError } from '#shared/project/file-error.ts';
import { addressKey } from '#shared/values/address.ts';
import type { Item } from '#shared/webmi/filter/match.ts';
import { ALARM_ITEM, VALUE_ITEM } from '#shared/webmi/filter/parse.ts';
import { Refusal } from '../../sources/refusal.ts';
import type { Variable } from '../../sources/variable.ts';
import type { Plant } from '../core/service.ts';
import { causeOf } from '../data/durable.ts';
import { HISTORY_FILE } from '../data/names.ts';
import { packAlarm } from './alarm-entry.ts';
import { damagedHistory, openInMemory, openOnDisk } from './database.ts';
import type { EventFeed } from './event-feed.ts';
import { KeptAlarms } from './kept-alarms.ts';
import { capacityOnDisk, DEFAULT_RETENTION, HISTORY_LIMITS, type Retention } from './limits.ts';
import { DATA_LOST, SHUT_DOWN } from './series.ts';
import { Store } from './store.ts';

/** The most that a killed process loses. */
const WRITE_DELAY = 200;
/** About the most that a power cut loses. */
const SYNC_DELAY = 1000;
/** A history in which nothing changes still notes this often that its server runs. A failed write waits as long. */
const HEARTBEAT = 5000;
/** Alarms and events that wait in memory while the history cannot be written. */
const HELD_ITEMS = 10_000;

/** Puts what happens into the store. */
export class Recorder {
  /** Why the history is not being written. */
  fault: string | undefined;
  readonly #store: Store;
  readonly #plant: Plant;
  readonly #feed: EventFeed;
  readonly #path: string | undefined;
  readonly #keptAlarms: KeptAlarms | undefined;
  #retention = DEFAULT_RETENTION;
  #state: 'waiting' | 'recording' | 'closed' = 'waiting';
  #timer: { readonly delay: number; readonly cancel: () => void } | undefined;
  #cancelSync: (() => void) | undefined;
  /** The time of the oldest value that is not written. */
  #waitingSince: number | undefined;
  /** The alarms and events that are not on the disk yet. */
  #held: Item[] = [];

  /** Throws a `FileError` if the folder's history cannot be used. What `retention` leaves open stays as it was. */
  constructor(plant: Plant, feed: EventFeed, dataFolder: string | undefined, retention: Partial<Retention> = {}) {
    const path = dataFolder ? join(dataFolder, HISTORY_FILE) : undefined;
    this.#plant = plant;
    this.#feed = feed;
    this.#path = path;
    this.#store = path
      ? new Store(() => openOnDisk(path), capacityOnDisk(DEFAULT_RETENTION))
      : new Store(openInMemory, HISTORY_LIMITS.inMemory);
    if (dataFolder && path) {
      try {
        this.#store.restore();
        const last = (this.#store.notes('retention').get('') as Retention | undefined) ?? DEFAULT_RETENTION;
        this.#retention = { days: retention.days ?? last.days, bytes: retention.bytes ?? last.bytes };
        this.#store.capacity = capacityOnDisk(this.#retention);
        // A simulation starts afresh.
        if (plant.variables.isReal) this.#keptAlarms = new KeptAlarms(plant.alarms, this.#store, dataFolder);
      } catch (error) {
        this.#store.close();
        throw error instanceof FileError ? error : damagedHistory(path, error);
      }
    }
    plant.variables.onChange.add((variable) => this.#recordValue(variable));
    feed.onItem.add((item) => this.#recordItem(item));
    if (!this.#keptAlarms) return;
    plant.alarms.onChange.add(({ definition }) => this.#noteAlarm(definition.address));
    plant.alarms.onCommit.add(() => this.#commit());
  }

  /** With all that has happened by now. */
  store(): Store {
    this.#start();
    if (!this.fault && (!this.#path || this.#held.length > 0)) this.#flush();
    return this.#store;
  }

  load(reset: boolean): void {
    if (this.#path) {
      // The values of the last run replace the initial ones first, which the variables never really had.
      if (this.#state === 'waiting') this.#flushWithin(0);
      return;
    }
    if (reset) {
      this.#store.close();
      this.#state = 'waiting';
    }
    this.#start();
  }

  close(): void {
    if (this.#path && this.#state === 'recording') {
      if (this.fault) this.#flush();
      if (!this.fault) this.#markGap(this.#plant.clock.now(), SHUT_DOWN);
      if (!this.fault) this.#flush({ isLast: true });
    }
    this.#timer?.cancel();
    this.#cancelSync?.();
    this.#state = 'closed';
    this.#store.close();
  }

  #start(): void {
    if (this.#state !== 'waiting') return;
    this.#state = 'recording';
    const { variables, alarms } = this.#plant;
    if (this.#path) {
      this.#store.note('retention', this.#retention);
      const { aliveAt } = this.#store;
      // The last server was killed, or lost its power.
      if (aliveAt !== undefined) this.#markGap(aliveAt, DATA_LOST);
      this.#waitingSince = aliveAt;
      this.#flushWithin(0);
    }
    for (const variable of variables.all()) this.#recordValue(variable);
    const before = this.#keptAlarms?.before;
    alarms.resume(new Map());
    for (const item of this.#feed.latest()) {
      const course = before?.get(addressKey(item.address))?.course;
      if (course ? course.EventId !== item.EventId : item.retain) this.#recordItem(item);
    }
    for (const key of before?.keys() ?? []) if (!alarms.find(key)) this.#noteAlarm(key);
  }

  #recordValue(variable: Variable): void {
    // The end of a gap records the values of that moment.
    if (!variable.hasHistory || this.#state !== 'recording' || this.fault) return;
    this.#waitingSince ??= variable.timestamp;
    this.#store.addValue(variable.address, variable);
    this.#noteEntry();
  }

  #recordItem(item: Item): void {
    if (this.#state !== 'recording') return;
    if (this.#path && this.#held.push(item) > 2 * HELD_ITEMS) this.#held = this.#held.slice(-HELD_ITEMS);
    if (item.type === ALARM_ITEM) this.#noteAlarm(item.address);
    if (this.fault) return;
    this.#addItem(item);
    this.#noteEntry();
  }

  #addItem(item: Item): void {
    const { type, address, timestamp, ...content } = item;
    this.#store.addRow(type, address, timestamp, type === ALARM_ITEM ? packAlarm(item) : content);
  }

  #noteEntry(): void {
    if (this.#store.hasFullBatch) this.#flush();
    else if (this.#path) this.#flushWithin(WRITE_DELAY);
  }

  /** An alarm is written at once, before any panel hears of it. */
  #noteAlarm(address: string): void {
    if (!this.#keptAlarms || this.#state !== 'recording') return;
    this.#keptAlarms.noteChange(address);
    if (!this.fault) this.#flushWithin(0);
  }

  /** Or a trend would draw each last value across the time that is missing. */
  #markGap(timestamp: number, status: number): void {
    const values = new Map(this.#plant.variables.all().map(({ key, value }) => [key, value]));
    // Also for a variable that the project no longer has, since it may come back.
    for (const { address } of this.#store.seriesOf(VALUE_ITEM))
      this.#store.addValue(address, { timestamp, value: values.get(addressKey(address)) ?? 0, status });
  }

  #flushWithin(delay: number): void {
    if (this.#timer && this.#timer.delay <= delay) return;
    this.#timer?.cancel();
    this.#timer = { delay, cancel: this.#plant.clock.after(delay, () => this.#flush()) };
  }

  /** The plant runs on when its history cannot be written. */
  #flush(options?: { isLast: boolean }): void {
    this.#start();
    this.#timer?.cancel();
    this.#timer = undefined;
    const { clock, variables } = this.#plant;
    const [now, name] = [clock.now(), this.#path ?? 'The history'];
    try {
      if (this.fault) {
        for (const { hasHistory, address, value, status } of variables.all())
          if (hasHistory) this.#store.addValue(address, { timestamp: now, value, status });
        for (const item of this.#held) this.#addItem(item);
        this.#store.note('retention', this.#retention);
      }
      this.#keptAlarms?.addToStore();
      this.#store.flush(now, options);
      [this.#waitingSince, this.#held] = [undefined, []];
      if (this.fault) console.error(`${name} is written again.`);
      this.fault = undefined;
      this.#keptAlarms?.written();
    } catch (error) {
      const isNew = !this.fault;
      this.fault = `${name} cannot be written (${causeOf(error)}), and will have a gap.`;
      if (isNew) console.error(this.fault);
      this.#waitingSince ??= now;
      this.#markGap(this.#waitingSince, DATA_LOST);
      this.#writeSpare();
    }
    if (this.#path || this.fault) this.#flushWithin(this.#store.isBehind && !this.fault ? WRITE_DELAY : HEARTBEAT);
    if (this.#path) this.#cancelSync ??= clock.after(SYNC_DELAY, () => this.#syncInBackground());
  }

  #syncInBackground(): void {
    this.#cancelSync = undefined;
    this.#store.open().syncInBackground();
  }

  /** Gives the cause if that fails too. */
  #writeSpare(): string | undefined {
    try {
      this.#keptAlarms?.writeSpare();
      return undefined;
    } catch (error) {
      return causeOf(error);
    }
  }

  /** An operator is told that an acknowledgement is done only once it would outlast a power cut. */
  #commit(): void {
    if (!this.fault) this.#flush();
    let cause = this.fault && this.#writeSpare();
    try {
      if (!this.fault) this.#store.open().sync();
    } catch (error) {
      cause = causeOf(error);
    }
    if (cause) throw new Refusal('limit', `It is done, but cannot be stored (${cause}). A restart may undo it`);
  }
}
