import { withDecimal } from '../text/numbers.ts';
import { bitsOf, type DataType } from '../values/data-types.ts';
import { type TimeType, timeTypeOf } from '../values/times.ts';
import { fromInteger, integerOf, numberOf, type Value, valueText } from '../values/value.ts';
import { formatPattern, type TimePattern } from './time-format.ts';

/** EPAM's `[text]%[+|0|-][width][.decimals]<type>[text]`. */
export interface NumberFormat {
  readonly before: string;
  readonly after: string;
  readonly flags: string;
  /** Unlike printf's, it counts only what stands left of the point. */
  readonly width: number;
  readonly decimals: number | undefined;
  readonly bits: number;
  readonly type: string;
  /** Of `%[pattern]DT` and its like, whose `type` is `DT`, `DATE` or `TIME`. */
  readonly pattern: string | undefined;
}

const CONVERSION =
  /%%|%([+0-]{0,3})(\d{0,2})(?:\.(\d{1,2}))?(l{0,2})([bdiuxXofgesc])|%\[([^\]]{1,60})\](DT|DATE|TIME)/g;
const RADIX: Readonly<Record<string, number>> = { b: 2, o: 8, u: 10, x: 16, X: 16 };

const RADIX_PREFIX: Readonly<Record<number, string>> = { 2: '0b', 8: '0o', 16: '0x' };

const formats = new Map<string, NumberFormat | undefined>();

/** Nothing when the text holds no conversion. */
export function parseFormat(text: string): NumberFormat | undefined {
  // Every shown value asks again, and a project has few formats.
  const known = formats.get(text);
  if (known || formats.has(text)) return known;
  if (formats.size > 5000) formats.clear();
  formats.set(text, readFormat(text));
  return formats.get(text);
}

function readFormat(text: string): NumberFormat | undefined {
  for (const match of text.matchAll(CONVERSION)) {
    const [whole, flags = '', width, decimals, size = '', letter, pattern, timeType] = match;
    const type = letter ?? timeType;
    if (type === undefined) continue;
    return {
      before: text.slice(0, match.index).replaceAll('%%', '%'),
      after: text.slice(match.index + whole.length).replaceAll('%%', '%'),
      flags,
      width: Number(width ?? 0),
      decimals: decimals === undefined ? undefined : Number(decimals),
      bits: 16 << size.length,
      type,
      pattern,
    };
  }
  return undefined;
}

/** The value in the format's place. Text without a conversion stays as it is. */
export function formatValue(text: string, value: Value, type?: DataType, decimal = '.'): string {
  const format = parseFormat(text);
  if (!format) return text;
  const bare = formatBare(format, value, type);
  if (decimal === '.') return format.before + bare + format.after;
  // A text such as the version 1.5 keeps its point.
  const isNumber = format.type === 's' ? typeof value === 'number' : 'feg'.includes(format.type);
  return format.before + (isNumber ? withDecimal(bare, decimal) : bare) + format.after;
}

/** A variable of a time type knows better than the format what it counts. */
export function timePatternOf(format: NumberFormat | undefined, type?: DataType): TimePattern | undefined {
  if (format?.pattern === undefined) return undefined;
  return { pattern: format.pattern, type: timeTypeOf(type) ?? (format.type as TimeType) };
}

/** The value alone, without the text around it. */
export function formatBare(format: NumberFormat, value: Value, type?: DataType): string {
  const number = numberOf(value);
  if (format.type === 's' || number === undefined) {
    const text = valueText(value).slice(0, format.type === 's' ? format.decimals : undefined);
    return format.flags.includes('-') ? text.padEnd(format.width) : text.padStart(format.width);
  }
  const time = timePatternOf(format, type);
  if (time) return formatPattern(time, number);
  if (format.type === 'c') return String.fromCharCode(number);
  const isPlain = format.type === 'd' && format.width === 0 && format.flags === '';
  if (isPlain && Number.isSafeInteger(value)) return String(value);
  const signed = digitsOf(format, value, number, patternBits(format, type));
  const digits = signed.replace('-', '');
  const sign = signed.startsWith('-') && /[1-9]/.test(digits) ? '-' : format.flags.includes('+') ? '+' : '';
  return padded(format, sign, signed.startsWith('-') ? digits : signed);
}

/** The variable's type knows better than the format how wide a bit pattern is. */
function patternBits(format: NumberFormat, type: DataType | undefined): number {
  return type?.kind === 'integer' ? bitsOf(type) : format.bits;
}

/** What `formatBare` would show as this text, or nothing when the text is no number in the format's base. */
export function parseBare(format: NumberFormat, typed: string, type: DataType | undefined): Value | undefined {
  if (format.type === 'c') return typed.length === 1 ? typed.charCodeAt(0) : undefined;
  const radix = RADIX[format.type];
  // A decimal number is meant as it is typed, never as a negative one's pattern.
  if (radix === undefined || radix === 10) return typed;
  const [, sign, digits = ''] = /^([+-]?)([\da-f]{1,64})$/i.exec(typed.trim()) ?? [];
  if (digits === '' || [...digits].some((digit) => Number.parseInt(digit, 16) >= radix)) return undefined;
  const size = BigInt(RADIX_PREFIX[radix] + digits);
  if (sign === '-') return fromInteger(-size);
  const bits = patternBits(format, type);
  const isPattern = type?.kind === 'integer' && type.min < 0n && BigInt.asUintN(bits, size) === size;
  return fromInteger(isPattern ? BigInt.asIntN(bits, size) : size);
}

function digitsOf({ type, decimals }: NumberFormat, value: Value, number: number, bits: number): string {
  if (type === 'f') return number.toFixed(decimals ?? 6);
  if (type === 'e') return number.toExponential(decimals ?? 6);
  if (type === 'g') return String(Number(number.toPrecision(decimals || 6)));
  const integer = integerOf(value) ?? BigInt(Math.sign(number) * Math.round(Math.abs(number)));
  const radix = RADIX[type];
  if (radix === undefined) return integer.toString();
  // A negative number shows its bit pattern. One too wide for the format is shown whole: cutting it would lie.
  const fits = integer < 0n && BigInt.asIntN(bits, integer) === integer;
  const digits = (fits ? BigInt.asUintN(bits, integer) : integer).toString(radix);
  return type === 'X' ? digits.toUpperCase() : digits;
}

function padded({ flags, width }: NumberFormat, sign: string, digits: string): string {
  const point = digits.indexOf('.');
  const missing = Math.max(0, width - sign.length - (point < 0 ? digits.length : point));
  if (flags.includes('-')) return sign + digits + ' '.repeat(missing);
  return flags.includes('0') ? sign + '0'.repeat(missing) + digits : ' '.repeat(missing) + sign + digits;
}
