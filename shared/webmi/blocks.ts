import type { Clock } from '../base/clock.ts';
import type { Callback, FilterItem, WebMIData } from './api.ts';
import type { AlarmItem, DataItem } from './data.ts';
import { DENIED } from './replies.ts';

/** Subscribes a block, which the server knows nothing of. Returns the function that ends it. */
export function subscribeBlock(
  data: WebMIData,
  clock: Clock,
  { addresses, alarms }: { readonly addresses: readonly string[]; readonly alarms: readonly string[] },
  callback: Callback<FilterItem[]>,
): () => void {
  const items: (DataItem | AlarmItem | undefined)[] = [...addresses, ...alarms].map(() => undefined);
  let cancel: (() => void) | undefined;
  const take = (index: number) => (item: DataItem | AlarmItem) => {
    items[index] = item;
    // What changes together is told together.
    cancel ??= clock.after(0, () => {
      cancel = undefined;
      if (items.every((known) => known && known.error !== DENIED)) callback([...items] as FilterItem[]);
    });
  };
  const ids = [
    ...addresses.map((address, index) => data.subscribe(address, take(index))),
    ...alarms.map((address, index) => data.subscribeAlarm(address, take(addresses.length + index))),
  ];
  return () => {
    cancel?.();
    for (const id of ids) data.unsubscribe(id);
  };
}
