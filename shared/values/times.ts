import type { DataType } from './data-types.ts';

/** TIME counts milliseconds. DATE and DT count seconds from 1970, without a time zone. */
export type TimeType = 'TIME' | 'DATE' | 'DT';

const SECOND = 1000;
const UNITS = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['m', 60_000],
  ['s', SECOND],
  ['ms', 1],
] as const;

const LITERAL = /^(T|TIME|D|DATE|DT|DATE_AND_TIME)#(.{1,60})$/i;
const DURATION = new RegExp(`^${UNITS.map(([unit]) => `(?:(\\d+(?:\\.\\d+)?)${unit})?`).join('')}$`, 'i');
// EPAM writes the day first; in its form m is the month before the year, and the minute after it.
const EPAM_MOMENT =
  /^(?<day>\d\d?)d(?<month>\d\d?)m(?<year>\d{4})y(?<time>(?:(?<hour>\d\d?)h)?(?:(?<minute>\d\d?)m)?(?:(?<second>\d\d?)s)?)$/i;
const IEC_MOMENT =
  /^(?<year>\d{4})-(?<month>\d\d?)-(?<day>\d\d?)(?<time>-(?<hour>\d\d?):(?<minute>\d\d?)(?::(?<second>\d\d?)(?:\.0+)?)?)?$/;

export const TIME_EXAMPLES: Readonly<Record<TimeType, string>> = {
  TIME: 'T#1h2m3s4ms',
  DATE: 'D#18d08m2011Y',
  DT: 'DT#18d08m2011Y17H15M35S',
};

export function timeTypeOf(type: DataType | undefined): TimeType | undefined {
  return type && type.name in TIME_EXAMPLES ? (type.name as TimeType) : undefined;
}

/** EPAM's literals, and IEC 61131's such as `DT#2011-08-18-17:15:35`. */
export function parseTime(text: string): { readonly type: TimeType; readonly count: number } | undefined {
  const [, prefix, rest = ''] = LITERAL.exec(text.trim()) ?? [];
  if (prefix === undefined) return undefined;
  const type = /^t/i.test(prefix) ? 'TIME' : /^(d|date)$/i.test(prefix) ? 'DATE' : 'DT';
  const count = type === 'TIME' ? millisecondsOf(rest.replaceAll('_', '')) : secondsOf(rest, type);
  return count === undefined ? undefined : { type, count };
}

function millisecondsOf(text: string): number | undefined {
  const amounts = text === '' ? undefined : DURATION.exec(text)?.slice(1);
  const sum = amounts && UNITS.reduce((total, [, size], index) => total + Number(amounts[index] ?? 0) * size, 0);
  return sum === undefined ? undefined : Number(sum.toFixed(3));
}

function secondsOf(text: string, type: TimeType): number | undefined {
  const found = (EPAM_MOMENT.exec(text) ?? IEC_MOMENT.exec(text))?.groups;
  if (!found || (type === 'DATE' && found.time)) return undefined;
  const [month, day, hour, minute, second] = ['month', 'day', 'hour', 'minute', 'second'].map((part) =>
    (found[part] ?? '0').padStart(2, '0'),
  );
  const iso = `${found.year}-${month}-${day}T${hour}:${minute}:${second}.000Z`;
  const date = new Date(iso);
  // The 30th of February would roll over.
  return date.toJSON() === iso ? date.getTime() / SECOND : undefined;
}

/** As EPAM writes it. Nothing for a number that the type cannot hold. */
export function timeText(type: TimeType, count: number): string | undefined {
  if (!Number.isInteger(count) || count < 0 || count >= 2 ** 32) return undefined;
  if (type === 'TIME') {
    const parts = UNITS.map(
      ([unit, size], index) => [Math.floor((count % (UNITS[index - 1]?.[1] ?? Infinity)) / size), unit] as const,
    );
    return `T#${parts.map(([amount, unit]) => (amount > 0 ? amount + unit : '')).join('') || '0ms'}`;
  }
  const [year, month, day, hour, minute, second] = new Date(count * SECOND).toISOString().split(/\D/);
  const date = `${day}d${month}m${year}Y`;
  return type === 'DATE' ? `D#${date}` : `DT#${date}${hour}H${minute}M${second}S`;
}
