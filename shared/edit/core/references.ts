import { nameKey } from '../../base/name-key.ts';
import type { Container, ObjectRow, Structure } from '../../compile/structure.ts';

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
