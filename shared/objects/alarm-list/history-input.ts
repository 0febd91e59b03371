import { DAY, HOUR } from '../../base/clock.ts';
import { formatTime, localTime } from '../../paint/time-format.ts';
import type { AlarmItem } from '../../webmi/data.ts';
import type { Input, Operation } from '../kit/object-type.ts';
import { phrase } from '../kit/phrase.ts';
import { tableInput } from '../table/input.ts';
import { saveTable } from '../table/save-table.ts';
import { plainCell, TITLES } from './columns.ts';
import type { Period } from './history.ts';
import { type HistoryKey, historyTableOf } from './history-table.ts';
import type { ListFeed } from './list-feed.ts';
import type { AlarmListProps, ColumnId } from './properties.ts';
import { feedOf } from './source.ts';

export const HISTORY_INPUT_WORDS = {
  from: 'Show alarms from',
  to: 'Show alarms until',
  disorder: 'The start must lie before the end.',
  address: 'Address',
} as const;

const SPANS = { hour: HOUR, day: DAY, week: 7 * DAY };
const SHORTCUTS = new Map(
  Object.entries<HistoryKey>({ h: 'hour', d: 'day', w: 'week', a: 'all', f: 'from', t: 'to', e: 'export' }),
);
const EXPORTED: readonly ColumnId[] = [
  'AlarmOn',
  'AlarmOff',
  'AlarmQuit',
  'AlarmUser',
  'AlarmText',
  'AlarmPriority',
  'AlarmClass',
  'AlarmNo',
];

function exportRows(operation: Operation, feed: ListFeed): void {
  const { live } = operation;
  const { clock } = feed.present;
  const titles = [...EXPORTED.map((id) => TITLES[id]), HISTORY_INPUT_WORDS.address];
  const rows = (feed.history?.rows ?? []).map((alarm) => [
    ...EXPORTED.map((id) => plainCell(id, alarm, live, clock)),
    alarm.address,
  ]);
  const name = `alarms-${formatTime('%Y%m%d-%H%M%S', localTime(clock, feed.now))}.csv`;
  saveTable(operation, name, titles, rows);
}

function press(operation: Operation, key: HistoryKey): void {
  const { live } = operation;
  const feed = feedOf(live);
  if (!feed) return;
  const choose = (period: Period): void => {
    feed.choose(period);
    operation.scrollTo(0);
  };
  if (key === 'export') exportRows(operation, feed);
  else if (key === 'all') choose({});
  else if (key === 'from' || key === 'to') {
    // The end includes all of its second.
    const periodWith = (time: number): Period => ({ ...feed.period, [key]: key === 'to' ? time + 999 : time });
    const check = (time: number): string | undefined => {
      const { from = -Infinity, to = Infinity } = periodWith(time);
      return from > to ? phrase(live, HISTORY_INPUT_WORDS.disorder) : undefined;
    };
    const title = phrase(live, HISTORY_INPUT_WORDS[key]);
    operation.askTime({ title, time: feed.period[key], check }, (_, time) => choose(periodWith(time)));
  } else choose({ from: feed.now - SPANS[key] });
}

export function historyInput(props: AlarmListProps): Input {
  return tableInput<AlarmItem, HistoryKey>({
    tableOf: (live) => feedOf(live) && historyTableOf(props, live),
    select: ({ live }, alarm) => feedOf(live)?.select(alarm),
    press,
    shortcut: (key) => SHORTCUTS.get(key.toLowerCase()),
  });
}
