import { formatBare } from '../paint/number-format.ts';
import { clamp } from '../text/numbers.ts';
import { isValue, numberOf } from '../values/value.ts';

/** `%%`, or the flags, width, precision and type of a conversion. */
export const PRINTF_CONVERSION = /%%|%([-+ 0]*)(\d{0,3})(?:\.(\d{0,2}))?l{0,2}([bcdiuxXofegs])/g;

/** As in C: the width counts every character, and `%d` drops the fraction. */
export function sprintf(format: string, values: readonly unknown[]): string {
  let next = 0;
  return format.replace(PRINTF_CONVERSION, (_, flags = '', width = '', precision?: string, type?: string) => {
    if (type === undefined) return '%';
    const given = values[next++];
    const number = isValue(given) && type !== 's' ? numberOf(given) : undefined;
    const value = number === undefined ? String(given) : 'feg'.includes(type) ? number : Math.trunc(number);
    const decimals = precision === undefined ? undefined : Number(precision);
    const plus = flags.includes('+') ? '+' : '';
    const shape = { before: '', after: '', flags: plus, width: 0, decimals, bits: 32, type, pattern: undefined };
    const text = formatBare(shape, value);
    if (flags.includes('-')) return text.padEnd(Number(width));
    if (!flags.includes('0') || number === undefined) return text.padStart(Number(width));
    const sign = /^[+-]?/.exec(text)?.[0] ?? '';
    return sign + text.slice(sign.length).padStart(Number(width) - sign.length, '0');
  });
}

/** From one range to another, whose ends it does not pass. */
export function rescale([value = 0, from = 0, to = 0, low = 0, high = 0]: readonly number[]): number {
  return low + clamp(from === to ? 0 : (value - from) / (to - from), 0, 1) * (high - low);
}
