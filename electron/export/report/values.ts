import { crossReferenceOf, type VariableUse } from '#shared/analysis/cross-reference.ts';
import { MASK, type Passwords } from '#shared/analysis/security/passwords.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { allBelow } from '#shared/compile/scene.ts';
import { sourceOf } from '#shared/edit/import-texts.ts';
import type { BitAlarm } from '#shared/objects/kit/alarm-sheets.ts';
import { tableOf } from '#shared/project/table.ts';
import { translationsOf } from '#shared/texts/phrases.ts';
import { valueText } from '#shared/values/value.ts';
import type { Words } from './headings.ts';
import { type Content, html, lines, muted, table } from './html.ts';

export function variablesSection(compiled: CompiledProject, passwords: Passwords, t: Words): Content {
  const rows = Array.from(crossReferenceOf(compiled), ([key, { name, uses: all }]) => {
    // The customer's machine has no simulation.
    const uses = all.filter(({ property }) => property !== 'Simulate');
    const { type, initial, unit = '', description = '', address = name } = compiled.variables.get(key) ?? {};
    const { readRight, writeRight } = compiled.scope.definitions.variables.get(key) ?? {};
    const value = initial === undefined ? '' : valueText(initial, type);
    return [
      lines([
        html`<b>${name}</b>`,
        passwords.mask(description),
        muted(address === name ? '' : `Address: ${address}`),
        muted(readRight ? `Reading needs the right ${readRight}` : ''),
        muted(writeRight ? `Writing needs the right ${writeRight}` : ''),
      ]),
      type?.name ?? '',
      value !== '' && passwords.showsIn(name, value) ? MASK : value,
      unit,
      uses.length > 0 ? usesByPlace(uses) : muted('No object names it'),
    ];
  });
  if (rows.length === 0) return html`<p>The project has no variables.</p>`;
  return html`<p>An object only reads a variable unless it is marked (writes).</p>
${table([[t('Variable'), 34], [t('Type'), 10], [t('Initial value'), 12], [t('Unit'), 8], [t('Used by')]], rows)}`;
}

function usesByPlace(uses: readonly VariableUse[]): Content {
  const places = new Map<string, Map<string, boolean>>();
  for (const { place, object, access, property } of uses) {
    const objects = places.get(place) ?? new Map<string, boolean>();
    const user = object || property;
    places.set(place, objects.set(user, objects.get(user) || access.includes('writes')));
  }
  return lines(
    Array.from(
      places,
      ([place, objects]) =>
        html`${place}: ${muted(Array.from(objects, ([user, writes]) => (writes ? `${user} (writes)` : user)).join(', '))}`,
    ),
  );
}

/** Those of the `#Alarm` objects, by their sheet, whose name each address starts with. */
function bitAlarmsIn({ init, pages }: CompiledProject): Map<string, BitAlarm[]> {
  const bySheet = new Map<string, BitAlarm[]>();
  for (const { type, props } of [...(init ? [init] : []), ...pages].flatMap(({ root }) => allBelow(root))) {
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
