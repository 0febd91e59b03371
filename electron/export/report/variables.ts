import { crossReferenceOf, type VariableUse } from '#shared/analysis/cross-reference.ts';
import { MASK, type Passwords } from '#shared/analysis/security/passwords.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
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
