import type { AlarmItem } from '../../webmi/data.ts';
import type { Input, Operation } from '../kit/object-type.ts';
import { tableInput } from '../table/input.ts';
import type { AlarmListProps } from './properties.ts';
import { feedOf } from './source.ts';
import { type AlarmKey, type AlarmTable, tableOf } from './table.ts';

function acknowledge({ live }: Operation, key: AlarmKey, { model, selectedItem }: AlarmTable): void {
  const meant = key === 'one' ? [selectedItem] : Array.from({ length: model.count }, (_, index) => model.itemAt(index));
  feedOf(live)?.present.acknowledge(meant.filter((alarm) => alarm !== undefined));
}

export function alarmListInput(props: AlarmListProps): Input {
  return tableInput<AlarmItem, AlarmKey>({
    tableOf(live) {
      const feed = feedOf(live);
      return feed && tableOf(props, live, feed.present);
    },
    select: ({ live }, alarm) => feedOf(live)?.select(alarm),
    press: acknowledge,
    // The feed leaves out what cannot be acknowledged, and says so when the list is not current.
    pressDisabled: acknowledge,
    shortcut(key) {
      if (!props.acknowledges) return undefined;
      return key === 'Enter' || key === ' ' ? 'one' : key.toLowerCase() === 'a' ? 'all' : undefined;
    },
  });
}
