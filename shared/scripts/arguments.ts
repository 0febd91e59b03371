import type { Value } from '../values/value.ts';

function isValue(value: unknown): value is Value {
  return Array.isArray(value) ? value.every(isValue) : ['boolean', 'number', 'string'].includes(typeof value);
}

/** What a script wants written to `address`. NaN arrives as null, and must not become a 0 in a machine. */
export function valueArgument(value: unknown, address: string): Value {
  if (isValue(value)) return value;
  throw new Error(`${address}: only a finite number, a boolean, a text or a list of those can be written`);
}
