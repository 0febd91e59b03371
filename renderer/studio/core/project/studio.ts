import { useStore } from 'zustand';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { Project, RowId } from '#shared/project/document.ts';
import { commit, startHistory } from '#shared/project/history.ts';
import type { Session } from './session.ts';
import { useSession } from './session.ts';
import { compileEdit, stateWith } from './settling.ts';
import { type ShownState, type View, validView } from './studio-state.ts';

/** A part of the open project's state, for a component that shows it. */
export function useStudio<Part>(select: (state: ShownState) => Part): Part {
  return useStore(useSession().store, select);
}

/**
 * The current version with its totals, for a component that acts on them or searches in slices. Reading a total while
 * rendering compiles all pages at once, so what only shows totals takes `settled` or `useFromSettled`.
 */
export function useWholeProject(): CompiledProject {
  return useStore(useSession().store, ({ compiled }) => compiled);
}

/**
 * Goes on with the same project after its file was read again, keeping the view and the running preview. Undo starts
 * anew, with `step` as its only one.
 */
export function showReread(
  session: Session,
  read: Project,
  step?: { label: string; before: Project; after: Project },
): void {
  const { compiled: previous, containerId, selection, entered } = session.state;
  const compiled = compileEdit(step?.after ?? read, previous);
  const view = validView(compiled, { containerId, selection, entered });
  const start = startHistory<View>(step?.before ?? read);
  const history = step
    ? commit(start, { label: step.label, after: step.after, viewBefore: view, viewAfter: view })
    : start;
  session.setState({ read, saved: read, history, ...stateWith(session, compiled), ...view });
}

export function showContainer(session: Session, containerId: RowId, selection: readonly RowId[] = []): void {
  session.setState(({ compiled }) => ({ ...validView(compiled, { containerId, selection }), documentId: undefined }));
}

/** For a document that shares its selection with the canvas, and stays in front. */
export function selectIn(session: Session, containerId: RowId, selection: readonly RowId[]): void {
  session.setState(({ compiled, entered }) => validView(compiled, { containerId, selection, entered }));
}

export function select(session: Session, selection: readonly RowId[]): void {
  session.setState(({ compiled, containerId, entered }) => validView(compiled, { containerId, selection, entered }));
}
