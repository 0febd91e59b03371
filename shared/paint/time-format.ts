import type { Clock } from '../base/clock.ts';
import type { TimeType } from '../values/times.ts';

export const TIME_FORMAT = '%H:%M:%S';
export const DATE_FORMAT = '%Y-%m-%d';

/** A moment, shifted so that its UTC fields are the clock's local time. */
export function localTime(clock: Pick<Clock, 'zoneOffset'>, time: number): number {
  return time + (clock.zoneOffset?.(time) ?? 0);
}

/** A date in this format as `2026-03-01`, with the time after it. Any other text stays as it is. */
function inIsoOrder(text: string, dateFormat: string): string {
  const [date = '', ...parts] = /^(\d{1,4})[-./ ]{1,2}(\d{1,2})[-./ ]{1,2}(\d{1,4})\.?(?!\S)/.exec(text) ?? [];
  const order: string[] = dateFormat.toLowerCase().match(/[dmy]/g) ?? [];
  const [year, month, day] = ['y', 'm', 'd'].map((code) => parts[order.indexOf(code)]);
  const isClear =
    year !== undefined &&
    day !== undefined &&
    day.length < 3 &&
    (year.length === 4 || (year.length === 2 && dateFormat !== DATE_FORMAT));
  return isClear ? `${year.padStart(4, '20')}-${month}-${day}${text.slice(date.length)}` : text;
}

/**
 * The moment of a local `2026-03-01 14:30:00`, whose seconds or time may be left out, and whose date may have the
 * given format too. Nothing for one that does not exist.
 */
export function parseLocalTime(
  clock: Pick<Clock, 'zoneOffset'>,
  text: string,
  dateFormat = DATE_FORMAT,
): number | undefined {
  const parts = /^(\d{4})-(\d\d?)-(\d\d?)(?:\s+(\d\d?):(\d\d)(?::(\d\d))?)?$/.exec(inIsoOrder(text.trim(), dateFormat));
  if (!parts) return undefined;
  const [Y, m, d, H, M, S] = parts.slice(1).map((part = '') => part.padStart(2, '0'));
  const iso = `${Y}-${m}-${d}T${H}:${M}:${S}.000Z`;
  const local = Date.parse(iso);
  if (new Date(local).toJSON() !== iso) return undefined;
  const offsetAt = (time: number): number => localTime(clock, time) - time;
  const time = local - offsetAt(local - offsetAt(local));
  return localTime(clock, time) === local ? time : undefined;
}

/** Fills in `%Y %y %m %d %H %M %S` from a `localTime`. */
export function formatTime(format: string, local: number): string {
  const iso: string | null = new Date(local).toJSON();
  if (!iso) return '';
  const [Y = '', m, d, H, M, S] = iso.split(/\D/);
  const fields: Readonly<Record<string, string | undefined>> = { Y, y: Y.slice(2), m, d, H, M, S };
  return format.replace(/%(\w)/g, (whole, letter: string) => fields[letter] ?? whole);
}

/** What `%[pattern]DT`, `%[pattern]DATE` and `%[pattern]TIME` say. */
export interface TimePattern {
  readonly pattern: string;
  readonly type: TimeType;
}

const CODES = /yyyy|YYYY|yy|YY|mm|dd|HH|MM|SS|zzz/g;
/** The parts of a duration in milliseconds, the largest first. */
const SPANS: Readonly<Record<string, number>> = { dd: 86_400_000, HH: 3_600_000, MM: 60_000, SS: 1000, zzz: 1 };

/** In their order, with the year's in lower case. */
function codesIn(pattern: string): string[] {
  return (pattern.match(CODES) ?? []).map((code) => code.replaceAll('Y', 'y'));
}

/** Whether it shows anything of such a value. A duration has no months and years. */
export function isUsablePattern({ pattern, type }: TimePattern): boolean {
  const codes = codesIn(pattern);
  return codes.length > 0 && (type !== 'TIME' || codes.every((code) => code in SPANS));
}

