import { nameKey } from '../../base/name-key.ts';
import { groupsOf } from '../../compile/groups.ts';
import type { Container, Structure } from '../../compile/structure.ts';
import type { ObjectType } from '../../objects/kit/object-type.ts';
import type { Point } from '../../paint/geometry.ts';
import type { Cells } from '../../project/columns.ts';
import { createRow, createSheet, type Project, type RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { freeName, withSheet } from '../../project/edits.ts';
import { containerIn, type Edit, structureIn } from './edit.ts';
import { appendObjects } from './objects.ts';

/** A new object from the palette, with its corner at `at`, and `own` cells in place of its type's. One that shows a value gets a variable of its own. */
export function addObject(
  project: Project,
  containerId: RowId,
  type: ObjectType,
  at: Point,
  own?: Partial<Cells>,
): Edit {
  const cells = { ...type.template, ...own, Object: `#${type.name}`, X: String(at.x), Y: String(at.y) };
  if (cells.VarValue) cells.VarValue = unusedVariable(project, cells.VarValue);
  if (!type.sheetTemplate || type.sheetIsOptional) return appendObjects(project, containerId, [{ cells }]);
  const name = freeName(
    `${type.name}1`,
    project.sheets.map((sheet) => sheet.name),
  );
  const sheet = createSheet(
    name,
    type.sheetTemplate.map((row) => createRow(row)),
  );
  return appendObjects(withSheet(project, sheet), containerId, [{ cells: { ...cells, Text: `${name}.txt` } }]);
}

/** A new instance. Its size stays empty, so that it follows the definition. */
export function addInstance(project: Project, containerId: RowId, groupName: string, at: Point): Edit {
  const structure = structureIn(project);
  refuseCycle(structure, containerIn(structure, containerId), groupName);
  return appendObjects(project, containerId, [
    { cells: { Object: `#Group=${groupName}`, X: String(at.x), Y: String(at.y) } },
  ]);
}

export function wouldContainItself(structure: Structure, container: Container, groupName: string): boolean {
  const groups = groupsOf(structure);
  const group = groups.named(groupName);
  return group !== undefined && (group === container || groups.reachedFrom(group).has(container));
}

export function refuseCycle(structure: Structure, container: Container, groupName: string): void {
  if (wouldContainItself(structure, container, groupName)) {
    throw new EditRefused(`${groupName} cannot go into ${container.name}: the group would contain itself.`);
  }
}

/** The same for the definition of a scroll list. */
export function refuseHolding(structure: Structure, container: Container, list: Container): void {
  if (list === container || groupsOf(structure).reachedFrom(list).has(container))
    throw new EditRefused(`${list.name} cannot go into ${container.name}: the list would contain itself.`);
}

/** The pattern with the lowest `{n}` that no cell mentions. */
function unusedVariable(project: Project, pattern: string): string {
  const stem = nameKey(pattern.replace('{n}', ''));
  const mentions = project.sheets.flatMap(({ rows }) =>
    rows.flatMap(({ cells }) => cells.filter((cell) => cell.length > stem.length && cell.toLowerCase().includes(stem))),
  );
  const mentioned = mentions.join('\n').toLowerCase();
  let number = 1;
  while (mentioned.includes(stem + number)) number++;
  return pattern.replace('{n}', String(number));
}
