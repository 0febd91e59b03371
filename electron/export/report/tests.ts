import type { Words } from './headings.ts';
import { type Content, html, lines, muted, table } from './html.ts';
import { signatures } from './signatures.ts';
import type { TestRecord } from './test-run.ts';

interface Run {
  readonly fingerprint: string;
  readonly withTime: boolean | undefined;
}

export function tally(tests: readonly TestRecord[], t: Words): Content {
  const failed = tests.filter(({ failure }) => failure).length;
  const failures = `${t('Failed')}: ${failed}`;
  return html`${t('Passed')}: ${tests.length - failed} · ${failed > 0 ? html`<span class="failed">${failures}</span>` : failures}`;
}

function rowOf({ name, steps, failure }: TestRecord, index: number, t: Words): Content[] {
  const { line, step, message = '' } = failure ?? {};
  const where = [step && `${t('Step')} ${step.number}`, line && `${t('Line')} ${line}`].filter(Boolean).join(' · ');
  return [
    index + 1,
    lines([name, failure ? html`<b>${where}</b> ${muted(step?.text ?? '')}` : '', message]),
    steps,
    failure ? html`<span class="failed">× ${t('Failed')}</span>` : t('Passed'),
  ];
}

/** The results, with room to sign them. */
export function testsSection(tests: readonly TestRecord[], { fingerprint, withTime }: Run, t: Words): Content {
  if (tests.length === 0)
    return html`<p>No screen test in the project's folder names this project, so none was run.</p>`;
  const [day, time = ''] = new Date().toISOString().split('T');
  const facts = {
    Result: tally(tests, t),
    'Run on': `${day}${withTime ? ` ${time.slice(0, 8)}` : ''} UTC`,
    Fingerprint: fingerprint,
  };
  const tables = [...new Set(tests.map(({ file }) => file))].map((file) => {
    const rows = tests.flatMap((test, index) => (test.file === file ? [rowOf(test, index, t)] : []));
    return html`<h3>${file}</h3>${table([[t('Number'), 10], [t('Test')], [t('Steps'), 10], [t('Result'), 18]], rows)}`;
  });
  return html`<p>Each test ran for this report, with the real screens against the simulator. No PLC took part. A test stops at its first failure.</p>
<dl class="facts">${Object.entries(facts).map(([term, value]) => html`<dt>${t(term)}</dt><dd>${value}</dd>`)}</dl>
${tables}${signatures(t)}`;
}
