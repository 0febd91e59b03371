import { contains } from '../../paint/geometry.ts';
import { clamp } from '../../text/numbers.ts';
import type { AlarmItem } from '../../webmi/data.ts';
import { AlarmFeed } from '../kit/alarm-feed.ts';
import type { Input, Operation } from '../kit/object-type.ts';
import { scrollByDrag } from '../kit/scroll-bar.ts';
import type { AlarmListProps } from './properties.ts';
import { type AlarmTable, rowAt, tableOf } from './table.ts';

/** A finger that moves less than this many pixels taps, and does not scroll. */
const SLACK = 8;

/**
 * A finger selects an alarm, and a separate key acknowledges it. The selection stays with the alarm when rows move,
 * and a press means the alarms as they were when it began.
 */
export function alarmListInput(props: AlarmListProps): Input {
  let pressed:
    | { readonly key: AlarmTable['keys'][number] | undefined; readonly alarms: readonly AlarmItem[] }
    | undefined;
  const using = <T>(operation: Operation, act: (feed: AlarmFeed, table: AlarmTable) => T): T | undefined => {
    const { live } = operation;
    return live.follower instanceof AlarmFeed ? act(live.follower, tableOf(props, live, live.follower)) : undefined;
  };
  const meantBy = ({ alarms, selected }: AlarmFeed, key: 'one' | 'all'): readonly AlarmItem[] =>
    key === 'all' ? alarms : selected ? [selected] : [];
  const scrollTo = (operation: Operation, { maxScroll }: AlarmTable, position: number): void =>
    operation.scrollTo(clamp(position, 0, maxScroll));

  return {
    press: (operation, point) =>
      using(operation, (feed, table) => {
        const key = table.keys.find(({ box }) => contains(box, point));
        const row = rowAt(table, point);
        pressed = { key, alarms: key ? meantBy(feed, key.id) : row ? [row.alarm] : [] };
        if (key) operation.preview(key.id);
      }),
    drag: (operation, point) =>
      using(operation, (_, table) => {
        const { start } = operation;
        if (pressed && (pressed.key || Math.abs(point.y - start.point.y) < SLACK)) return;
        pressed = undefined;
        scrollTo(operation, table, scrollByDrag(table, operation, point));
      }),
    tap: (operation, point) =>
      using(operation, (feed) => {
        if (pressed && !pressed.key) feed.select(pressed.alarms[0]);
        else if (pressed?.key && contains(pressed.key.box, point)) feed.acknowledge(pressed.alarms);
        pressed = undefined;
      }),
    wheel: (operation, pixels) => using(operation, (_, table) => scrollTo(operation, table, table.scroll + pixels)),
    key: (operation, key, repeated) =>
      using(operation, (feed, table) => {
        const { rows, rowHeight, view, scroll } = table;
        const meant = key === 'Enter' || key === ' ' ? 'one' : key.toLowerCase() === 'a' ? 'all' : undefined;
        if (meant && props.acknowledges) {
          if (!repeated) feed.acknowledge(meantBy(feed, meant));
          return true;
        }
        const page = Math.max(1, Math.floor(view.height / rowHeight));
        const steps: Record<string, number> = {
          ArrowDown: 1,
          ArrowUp: -1,
          PageDown: page,
          PageUp: -page,
          End: rows.length,
          Home: -rows.length,
        };
        const step = steps[key];
        if (step === undefined) return false;
        const index = clamp(rows.findIndex(({ isSelected }) => isSelected) + step, 0, rows.length - 1);
        feed.select(rows[index]?.alarm);
        scrollTo(operation, table, clamp(scroll, (index + 1) * rowHeight - view.height, index * rowHeight));
        return true;
      }) ?? false,
  };
}
