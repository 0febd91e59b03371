import type { RowId } from '#shared/project/document.ts';
import type { Session } from '../../core/project/session.ts';
import { activeContainer, validView } from '../../core/project/studio-state.ts';

/** Edits the definition of an instance or scroll list in the active container, in that instance's place. Other objects have none. */
export function openDefinition(session: Session, id: RowId): void {
  const state = session.state;
  const member = activeContainer(state)?.members.find(({ row }) => row.id === id);
  const definition = member && state.compiled.scope.groups.definitionOf(member);
  if (!definition) return;
  const view = { containerId: definition.head.row.id, selection: [], entered: [...state.entered, id] };
  session.setState({ ...validView(state.compiled, view), documentId: undefined });
}
