import type { RowId } from '#shared/project/document.ts';
import { activeContainer, showContainer, useStudio } from '../state/studio.ts';

/** Shows the definition of an instance in the active container. Other objects have none. */
export function openDefinition(id: RowId): void {
  const state = useStudio.getState();
  const member = activeContainer(state)?.members.find(({ row }) => row.id === id);
  const definition = member && state.compiled.scope.groups.placedBy(member);
  if (definition) showContainer(definition.head.row.id);
}
