import type { Fields } from './data.ts';
import { ALARM_STATE, type AlarmItem, type DataItem } from './data.ts';
import { alarmItemOf, dataItemOf } from './replies.ts';

/** One kind of thing that can be subscribed. */
export interface Feed<Item> {
  /** The `type` of its published items. */
  readonly type: number;
  readonly subscribe: string;
  readonly unsubscribe: string;
  itemOf(address: string, fields: Fields): Item;
  /** What it means when a server takes the subscription and then says nothing. */
  readonly silence?: Fields;
}

export const VALUES: Feed<DataItem> = {
  type: 1,
  subscribe: 'subscribedata',
  unsubscribe: 'unsubscribedata',
  itemOf: dataItemOf,
};

export const ALARMS: Feed<AlarmItem> = {
  type: 2,
  subscribe: 'subscribealarm',
  unsubscribe: 'unsubscribealarm',
  itemOf: alarmItemOf,
  silence: { state: ALARM_STATE.quiet },
};
