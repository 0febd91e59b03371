import { join } from 'node:path';
import type { Item } from '#shared/webmi/filter/match.ts';
import { ALARM_ITEM, VALUE_ITEM } from '#shared/webmi/filter/parse.ts';
import type { Variable } from '../../sources/variable.ts';
import type { Plant } from '../core/service.ts';
import { packAlarm } from './alarm-entry.ts';
import { openInMemory, openOnDisk } from './database.ts';
import type { EventFeed } from './event-feed.ts';
import { HISTORY_LIMITS } from './limits.ts';
import { Store } from './store.ts';

/** The most that a killed process loses. */
const WRITE_DELAY = 200;
/** OPC UA's BadShutdown. */
const SHUT_DOWN = 0x800c_0000;
/** OPC UA's BadDataLost. */
const DATA_LOST = 0x809d_0000;
const RETRY_DELAY = 5000;

/** Puts what happens into the store. */
export class Recorder {
  readonly #store: Store;
  readonly #plant: Plant;
  readonly #feed: EventFeed;
  readonly #path: string | undefined;
  #state: 'waiting' | 'recording' | 'closed' = 'waiting';
  #cancelTimer: (() => void) | undefined;
  /** The time of the oldest entry that is not written yet. */
  #waitingSince: number | undefined;
  /** Since when entries have been lost. */
  #gapStart: number | undefined;

  /** Throws a `FileError` if the folder's history cannot be used. */
  constructor(plant: Plant, feed: EventFeed, dataFolder: string | undefined) {
    const path = dataFolder ? join(dataFolder, 'history.sqlite') : undefined;
    this.#plant = plant;
    this.#feed = feed;
    this.#path = path;
    this.#store = path
      ? new Store(() => openOnDisk(path), HISTORY_LIMITS.onDisk)
      : new Store(openInMemory, HISTORY_LIMITS.inMemory);
    if (path) this.#store.restore();
    this.#store.prepareColumns(Infinity);
    plant.variables.onChange.add((variable) => this.#recordValue(variable));
    feed.onItem.add((item) => this.#recordItem(item));
  }

  /** With all that has happened by now. */
  store(): Store {
    this.#start();
    this.#flush();
    return this.#store;
  }

  load(reset: boolean): void {
    if (this.#path) {
      // The values of the last run replace the initial ones first, which the variables never really had.
      if (this.#state === 'waiting') this.#cancelTimer ??= this.#plant.clock.after(0, () => this.store());
      return;
    }
    if (reset) {
      this.#store.close();
      this.#state = 'waiting';
    }
    this.#start();
  }

  close(): void {
    if (this.#path) {
      this.#flush();
      // Or a trend would draw each last value across the time without a server.
      const timestamp = this.#plant.clock.now();
      for (const variable of this.#plant.variables.all())
        this.#recordValue({ ...variable, timestamp, status: SHUT_DOWN });
      this.#flush();
    }
    this.#cancelTimer?.();
    this.#state = 'closed';
    this.#store.close();
  }

  #start(): void {
    if (this.#state !== 'waiting') return;
    this.#state = 'recording';
    for (const variable of this.#plant.variables.all()) this.#recordValue(variable);
    for (const alarm of this.#feed.retained()) this.#recordItem(alarm);
  }

  #recordValue({ hasHistory, address, timestamp, value, status }: Variable): void {
    if (hasHistory) this.#record(VALUE_ITEM, address, timestamp, status === 0 ? [value] : [value, status]);
  }

  #recordItem(item: Item): void {
    const { type, address, timestamp, ...content } = item;
    this.#record(type, address, timestamp, type === ALARM_ITEM ? packAlarm(item) : content);
  }

  #record(type: Item['type'], address: string, time: number, content: unknown): void {
    if (this.#state !== 'recording') return;
    // Closing the gap records the values of that moment.
    if (this.#gapStart !== undefined) return;
    this.#waitingSince ??= time;
    this.#store.add(type, address, time, content);
    if (this.#store.hasFullBatch) this.#write(() => this.#store.flushSlice());
    if (this.#path) this.#cancelTimer ??= this.#plant.clock.after(WRITE_DELAY, () => this.#flush());
  }

  #flush(): void {
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
    this.#write(() => {
      if (this.#gapStart !== undefined) this.#addGap(this.#gapStart);
      this.#store.flush();
      [this.#gapStart, this.#waitingSince] = [undefined, undefined];
    });
  }

  /** Or a trend would draw each last value across the time that was lost, and on until its next change. */
  #addGap(start: number): void {
    const now = this.#plant.clock.now();
    for (const { hasHistory, address, value, status } of this.#plant.variables.all()) {
      if (!hasHistory) continue;
      this.#store.add(VALUE_ITEM, address, start, [value, DATA_LOST]);
      this.#store.add(VALUE_ITEM, address, now, status === 0 ? [value] : [value, status]);
    }
    for (const alarm of this.#feed.retained())
      if (alarm.timestamp >= start) this.#store.add(alarm.type, alarm.address, alarm.timestamp, packAlarm(alarm));
  }

  /** The plant runs on when its history cannot be written. */
  #write(task: () => void): void {
    try {
      task();
    } catch (error) {
      const cause = (error as Error).message;
      if (this.#gapStart === undefined)
        console.error(`${this.#path ?? 'The history'} cannot be written (${cause}), and will have a gap.`);
      this.#gapStart ??= this.#waitingSince ?? this.#plant.clock.now();
      this.#cancelTimer?.();
      this.#cancelTimer = this.#plant.clock.after(RETRY_DELAY, () => this.#flush());
    }
  }
}
