import type { AlarmItem } from '../../webmi/data.ts';
import { AlarmFeed } from '../kit/alarm-feed.ts';
import type { Input, Live, Operation } from '../kit/object-type.ts';
import { tableInput } from '../table/input.ts';
import type { AlarmListProps } from './properties.ts';
import { type AlarmKey, type AlarmTable, tableOf } from './table.ts';

const feedOf = ({ follower }: Live): AlarmFeed | undefined => (follower instanceof AlarmFeed ? follower : undefined);

function acknowledge({ live }: Operation, key: AlarmKey, { model, selectedItem }: AlarmTable): void {
  const meant = key === 'one' ? [selectedItem] : Array.from({ length: model.count }, (_, index) => model.itemAt(index));
  feedOf(live)?.acknowledge(meant.filter((alarm) => alarm !== undefined));
}

export function alarmListInput(props: AlarmListProps): Input {
  return tableInput<AlarmItem, AlarmKey>({
    tableOf(live) {
      const feed = feedOf(live);
      return feed && tableOf(props, live, feed);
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
