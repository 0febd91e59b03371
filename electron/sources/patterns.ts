import { addressKey } from '#shared/values/address.ts';
import type { AddressPattern } from '#shared/values/simulation.ts';

/** Not a regular expression, whose backtracking would grow with each variable part. */
export function matchesPattern(address: string, pattern: AddressPattern): boolean {
  const key = addressKey(address);
  const [first = '', ...rest] = pattern.parts.map((part) => (key.startsWith('/') ? part.toLowerCase() : part));
  const last = rest.pop();
  if (last === undefined) return key === first;
  if (!key.startsWith(first)) return false;
  let position = first.length;
  for (const part of rest) {
    const found = key.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return key.slice(position).endsWith(last);
}
