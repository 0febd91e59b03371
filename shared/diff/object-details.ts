import { nameKey } from '../base/name-key.ts';
import { ARGUMENT_COLUMNS } from '../compile/arguments.ts';
import { groupsOf } from '../compile/groups.ts';
import { type Parameter, parametersOf } from '../compile/parameters.ts';
import { containerBox } from '../compile/screen.ts';
import {
  type Container,
  definesList,
  isInstance,
  type ObjectRow,
  placesList,
  type Structure,
} from '../compile/structure.ts';
import { objectTypeNamed } from '../objects/registry.ts';
import type { Box } from '../paint/geometry.ts';
import type { Column } from '../project/columns.ts';
import type { RowId } from '../project/document.ts';
import { splitList } from '../text/lists.ts';
import { isNamed, optionValue, parseOptions } from '../text/options.ts';
import { type Detail, fromTo, secretChange, valueChange } from './change.ts';
import { namesMasterPassword } from './secrets.ts';
import type { Member } from './sheet-view.ts';

/** One version of an object. */
export interface Version extends Member {
  readonly structure: Structure;
}

export const PLACE = { kind: 'moved', columns: ['X', 'Y'], parts: ['x', 'y'], joint: ',' } as const;
export const SIZE = { kind: 'resized', columns: ['DX', 'DY'], parts: ['width', 'height'], joint: 'x' } as const;
type Measure = typeof PLACE | typeof SIZE;

const boxes = new WeakMap<Container, Map<RowId, Box>>();
const parameters = new WeakMap<Container, Parameter[]>();

export function boxOf({ structure, container, object }: Omit<Version, 'address'>): Box | undefined {
  if (!boxes.has(container)) {
    const own = containerBox(structure, container);
    const placed = groupsOf(structure).placeAll(container.head, own, container.members);
    boxes.set(
      container,
      new Map([[container.head.row.id, own], ...placed.map(({ row, box }) => [row.id, box] as const)]),
    );
  }
  return boxes.get(container)?.get(object.row.id);
}

/** Such as `40,50`. An empty cell counts as what it inherits. */
export function measured(version: Version, { columns, parts, joint }: Measure): string {
  return parts
    .map((part, index) => version.object.cells[columns[index] as Column].trim() || boxOf(version)?.[part])
    .join(joint);
}

/** Nothing when the cells were only written out or emptied, and the object is where it was. */
export function measureChange(before: Version, after: Version, measure: Measure): Detail | undefined {
  if (measure.columns.every((column) => before.object.cells[column] === after.object.cells[column])) return undefined;
  const [from, to] = [measured(before, measure), measured(after, measure)];
  return from === to ? undefined : fromTo(measure.kind, from, to);
}

/** The change of one cell of an object, by the labels of the property grid. Empty when only its spelling differs. */
export function propertyChanges(before: ObjectRow, after: Version, column: Column): Detail[] {
  const { object } = after;
  const [from, to] = [before.cells[column], object.cells[column]];
  if (column === 'Object') {
    if (nameKey(before.type) !== nameKey(object.type)) return [valueChange('Type', from, to)];
    if (before.name === object.name) return [];
    if (isInstance(object)) return [valueChange('Group', before.name, object.name)];
    if (placesList(object)) return [valueChange('Scroll list', before.name, object.name)];
    return [fromTo('renamed', before.name || before.type, object.name || object.type)];
  }
  if (isInstance(object)) return ARGUMENT_COLUMNS.includes(column) ? argumentChanges(after, column, from, to) : [];
  const type = objectTypeNamed(object.type);
  const properties = Object.values(((definesList(object) && type?.list?.definition) || type)?.properties ?? {}).filter(
    (each) => each.column === column,
  );
  if (column !== 'Option' && column !== 'Format') return [valueChange(properties[0]?.label ?? column, from, to)];

  const [old, now] = [parseOptions(from), parseOptions(to)];
  const whole = properties.find(({ option }) => option === undefined);
  const changes = new Map<string, Detail>();
  for (const entry of [...now, ...old]) {
    const property = properties.find(({ option }) => option !== undefined && isNamed(entry, option));
    if (!property && whole) return [valueChange(whole.label, from, to)];
    const [name, label] = [property?.option ?? entry.name, property?.label ?? entry.name];
    const values = [optionValue(old, name), optionValue(now, name)] as const;
    const isSecret = [name, ...values].some(namesMasterPassword);
    if (values[0] !== values[1])
      changes.set(nameKey(name), isSecret ? secretChange(label) : valueChange(label, ...values));
  }
  return [...changes.values()];
}

function argumentChanges({ structure, object }: Version, column: Column, from: string, to: string): Detail[] {
  const groups = groupsOf(structure);
  const definition = groups.placedBy(object);
  if (definition && !parameters.has(definition)) parameters.set(definition, parametersOf(groups, definition));
  const known = (definition && parameters.get(definition)) ?? [];
  const [old, now] = [splitList(from), splitList(to)];
  return (old.length > now.length ? old : now).flatMap((_, index) => {
    const values = [old[index] ?? '', now[index] ?? ''] as const;
    if (values[0] === values[1]) return [];
    const { uses = [], name } = known.find((each) => each.column === column && each.number === index + 1) ?? {};
    const meaning = name ?? (uses[0] && `${uses[0].object}: ${uses[0].property}`);
    const label = `${column} argument ${index + 1}${meaning ? ` (${meaning})` : ''}`;
    const isSecret = [...uses.map(({ option = '' }) => option), ...values].some(namesMasterPassword);
    return [isSecret ? secretChange(label) : valueChange(label, ...values)];
  });
}
