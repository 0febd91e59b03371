import { Listeners } from '#shared/base/listeners.ts';
import { ALARM_STATE } from '#shared/webmi/data.ts';
import type { Item } from '#shared/webmi/filter/match.ts';
import { ALARM_ITEM, EVENT_ITEM } from '#shared/webmi/filter/parse.ts';
import { alarmProperties } from '../core/alarm-properties.ts';
import type { Plant } from '../core/service.ts';

/** The plant's alarm changes and events as items, also those that an edit or a reset causes. */
export class EventFeed {
  readonly onItem = new Listeners<Item>();
  readonly #plant: Plant;
  readonly #alarms = new Map<string, { last: Item | undefined; readonly stop: () => void }>();

  constructor(plant: Plant) {
    this.#plant = plant;
    plant.events.onEvent.add((event) => this.onItem.emit({ type: EVENT_ITEM, ...event }));
  }

  /** Call it after each load. */
  watchAlarms(): void {
    for (const { address } of this.#plant.alarms.all().map(({ definition }) => definition)) {
      if (this.#alarms.has(address)) continue;
      const stop = this.#plant.alarms.watch(address, () => this.#look(address));
      this.#alarms.set(address, { last: undefined, stop });
      this.#look(address);
    }
  }

  /** The alarms that belong in an alarm list, oldest change first. */
  retained(): Item[] {
    return this.latest().filter(({ retain }) => retain);
  }

  /** Each alarm as it stands, oldest change first. */
  latest(): Item[] {
    return [...this.#alarms.values()].flatMap(({ last }) => last ?? []).sort((a, b) => a.timestamp - b.timestamp);
  }

  #look(address: string): void {
    const watched = this.#alarms.get(address);
    if (!watched) return;
    const { last } = watched;
    const alarm = this.#plant.alarms.find(address);
    if (alarm?.definition.address !== address) {
      watched.stop();
      this.#alarms.delete(address);
      const gone = { state: ALARM_STATE.quiet, retain: false, timestamp: this.#plant.clock.now() };
      if (last?.retain) this.onItem.emit({ ...last, ...gone });
      return;
    }
    const { timestamp } = alarm.course;
    const item: Item = { type: ALARM_ITEM, address, timestamp, ...alarmProperties(alarm), ...alarm.trigger };
    watched.last = item;
    if ((item.retain || last?.retain) && JSON.stringify(item) !== JSON.stringify(last)) this.onItem.emit(item);
  }
}
