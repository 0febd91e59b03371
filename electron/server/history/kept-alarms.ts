import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { addressKey } from '#shared/values/address.ts';
import { withRetriesSync } from '../../files/disk/retry.ts';
import { anyFields, readStored } from '../../files/disk/stored-file.ts';
import type { AlarmState, Alarms } from '../core/alarms.ts';
import { writeDurably } from '../data/durable.ts';
import type { Store } from './store.ts';

const PREFIX = 'alarm ';

/**
 * The alarms' states across restarts. They are written with the history, so the two always agree. While that cannot be
 * written they go into a small file, for which the data folder has a reserve.
 */
export class KeptAlarms {
  /** As the last run left them, by `addressKey`. */
  readonly before: ReadonlyMap<string, AlarmState>;
  readonly #alarms: Alarms;
  readonly #store: Store;
  readonly #sparePath: string;
  /** The keys of those that the history does not have as they are. */
  readonly #changed = new Set<string>();
  #spare: 'none' | 'old' | 'current';

  constructor(alarms: Alarms, store: Store, folder: string) {
    this.#alarms = alarms;
    this.#store = store;
    this.#sparePath = join(folder, 'alarms.json');
    this.#spare = existsSync(this.#sparePath) ? 'old' : 'none';
    const { states, lastId } = readStored(this.#sparePath) ?? {};
    // A kill may have come between the history's catching up and the file's removal.
    const spare = Object.entries(Number(lastId) >= store.writtenId ? anyFields.catch({}).parse(states) : {});
    this.before = new Map([...store.notes(PREFIX), ...spare].filter(([, state]) => state) as [string, AlarmState][]);
    for (const [key] of spare) this.#changed.add(key);
    alarms.resume(this.before);
  }

  noteChange(address: string): void {
    this.#changed.add(addressKey(address));
    if (this.#spare === 'current') this.#spare = 'old';
  }

  /** Call it before a flush, and `written` after one that has succeeded. */
  addToStore(): void {
    for (const key of this.#changed) this.#store.note(PREFIX + key, this.#stateOf(key));
  }

  written(): void {
    this.#changed.clear();
    if (this.#spare === 'none') return;
    this.#store.open().sync();
    withRetriesSync(() => rmSync(this.#sparePath, { force: true }));
    this.#spare = 'none';
  }

  /** Throws the system's error. */
  writeSpare(): void {
    if (this.#changed.size === 0 || this.#spare === 'current') return;
    const states = Object.fromEntries([...this.#changed].map((key) => [key, this.#stateOf(key) ?? null]));
    writeDurably(this.#sparePath, JSON.stringify({ lastId: this.#store.writtenId, states }));
    this.#spare = 'current';
  }

  #stateOf(key: string): AlarmState | undefined {
    const alarm = this.#alarms.find(key);
    return alarm && { course: alarm.course, trigger: alarm.trigger };
  }
}
