import type { Live } from './object-type.ts';

/** One of a type's `words` in the current language, with `%1`, `%2` and so on filled in. What is filled in stays plain text. */
export function phrase(live: Pick<Live, 'text'>, words: string, ...values: readonly (string | number)[]): string {
  return live.text({ base: `T{${words}}` }).replace(/%(\d)/g, (whole, place) => String(values[place - 1] ?? whole));
}
