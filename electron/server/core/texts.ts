import type { Texts } from '#shared/values/simulation.ts';

/** A text without translations counts as English. */
export function multilingual(text: string | Texts | undefined): Texts | undefined {
  return typeof text === 'string' ? (text ? { en: text } : undefined) : text;
}
