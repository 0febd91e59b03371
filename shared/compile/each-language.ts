import { nameKey } from '../base/name-key.ts';
import type { Localized } from '../objects/kit/property.ts';
import type { Texts } from '../values/simulation.ts';

export const TEXT_KEY = /T\{([^{}]*)\}/g;

/** What the Text sheet holds. */
export interface Translations {
  /** By the key as it is typed. */
  readonly texts: ReadonlyMap<string, Localized<string>>;
  readonly languages: readonly string[];
}

/** A text with `T{key}` in it, as a server sends it. */
export function inEachLanguage(text: string, { texts, languages }: Translations): Texts {
  const translated = (language: string): string =>
    text.replace(TEXT_KEY, (_, key: string) => {
      const entry = texts.get(key.trim());
      return entry?.translations?.get(nameKey(language)) ?? entry?.base ?? key;
    });
  return Object.fromEntries((languages.length > 0 ? languages : ['en']).map((name) => [name, translated(name)]));
}
