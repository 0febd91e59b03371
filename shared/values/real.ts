import { type DataType, scalarOf } from './data-types.ts';
import { isList, type Value } from './value.ts';

/** Nine digits tell any two numbers of 32 bits apart. */
const MOST_DIGITS = 9;
/** Such a number times this is still exact in 64 bits. */
const LARGEST_EXACT_SCALE = 1e12;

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
    const short = withDigits(held, digits);
    if (Math.fround(short) === held) return short;
  }
  return withDigits(held, MOST_DIGITS);
}

/** `toPrecision` for a number of 32 bits. The usual ones are rounded without a text, which is many times quicker. */
function withDigits(held: number, digits: number): number {
  const size = Math.abs(held);
  let least = 1;
  for (let digit = 1; digit < digits; digit++) least *= 10;
  let scale = 1;
  while (size * scale < least && scale < LARGEST_EXACT_SCALE) scale *= 10;
  if (size * scale < least || size >= 10 * least) return Number(held.toPrecision(digits));
  return (Math.sign(held) * Math.round(size * scale)) / scale;
}

/** A server's value without the digits that widening a REAL has added. Without a type, the digits give it away. */
export function withoutWidening(value: Value, type: DataType | undefined): Value {
  if (isList(value)) return value.map((item) => withoutWidening(item, scalarOf(type)));
  if (typeof value !== 'number') return value;
  const isReal = type ? type.name === 'REAL' : Math.fround(value) === value && Number(value.toPrecision(14)) !== value;
  return isReal && !Number.isSafeInteger(value) ? asReal(value) : value;
}
