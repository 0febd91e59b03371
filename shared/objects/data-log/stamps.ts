import type { Clock } from '../../base/clock.ts';
import { formatValue } from '../../paint/number-format.ts';
import { formatTime, localTime } from '../../paint/time-format.ts';
import { dataTypeNamed } from '../../values/data-types.ts';

const CODES = /%[YymdHMS]/;
const EPAM_DATE = /%\[[^\]]+\]DT/i;
const SECONDS = /^%\d*l[du]$/;

export const A_STAMP_FORMAT = 'a format such as %H:%M, %d.%m.%Y, %[HH:MM:SS]DT or %ld';

export function isStampFormat(format: string): boolean {
  return [CODES, EPAM_DATE, SECONDS].some((form) => form.test(format));
}

/** A moment in local time or, with a format such as `%ld`, as seconds since 1970. */
export function formatStamp(format: string, clock: Pick<Clock, 'zoneOffset'>, time: number): string {
  if (SECONDS.test(format)) return String(Math.floor(time / 1000));
  const local = localTime(clock, time);
  if (EPAM_DATE.test(format)) return formatValue(format, Math.floor(local / 1000), dataTypeNamed('DT'));
  return formatTime(format, local);
}
