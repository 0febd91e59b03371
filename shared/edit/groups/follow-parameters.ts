import { ARGUMENT_COLUMNS, placeholdersIn } from '../../compile/arguments.ts';
import { groupsOf } from '../../compile/groups.ts';
import { type Parameter, parametersOf } from '../../compile/parameters.ts';
import { sharingOf } from '../../compile/sharing.ts';
import type { Container } from '../../compile/structure.ts';
import type { Cells, Column } from '../../project/columns.ts';
import type { Project, RowId } from '../../project/document.ts';
import { counted } from '../../text/counted.ts';
import { placingsOf } from '../core/argument-lists.ts';
import { containerIn, type Edit, structureIn } from '../core/edit.ts';
import { rowsOf } from '../core/group-rows.ts';
import { argumentText, withArgument } from '../core/properties.ts';
import { writeCells } from '../core/write-cells.ts';
import { patternOf } from './common-parts.ts';
import { addParameter } from './make-parameter.ts';
import { nameParameter } from './parameters.ts';
import { rewriteVariables, variablesIn } from './variable-spans.ts';

/**
 * A variable that an edit has put into a definition was picked for one instance: `/PLC/pump2/run` means
 * `/PLC/{%1}/run`. `shown` are the arguments of the instance in view.
 */
export function followParameters(before: Project, edit: Edit, id: RowId, shown: Cells | undefined): Edit {
  const definition = containerIn(structureIn(before), id);
  if (definition.kind !== 'group') return edit;
  const structure = structureIn(edit.project);
  const placings = placingsOf(structure, containerIn(structure, id), 'VarValue').map(({ instance }) => instance.cells);
  const instances = [...(shown ? [shown] : []), ...placings];
  // A faceplate may not use a parameter yet that every group which opens it has.
  const groups = groupsOf(structureIn(before));
  const sharing = sharingOf(structureIn(before));
  const placed = sharing.withOpeners(definition).filter((one) => sharing.instancesOf(one).length > 0);
  const [first = [], ...others] = placed.map((one) => parametersOf(groups, one));
  const isIn = (list: readonly Parameter[], { column, number }: Parameter): boolean =>
    list.some((one) => one.column === column && one.number === number);
  const family = sharing.familyOf(definition);
  // `{%1}.run` is a variable only once its argument is in it.
  const isPart = ({ within, column, number }: Parameter): boolean =>
    within !== undefined ||
    (column === 'VarValue' &&
      family.flatMap(rowsOf).some(({ cells }) => new RegExp(`\\{%${number}\\}[./[]`).test(cells.VarValue)));
  const own = parametersOf(groups, definition).filter(isPart);
  const common = first.filter((one) => isPart(one) && !isIn(own, one) && others.every((list) => isIn(list, one)));
  const parameters = [...own, ...common];
  const olds = new Map(rowsOf(definition).map(({ row, cells }) => [row.id, cells]));
  const notices = [...(edit.notices ?? [])];
  let { project } = edit;

  const generalised = (name: string, column: Column): string =>
    // One of the cell's own column needs no new argument.
    parameters
      .toSorted((a, b) => Number(b.column === column) - Number(a.column === column))
      .reduce((sofar, parameter) => {
        const texts = instances.map((cells) => argumentText(cells, parameter.column, parameter.number));
        const [start, end] = texts.flatMap((text) => placeOf(text, sofar, leadsOf(family, parameter)))[0] ?? [];
        const passed = start === undefined ? undefined : passIn(project, id, parameter, column);
        if (!passed) return sofar;
        project = passed.project;
        return `${sofar.slice(0, start)}{%${passed.number}}${sofar.slice(end)}`;
      }, name);

  for (const { row, cells } of rowsOf(containerIn(structure, id))) {
    for (const column of ARGUMENT_COLUMNS) {
      const old = olds.get(row.id)?.[column] ?? '';
      const [kept, now] = [variablesIn(old, column), variablesIn(cells[column], column)];
      const replacesOne = kept.some((name) => !now.includes(name) && placeholdersIn(name).length > 0);
      const text = rewriteVariables(cells[column], column, (name) => {
        if (kept.includes(name) || placeholdersIn(name).length > 0) return name;
        const general = generalised(name, column);
        if (general !== name) notices.push(`${name} was entered as ${general}, so that each instance keeps its own.`);
        else if (replacesOne && placings.length > 1)
          notices.push(`${name} has no parameter, so all ${counted(placings.length, 'instance')} now use it.`);
        return general;
      });
      if (text !== cells[column]) project = writeCells(project, new Map([[row.id, { cells: { [column]: text } }]]));
    }
  }
  return { ...edit, project, notices };
}

/** Where a name holds an argument. A bare number counts only after a word that the parameter follows already. */
function placeOf(argument: string, name: string, leads: readonly string[]): [number, number][] {
  if (argument === '' || argument.includes('{%')) return [];
  const after = /^\d+$/.test(argument) ? leads : undefined;
  if (after?.length === 0) return [];
  const exact = name.search(patternOf({ text: argument, after }));
  const start =
    exact >= 0
      ? exact
      : name
          .toLowerCase()
          .search(patternOf({ text: argument.toLowerCase(), after: after?.map((lead) => lead.toLowerCase()) }));
  return start < 0 ? [] : [[start, start + argument.length]];
}

function leadsOf(family: readonly Container[], { column, number }: Parameter): string[] {
  const lead = new RegExp(`\\p{L}+[^\\p{L}\\d]?(?=\\{%${number}\\})`, 'gu');
  return family.flatMap(rowsOf).flatMap(({ cells }) => cells[column].match(lead) ?? []);
}

/** Each column has its own placeholders, so another column gets one with the same arguments. */
function passIn(
  project: Project,
  id: RowId,
  from: Parameter,
  column: Column,
): { project: Project; number: number } | undefined {
  if (from.column === column) return { project, number: from.number };
  const structure = structureIn(project);
  const definition = containerIn(structure, id);
  const instances = placingsOf(structure, definition, column).map(({ instance }) => instance);
  const argumentOf = (cells: Cells): string => argumentText(cells, from.column, from.number);
  // An enclosing group would need the new parameter too.
  if (instances.some(({ cells }) => argumentOf(cells).includes('{%'))) return undefined;
  const { number } = addParameter(project, id, column, { text: '' });
  const changes = instances.map(
    ({ row, cells }) =>
      [row.id, { cells: { [column]: withArgument(cells[column], number, argumentOf(cells)) } }] as const,
  );
  return { ...nameParameter(writeCells(project, new Map(changes)), id, [{ column, number }], from.name ?? ''), number };
}
