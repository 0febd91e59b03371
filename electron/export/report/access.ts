import { AccessMatrix, VERDICT_LABELS, type Verdict } from '#shared/analysis/security/matrix.ts';
import type { Operable } from '#shared/analysis/security/operables.ts';
import type { Passwords } from '#shared/analysis/security/passwords.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { labelOf } from '#shared/compile/scene.ts';
import { isImageName } from '#shared/paint/painter.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { securityOf } from '#shared/security/security.ts';
import { valueText } from '#shared/values/value.ts';
import type { Words } from './headings.ts';
import { type Content, type Heading, html, lines, muted, table } from './html.ts';

/** Shapes, so that a print in black and white says the same. */
const MARKS: Readonly<Record<Verdict, string>> = {
  open: '●',
  partly: '○',
  login: 'L',
  disabled: '×',
  hidden: 'H',
  unreachable: '–',
};
const COLUMNS_ACROSS = 6;

export function accessSection(compiled: CompiledProject, passwords: Passwords, t: Words): Content {
  const matrix = new AccessMatrix(compiled);
  if (matrix.rows.length === 0) return html`<p>No object takes input.</p>`;
  const described = matrix.rows.map((row) => [row.page.name, objectOf(row, compiled, passwords), needsOf(row)]);
  const tables: Content[] = [];
  for (let first = 0; first < matrix.columns.length; first += COLUMNS_ACROSS) {
    const columns = matrix.columns.slice(first, first + COLUMNS_ACROSS);
    const headings = columns.map(
      ({ name, kind, level }): Heading => [
        lines([
          kind === 'user' ? name : passwords.mask(name),
          muted(kind === 'level' ? `level ${level}` : level > 0 ? `user, level ${level}` : 'user'),
        ]),
        columns.length > 4 ? 10 : 12,
      ],
    );
    const rows = matrix.rows.map((row, index) => [
      ...(described[index] ?? []),
      ...columns.map((column) => MARKS[matrix.cell(row, column).verdict]),
    ]);
    tables.push(table([[t('Page'), 11], [t('Object')], [t('Needs'), 12], ...headings], rows, 'matrix'));
  }
  const legend = Object.entries(MARKS).map(
    ([verdict, mark]) => html`<span class="choice"><b>${mark}</b> ${t(VERDICT_LABELS[verdict as Verdict])}</span> `,
  );
  const users = compiled.scope.definitions.users.map(({ name, rights }) => [name, rights.join(', ')]);
  return [
    html`<p>${rulesText(compiled)} A level's column holds while no user is logged in, and a user's column at ${securityOf(compiled).authent ? 'the level of the right PWL<n>' : 'level 0'}. Passwords are not part of this report.</p>`,
    users.length > 0 ? table([[t('User of the simulator'), 30], [t('Rights')]], users) : '',
    html`<p class="legend">${legend}</p>`,
    tables,
  ];
}

function rulesText(compiled: CompiledProject): string {
  const { rules, authent } = securityOf(compiled);
  if (!rules) return 'The project has no password levels.';
  const { bitwise, timeout } = rules;
  const minutes = !timeout ? '0' : 'constant' in timeout ? valueText(timeout.constant) : timeout.variable.name;
  return [
    ...(authent ? ['A login gives the level, and a logout ends it.'] : []),
    bitwise
      ? 'An object is open to a level that shares a bit with its own.'
      : 'An object is open to its level and all higher ones.',
    minutes === '0' ? 'A level does not expire.' : `A level ends after ${minutes} min without input.`,
  ].join(' ');
}

/** With the words on it, by which an operator knows it. */
function objectOf({ node }: Operable, compiled: CompiledProject, passwords: Passwords): Content {
  const { label, text = '' } = designView(node, compiled).look;
  const role = node.type.role?.(node.props);
  const words = (label ?? (role === 'button' || role === 'radio' ? text : '')).replace(/\s+/g, ' ').trim();
  return html`${labelOf(node)} ${muted(words && !isImageName(words) ? `“${passwords.mask(words)}”` : '')}`;
}

function needsOf({ chain }: Operable): Content {
  return lines([
    ...new Set(
      chain.flatMap(({ props: { level, right } }) => [level ? `level ${level}` : '', right ? `right ${right}` : '']),
    ),
  ]);
}
