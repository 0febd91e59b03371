import { isLonePlaceholder, placeholdersIn } from '../../compile/arguments.ts';
import { groupsOf } from '../../compile/groups.ts';
import { sharingOf } from '../../compile/sharing.ts';
import { type Container, containerOfRow, type ObjectRow, type Structure } from '../../compile/structure.ts';
import type { Property } from '../../objects/kit/property.ts';
import type { Cells, Column } from '../../project/columns.ts';
import type { Project, RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { brace, bracesBalance, splitList, splitOutsideBraces } from '../../text/lists.ts';
import { entriesOf, isNamed, optionValue, parseOptions, withOption } from '../../text/options.ts';
import { readyForCommas, withItem } from './argument-lists.ts';
import { type Edit, structureIn } from './edit.ts';
import { setCells } from './objects.ts';
import { instancesOf } from './references.ts';

type Place = Pick<Property, 'column' | 'option'>;

/** The text that these cells hold for a property. A flag that stands alone reads as `yes`. */
export function propertyText(cells: Cells, { column, option }: Place): string {
  return option ? optionValue(parseOptions(cells[column]), option) : cells[column];
}

export function changeEach(
  project: Project,
  ids: readonly RowId[],
  change: (object: ObjectRow) => Partial<Cells>,
): Edit {
  const chosen = new Set(ids);
  const structure = structureIn(project);
  const holders = new Set(ids.flatMap((id) => containerOfRow(structure, id) ?? []));
  const objects = [...holders].flatMap(({ head, members }) =>
    [head, ...members].filter(({ row }) => chosen.has(row.id)),
  );
  return setCells(project, new Map(objects.map((object) => [object.row.id, change(object)])));
}

export function refuseUnbalanced(text: string): void {
  if (!bracesBalance(text))
    throw new EditRefused('Here each { needs its }, because braces keep the entries of this cell apart.');
}

/** Empty text takes the property out of the row; `true` writes an option as a flag. */
export function setProperty(
  project: Project,
  ids: readonly RowId[],
  { column, option }: Place,
  text: string | true,
): Edit {
  if (option && text !== true) refuseUnbalanced(text);
  return changeEach(project, ids, ({ cells }) => ({
    [column]: option ? withOwnOption(cells[column], option, text) : String(text),
  }));
}

/** The last entry counts, so a new one goes before a placeholder: it must not undo the lock that an instance passes. */
function withOwnOption(cell: string, option: string, text: string | true): string {
  const isNew = text !== '' && !parseOptions(cell).some((entry) => isNamed(entry, option));
  const takesOptions = entriesOf(cell).some(isLonePlaceholder);
  return isNew && takesOptions ? `${withOption('', option, text)},${cell}` : withOption(cell, option, text);
}

/** Gives objects an ID, or with empty text takes it away. */
export function setObjectId(project: Project, id: RowId, name: string): Edit {
  if (/[[\]/\p{Cc}]/u.test(name)) throw new EditRefused('An ID cannot hold / or square brackets.');
  return changeEach(project, [id], ({ type }) => ({
    Object: name.trim() === '' ? `#${type}` : `#${type}=${name.trim()}`,
  }));
}

/** What an instance gives for `{%number}` of a column. */
export function argumentText(cells: Cells, column: Column, number: number): string {
  return splitList(cells[column])[number - 1] ?? '';
}

/** The other arguments stay as they were typed. */
export function withArgument(cell: string, number: number, text: string): string {
  refuseUnbalanced(text);
  return withItem(cell, number, brace(text));
}

export function setArgument(
  project: Project,
  ids: readonly RowId[],
  column: Column,
  number: number,
  text: string,
): Edit {
  const structure = structureIn(project);
  const instance = containerOfRow(structure, ids[0])?.members.find(({ row }) => row.id === ids[0]);
  const definition = instance && brace(text) !== text ? groupsOf(structure).placedBy(instance) : undefined;
  const ready = definition ? readyForCommas(project, definition.head.row.id, column, number) : project;
  return changeEach(ready, ids, ({ cells }) => ({ [column]: withArgument(cells[column], number, text) }));
}

/** The placeholder through which a definition's own row takes a VarState or an option from its instances. */
export function wholeGroupArgument(definition: Container, { column }: Place): number | undefined {
  const entry = splitOutsideBraces(definition.head.cells[column], ',').find(isLonePlaceholder);
  return placeholdersIn(entry ?? '')[0];
}

/** For `PWL={%2}` on a definition's own row: 2. */
export function valueArgument(definition: Container, place: Place): number | undefined {
  const text = propertyText(definition.head.cells, place).trim();
  return isLonePlaceholder(text) ? placeholdersIn(text)[0] : undefined;
}

/** What an instance passes for a property of the whole group: its VarState, its `PWL=`. */
export function instanceAccessText(definition: Container, cells: Cells, place: Place): string {
  const direct = valueArgument(definition, place);
  if (direct !== undefined) return argumentText(cells, place.column, direct);
  const number = place.option ? wholeGroupArgument(definition, place) : undefined;
  return number === undefined
    ? ''
    : optionValue(parseOptions(argumentText(cells, place.column, number)), place.option ?? '');
}

/**
 * Sets a VarState or an option for whole instances of one group. It is only an argument, so a definition that has
 * no placeholder for it gets one.
 */
export function setInstanceAccess(
  project: Project,
  ids: readonly RowId[],
  groupName: string,
  place: Place,
  text: string | true,
): Edit {
  const structure = structureIn(project);
  const definition = groupsOf(structure).named(groupName);
  if (!definition) throw new EditRefused(`There is no group ${groupName}.`);
  const { column, option } = place;
  const direct = valueArgument(definition, place);
  if (direct !== undefined) return setArgument(project, ids, column, direct, text === true ? 'yes' : text);

  const own = definition.head.cells[column];
  if (!option && own.trim() !== '')
    throw new EditRefused(
      `${definition.name} has ${own} as its ${column} in every instance. Change it in the definition.`,
    );
  const existing = wholeGroupArgument(definition, place);
  if (existing === undefined && text === '') return { project };
  const number = existing ?? freeArgument(structure, definition, column);
  const opened =
    existing === undefined
      ? setCells(project, new Map([[definition.head.row.id, { [column]: `${own}${own.trim() && ','}{%${number}}` }]]))
          .project
      : project;
  return changeEach(opened, ids, ({ cells }) => ({
    [column]: withArgument(
      cells[column],
      number,
      option ? withOption(argumentText(cells, column, number), option, text) : String(text),
    ),
  }));
}

/** The first placeholder that neither the definition nor a faceplate uses, and that no instance fills with something else. */
function freeArgument(structure: Structure, definition: Container, column: Column): number {
  const used = sharingOf(structure)
    .familyOf(definition)
    .flatMap(({ head, members }) => [head, ...members])
    .flatMap(({ cells }) => placeholdersIn(cells[column]));
  const instances = instancesOf(structure, definition);
  // An instance that already names a lock here meant it to work, so its place is the right one.
  const isForeign = (argument: string): boolean =>
    column === 'Option' && argument.trim() !== '' && !/^\s*(pwl|right|activationaddress)\s*=/i.test(argument);
  let number = 1;
  while (used.includes(number) || instances.some(({ cells }) => isForeign(argumentText(cells, column, number))))
    number++;
  return number;
}
