import { faceplatesOf } from '#shared/analysis/faceplates.ts';
import { MASK, type Passwords } from '#shared/analysis/security/passwords.ts';
import { nameKey } from '#shared/base/name-key.ts';
import { type CompiledProject, serverScriptFiles } from '#shared/compile/compile.ts';
import type { Page } from '#shared/compile/scene.ts';
import type { Shown, TextFiles } from '#shared/runtime/stage/appearance.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { valueText } from '#shared/values/value.ts';
import { textFilesIn } from '../../files/folder/text-files.ts';
import { pageAsSvg } from '../../screen/picture.ts';
import type { ExportJob } from '../output/exporter.ts';
import { templatesTable } from './faceplates.ts';
import type { Words } from './headings.ts';
import { BOX, type Content, html, Markup, muted } from './html.ts';

/** In CSS pixels: two pictures go on a sheet, and an upright screen gets one of its own. */
const [TALLEST, TALLEST_UPRIGHT] = [400, 800];

/** The project with no password among its initial values, so that no object can show one. */
export function withoutPasswords(compiled: CompiledProject, passwords: Passwords): CompiledProject {
  const variables = Array.from(compiled.variables, ([key, variable]) => {
    const { name, initial, type } = variable;
    if (initial === undefined || !passwords.showsIn(name, valueText(initial))) return [key, variable] as const;
    return [key, { ...variable, initial: (type?.kind ?? 'text') === 'text' ? MASK : undefined }] as const;
  });
  return { ...compiled, variables: new Map(variables) };
}

/** The pages, then each faceplate as its first instance shows it. */
export function picturedIn(compiled: CompiledProject): Page[] {
  return [...compiled.pages, ...faceplatesOf(compiled).map((root) => ({ name: root.address, root, isWindow: true }))];
}

/** Each page and faceplate in each language. */
export async function pagesSection(
  { compiled, place, progress }: ExportJob,
  passwords: Passwords,
  t: Words,
): Promise<Content> {
  const [pages, { languages }] = [picturedIn(compiled), compiled];
  const given = place && textFilesIn({ ...place, withheld: serverScriptFiles(compiled) });
  const textFiles: TextFiles = (name) => {
    const file = given?.(name) ?? 'missing';
    // Before its lines are broken, which could cut a password in two.
    return typeof file === 'object' ? { text: passwords.mask(file.text) } : file;
  };
  const figures: Content[] = [];
  for (const [index, page] of pages.entries()) {
    const pictures = new Map<string, string>();
    // The cells' own texts are a language too, unless the Text sheet names it.
    for (const language of [...languages, '']) {
      const shown = atStart(designView(page.root, compiled, nameKey(language), textFiles));
      const svg = String(await pageAsSvg(shown, place?.folder, (text) => passwords.mask(text)));
      if (language !== '') pictures.set(language, svg);
      else if (!isFirstNamed(compiled, pictures, svg)) pictures.set('', svg);
      await progress((0.9 * (index + 0.5)) / pages.length);
    }
    const ordered = [...pictures].sort(([a], [b]) => Number(a !== '') - Number(b !== ''));
    for (const [order, [language, svg]] of ordered.entries()) {
      const label = language || (languages.length > 0 ? 'default language' : '');
      figures.push(figure(page, index + 1, order, label, svg, t));
    }
  }
  return html`<p>Each page with its initial values and nothing locked. Curves, the entries of alarm lists, and values that have no initial one are samples.</p>\n${figures}${templatesTable(compiled, t)}`;
}

/** Whether the page in its own texts is the page in the Text sheet's first language. */
function isFirstNamed({ scope }: CompiledProject, pictures: ReadonlyMap<string, string>, svg: string): boolean {
  const first = nameKey(scope.definitions.languages[0] ?? '');
  return [...pictures].some(([language, picture]) => nameKey(language) === first && picture === svg);
}

/** Hides what the editor shows and a panel does not, such as `#Password`. */
function atStart(shown: Shown): Shown {
  const { type } = shown.node;
  return {
    ...shown,
    visible: shown.visible && !type.passwordRules && !type.isUnseen,
    children: shown.children.map(atStart),
  };
}

function figure(
  { name, root: { box, owner }, isWindow }: Page,
  number: number,
  order: number,
  language: string,
  svg: string,
  t: Words,
): Markup {
  const id = order === 0 ? `page-${number}` : `page-${number}-${order}`;
  const scale = Math.min(1, (box.height > box.width ? TALLEST_UPRIGHT : TALLEST) / box.height);
  const root = html`<svg role="img" aria-label="${name}${language && `, ${language}`}" style="width:${Math.round(box.width * scale)}px"`;
  // All pictures share the document's ids.
  const picture = svg
    .replace(/<svg( xmlns="[^"]*")?/, () => root.source)
    .replace(/(<clipPath id="|clip-path="url\(#)/g, `$1${id}-`);
  const kind = owner === undefined ? (isWindow ? 'window' : '') : `faceplate, as for ${owner}`;
  const facts = [language, kind, `${box.width} × ${box.height}`].filter(Boolean).join(' · ');
  return html`<figure id="${id}"><h3>1.${number} ${name} ${muted(`· ${facts}`)}</h3>${new Markup(picture)}
<figcaption><span class="choice">${BOX}${t('Checked')}</span>${t('Remarks')}&nbsp;<span class="remarks"></span></figcaption></figure>\n`;
}
