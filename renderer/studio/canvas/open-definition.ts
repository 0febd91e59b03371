import type { RowId } from '#shared/project/document.ts';
import { activeContainer, useStudio, validView } from '../state/studio.ts';

/** Edits the definition of an instance in the active container, in that instance's place. Other objects have none. */
export function openDefinition(id: RowId): void {
  const state = useStudio.getState();
  const member = activeContainer(state)?.members.find(({ row }) => row.id === id);
  const definition = member && state.compiled.scope.groups.placedBy(member);
  if (!definition) return;
  const view = { containerId: definition.head.row.id, selection: [], entered: [...state.entered, id] };
  useStudio.setState({ ...validView(state.compiled, view), documentId: undefined });
}
