import { groupsOf } from '../../compile/groups.ts';
import { type ParameterName, withNames } from '../../compile/parameter-names.ts';
import { parametersOf } from '../../compile/parameters.ts';
import type { Container } from '../../compile/structure.ts';
import { USER_VAR_HEADERS } from '../../compile/user-variables.ts';
import type { Point } from '../../paint/geometry.ts';
import type { Cells } from '../../project/columns.ts';
import type { Project, RowId } from '../../project/document.ts';
import { freeName } from '../../project/edits.ts';
import { parseText } from '../../project/text-form/parse.ts';
import { namedRows, USER_VAR, withNamedRows } from '../copies/named-rows.ts';
import { refuseCycle } from '../core/create.ts';
import { containerIn, type Edit, structureIn } from '../core/edit.ts';
import { numbersIn, rowsOf } from '../core/group-rows.ts';
import { appendObjects } from '../core/objects.ts';
import { withArgument } from '../core/properties.ts';
import { insertRows } from '../core/write-cells.ts';
import type { Definition, Device } from './device.ts';

const FIRST_NUMBER = 101;

const NAMES: readonly ParameterName[] = [
  { column: 'Text', number: 1, name: 'Caption' },
  { column: 'Text', number: 2, name: 'Description' },
  { column: 'Text', number: 3, name: 'Unit' },
  { column: 'Limit1', number: 1, name: 'Scale from' },
  { column: 'Limit2', number: 1, name: 'Scale to' },
  { column: 'VarValue', number: 1, name: 'Structure' },
  { column: 'VarState', number: 1, name: 'Structure' },
  { column: 'Option', number: 1, name: 'Structure' },
];

/** The name tells nothing: the engineer may rename the copy, or have a `valve` of their own. */
const markOf = ({ name }: Definition): string => `(Device library: ${name})`;

export const withoutLibraryMark = (comment: string): string => comment.replace(/ ?\(Device library: \w+\)/, '');

function copyIn(project: Project, definition: Definition): Container | undefined {
  const copies = groupsOf(structureIn(project)).all.filter(({ head }) =>
    head.cells.Comment.includes(markOf(definition)),
  );
  return copies.find(({ name }) => name === definition.name) ?? copies[0];
}

function withCopy(project: Project, definition: Definition, faceplate = ''): Project {
  if (copyIn(project, definition)) return project;
  const structure = structureIn(project);
  const name = freeName(
    definition.name,
    groupsOf(structure).all.map((group) => group.name),
  );
  const text = `[Project]\n$Group=${name} ${definition.head}\n${definition.objects}`;
  const rows = structureIn(parseText(text, definition.name)).containers.flatMap(rowsOf);
  const names = NAMES.filter(({ column, number }) => numbersIn(rows, column).includes(number));
  const Comment = withNames(`${definition.about} ${markOf(definition)}`, names);
  const contents = rows.map(({ cells }, index) => ({
    cells: {
      ...cells,
      ...(index === 0 && { Comment }),
      ...(cells.Action === 'Open=faceplate' && { Action: `Open=${faceplate}` }),
    },
  }));
  const after = structure.containers.findLast(({ kind }) => kind === 'group') ?? structure.containers.at(-1);
  return insertRows(project, after?.end ?? structure.sheet.rows.length, [{ cells: {} }, ...contents]).project;
}

function withDefinitions(project: Project, { group, faceplate }: Device): Project {
  if (copyIn(project, group)) return project;
  const prepared = withCopy(project, faceplate);
  return withCopy(prepared, group, copyIn(prepared, faceplate)?.name);
}

/** A tag that any cell mentions may be a real device, which the new one must not drive. */
function unusedTag(project: Project, letters: string): string {
  const pattern = new RegExp(`(?<![a-z])${letters}[-_ ]?(\\d+)`, 'gi');
  const taken = new Set<number>();
  for (const { cells } of project.sheets.flatMap(({ rows }) => rows))
    for (const [, digits] of cells.join('\n').matchAll(pattern)) taken.add(Number(digits));
  let number = FIRST_NUMBER;
  while (taken.has(number)) number++;
  return letters + number;
}

/** The engineer may have moved, removed or renamed the parameters of the project's copy. */
function argumentCells(project: Project, group: Container, values: Readonly<Record<string, string>>): Partial<Cells> {
  const parameters = parametersOf(groupsOf(structureIn(project)), group);
  const lost = NAMES.filter(({ name }) => !parameters.some((parameter) => parameter.name === name));
  const cells: { -readonly [Key in keyof Cells]?: string } = {};
  for (const { column, number, name = '' } of parameters) {
    const former = lost.find((slot) => slot.column === column && slot.number === number)?.name ?? '';
    const value = [name, former].find((key) => Object.hasOwn(values, key));
    if (value) cells[column] = withArgument(cells[column] ?? '', number, values[value] ?? '');
  }
  return cells;
}

function withMembers(project: Project, { members }: Device, path: string, tag: string): Project {
  const text = `[UserVar] ${USER_VAR_HEADERS.join(' ')}\n${members.replaceAll('$path', path).replaceAll('$tag', tag)}`;
  return withNamedRows(project, USER_VAR, [...namedRows(parseText(text, tag), USER_VAR).values()].flat());
}

/** A new instance with a simulated structure of its own. The first one brings its definitions. */
export function addDevice(given: Project, containerId: RowId, device: Device, at: Point): Edit {
  const tag = unusedTag(given, device.tag);
  const path = `/PLC/${tag}`;
  const project = withMembers(withDefinitions(given, device), device, path, tag);
  const group = copyIn(project, device.group);
  if (!group) throw new Error(`The definition of ${device.label} was not copied.`);
  const structure = structureIn(project);
  refuseCycle(structure, containerIn(structure, containerId), group.name);
  const cells = argumentCells(project, group, {
    Caption: tag,
    Description: device.description,
    Structure: path,
    Unit: device.unit ?? '',
  });
  return appendObjects(project, containerId, [
    { cells: { ...cells, Object: `#Group=${group.name}`, X: String(at.x), Y: String(at.y) } },
  ]);
}
