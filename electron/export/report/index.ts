import { createHash } from 'node:crypto';
import { Passwords } from '#shared/analysis/security/passwords.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { sealed } from '../output/earlier-file.ts';
import type { Exported, ExportJob } from '../output/exporter.ts';
import { accessSection } from './access.ts';
import { type Content, html, type Markup, table } from './html.ts';
import { navigationSection } from './navigation.ts';
import { BOX, pagesSection, picturedIn, withoutPasswords } from './pages.ts';
import { rangesSection } from './ranges.ts';
import { fontsFor, styleOf } from './style.ts';
import { alarmsSection, textsSection, variablesSection } from './values.ts';

const KIND = 'Acceptance report';
const POLICY = "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'";

/** One HTML file that needs nothing else. */
export async function exportReport(job: ExportJob): Promise<Exported> {
  const { compiled, name } = job;
  const passwords = new Passwords(compiled);
  const safe = withoutPasswords(compiled, passwords);
  const sections: readonly (readonly [id: string, title: string, body: Content])[] = [
    ['pages', 'Pages', await pagesSection({ ...job, compiled: safe }, passwords)],
    ['navigation', 'Navigation', navigationSection(compiled)],
    ['variables', 'Variables', variablesSection(compiled, passwords)],
    ['ranges', 'Ranges', rangesSection(compiled)],
    ['alarms', 'Alarms', alarmsSection(compiled, passwords)],
    ['access', 'Access matrix', accessSection(safe, passwords)],
    ['texts', 'Texts', textsSection(compiled, passwords)],
  ];
  const pages = picturedIn(compiled).map(
    (page, index) => html`<li><a href="#page-${index + 1}">1.${index + 1} ${page.name}</a></li>`,
  );
  const contents = sections.map(
    ([id, title], index) =>
      html`<li><a href="#${id}"><b>${index + 1} ${title}</b></a>${index === 0 ? html`<ol>${pages}</ol>` : ''}</li>`,
  );
  const body = html`${sections.map(([id, title, content], index) => html`<section id="${id}"><h2>${index + 1} ${title}</h2>\n${content}</section>\n`)}`;
  // Of the report and not of the project: a hash of that would let a short password be found by trying.
  const fingerprint = createHash('sha256').update(body.source).digest('hex').slice(0, 12);
  const title = `${name} – ${KIND}`;
  const document = html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width"><title>${title}</title><style>${fontsFor(title + body.source)}${styleOf(`${title} – ${fingerprint}`)}</style></head>
<body>${cover(name, compiled, fingerprint)}
<nav><h2>Contents</h2><ol>${contents}</ol></nav>
${body}</body></html>\n`;
  return { files: new Map([['report.html', sealed(document.source)]]), notices: [] };
}

function cover(name: string, { screen, pages, languages, problems }: CompiledProject, fingerprint: string): Markup {
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const facts = {
    Screen: `${screen.width} × ${screen.height} pixels`,
    Pages: pages.length,
    ...(languages.length > 0 && { Languages: languages.join(', ') }),
    ...(errors > 0 && { Errors: `${errors}: parts of the project do not work` }),
    Fingerprint: fingerprint,
  };
  const list = (entries: Readonly<Record<string, Content>>): Content =>
    Object.entries(entries).map(([term, value]) => html`<dt>${term}</dt><dd>${value}</dd>`);
  const results = ['Accepted', 'Accepted with remarks', 'Not accepted'].map(
    (result) => html`<span class="choice">${BOX}${result}</span>`,
  );
  const signatures = ['For the supplier', 'For the customer'].map((party) => [party, '', '', '']);
  return html`<header class="cover"><div class="kind">${KIND} · Operator screens</div><h1>${name}</h1>
<dl>${list(facts)}</dl><dl class="blanks">${list({ Customer: '', 'Machine or plant': '', 'Order number': '', Remarks: '' })}</dl>
<p>${results}</p>${table([['', 20], ['Name'], ['Place and date'], ['Signature', 32]], signatures, 'signatures')}</header>`;
}
