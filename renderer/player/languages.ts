import { attempt } from '#shared/base/attempt.ts';
import { nameKey } from '#shared/base/name-key.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { languageCodesOf, spokenLanguages } from '#shared/compile/locale-of.ts';
import { PHRASEBOOKS } from '#shared/locale/phrasebooks.ts';
import type { Runtime } from '#shared/runtime/runtime.ts';
import { storage } from './storage.ts';

const LOADERS = {
  de: async () => (await import('#shared/locale/phrasebooks/de.ts')).de,
  fr: async () => (await import('#shared/locale/phrasebooks/fr.ts')).fr,
  it: async () => (await import('#shared/locale/phrasebooks/it.ts')).it,
  es: async () => (await import('#shared/locale/phrasebooks/es.ts')).es,
};

/** All at the start, since the words for a lost connection cannot be fetched then. One that fails stays English. */
export async function loadPhrasebooks(compiled: CompiledProject): Promise<void> {
  await Promise.all(
    languageCodesOf(compiled).map(async (code) => {
      if (code !== 'en') PHRASEBOOKS[code] = await LOADERS[code]().catch(() => undefined);
    }),
  );
}

/** Goes back to the language that this panel showed last, if the project still has it, and keeps each change. */
export function rememberLanguage(runtime: Runtime): void {
  const stored = attempt(() => storage.load('language'));
  const name = spokenLanguages(runtime.compiled).find((one) => nameKey(one) === stored);
  if (name !== undefined) runtime.setLanguage(name);
  let kept = runtime.language;
  runtime.onChange.add(() => {
    if (runtime.language === kept) return;
    kept = runtime.language;
    attempt(() => storage.save('language', kept));
  });
}
