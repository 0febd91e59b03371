import type { Clock } from '../base/clock.ts';

export const TIME_FORMAT = '%H:%M:%S';
export const DATE_FORMAT = '%Y-%m-%d';

/** A moment, shifted so that its UTC fields are the clock's local time. */
export function localTime(clock: Pick<Clock, 'zoneOffset'>, time: number): number {
  return time + (clock.zoneOffset?.(time) ?? 0);
}

/** Fills in `%Y %y %m %d %H %M %S` from a `localTime`. */
export function formatTime(format: string, local: number): string {
  const iso: string | null = new Date(local).toJSON();
  if (!iso) return '';
  const [Y = '', m, d, H, M, S] = iso.split(/\D/);
  const fields: Readonly<Record<string, string | undefined>> = { Y, y: Y.slice(2), m, d, H, M, S };
  return format.replace(/%(\w)/g, (whole, letter: string) => fields[letter] ?? whole);
}
