import type { Value } from '../values/value.ts';

export const ADDRESSES_PER_REQUEST = 1000;

/** A list keeps its brackets and commas literal, which is all that tells it from a text. */
export function encodeValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(encodeValue).join(',')}]`;
  const text = typeof value === 'object' ? JSON.stringify(value).replaceAll('"', "'") : String(value);
  // Half of a surrogate pair has no UTF-8 form, and would fail the whole batch that it is in.
  return encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\uFFFD'));
}

/** The arguments of a method, or a filter. A list becomes `key[]=a&key[]=b`. */
export function encodeArguments(fields: object): string {
  return Object.entries(fields)
    .flatMap(([key, value]: [string, unknown]) => {
      if (Array.isArray(value)) return value.map((entry) => `${encodeValue(key)}[]=${encodeValue(entry)}`);
      return value === undefined ? [] : `${encodeValue(key)}=${encodeValue(value)}`;
    })
    .join('&');
}

export function encodeAddresses(addresses: readonly string[]): string {
  return addresses.map((address) => `address[]=${encodeValue(address)}`).join('&');
}

export function encodeWrite(addresses: readonly string[], values: readonly Value[]): string {
  return values
    .map((value, i) => `${encodeAddresses(addresses.slice(i, i + 1))}&value[]=${encodeValue(value)}`)
    .join('&');
}
