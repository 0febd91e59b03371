import type { Clock } from '../../base/clock.ts';
import { NO_VALUE_TEXT } from '../../paint/marks.ts';
import { csvOf, separatorFor } from '../../text/csv.ts';
import type { Value } from '../../values/value.ts';
import { formatStamp } from './stamps.ts';

/** A spreadsheet opens little more than a million rows, and a panel's memory ends too. */
export const MAX_ROWS = 1_000_000;
export const MAX_CELLS = 10_000_000;
/** OPC UA's BadShutdown and BadDataLost, with which the server marks a time that it did not record. */
const GAPS = [0x800c_0000, 0x809d_0000];

/** What a variable was from this time on. */
export interface Entry {
  readonly time: number;
  readonly cell: string;
}

export interface CsvLayout {
  /** Milliseconds between rows. Without any, each change has a row. */
  readonly interval?: number | undefined;
  readonly separator?: string | undefined;
  readonly decimal?: string | undefined;
  readonly header?: string | undefined;
  readonly timeFormat?: string | undefined;
}

/** Empty for a gap, and `???` for a value that is not good. */
export function csvCellOf(value: Value | undefined, status = 0): string {
  if (GAPS.includes(status)) return '';
  if (status !== 0 || value === undefined) return NO_VALUE_TEXT;
  if (typeof value === 'boolean') return String(Number(value));
  const text = String(value);
  // With an exponent it would be guarded as a text.
  if (typeof value !== 'number' || !text.includes('e')) return text;
  return value.toLocaleString('en-US', { useGrouping: false, maximumSignificantDigits: 17 });
}

/** The cells that hold at each change, or at each interval until `end`. Each column is in order of time. */
function* rowsOf(columns: readonly (readonly Entry[])[], end: number, interval = 0): Generator<[number, string[]]> {
  const taken = columns.map(() => 0);
  const nextChange = (): number =>
    columns.reduce((time, entries, index) => Math.min(time, entries[taken[index] ?? 0]?.time ?? time), Infinity);
  let time = interval > 0 ? Math.ceil(nextChange() / interval) * interval : nextChange();
  for (; time <= end; time = interval > 0 ? time + interval : nextChange()) {
    const cells = columns.map((entries, index) => {
      let count = taken[index] ?? 0;
      while ((entries[count]?.time ?? Infinity) <= time) {
        count++;
        // Two changes within a millisecond get a row each.
        if (interval === 0) break;
      }
      taken[index] = count;
      return entries[count - 1]?.cell ?? '';
    });
    yield [time, cells];
  }
}

/** `headings` begin with that of the times. Nothing if the file would be too large. */
export function logCsv(
  headings: readonly string[],
  columns: readonly (readonly Entry[])[],
  { header, interval, timeFormat, end, ...signs }: CsvLayout & { readonly end: number },
  clock: Pick<Clock, 'zoneOffset'>,
): string | undefined {
  const separator = signs.separator ?? separatorFor(signs.decimal ?? '.');
  const decimal = separator === ',' ? '.' : (signs.decimal ?? '.');
  const stamp = (time: number): string =>
    timeFormat
      ? formatStamp(timeFormat, clock, time)
      : `${formatStamp('%Y-%m-%d %H:%M:%S', clock, time)}${decimal}${String(Math.floor(time) % 1000).padStart(3, '0')}`;
  const rows = [...(header ? [[header]] : []), headings];
  for (const [time, cells] of rowsOf(columns, end, interval)) {
    if (rows.length > Math.min(MAX_ROWS, MAX_CELLS / headings.length)) return undefined;
    rows.push([stamp(time), ...cells]);
  }
  return csvOf(rows, separator, () => decimal);
}
