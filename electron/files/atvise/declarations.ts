import { CONTROLS } from '#shared/atvise/controls.ts';
import { nameKey } from '#shared/base/name-key.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { heldBy, type SceneNode } from '#shared/compile/scene.ts';
import { type Fields, NAMING_SHEETS, withNamedRows } from '#shared/edit/copies/named-rows.ts';
import { textOf } from '#shared/objects/kit/cell-text.ts';
import type { Project } from '#shared/project/document.ts';
import { parseNumber } from '#shared/text/numbers.ts';
import { addressKey } from '#shared/values/address.ts';
import { looksLikeVariable } from '#shared/values/operand.ts';
import type { Library } from './library.ts';
import { filled } from './svg/placeholders.ts';

const ALARM_STATES = ['1', '2', '3', '5'];

/** Adds the rows that the objects need on other sheets: fonts, lists, and the variables that no cell would declare. */
export function withDeclarations(
  compiled: CompiledProject,
  { fonts, losses, formulas, scriptVariables }: Library,
): Project {
  const { project, pages, scope } = compiled;
  const [variables, lists] = [new Map<string, Fields>(), new Map<string, Fields[]>()];
  const visit = (node: SceneNode): void => {
    const { type, cells, props } = node;
    heldBy(node).forEach(visit);
    for (const name of [cells.VarValue, cells.VarState, cells.Color]) {
      const computed = name.includes('~') && !variables.has(name) && formulas.declarationOf(name);
      if (computed) variables.set(name, computed);
    }
    for (const address of scriptVariables.get(props.script ?? '') ?? []) {
      const Name = filled(address, (parameter) => props.query?.[parameter] ?? '').trim();
      if (/^[^.{}%*][^{}%*]*$/.test(Name) && !compiled.variables.has(addressKey(Name))) variables.set(Name, { Name });
    }
    for (const { form, key, property } of CONTROLS.find((control) => control.type === type)?.links ?? []) {
      const text = textOf(property, cells).trim();
      if (text === '') continue;
      if (form.kind === 'operand' && text !== 'off' && parseNumber(text) === undefined && !looksLikeVariable(text))
        variables.set(text, { Name: text, Type: 'LREAL' });
      if (form.kind !== 'list' || scope.definitions.indications.has(nameKey(text))) continue;
      const [states, Color] = key === 'alarmIndication' ? [ALARM_STATES, 'red'] : [['bad', 'uncertain'], 'magenta'];
      lists.set(
        `${key} ${nameKey(text)}`,
        states.map((State) => ({ List: text, State, Color })),
      );
      losses.add('a global list is not in the displays, so give it its colours on the Indications sheet', text);
    }
  };
  for (const { root } of pages) visit(root);
  const rows: Readonly<Record<string, Fields[]>> = {
    UserVar: [...variables.values()],
    Indications: [...lists.values()].flat(),
    Fontmap: [...fonts].map(([Name, { family, size, bold, italic }]) => ({
      Name,
      Family: family,
      Size: `${size}`,
      Style: [bold && 'bold', italic && 'italic'].filter(Boolean).join(' '),
    })),
  };
  return NAMING_SHEETS.reduce((all, naming) => withNamedRows(all, naming, rows[naming.name] ?? []), project);
}
