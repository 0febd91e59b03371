import { nameKey } from '../project/document.ts';
import type { Texts } from '../values/simulation.ts';
import type { Definitions } from './definitions.ts';

export type Translations = Pick<Definitions, 'texts' | 'languages'>;

/** A text with `T{key}` in it, as a server sends it. */
export function inEachLanguage(text: string, { texts, languages }: Translations): Texts {
  const translated = (language: string): string =>
    text.replace(/T\{([^{}]*)\}/g, (_, key: string) => {
      const entry = texts.get(key.trim());
      return entry?.translations?.get(nameKey(language)) ?? entry?.base ?? key;
    });
  return Object.fromEntries((languages.length > 0 ? languages : ['en']).map((name) => [name, translated(name)]));
}
