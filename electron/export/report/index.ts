import { Passwords } from '#shared/analysis/security/passwords.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { spokenLanguages } from '#shared/compile/locale-of.ts';
import { languageCodeOf } from '#shared/locale/language-code.ts';
import { counted } from '#shared/text/counted.ts';
import { sealed } from '../output/earlier-file.ts';
import type { Exported, ExportJob } from '../output/exporter.ts';
import { accessSection } from './access.ts';
import { alarmsSection } from './alarms.ts';
import { connectionsSection } from './connections.ts';
import { faceplatesSection } from './faceplates.ts';
import { fingerprintOf } from './fingerprint.ts';
import { headingsIn, type Words } from './headings.ts';
import { BOX, type Content, html, type Markup } from './html.ts';
import { navigationSection } from './navigation.ts';
import { pagesSection, picturedIn, withoutPasswords } from './pages.ts';
import { rangesSection } from './ranges.ts';
import { recipesSection } from './recipes.ts';
import { signatures } from './signatures.ts';
import { fontsFor, styleOf } from './style.ts';
import { runScreenTests, type TestRecord } from './test-run.ts';
import { tally, testsSection } from './tests.ts';
import { textsSection } from './texts.ts';
import { variablesSection } from './variables.ts';

const KIND = 'Acceptance report';
const POLICY = "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'";

/** One HTML file that needs nothing else. */
export async function exportReport(job: ExportJob): Promise<Exported> {
  const { compiled, name } = job;
  const language = job.language ?? languageCodeOf(spokenLanguages(compiled)[0]) ?? 'en';
  const t = headingsIn(language);
  const passwords = new Passwords(compiled);
  const safe = withoutPasswords(compiled, passwords);
  const fingerprint = await fingerprintOf(job, passwords);
  const pictures = await pagesSection(
    { ...job, compiled: safe, progress: (done) => job.progress(done / 2) },
    passwords,
    t,
  );
  const tests = await runScreenTests({ ...job, progress: (done) => job.progress((1 + done) / 2) }, passwords);
  const sections: readonly (readonly [id: string, title: string, body: Content])[] = [
    ['pages', 'Pages', pictures],
    ['navigation', 'Navigation', navigationSection(compiled, t)],
    ['variables', 'Variables', variablesSection(compiled, passwords, t)],
    ['ranges', 'Ranges', rangesSection(compiled, t)],
    ['alarms', 'Alarms', alarmsSection(compiled, passwords, t)],
    ['access', 'Access matrix', accessSection(safe, passwords, t)],
    ['texts', 'Texts', textsSection(compiled, passwords, t)],
    ['connections', 'Connections', connectionsSection(compiled, passwords, t)],
    ['recipes', 'Recipes', recipesSection(compiled, passwords, t)],
    ['faceplates', 'Faceplates', faceplatesSection(compiled, t)],
    ['tests', 'Screen tests', testsSection(tests, { fingerprint, withTime: job.withTime }, t)],
  ];
  const pages = picturedIn(compiled).map(
    (page, index) => html`<li><a href="#page-${index + 1}">1.${index + 1} ${page.name}</a></li>`,
  );
  const contents = sections.map(
    ([id, title], index) =>
      html`<li><a href="#${id}"><b>${index + 1} ${t(title)}</b></a>${index === 0 ? html`<ol>${pages}</ol>` : ''}</li>`,
  );
  const body = html`${sections.map(([id, title, content], index) => html`<section id="${id}"><h2>${index + 1} ${t(title)}</h2>\n${content}</section>\n`)}`;
  const title = `${name} – ${t(KIND)}`;
  const document = html`<!doctype html>
<html lang="${language}"><head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width"><title>${title}</title><style>${fontsFor(title + body.source)}${styleOf(`${title} – ${fingerprint}`)}</style></head>
<body>${cover(name, compiled, fingerprint, tests, t)}
<nav><h2>${t('Contents')}</h2><ol>${contents}</ol></nav>
${body}</body></html>\n`;
  const failed = tests.filter(({ failure }) => failure).length;
  const notices =
    failed > 0 ? [`${failed} of ${counted(tests.length, 'screen test')} failed, which the report shows.`] : [];
  return { files: new Map([['report.html', sealed(document.source)]]), notices };
}

function cover(
  name: string,
  { screen, pages, languages, problems }: CompiledProject,
  fingerprint: string,
  tests: readonly TestRecord[],
  t: Words,
): Markup {
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const facts = {
    Screen: `${screen.width} × ${screen.height} ${t('pixels')}`,
    Pages: pages.length,
    ...(languages.length > 0 && { Languages: languages.join(', ') }),
    ...(errors > 0 && { Errors: `${errors}: ${t('parts of the project do not work')}` }),
    ...(tests.length > 0 && { 'Screen tests': tally(tests, t) }),
    Fingerprint: fingerprint,
  };
  const list = (entries: Readonly<Record<string, Content>>): Content =>
    Object.entries(entries).map(([term, value]) => html`<dt>${t(term)}</dt><dd>${value}</dd>`);
  const results = ['Accepted', 'Accepted with remarks', 'Not accepted'].map(
    (result) => html`<span class="choice">${BOX}${t(result)}</span>`,
  );
  return html`<header class="cover"><div class="kind">${t(KIND)} · ${t('Operator screens')}</div><h1>${name}</h1>
<dl>${list(facts)}</dl><dl class="blanks">${list({ Customer: '', 'Machine or plant': '', 'Order number': '', Remarks: '' })}</dl>
<p>${results}</p>${signatures(t)}</header>`;
}
