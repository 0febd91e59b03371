import { integerOf, isList, numberOf, type Value, valueText } from './value.ts';

/** UserVar's Min and Max. */
export interface Bounds {
  readonly min?: Value | undefined;
  readonly max?: Value | undefined;
}

/** Whole numbers are compared as `bigint`, since a LINT has more digits than a number. */
export function isBelow(a: Value, b: Value): boolean {
  const exact = (value: Value): bigint | number =>
    typeof value === 'number' ? value : (integerOf(value) ?? numberOf(value) ?? Number.NaN);
  return exact(a) < exact(b);
}

/** Why a variable with these bounds takes no such write. Those of an array hold for each element. */
export function boundsFault(value: Value, bounds: Bounds): string | undefined {
  const { min, max } = bounds;
  if (min === undefined && max === undefined) return undefined;
  if (isList(value)) return value.map((item) => boundsFault(item, bounds)).find(Boolean);
  if (numberOf(value) === undefined) return `${valueText(value)} is not a number`;
  if (min !== undefined && isBelow(value, min)) return `${valueText(value)} is below the minimum of ${valueText(min)}`;
  if (max !== undefined && isBelow(max, value)) return `${valueText(value)} is above the maximum of ${valueText(max)}`;
  return undefined;
}
