import type { DataType } from './data-types.ts';
import { isList, type Value } from './value.ts';

/** Nine digits tell any two numbers of 32 bits apart. */
const MOST_DIGITS = 9;

/**
 * The shortest decimal that has the same 32 bits. A PLC's 0.3 arrives as 0.30000001192092896, which would be shown
 * so, and be beyond a limit of 0.3.
 */
export function asReal(number: number): number {
  const held = Math.fround(number);
  if (!Number.isFinite(held)) return number;
  // These are exact as they stand, and a shorter form would be further from what was meant.
  if (held === number && Math.abs(number) < 1e9 && Number.isInteger(number * 4)) return number;
  for (let digits = 6; digits < MOST_DIGITS; digits++) {
    const short = Number(held.toPrecision(digits));
    if (Math.fround(short) === held) return short;
  }
  return Number(held.toPrecision(MOST_DIGITS));
}

/** A server's value without the digits that widening a REAL has added. Without a type, the digits give it away. */
export function withoutWidening(value: Value, type: DataType | undefined): Value {
  if (isList(value)) return value.map((item) => withoutWidening(item, type?.kind === 'array' ? type.element : type));
  if (typeof value !== 'number') return value;
  const isReal = type ? type.name === 'REAL' : Math.fround(value) === value && Number(value.toPrecision(14)) !== value;
  return isReal && !Number.isSafeInteger(value) ? asReal(value) : value;
}
