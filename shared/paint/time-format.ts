import type { Clock } from '../base/clock.ts';

export const TIME_FORMAT = '%H:%M:%S';
export const DATE_FORMAT = '%Y-%m-%d';

/** A moment, shifted so that its UTC fields are the clock's local time. */
export function localTime(clock: Pick<Clock, 'zoneOffset'>, time: number): number {
  return time + (clock.zoneOffset?.(time) ?? 0);
}

/** The moment of a local `2026-03-01 14:30:00`, whose seconds or time may be left out. Nothing for one that does not exist. */
export function parseLocalTime(clock: Pick<Clock, 'zoneOffset'>, text: string): number | undefined {
  const parts = /^(\d{4})-(\d\d?)-(\d\d?)(?:\s+(\d\d?):(\d\d)(?::(\d\d))?)?$/.exec(text.trim());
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
