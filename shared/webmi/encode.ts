import { isList, type Value } from '../values/value.ts';

export const ADDRESSES_PER_REQUEST = 1000;

/** A list keeps its brackets and commas literal, which is all that tells it from a text. */
export function encodeValue(value: Value): string {
  if (isList(value)) return `[${value.map(encodeValue).join(',')}]`;
  // Half of a surrogate pair has no UTF-8 form, and would fail the whole batch that it is in.
  return encodeURIComponent(String(value).replace(/\p{Surrogate}/gu, '\uFFFD'));
}

export function encodeAddresses(addresses: readonly string[]): string {
  return addresses.map((address) => `address[]=${encodeValue(address)}`).join('&');
}

export function encodeWrite(addresses: readonly string[], values: readonly Value[]): string {
  return values
    .map((value, i) => `${encodeAddresses(addresses.slice(i, i + 1))}&value[]=${encodeValue(value)}`)
    .join('&');
}
