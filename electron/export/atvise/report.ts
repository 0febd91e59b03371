import type { CompiledProject } from '#shared/compile/compile.ts';
import { findSheet } from '#shared/project/document.ts';
import { LOSS_KINDS, type Loss } from './base/losses.ts';
import type { Display } from './displays.ts';

export const REPORT_FILE = 'report.txt';

const SHEETS = {
  Text: 'T{key} texts keep their keys. Enter the translations in atvise.',
  Globals: "controls take their default colours from atvise's global parameters, not from this sheet.",
  Indications: "controls name their lists; atvise's own global lists give the colours.",
  UserVar: 'no nodes are created. Their types, initial values and rights must be set on the server.',
  Alarms: 'no alarms are created.',
  Users: 'no accounts are created.',
  ServerScripts: 'no server scripts are exported.',
};

/** The instances of one row are one line. */
function linesOf(losses: readonly Loss[]): string[] {
  const alike = new Map<string, { readonly first: Loss; count: number }>();
  for (const loss of losses) {
    const key = loss.kind === 'node' ? loss.detail : `${loss.row} ${loss.detail}`;
    const known = alike.get(key) ?? { first: loss, count: 0 };
    known.count++;
    alike.set(key, known);
  }
  return [...alike.values()].map(
    ({ first: { place, detail }, count }) => `${place}${count > 1 ? ` and ${count - 1} more` : ''}: ${detail}`,
  );
}

/** What did not carry over, by kind, and the sentence that sums it up. */
export function reportOf(
  compiled: CompiledProject,
  displays: readonly Display[],
  losses: readonly Loss[],
): { text: string; notice: string } {
  const renamed = displays.filter(({ name, container }) => name !== container.name);
  const sections = [
    ...Object.entries(LOSS_KINDS).map(([kind, title]) => ({
      title,
      lines: linesOf(losses.filter((loss) => loss.kind === kind)),
    })),
    {
      title: 'Displays under another name, or for instances that differ in size, picture or script',
      lines: renamed.map(({ name, container }) => `${container.name}: ${name}`),
    },
    {
      title: 'Languages whose columns of the Project sheet are not carried over',
      lines: compiled.languages,
    },
    {
      title: 'Sheets',
      lines: Object.entries(SHEETS).flatMap(([name, loss]) =>
        (findSheet(compiled.project, name)?.rows.length ?? 0) > 1 ? [`${name}: ${loss}`] : [],
      ),
    },
  ];
  const disabled = losses.filter(({ kind }) => kind === 'lock' || kind === 'input').length;
  const count =
    disabled === 0 ? '' : `${disabled === 1 ? '1 control is' : `${disabled} controls are`} exported disabled. `;
  const text = [
    'What did not carry over to atvise',
    `These displays have not been tried in atvise. The start page is ${compiled.pages[0]?.name ?? 'missing'}.`,
    ...sections
      .filter(({ lines }) => lines.length > 0)
      .map(({ title, lines }) => [title, ...lines.map((line) => `  ${line}`.replace(/\p{Cc}/gu, ' '))].join('\n')),
  ];
  return { text: `${text.join('\n\n')}\n`, notice: `${count}${REPORT_FILE} lists what did not carry over.` };
}
