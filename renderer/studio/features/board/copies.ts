import { shownInstance } from '#shared/compile/container-scene.ts';
import { copyObjects, pasteObjects } from '#shared/edit/clipboard.ts';
import { duplicateObjects } from '#shared/edit/duplicate.ts';
import type { Box, Point } from '#shared/paint/geometry.ts';
import type { RowId } from '#shared/project/document.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { someOf } from '#shared/text/excerpt.ts';
import { callHost } from '../../core/host/host.ts';
import { notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { definePart } from '../../core/project/session.ts';
import { activeContainer } from '../../core/project/studio-state.ts';
import { transact } from '../../core/project/transactions.ts';
import { boardOf, extentOf, idOf, selectedObjects } from './board.ts';
import { difference, snap } from './boxes.ts';
import { snapStep } from './canvas-state.ts';
import { labelFor } from './edits.ts';
import { broughtInside, spotForCopies } from './placing.ts';

/** The selected objects and what they need, in the text form. */
export function selectionText(session: Session): string | undefined {
  const state = session.state;
  const { compiled, selection, entered } = state;
  const container = activeContainer(state);
  if (!container || selection.length === 0) return undefined;
  return copyObjects(compiled.project, container.head.row.id, selection, shownInstance(compiled, container, entered));
}

/** With `at`, their corner goes there. */
export async function pasteText(session: Session, text: string, at?: Point): Promise<void> {
  const [board, step] = [boardOf(session), snapStep()];
  if (!board) return;
  const spotFor = (bounds: Box): Point =>
    at ? { x: snap(at.x, step), y: snap(at.y, step) } : spotForCopies(board, broughtInside(bounds, board.frame), step);
  let names: string[] = [];
  const isPasted = await transact(session, 'Paste', (project) => {
    const paste = pasteObjects(project, board.id, text, (bounds) => difference(spotFor(bounds), bounds));
    names = [...paste.files];
    return paste;
  });
  if (!isPasted || names.length === 0) return;
  const { handle } = session.state.file;
  const found = handle === undefined ? undefined : await callHost('images', { handle, names }).catch(() => undefined);
  const missing = found?.missing.map(({ name }) => name) ?? names;
  if (missing.length > 0)
    notify('warning', `The pasted objects need files that the project's folder lacks: ${someOf(missing, 8)}.`);
}

interface Duplicating {
  /** The latest copies, and where their originals were. */
  latest: { readonly ids: readonly RowId[]; readonly from: Point } | undefined;
}

const duplicatingOf = definePart((): Duplicating => ({ latest: undefined }));

export function duplicateBy(session: Session, objects: readonly Shown[], by: Point): void {
  const [board, from] = [boardOf(session), extentOf(objects)];
  if (!board || !from) return;
  void transact(session, labelFor('Duplicate', objects), (project) => {
    const edit = duplicateObjects(project, board.id, objects.map(idOf), by);
    duplicatingOf(session).latest = { ids: edit.created ?? [], from };
    return edit;
  });
}

/** The copy of a copy lies as far from it as that now lies from its original. */
export function duplicateSelection(session: Session): void {
  const [board, objects] = [boardOf(session), selectedObjects(session)];
  const extent = extentOf(objects);
  if (!board || !extent) return;
  const { latest } = duplicatingOf(session);
  const again =
    latest && String(latest.ids) === String(objects.map(idOf)) ? difference(extent, latest.from) : undefined;
  duplicateBy(
    session,
    objects,
    again?.x || again?.y ? again : difference(spotForCopies(board, extent, snapStep()), extent),
  );
}
