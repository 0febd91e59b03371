import { Arguments, PLACEHOLDER, placeholdersIn } from '../../compile/arguments.ts';
import type { CompiledProject } from '../../compile/compile.ts';
import { shownInstance } from '../../compile/container-scene.ts';
import { parametersOf } from '../../compile/parameters.ts';
import { type ProjectVariable, undeclared } from '../../compile/project-variable.ts';
import { sharingOf } from '../../compile/sharing.ts';
import type { Container, ObjectRow } from '../../compile/structure.ts';
import type { Column } from '../../project/columns.ts';
import { addressKey } from '../../values/address.ts';
import { dataTypeNamed } from '../../values/data-types.ts';
import { valuesIn } from '../copies/needs.ts';
import { numbersIn, rowsOf } from '../core/group-rows.ts';
import { argumentText } from '../core/properties.ts';

/** A variable of a group, as its faceplate can show it. */
export interface ReadOut {
  readonly caption: string;
  /** Its name has the placeholders of the VarValue column. */
  readonly variable: ProjectVariable;
}

/** `Flow rate` for `{%1}.flowRate`. */
function captionOf(name: string): string {
  const last = name.replace(PLACEHOLDER, '/').match(/[\p{L}\p{N}_]+(?=[^\p{L}\p{N}_]*$)/u)?.[0] ?? '';
  const words = last
    .replace(/(\p{Ll})(\p{Lu})/gu, (_, a: string, b: string) => `${a} ${b.toLowerCase()}`)
    .replaceAll('_', ' ')
    .trim();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** The group's variables, without passwords. `unreachable` are those that no argument of the VarValue column spells. */
export function readOutsOf(
  compiled: CompiledProject,
  definition: Container,
): { readOuts: ReadOut[]; unreachable: string[] } {
  const { structure, groups } = compiled.scope;
  const values = valuesIn(compiled.project);
  const instances = sharingOf(structure)
    .callersOf(definition, 'VarValue')
    .map(({ instance }) => instance);
  const parameters = parametersOf(groups, definition);
  const shown = shownInstance(compiled, definition, []);
  const samples = [...(shown ? [shown] : []), ...instances.filter(({ cells }) => !cells.VarValue.includes('{%'))];

  // Each column counts its own placeholders, so another column's serves only where VarValue gets the same arguments.
  const twinOf = (column: Column, number: number): number | undefined =>
    column === 'VarValue'
      ? number
      : numbersIn(rowsOf(definition), 'VarValue').find(
          (twin) =>
            instances.length > 0 &&
            instances.every(({ cells }) => {
              const given = argumentText(cells, column, number);
              return !given.includes('{%') && given === argumentText(cells, 'VarValue', twin);
            }),
        );
  const keyIn = (instance: ObjectRow, name: string): string => {
    const { head } = definition;
    return addressKey(
      new Arguments(instance).fill({ ...head, cells: { ...head.cells, VarValue: name } }).cells.VarValue,
    );
  };

  const readOuts = new Map<string, ReadOut>();
  const unreachable = new Set<string>();
  for (const row of rowsOf(definition)) {
    for (const { text, role, column } of values.expanded(row)) {
      if (role !== 'variable') continue;
      if (placeholdersIn(text).some((number) => twinOf(column, number) === undefined)) {
        unreachable.add(text);
        continue;
      }
      const name = text.replace(PLACEHOLDER, (_, number: string) => `{%${twinOf(column, Number(number))}}`);
      const keys = name.includes('{%') ? samples.map((instance) => keyIn(instance, name)) : [addressKey(name)];
      if (readOuts.has(addressKey(name)) || keys.some((key) => compiled.secrets.has(key))) continue;
      const known = keys.flatMap((key) => compiled.variables.get(key) ?? []);
      // All instances show this text, so it must not be that of one of them.
      const shared = (key: 'unit' | 'description' | 'stateSheet'): string =>
        known.every((one) => one[key] === known[0]?.[key]) ? (known[0]?.[key] ?? '') : '';
      const isCommon = !name.includes('{%') || new Set(keys).size > 1;
      const parameter = parameters.find((one) => one.column === 'VarValue' && `{%${one.number}}` === name);
      const caption = (isCommon && shared('description')) || parameter?.name || captionOf(name) || captionOf(row.name);
      const type = known[0]?.type ?? (column === 'VarValue' ? dataTypeNamed(row.cells.VarType) : undefined);
      if (type?.kind === 'array') continue;
      readOuts.set(addressKey(name), {
        caption: caption || 'Value',
        variable: { ...undeclared(name, type), unit: shared('unit'), stateSheet: shared('stateSheet') },
      });
    }
  }
  return { readOuts: [...readOuts.values()], unreachable: [...unreachable] };
}
