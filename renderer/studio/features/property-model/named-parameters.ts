import { namesIn } from '#shared/compile/parameter-names.ts';
import { type Parameter, parametersOf } from '#shared/compile/parameters.ts';
import type { Scope } from '#shared/compile/scope.ts';
import { sharingOf } from '#shared/compile/sharing.ts';
import type { Container } from '#shared/compile/structure.ts';
import { placingsOf } from '#shared/edit/core/argument-lists.ts';
import { argumentText } from '#shared/edit/core/properties.ts';
import type { Slot } from '#shared/edit/groups/parameter-reach.ts';
import { nameParameter, parameterNameFault } from '#shared/edit/groups/parameters.ts';
import { access } from '#shared/objects/kit/common-properties.ts';
import type { Project } from '#shared/project/document.ts';

/** A parameter as the user meets it. */
export interface NamedParameter extends Parameter {
  readonly label: string;
  /** Such as `Text of start, stop`. */
  readonly where: string;
  /** Its placeholders, its own first. One part of several variables has one in each of their columns. */
  readonly slots: readonly Slot[];
}

const ACCESS_LABELS = Object.values(access).map(({ label }) => label);
const lists = new WeakMap<Container, NamedParameter[]>();

/** A parameter without a name is called after the property that it fills and, where that is not enough, after its object. */
export function namedParameters(scope: Scope, definition: Container): NamedParameter[] {
  const known = lists.get(definition);
  if (known) return known;
  const sets = linked(scope, definition);
  const properties = sets.map(([first, ...others]) =>
    others.length > 0 ? 'Variable' : (first.uses[0]?.property ?? first.column),
  );
  const ids = new Set(definition.members.map(({ name }) => name));
  const names = sets.map((set, index) => {
    const [{ uses }, given] = [set[0], set.find(({ name }) => name)?.name];
    if (given) return given;
    const property = properties[index] ?? '';
    const isShared = [...properties, ...ACCESS_LABELS].filter((other) => other === property).length > 1;
    return isShared && uses[0] && ids.has(uses[0].object.split('/')[0] ?? '')
      ? `${property} of ${uses[0].object}`
      : property;
  });
  const list = sets.map((set, index): NamedParameter => {
    const name = names[index] ?? '';
    const namesakes = names.flatMap((other, at) => (other === name ? at : []));
    const label =
      namesakes.length > 1 || (ACCESS_LABELS.includes(name) && !set[0].name)
        ? `${name} ${namesakes.indexOf(index) + 1}`
        : name;
    return { ...set[0], label, where: usesText(set), slots: set.map(({ column, number }) => ({ column, number })) };
  });
  lists.set(definition, list);
  return list;
}

type Linked = [Parameter, ...Parameter[]];

/** Placeholders of different columns are one parameter when they share a name or a folder, and no instance sets them apart. */
function linked({ structure, groups }: Scope, definition: Container): Linked[] {
  const instances = placingsOf(structure, definition).map(({ instance }) => instance.cells);
  const folderOf = ({ within = '' }: Parameter): string | undefined => /^(.+?)…./.exec(within)?.[1];
  const isSame = (a: Parameter, b: Parameter): boolean =>
    a.column !== b.column &&
    (a.name && b.name ? a.name === b.name : folderOf(a) !== undefined && folderOf(a) === folderOf(b)) &&
    instances.every((cells) => argumentText(cells, a.column, a.number) === argumentText(cells, b.column, b.number));
  const sets: Linked[] = [];
  // A faceplate has the names that the groups which open it give.
  const names = sharingOf(structure)
    .withOpeners(definition)
    .flatMap(({ head }) => namesIn(head.cells.Comment));
  for (const own of parametersOf(groups, definition)) {
    const name = own.name ?? names.find(({ column, number }) => column === own.column && number === own.number)?.name;
    const parameter = { ...own, name };
    const set = sets.find((members) => members.every((member) => isSame(member, parameter)));
    if (!set) sets.push([parameter]);
    else if (parameter.column === 'VarValue') set.unshift(parameter);
    else set.push(parameter);
  }
  return sets;
}

function usesText(parameters: Linked): string {
  const uses = parameters.flatMap((parameter) => parameter.uses);
  const places = [...new Set(uses.map(({ property }) => property))].map((property) => {
    const objects = new Set(uses.filter((use) => use.property === property).map(({ object }) => object));
    return `${property} of ${[...objects].join(', ')}`;
  });
  const { within } = parameters[0];
  return `${within ? `${within}: ` : ''}${places.join('; ')}`;
}

/** Labels that were only derived become names, so that they stay with their parameters when these move. */
export function withLabelsKept(
  project: Project,
  definition: Container,
  parameters: readonly NamedParameter[],
): Project {
  return parameters
    .filter(({ name, label }) => !name && /\d$/.test(label) && !parameterNameFault(label))
    .reduce((sofar, { slots, label }) => nameParameter(sofar, definition.head.row.id, slots, label).project, project);
}
