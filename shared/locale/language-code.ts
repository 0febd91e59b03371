import { nameKey } from '../base/name-key.ts';

/** The three-letter codes, and each language's name in all five. */
const NAMES = {
  en: 'eng english englisch anglais inglese ingles',
  de: 'deu ger german deutsch allemand tedesco aleman',
  fr: 'fra fre french franzosisch franzoesisch francais francese frances',
  it: 'ita italian italienisch italien italiano',
  es: 'spa esp spanish spanisch espagnol spagnolo espanol castellano',
};

/** A language in which the player has its own words. */
export type LanguageCode = keyof typeof NAMES;

export const LANGUAGE_CODES = Object.keys(NAMES) as LanguageCode[];

/** For `de`, `de-CH`, `German`, `Deutsch (Schweiz)` and the like. */
export function languageCodeOf(name: string): LanguageCode | undefined {
  const [word = ''] = nameKey(name).normalize('NFD').replace(/\p{M}/gu, '').split(/\P{L}/u);
  return LANGUAGE_CODES.find((code) => code === word || NAMES[code].split(' ').includes(word));
}

/** The one of this name, else the first that names the same language in another way. */
export function findLanguage(names: readonly string[], name: string): string | undefined {
  const code = languageCodeOf(name);
  return (
    names.find((one) => nameKey(one) === nameKey(name)) ?? (code && names.find((one) => languageCodeOf(one) === code))
  );
}
