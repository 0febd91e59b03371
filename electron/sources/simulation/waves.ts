import { clamp } from '#shared/text/numbers.ts';
import { convert } from '#shared/values/convert.ts';
import type { DataType } from '#shared/values/data-types.ts';
import type { Motion } from '#shared/values/simulation.ts';
import { fromInteger, isList, numberOf, type Value } from '#shared/values/value.ts';

export type Wave = Exclude<Motion, { kind: 'follow' }>;

/** A wave's value after so many milliseconds. The seed sets one variable's random values apart from another's. */
export function waveValue({ kind, from, to, period }: Wave, elapsed: number, seed: string): number {
  const cycles = period > 0 ? elapsed / period : 0;
  const phase = cycles - Math.floor(cycles);
  if (kind === 'square') return phase < 0.5 ? from : to;
  const fraction =
    kind === 'ramp'
      ? phase
      : kind === 'sine'
        ? (1 + Math.sin(2 * Math.PI * phase)) / 2
        : noise(seed, Math.floor(cycles));
  // A millionth of the span is fine enough, and leaves numbers that a person can read.
  const decimals = clamp(6 - Math.ceil(Math.log10(Math.abs(to - from))), 0, 100);
  return clamp(rounded(from + (to - from) * fraction, decimals), Math.min(from, to), Math.max(from, to));
}

const EXACT_POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** The way through text is slow, and only needed where a number cannot hold the steps between exactly. */
function rounded(number: number, decimals: number): number {
  const scale = EXACT_POWERS_OF_TEN[decimals] ?? Number.NaN;
  const digits = Math.round(number * scale);
  return Number.isSafeInteger(digits) ? digits / scale : Number(number.toFixed(decimals));
}

/** From 0 to 1. A hash and not a sequence, so that it does not depend on how often it is asked. */
function noise(seed: string, step: number): number {
  let hash = step;
  for (const character of `${seed}:${step}`) {
    hash = Math.imul(hash ^ character.charCodeAt(0), 0x9e37_79b1);
    hash ^= hash >>> 15;
  }
  return (Math.imul(hash, 0x85eb_ca6b) >>> 0) / 2 ** 32;
}

/** The nearest value that the type holds, if there is one. A single value fills an array as long as `current`. */
export function nearestValue(value: Value, type: DataType | undefined, current: Value): Value | undefined {
  if (type?.kind === 'array') {
    const list = isList(value) ? value : [current].flat().map(() => value);
    const items = list.map((item) => nearestValue(item, type.element, item));
    return items.every((item) => item !== undefined) ? items : undefined;
  }
  const number = numberOf(value);
  if (number !== undefined && type?.kind === 'boolean') return Math.round(number) !== 0;
  const isReal = number !== undefined && type?.kind === 'real';
  const conversion = convert(isReal ? clamp(number, -type.max, type.max) : value, type);
  if (conversion.ok) return conversion.value;
  if (number === undefined || type?.kind !== 'integer') return undefined;
  const integer = BigInt(Math.round(number));
  return fromInteger(integer < type.min ? type.min : integer > type.max ? type.max : integer);
}
