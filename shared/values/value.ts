import { parseNumber } from '../text/numbers.ts';
import { bitsOf, type DataType } from './data-types.ts';
import { parseTime, timeText, timeTypeOf } from './times.ts';

/** A variable's value, always plain JSON. A 64-bit integer that a number cannot hold is its decimal text. */
export type Value = boolean | number | string | readonly Value[];

export function isValue(value: unknown): value is Value {
  if (Array.isArray(value)) return value.every(isValue);
  return typeof value === 'number' || typeof value === 'boolean' || typeof value === 'string';
}

export function isList(value: Value | undefined): value is readonly Value[] {
  return Array.isArray(value);
}

/** The number that a value means: `true`, `"1"`, `1.0` and `T#1ms` are all 1. */
export function numberOf(value: Value | undefined): number | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? value : undefined;
  if (typeof value === 'boolean') return Number(value);
  if (typeof value !== 'string') return undefined;
  const word = value.trim().toLowerCase();
  return word === 'true' ? 1 : word === 'false' ? 0 : (parseNumber(word) ?? parseTime(word)?.count);
}

/** The whole number that a value means, with every digit. */
export function integerOf(value: Value | undefined): bigint | undefined {
  if (typeof value === 'string' && /^\s*[+-]?\d{1,40}\s*$/.test(value)) return BigInt(value);
  const number = numberOf(value);
  return number !== undefined && Number.isInteger(number) ? BigInt(number) : undefined;
}

export function fromInteger(integer: bigint): Value {
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer.toString();
}

/** Compares by meaning. */
export function valuesEqual(a: Value, b: Value): boolean {
  if (isList(a) || isList(b)) {
    return isList(a) && isList(b) && a.length === b.length && a.every((item, i) => valuesEqual(item, b[i] ?? ''));
  }
  if (a === b) return true;
  const [integerA, integerB] = [integerOf(a), integerOf(b)];
  if (integerA !== undefined && integerB !== undefined) return integerA === integerB;
  const number = numberOf(a);
  return number !== undefined && number === numberOf(b);
}

/** A value as a person would type it. */
export function valueText(value: Value, type?: DataType): string {
  const timeType = timeTypeOf(type);
  const literal = timeType && timeText(timeType, numberOf(value) ?? Number.NaN);
  return literal ?? (isList(value) ? JSON.stringify(value) : String(value));
}

/** The same, but with 1 and 0 for true and false. */
export function numeralText(value: Value, type?: DataType): string {
  return valueText(typeof value === 'boolean' ? Number(value) : value, type);
}

/** 0 or 1. Nothing unless the value is a whole number. */
export function bitIn(value: Value | undefined, bit: number): number | undefined {
  const word = integerOf(value);
  return word === undefined ? undefined : Number((word >> BigInt(bit)) & 1n);
}

/** Nothing unless the word is a whole number that has this bit. The highest bit of a signed type is its sign. */
export function withBit(
  word: Value | undefined,
  bit: number,
  isSet: boolean,
  type: DataType | undefined,
): Value | undefined {
  const integer = integerOf(word);
  if (integer === undefined || type?.kind !== 'integer' || bit >= bitsOf(type)) return undefined;
  const changed = isSet ? integer | (1n << BigInt(bit)) : integer & ~(1n << BigInt(bit));
  return fromInteger(type.min < 0n ? BigInt.asIntN(bitsOf(type), changed) : changed);
}
