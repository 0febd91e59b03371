import type { Passwords } from '#shared/analysis/security/passwords.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { allBelow } from '#shared/compile/scene.ts';
import type { BitAlarm } from '#shared/objects/kit/alarm-sheets.ts';
import { tableOf } from '#shared/project/table.ts';
import { allPages } from '#shared/security/security.ts';
import type { Words } from './headings.ts';
import { type Content, html, lines, muted, table } from './html.ts';

/** Those of the `#Alarm` objects, by their sheet, whose name each address starts with. */
function bitAlarmsIn(compiled: CompiledProject): Map<string, BitAlarm[]> {
  const bySheet = new Map<string, BitAlarm[]>();
  for (const { type, props } of allPages(compiled).flatMap(({ root }) => allBelow(root))) {
    const alarms = [...(type.alarmsOf?.(props)?.alarms.values() ?? [])];
    if (alarms[0]) bySheet.set(alarms[0].address.replace(/\.\d+$/, ''), alarms);
  }
  return bySheet;
}

export function alarmsSection(compiled: CompiledProject, passwords: Passwords, t: Words): Content {
  const { definitions } = compiled.scope;
  const own = Array.from(definitions.alarms.values(), ({ address, variable = '', condition = [], priority, text }) => {
    const texts = Object.entries(text);
    const inLanguages =
      new Set(Object.values(text)).size > 1 ? texts : texts.slice(0, 1).map(([, one]) => ['', one] as const);
    return [
      lines([
        ...inLanguages.map(
          ([language, one]) => html`${muted(language && `${language}: `)}<b>${passwords.mask(one)}</b>`,
        ),
        muted(address),
      ]),
      variable,
      condition.map(({ operator, limit }) => `${operator} ${limit}`).join(' and '),
      priority,
    ];
  });
  const tables: Content[] =
    own.length > 0 ? [table([[t('Alarm'), 46], [t('Variable'), 28], [t('Comes at')], [t('Priority'), 10]], own)] : [];
  // EPAM keeps its alarms in sheets of its own layout. One that no `#Alarm` names is known by its header.
  const named = bitAlarmsIn(compiled);
  for (const sheet of definitions.sheets) {
    const { headerRow, rows, cell } = tableOf(sheet, ['Alarm number', 'Text', 'Variable', 'Class']);
    const read = named.get(sheet.name);
    if (!read && headerRow < 0) continue;
    const alarms = read
      ? read.map(({ number, text, word, bit, isWarning }) => [
          String(number),
          passwords.mask(text.base),
          `[${word}].${bit}`,
          isWarning ? 'Warning' : 'Error',
        ])
      : rows.map((row) => [
          cell(row, 'Alarm number'),
          passwords.mask(cell(row, 'Text')),
          cell(row, 'Variable'),
          cell(row, 'Class') || 'Error',
        ]);
    tables.push(
      html`<h3>${sheet.name}</h3>`,
      table([[t('Number'), 10], [t('Alarm')], [t('Bit'), 28], [t('Class'), 12]], alarms),
    );
  }
  return tables.length > 0 ? tables : html`<p>The project defines no alarms.</p>`;
}
