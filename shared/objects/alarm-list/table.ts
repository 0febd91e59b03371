import { formatTime, localTime, TIME_FORMAT } from '../../paint/time-format.ts';
import { type AlarmItem, isActive, needsAcknowledging } from '../../webmi/data.ts';
import { type AlarmSource, timeOf, VALUES_MISSING } from '../kit/alarm-feed.ts';
import type { Live } from '../kit/object-type.ts';
import { phrase } from '../kit/phrase.ts';
import { columnSpace, fittingWidth, layOutTable } from '../table/layout.ts';
import type { Table, TableRow } from '../table/model.ts';
import { STATES, sheetColumns, textOf } from './columns.ts';
import type { AlarmListProps } from './properties.ts';
import { rowStyleOf } from './row-style.ts';
import { ownStyleOf, shownHelp } from './source.ts';

/** Columns are left out until the text has this many ems. */
const MIN_TEXT_EMS = 14;

export type AlarmKey = 'one' | 'all';
export type AlarmTable = Table<AlarmItem, AlarmKey>;

export function countsOf(alarms: readonly AlarmItem[], live: Live): string {
  const word = (key: string): string => phrase(live, key);
  return `${alarms.filter(isActive).length} ${word('active')} · ${alarms.filter(needsAcknowledging).length} ${word('unacknowledged')}`;
}

export function tableOf(props: AlarmListProps, live: Live, source: AlarmSource): AlarmTable {
  const { alarms, selected, isIncomplete, clock } = source;
  const doubt = source.doubt || (isIncomplete ? `T{${VALUES_MISSING}}` : '');
  const word = (key: string): string => phrase(live, key);
  const [font, ink, isDoubtful] = [live.font(props.font), live.color(props.color), doubt !== ''];
  const outline = { font, border: props.border, hasMarks: true, style: props.hasHeader ? {} : { headerHeight: 0 } };

  const states = Object.fromEntries(Object.entries(STATES).map(([state, name]) => [state, word(name)]));
  const titles = { priority: word('Priority'), time: word('Time'), text: word('Alarm'), state: word('State') };
  const widest = (...texts: string[]): number => fittingWidth(texts, font);
  const space = columnSpace(outline, live);
  const full = {
    format: `${live.locale.dateFormat} ${TIME_FORMAT}`,
    priority: widest('1000', titles.priority),
    time: widest(`${formatTime(live.locale.dateFormat, 0)} 00:00:00`),
    state: widest(...Object.values(states)),
  };
  const short = { ...full, format: TIME_FORMAT, time: widest('00:00:00') };
  const bare = { ...short, priority: 0, time: 0, state: 0 };
  const textSpace = ({ priority, time, state }: typeof full): number => space - priority - time - state;
  const plan =
    [full, short, { ...short, priority: 0 }, { ...short, priority: 0, state: 0 }].find(
      (one) => textSpace(one) >= MIN_TEXT_EMS * font.size,
    ) ?? bare;
  const columns = (['time', 'text', 'priority', 'state'] as const).map((id) => ({
    id,
    title: titles[id],
    width: id === 'text' ? 0 : plan[id],
    isFlexible: id === 'text',
  }));

  const sheet = props.definition.table && sheetColumns(props.definition.table, live, clock);

  const rowOf = (alarm: AlarmItem): TableRow => {
    const at = timeOf(alarm);
    const time = at === undefined ? '' : formatTime(plan.format, localTime(clock, at));
    const text = textOf(alarm, live);
    const { font: ownFont = font, ...own } = ownStyleOf(alarm, live);
    const [priority, state] = [String(alarm.priority ?? ''), states[alarm.state ?? -1] ?? ''];
    return {
      ...rowStyleOf(alarm, ownFont, own.color ?? ink, source.doubt !== ''),
      ...own,
      ...(sheet ? { cells: sheet.cellsOf(alarm) } : { cells: [time, text, priority, state], text }),
      spoken: [text, state, priority && `priority ${priority}`, time].filter(Boolean).join(', '),
    };
  };
  const keys = [
    { id: 'one', label: word('Acknowledge'), enabled: selected !== undefined && source.canAcknowledge(selected) },
    { id: 'all', label: word('Acknowledge all'), enabled: alarms.some((alarm) => source.canAcknowledge(alarm)) },
  ] as const;
  return layOutTable<AlarmItem, AlarmKey>(
    {
      ...outline,
      ink,
      columns: sheet?.columns ?? columns,
      style: sheet?.style ?? outline.style,
      note: shownHelp(live),
      count: alarms.length,
      itemAt: (index) => alarms[index],
      rowOf,
      selected: selected && alarms.indexOf(selected),
      keys: props.acknowledges ? keys : [],
      summary: isDoubtful
        ? live.text({ base: doubt })
        : alarms.length === 0
          ? word('No alarms')
          : countsOf(alarms, live),
      isDoubtful,
      tellsAllRows: true,
    },
    live,
  );
}
