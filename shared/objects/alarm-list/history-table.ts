import { formatTime, localTime, TIME_FORMAT } from '../../paint/time-format.ts';
import type { AlarmItem } from '../../webmi/data.ts';
import type { Live } from '../kit/object-type.ts';
import { phrase } from '../kit/phrase.ts';
import { columnSpace, fittingWidth, layOutTable } from '../table/layout.ts';
import type { Table, TableModel } from '../table/model.ts';
import { type Columns, plainCell, sheetColumns, TITLES, type Zone } from './columns.ts';
import type { Period, Progress } from './history.ts';
import { occurrenceKey } from './occurrences.ts';
import type { AlarmListProps, ColumnId } from './properties.ts';
import { rowStyleOf } from './row-style.ts';
import { feedOf, ownStyleOf, shownHelp, sourceOf } from './source.ts';

const FILTERS = { hour: '1 h', day: '24 h', week: '7 d', all: 'All', from: 'From…', to: 'To…' } as const;
export type HistoryKey = keyof typeof FILTERS | 'export';

const WORDS = {
  export: 'Export CSV',
  reading: 'Reading the history: %1',
  cut: 'More than %1 alarms: choose a shorter period',
  unsupported: 'This server has no alarm history',
  refused: 'The server refused to give its history: %1',
  all: 'Alarms: %1',
  since: 'Alarms since %2: %1',
  until: 'Alarms until %3: %1',
  between: 'Alarms from %2 to %3: %1',
} as const;
export const HISTORY_WORDS = [...Object.values(FILTERS), ...Object.values(WORDS)];

const OWN_COLUMNS: readonly ColumnId[] = ['AlarmOn', 'AlarmText', 'AlarmOff', 'AlarmQuit', 'AlarmUser'];
/** With less than this many ems for the text, only the time of coming keeps its date. */
const MIN_TEXT_EMS = 16;

function ownColumns(outline: Parameters<typeof columnSpace>[0], live: Live, zone: Zone, hasHeader: boolean): Columns {
  const full = fittingWidth(['0000-00-00 00:00:00'], outline.font);
  const isWide = columnSpace(outline, live) - 3.5 * full >= MIN_TEXT_EMS * outline.font.size;
  const formatOf = (id: ColumnId): string =>
    isWide || id === 'AlarmOn' ? `${live.locale.dateFormat} ${TIME_FORMAT}` : TIME_FORMAT;
  return {
    style: hasHeader ? {} : { headerHeight: 0 },
    columns: OWN_COLUMNS.map((id) => ({
      id,
      title: phrase(live, TITLES[id]),
      isFlexible: id === 'AlarmText',
      samples: id === 'AlarmUser' ? undefined : [formatTime(formatOf(id), 0)],
    })),
    cellsOf: (alarm) => OWN_COLUMNS.map((id) => plainCell(id, alarm, live, zone, formatOf(id))),
  };
}

function summaryOf(progress: Progress, { from, to }: Period, count: number, live: Live, zone: Zone): string {
  if (typeof progress === 'object') return phrase(live, WORDS.refused, live.locale.reason(progress.refusal));
  if (progress !== 'complete') return phrase(live, WORDS[progress], count);
  const time = (at = 0): string => formatTime(`${live.locale.dateFormat} %H:%M`, localTime(zone, at));
  const key = from === undefined ? (to === undefined ? 'all' : 'until') : to === undefined ? 'since' : 'between';
  return phrase(live, WORDS[key], count, time(from), time(to));
}

export function historyTableOf(props: AlarmListProps, live: Live): Table<AlarmItem, HistoryKey> {
  const [feed, { alarms: present, doubt, clock }] = [feedOf(live), sourceOf(live)];
  const rows = feed ? (feed.history?.rows ?? []) : present;
  const progress = feed ? (feed.history?.progress ?? 'reading') : 'complete';
  const hasFailed = typeof progress === 'object' || progress === 'unsupported';
  const isDoubtful = doubt !== '' || hasFailed || (progress === 'reading' && rows.length === 0);
  const [font, ink] = [live.font(props.font), live.color(props.color)];
  const outline = { font, border: props.border, hasMarks: true };
  const { table } = props.definition;
  const { cellsOf, ...layout } = table
    ? sheetColumns(table, live, clock)
    : ownColumns(outline, live, clock, props.hasHeader);
  const listed = new Map(present.map((alarm) => [occurrenceKey(alarm), alarm]));
  const selected = feed?.selected ? rows.indexOf(feed.selected) : -1;
  const model: TableModel<AlarmItem, HistoryKey> = {
    ...outline,
    ...layout,
    ink,
    isDoubtful,
    count: rows.length,
    itemAt: (index) => rows[index],
    rowOf(alarm) {
      // Only an alarm that the server lists now has a sign: a row that was never closed is no proof that it is active.
      const now = listed.get(occurrenceKey(alarm));
      return { ...(now && rowStyleOf(now, font, ink, isDoubtful)), ...ownStyleOf(alarm, live), cells: cellsOf(alarm) };
    },
    selected: selected < 0 ? undefined : selected,
    note: shownHelp(live),
    filters: (Object.keys(FILTERS) as (keyof typeof FILTERS)[]).map((id) => ({
      id,
      label: phrase(live, FILTERS[id]),
      enabled: doubt === '',
    })),
    keys: [{ id: 'export', label: phrase(live, WORDS.export), enabled: !isDoubtful && progress === 'complete' }],
    summary:
      doubt === '' ? summaryOf(progress, feed?.period ?? {}, rows.length, live, clock) : live.text({ base: doubt }),
  };
  return layOutTable(model, live);
}
