import { nameKey } from '../base/name-key.ts';
import { findLanguage, type LanguageCode, languageCodeOf } from '../locale/language-code.ts';
import { Locale } from '../locale/locale.ts';
import type { CompiledProject } from './compile.ts';
import type { Facts } from './facts.ts';

/** The first is that of the cells themselves: the Text sheet's first, else English. */
export function spokenLanguages({ scope, languages }: Facts): [string, ...string[]] {
  return [scope.definitions.languages[0] ?? 'en', ...languages];
}

/** The phrasebooks that a panel needs for this project. */
export function languageCodesOf(compiled: CompiledProject): LanguageCode[] {
  return [...new Set(spokenLanguages(compiled).flatMap((name) => languageCodeOf(name) ?? []))];
}

const locales = new WeakMap<Facts, Map<string, Locale>>();

/** `language` is by `nameKey`. One that the project lacks gets the first, as its texts do. */
export function localeOf(compiled: Facts, language: string): Locale {
  const known = locales.get(compiled) ?? new Map<string, Locale>();
  const cached = known.get(language);
  if (cached) return cached;
  const { texts, conventions } = compiled.scope.definitions;
  const names = spokenLanguages(compiled);
  const name = names.find((one) => nameKey(one) === language) ?? names[0];
  const locale = new Locale(name, conventions.get(findLanguage([...conventions.keys()], name) ?? ''), (phrase) => {
    const row = texts.get(phrase);
    // A row whose first language is empty has its key there.
    const first = row?.base === phrase ? undefined : row?.base;
    return { own: row?.translations?.get(nameKey(name)) ?? (name === names[0] ? first : undefined), first };
  });
  locales.set(compiled, known.set(language, locale));
  return locale;
}
