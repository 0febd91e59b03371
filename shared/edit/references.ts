import { groupsOf } from '../compile/groups.ts';
import { type Container, isInstance, type ObjectRow, type Structure } from '../compile/structure.ts';
import type { Cells, Column } from '../project/columns.ts';
import { nameKey, type RowId } from '../project/document.ts';
import { splitList, splitOutsideBraces, unbrace } from '../text/lists.ts';

const ACTION_COLUMNS: readonly Column[] = ['Action', 'ActionLimit1', 'ActionLimit2', 'InitAction', 'ExitAction'];
const PAGE_REFERENCE = /((?:^|[,&{:])\s*(?:#page|close)\s*=\s*)(\{%\d+\}|[^,&:{}]*?)(?=\s*(?:$|[,&:}]))/gi;

function objectsOf({ containers }: Structure): ObjectRow[] {
  return containers.flatMap(({ head, members }) => [head, ...members]);
}

/** The rows that place this definition. */
export function instancesOf(structure: Structure, definition: Container): ObjectRow[] {
  return objectsOf(structure).filter(
    (object) =>
      object.cells.Object.trimStart().startsWith('#') &&
      nameKey(object.type) === definition.kind &&
      nameKey(object.name) === nameKey(definition.name),
  );
}

export function groupReferenceChanges(
  structure: Structure,
  definition: Container,
  name: string,
): Map<RowId, Partial<Cells>> {
  return new Map(instancesOf(structure, definition).map(({ row, type }) => [row.id, { Object: `#${type}=${name}` }]));
}

/** The cells that name a page, in an action or as the argument of a `#Page={%n}`, with `to` in its place. */
export function pageReferenceChanges(structure: Structure, from: string, to: string): Map<RowId, Partial<Cells>> {
  const groups = groupsOf(structure);
  const isIt = (name: string): boolean => nameKey(name) === nameKey(from);
  const takesPage = (
    definition: Container | undefined,
    column: Column,
    number: number,
    path: readonly Container[],
  ): boolean => {
    if (!definition || path.includes(definition)) return false;
    const placeholder = `{%${number}}`;
    return definition.members.some((member) => {
      const cell = member.cells[column];
      if ([...cell.matchAll(PAGE_REFERENCE)].some(([, , name]) => name === placeholder)) return true;
      const passedAs = isInstance(member)
        ? splitList(cell).findIndex((argument) => argument.trim() === placeholder)
        : -1;
      return passedAs >= 0 && takesPage(groups.placedBy(member), column, passedAs + 1, [...path, definition]);
    });
  };

  const changes = new Map<RowId, Partial<Cells>>();
  for (const object of objectsOf(structure)) {
    for (const column of ACTION_COLUMNS) {
      const cell = object.cells[column];
      if (cell === '') continue;
      const renamed = splitOutsideBraces(cell, ',')
        .map((item, index) =>
          isIt(unbrace(item)) && takesPage(groups.placedBy(object), column, index + 1, []) ? to : item,
        )
        .join(',')
        .replace(PAGE_REFERENCE, (whole, keyword: string, name: string) => (isIt(name) ? keyword + to : whole));
      if (renamed !== cell) changes.set(object.row.id, { ...changes.get(object.row.id), [column]: renamed });
    }
  }
  return changes;
}
