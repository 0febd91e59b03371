import { isValue, type Value } from '../values/value.ts';
import type { Filter } from '../webmi/api.ts';
import { Callback } from './sandbox.ts';

/** What a script wants written to `address`. NaN arrives as null, and must not become a 0 in a machine. */
export function valueArgument(value: unknown, address: string): Value {
  if (isValue(value)) return value;
  throw new Error(`${address}: only a finite number, a boolean, a text or a list of those can be written`);
}

function wrong(argument: unknown, wanted: string): Error {
  const given = argument instanceof Callback ? 'a function' : String(JSON.stringify(argument)).slice(0, 40);
  return new Error(`Expected ${wanted}, not ${given}.`);
}

export function textArgument(argument: unknown): string {
  if (typeof argument === 'string' || typeof argument === 'number') return String(argument);
  throw wrong(argument, 'a text');
}

export function textsArgument(argument: unknown): string[] {
  if (Array.isArray(argument)) return argument.map(textArgument);
  throw wrong(argument, 'a list of texts');
}

export function callbackArgument(argument: unknown): Callback {
  if (argument instanceof Callback) return argument;
  throw wrong(argument, 'a function');
}

export function filterArgument(argument: unknown): Filter {
  if (typeof argument !== 'object' || argument === null) throw wrong(argument, 'a filter');
  return Object.fromEntries(Object.entries(argument).map(([name, list]) => [name, textsArgument([list].flat())]));
}
