import { ALARM_STATE } from '#shared/webmi/data.ts';
import type { Item } from '#shared/webmi/filter/match.ts';
import { ALARM_ITEM } from '#shared/webmi/filter/parse.ts';
import { alarmProperties } from '../core/alarm-properties.ts';
import type { Plant } from '../core/service.ts';

/** What `Alarm:set=` puts into the history. Such an entry is in no live list, and leaves the alarm itself alone. */
export class HistoryOnlyAlarms {
  readonly #plant: Plant;
  /** By address, the last one that has not ended. */
  readonly #open = new Map<string, { readonly AlarmId: string; readonly activetime: number }>();
  #lastId = 0;

  constructor(plant: Plant) {
    this.#plant = plant;
  }

  /** Nothing for the end of one that has not begun. Throws for an unknown alarm. */
  entry(name: string, begins: boolean): Item | undefined {
    const alarm = this.#plant.alarms.require(name);
    const [address, timestamp] = [`${alarm.definition.address}.set`, this.#plant.clock.now()];
    const id = `entry-${timestamp}-${++this.#lastId}`;
    const begun = begins ? { AlarmId: id, activetime: timestamp } : this.#open.get(address);
    if (!begun) return undefined;
    if (begins) this.#open.set(address, begun);
    else this.#open.delete(address);
    const phase = begins
      ? { state: ALARM_STATE.onAcknowledged }
      : { state: ALARM_STATE.quiet, inactivetime: timestamp };
    const course = { ...begun, ...phase, timestamp, acktime: 0, confirmed: true, EventId: id };
    return { type: ALARM_ITEM, address, timestamp, ...alarmProperties({ ...alarm, course }), retain: false };
  }
}
