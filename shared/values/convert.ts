import { shortened } from '../text/excerpt.ts';
import { parseNumber } from '../text/numbers.ts';
import type { DataType } from './data-types.ts';
import { isPasswordHash } from './password-hash.ts';
import { asReal } from './real.ts';
import { parseTime, TIME_EXAMPLES, timeTypeOf } from './times.ts';
import { fromInteger, integerOf, isList, numberOf, type Value, valueText } from './value.ts';

export type Conversion = { readonly ok: true; readonly value: Value } | { readonly ok: false; readonly reason: string };

/** What a variable of this type holds before anything is written. */
export function emptyValue(type: DataType | undefined, length = 1): Value {
  if (type?.kind === 'array') return Array.from({ length }, () => emptyValue(type.element));
  return type?.kind === 'text' ? '' : type?.kind === 'boolean' ? false : 0;
}

/**
 * The value as a variable of this type holds it. One that does not fit is refused, never wrapped or cut.
 * Without a type, text that reads as a number, a boolean or a JSON array becomes one.
 */
export function convert(value: Value, type: DataType | undefined): Conversion {
  if (!type) return { ok: true, value: guess(value) };
  // A plant has a hundred thousand of these a second.
  if (typeof value === 'number' && type.kind === 'integer' && Number.isSafeInteger(value) && value !== 0)
    if (value >= Number(type.min) && value <= Number(type.max)) return { ok: true, value };
  if (typeof value === 'number' && type.kind === 'real' && Math.abs(value) <= type.max)
    return { ok: true, value: type.name === 'REAL' ? asReal(value) : value };
  // It stands for a password that fitted.
  if (isPasswordHash(value)) return { ok: true, value };
  const refuse = (why: string): Conversion => ({ ok: false, reason: `${quoted(value)} ${why}` });
  if (type.kind === 'array') {
    const list = typeof value === 'string' ? parseList(value) : value;
    if (!isList(list)) return refuse(`is not a list such as [1,2,3], which ${type.name} needs`);
    const items = list.map((item) => convert(item, type.element));
    return (
      items.find((item) => !item.ok) ?? { ok: true, value: items.flatMap((item) => (item.ok ? [item.value] : [])) }
    );
  }
  if (isList(value)) return refuse(`is a list, and ${type.name} holds one value`);
  if (type.kind === 'text') return { ok: true, value: String(value) };
  const number = numberOf(value);
  const [timeType, literal] = [timeTypeOf(type), typeof value === 'string' ? parseTime(value) : undefined];
  if (timeType && (number === undefined || (literal && literal.type !== timeType)))
    return refuse(`is not a ${timeType} such as ${TIME_EXAMPLES[timeType]}`);
  if (literal && !timeType) return refuse(`is a ${literal.type}, not a number`);
  if (number === undefined)
    return refuse(type.kind === 'boolean' ? 'is not true, false or a number' : 'is not a number');
  if (type.kind === 'boolean') return { ok: true, value: number !== 0 };
  if (type.kind === 'real') {
    const isReal = type.name === 'REAL';
    if (Math.abs(isReal ? Math.fround(number) : number) > type.max) return refuse(`is outside ${type.name}`);
    return { ok: true, value: isReal ? asReal(number) : number };
  }
  const integer = integerOf(value);
  if (integer === undefined) return refuse(`is not a whole number, which ${type.name} needs`);
  if (integer < type.min || integer > type.max) return refuse(`is outside ${type.name} (${type.min} to ${type.max})`);
  return { ok: true, value: fromInteger(integer) };
}

function quoted(value: Value): string {
  const text = valueText(value);
  const short = shortened(text);
  return typeof value === 'string' && numberOf(value) === undefined ? `"${short}"` : short;
}

function guess(value: Value): Value {
  if (isList(value)) return value.map(guess);
  if (typeof value !== 'string') return value;
  if (value === 'true' || value === 'false') return value === 'true';
  const integer = integerOf(value);
  return integer === undefined ? (parseNumber(value) ?? parseList(value) ?? value) : fromInteger(integer);
}

function parseList(text: string): readonly Value[] | undefined {
  if (!text.trimStart().startsWith('[')) return undefined;
  try {
    const parsed: unknown = JSON.parse(text);
    const isScalar = (item: unknown): boolean => ['boolean', 'number', 'string'].includes(typeof item);
    return Array.isArray(parsed) && parsed.every(isScalar) ? parsed : undefined;
  } catch {
    return undefined;
  }
}
