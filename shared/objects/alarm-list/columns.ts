import type { Clock } from '../../base/clock.ts';
import { formatValue } from '../../paint/number-format.ts';
import { DATE_FORMAT, formatTime, localTime, TIME_FORMAT } from '../../paint/time-format.ts';
import { dataTypeNamed } from '../../values/data-types.ts';
import { ALARM_STATE, type AlarmItem, alarmText, isActive } from '../../webmi/data.ts';
import { timeOf } from '../kit/alarm-feed.ts';
import type { Live } from '../kit/object-type.ts';
import { phrase } from '../kit/phrase.ts';
import { applyTableSheet, type TableDefinition } from '../table/definition.ts';
import type { TableColumn, TableStyle } from '../table/model.ts';
import type { ColumnId } from './properties.ts';

export const STATES: Readonly<Record<number, string>> = {
  [ALARM_STATE.quiet]: 'Gone',
  [ALARM_STATE.onUnacknowledged]: 'Active',
  [ALARM_STATE.onAcknowledged]: 'Acknowledged',
  [ALARM_STATE.offUnacknowledged]: 'Gone',
  [ALARM_STATE.onOffUnacknowledged]: 'Active again',
};

/** Those of EPAM's sheet. Any other class is a name of the project. */
export const CLASSES = ['Error', 'Warning'];

export const TITLES: Readonly<Record<ColumnId, string>> = {
  AlarmNo: 'No.',
  AlarmOn: 'Came',
  AlarmOff: 'Gone',
  AlarmQuit: 'Acknowledged',
  AlarmText: 'Alarm',
  AlarmUser: 'User',
  AlarmPriority: 'Priority',
  AlarmState: 'State',
  AlarmClass: 'Class',
};

export const SHEET_TIME_FORMAT = '%[dd-mm HH:MM:SS]DT';
const FULL_TIME = `${DATE_FORMAT} ${TIME_FORMAT}`;
/** Each of its fields has all its digits. */
const WIDEST_TIME = Date.UTC(2028, 11, 28, 20, 28, 28);

export type Zone = Pick<Clock, 'zoneOffset'>;

export interface Columns {
  readonly columns: readonly TableColumn[];
  readonly style: TableStyle;
  cellsOf(alarm: AlarmItem): string[];
}

const isTime = (id: ColumnId): boolean => id === 'AlarmOn' || id === 'AlarmOff' || id === 'AlarmQuit';

export function textOf(alarm: AlarmItem, live: Live): string {
  return live.text({ base: alarmText(alarm, live.language) }).replaceAll('\n', ' ');
}

/** A time is in milliseconds. A row of the history has no state of its own. */
function valueIn(id: ColumnId, alarm: AlarmItem, live: Live): string | number | undefined {
  const { state, inactivetime, acktime } = alarm;
  switch (id) {
    case 'AlarmNo':
      return alarm.number;
    case 'AlarmOn':
      return timeOf(alarm);
    case 'AlarmOff':
      return (!isActive(alarm) && inactivetime) || undefined;
    case 'AlarmQuit':
      return acktime || undefined;
    case 'AlarmText':
      return textOf(alarm, live);
    case 'AlarmUser':
      return acktime ? alarm.username : undefined;
    case 'AlarmPriority':
      return alarm.priority;
    case 'AlarmClass':
      return CLASSES.includes(alarm.class ?? '') ? phrase(live, alarm.class ?? '') : alarm.class;
    case 'AlarmState':
      return phrase(live, STATES[state ?? -1] ?? (inactivetime ? 'Gone' : acktime ? 'Acknowledged' : 'Active'));
  }
}

/** `timeFormat` is one for `formatTime`. */
export function plainCell(id: ColumnId, alarm: AlarmItem, live: Live, zone: Zone, timeFormat = FULL_TIME): string {
  const value = valueIn(id, alarm, live);
  return isTime(id) && typeof value === 'number' ? formatTime(timeFormat, localTime(zone, value)) : String(value ?? '');
}

/** The columns of an AlarmList sheet. */
export function sheetColumns(sheet: TableDefinition<ColumnId>, live: Live, zone: Zone): Columns {
  const time = (format: string, local: number): string =>
    formatValue(format || SHEET_TIME_FORMAT, Math.floor(local / 1000), dataTypeNamed('DT'));
  const states = Object.values(STATES).map((state) => phrase(live, state));
  return {
    ...applyTableSheet(sheet, live, ({ id, format }) => ({
      title: phrase(live, TITLES[id]),
      isFlexible: id === 'AlarmText',
      samples: isTime(id) ? [time(format, WIDEST_TIME)] : id === 'AlarmState' ? states : undefined,
    })),
    cellsOf: (alarm) =>
      sheet.columns.map(({ id, format }) => {
        const value = valueIn(id, alarm, live);
        if (value === undefined) return '';
        if (isTime(id)) return time(format, localTime(zone, Number(value)));
        return format === '' ? String(value) : formatValue(format, value, undefined, live.locale.decimal);
      }),
  };
}