function momentFields(seconds: number): Record<string, number> {
  const date = new Date(Math.round(seconds * 1000));
  return {
    yyyy: date.getUTCFullYear(),
    yy: date.getUTCFullYear() % 100,
    mm: date.getUTCMonth() + 1,
    dd: date.getUTCDate(),
    HH: date.getUTCHours(),
    MM: date.getUTCMinutes(),
    SS: date.getUTCSeconds(),
    zzz: date.getUTCMilliseconds(),
  };
}

/** The largest part takes all that is above it, so 90 minutes in `MM:SS` are 90:00. */
function durationFields(codes: readonly string[], milliseconds: number): Record<string, number> {
  const fields: Record<string, number> = {};
  let rest = milliseconds;
  for (const [code, span] of Object.entries(SPANS)) {
    if (!codes.includes(code)) continue;
    fields[code] = Math.floor(rest / span);
    rest %= span;
  }
  return fields;
}

/** `count` is in milliseconds for a TIME, else in seconds from 1970 on the wall clock: `localTime(…) / 1000`. */
export function formatPattern({ pattern, type }: TimePattern, count: number): string {
  const fields = type === 'TIME' ? durationFields(codesIn(pattern), Math.abs(count)) : momentFields(count);
  const text = pattern.replace(CODES, (code) => {
    const field = fields[code.replaceAll('Y', 'y')] ?? Number.NaN;
    return Number.isNaN(field) ? '?'.repeat(code.length) : String(field).padStart(code.length, '0');
  });
  return type === 'TIME' && count < 0 ? `-${text}` : text;
}

/** Any separator will do, since a keypad has few. Without any, each part has its full width: `0430`. */
function typedFields(codes: readonly string[], text: string): Record<string, number> | undefined {
  const packed = new RegExp(`^${codes.map((code) => `(\\d{${code.length}})`).join('')}$`).exec(text);
  const parts = packed?.slice(1) ?? text.match(/\d+/g) ?? [];
  // `1.5` could mean 5 or 500 milliseconds, and `26` is no year of four digits.
  const isClear = (code: string, index: number): boolean => code.length < 3 || parts[index]?.length === code.length;
  if (parts.length !== codes.length || !codes.every(isClear)) return undefined;
  return Object.fromEntries(codes.map((code, index) => [code, Number(parts[index])]));
}

/**
 * The count that a typed text means, or nothing. A moment takes from `current` what the pattern lacks, except that
 * what is finer than a typed time of day is 0.
 */
export function parsePattern(time: TimePattern, text: string, current: number | undefined): number | undefined {
  const codes = codesIn(time.pattern);
  // A comma is no separator: 1,5 minutes would become 01:05.
  const isForeign = (character: string): boolean => !/[\d\s:./-]/.test(character) && !literals.includes(character);
  const literals = time.pattern.replace(CODES, '');
  const isReadable = isUsablePattern(time) && !/^\s*-/.test(text) && ![...text].some(isForeign);
  const typed = isReadable ? typedFields(codes, text.trim()) : undefined;
  if (!typed) return undefined;
  const count =
    time.type === 'TIME'
      ? Object.entries(typed).reduce((sum, [code, amount]) => sum + amount * (SPANS[code] ?? 0), 0)
      : momentOf(typed, time.type, current);
  if (count === undefined) return undefined;
  // The 30th of February and 04:75 would roll over.
  const again = time.type === 'TIME' ? durationFields(codes, count) : momentFields(count);
  return codes.every((code) => again[code] === typed[code]) ? count : undefined;
}

function momentOf(typed: Record<string, number>, type: TimeType, current: number | undefined): number | undefined {
  const kept: Record<string, number> = current === undefined ? {} : momentFields(current);
  const clock = ['HH', 'MM', 'SS'];
  const finest = clock.findLastIndex((code) => code in typed);
  const [hour, minute, second] = clock.map(
    (code, index) => typed[code] ?? (type === 'DATE' || (finest >= 0 && index > finest) ? 0 : kept[code]),
  );
  const year = typed.yyyy ?? (typed.yy === undefined ? kept.yyyy : typed.yy + (typed.yy < 70 ? 2000 : 1900));
  const [month, day] = [typed.mm ?? kept.mm, typed.dd ?? kept.dd];
  if ([year, month, day, hour, minute, second].includes(undefined)) return undefined;
  return Date.UTC(year ?? 0, (month ?? 0) - 1, day, hour, minute, second) / 1000;
}
