import { nameKey } from '../../base/name-key.ts';
import type { Container, ObjectRow, Structure } from '../../compile/structure.ts';
import type { Cells } from '../../project/columns.ts';
import type { RowId } from '../../project/document.ts';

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
