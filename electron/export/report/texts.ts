import type { Passwords } from '#shared/analysis/security/passwords.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { sourceOf } from '#shared/edit/import-texts.ts';
import { translationsOf } from '#shared/texts/phrases.ts';
import type { Words } from './headings.ts';
import { type Content, html, muted, table } from './html.ts';

export function textsSection(compiled: CompiledProject, passwords: Passwords, t: Words): Content {
  const { languages, phrases } = translationsOf(compiled);
  if (languages.length < 2) return html`<p>The project has one language.</p>`;
  const rows = phrases
    .filter(({ at }) => at)
    .map((phrase) => [
      muted(passwords.mask(phrase.name)),
      ...[sourceOf(phrase), ...phrase.texts.slice(1)].map((text) => passwords.mask(text) || html`<b>Missing</b>`),
    ]);
  return table([[t('Where'), 28], ...languages.map((language) => [language] as const)], rows);
}
