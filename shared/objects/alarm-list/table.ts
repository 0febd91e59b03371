import type { Color } from '../../paint/color.ts';
import { type Font, lineHeight } from '../../paint/font.ts';
import { borderWidth } from '../../paint/frame.ts';
import { atOrigin, type Box, contains, inset, type Point } from '../../paint/geometry.ts';
import { DATE_FORMAT, formatTime, localTime, TIME_FORMAT } from '../../paint/time-format.ts';
import { clamp } from '../../text/numbers.ts';
import { ALARM_STATE, type AlarmItem, alarmText, isActive, needsAcknowledging } from '../../webmi/data.ts';
import { type AlarmSource, timeOf } from '../kit/alarm-feed.ts';
import type { Live } from '../kit/object-type.ts';
import { BAR_WIDTH, type Scrolled } from '../kit/scroll-bar.ts';
import type { SoftKey } from '../kit/soft-key.ts';
import { widthOf } from '../kit/wrap.ts';
import type { AlarmListProps } from './properties.ts';

export const PADDING = 8;
/** Columns are left out until the text has this many ems. */
const MIN_TEXT_EMS = 14;

const STATES: Readonly<Record<number, string>> = {
  [ALARM_STATE.quiet]: 'Gone',
  [ALARM_STATE.onUnacknowledged]: 'Active',
  [ALARM_STATE.onAcknowledged]: 'Acknowledged',
  [ALARM_STATE.offUnacknowledged]: 'Gone',
  [ALARM_STATE.onOffUnacknowledged]: 'Active again',
};

export interface AlarmRow {
  readonly alarm: AlarmItem;
  readonly isSelected: boolean;
  readonly cells: Readonly<Record<'priority' | 'time' | 'text' | 'state', string>>;
}

interface Column {
  readonly id: keyof AlarmRow['cells'];
  readonly title: string;
  readonly x: number;
  readonly width: number;
}

/** A list as it lies in its box. `view` holds the rows. */
export interface AlarmTable extends Scrolled {
  readonly font: Font;
  readonly ink: Color;
  readonly rowHeight: number;
  readonly rows: readonly AlarmRow[];
  readonly columns: readonly Column[];
  readonly header: Box | undefined;
  readonly footer: Box | undefined;
  readonly keys: readonly SoftKey<'one' | 'all'>[];
  /** The counts, or why the rows may not be current. */
  readonly summary: string;
  readonly isDoubtful: boolean;
}

export function tableOf(props: AlarmListProps, live: Live, source: AlarmSource): AlarmTable {
  const { alarms, selected, doubt, clock } = source;
  const word = (key: string): string => live.text({ base: `T{${key}}` });
  const font = live.font(props.font);
  const bold = { ...font, bold: true };
  const face = inset(atOrigin(live.size), borderWidth(props.border ?? 'none'));
  const rowHeight = 2 * lineHeight(font);
  const header = props.hasHeader ? { ...face, height: lineHeight(font) + 12 } : undefined;
  const footerHeight = props.acknowledges
    ? rowHeight + 12
    : doubt === '' || alarms.length === 0
      ? 0
      : Math.min(rowHeight, face.height);
  const footer =
    footerHeight > 0 ? { ...face, y: face.y + face.height - footerHeight, height: footerHeight } : undefined;
  const top = header?.height ?? 0;
  const view = { ...face, y: face.y + top, height: Math.max(0, face.height - top - footerHeight) };

  const states = Object.fromEntries(Object.entries(STATES).map(([state, name]) => [state, word(name)]));
  const titles = { priority: word('Priority'), time: word('Time'), text: word('Alarm'), state: word('State') };
  const widest = (...texts: string[]): number => Math.max(...texts.map((text) => widthOf(text, bold))) + 1.5 * PADDING;
  const left = face.x + rowHeight + 6;
  const space = face.x + face.width - BAR_WIDTH - left;
  const full = {
    format: `${DATE_FORMAT} ${TIME_FORMAT}`,
    priority: widest('1000', titles.priority),
    time: widest('0000-00-00 00:00:00'),
    state: widest(...Object.values(states)),
  };
  const short = { ...full, format: TIME_FORMAT, time: widest('00:00:00') };
  const bare = { ...short, priority: 0, time: 0, state: 0 };
  const textSpace = ({ priority, time, state }: typeof full): number => space - priority - time - state;
  const plan =
    [full, short, { ...short, priority: 0 }, { ...short, priority: 0, state: 0 }].find(
      (one) => textSpace(one) >= MIN_TEXT_EMS * font.size,
    ) ?? bare;
  let x = left;
  const columns = (['time', 'text', 'priority', 'state'] as const).flatMap((id) => {
    const width = id === 'text' ? textSpace(plan) : plan[id];
    x += width;
    return width > 0 ? [{ id, title: titles[id], x: x - width, width: width - PADDING }] : [];
  });

  const rows = alarms.map((alarm) => {
    const time = timeOf(alarm);
    const cells = {
      priority: String(alarm.priority ?? ''),
      time: time === undefined ? '' : formatTime(plan.format, localTime(clock, time)),
      text: live.text({ base: alarmText(alarm, live.language) }).replaceAll('\n', ' '),
      state: states[alarm.state ?? -1] ?? '',
    };
    return { alarm, cells, isSelected: alarm === selected };
  });
  const counts = `${alarms.filter(isActive).length} ${word('active')} · ${alarms.filter(needsAcknowledging).length} ${word('unacknowledged')}`;
  const maxScroll = Math.max(0, rows.length * rowHeight - view.height);
  const wanted = [
    {
      id: 'one',
      label: word('Acknowledge'),
      enabled: live.enabled && selected !== undefined && source.canAcknowledge(selected),
    },
    {
      id: 'all',
      label: word('Acknowledge all'),
      enabled: live.enabled && alarms.some((alarm) => source.canAcknowledge(alarm)),
    },
  ] as const;
  return {
    font,
    ink: live.color(props.color),
    rowHeight,
    rows,
    columns,
    header,
    footer,
    view,
    maxScroll,
    scroll: clamp(live.scroll, 0, maxScroll),
    keys: props.acknowledges && footer ? placeKeys(wanted, inset(footer, 6), font) : [],
    summary: doubt !== '' ? live.text({ base: doubt }) : alarms.length === 0 ? word('No alarms') : counts,
    isDoubtful: doubt !== '',
  };
}

function placeKeys(keys: readonly Omit<AlarmTable['keys'][number], 'box'>[], row: Box, font: Font): AlarmTable['keys'] {
  const widths = keys.map(({ label }) => Math.min(widthOf(label, font) + 3 * PADDING, (row.width - 6) / keys.length));
  let x = row.x + row.width - widths.reduce((sum, width) => sum + width + 6, -6);
  return keys.map((key, index) => {
    const box = { ...row, x: Math.round(x), width: Math.round(widths[index] ?? 0) };
    x += box.width + 6;
    return { ...key, box };
  });
}

export function rowAt({ view, scroll, rowHeight, rows }: AlarmTable, point: Point): AlarmRow | undefined {
  return contains(view, point) ? rows[Math.floor((point.y - view.y + scroll) / rowHeight)] : undefined;
}
