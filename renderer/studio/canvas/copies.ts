import { shownInstance } from '#shared/compile/container-scene.ts';
import { copyObjects, pasteObjects } from '#shared/edit/clipboard.ts';
import { duplicateObjects } from '#shared/edit/duplicate.ts';
import { someOf } from '#shared/edit/edit.ts';
import type { Box, Point } from '#shared/paint/geometry.ts';
import type { RowId } from '#shared/project/document.ts';
import type { Shown } from '#shared/runtime/appearance.ts';
import { callHost } from '../state/host.ts';
import { notify } from '../state/messages.ts';
import { activeContainer, useStudio } from '../state/studio.ts';
import { transact } from '../state/transactions.ts';
import { boardOf, extentOf, idOf, selectedObjects } from './board.ts';
import { difference, snap } from './boxes.ts';
import { snapStep } from './canvas-state.ts';
import { labelFor } from './edits.ts';
import { broughtInside, spotForCopies } from './placing.ts';

/** The selected objects and what they need, in the text form. */
export function selectionText(): string | undefined {
  const state = useStudio.getState();
  const { compiled, selection, entered } = state;
  const container = activeContainer(state);
  if (!container || selection.length === 0) return undefined;
  return copyObjects(compiled.project, container.head.row.id, selection, shownInstance(compiled, container, entered));
}

/** With `at`, their corner goes there. */
export async function pasteText(text: string, at?: Point): Promise<void> {
  const [board, step] = [boardOf(), snapStep()];
  if (!board) return;
  const spotFor = (bounds: Box): Point =>
    at ? { x: snap(at.x, step), y: snap(at.y, step) } : spotForCopies(board, broughtInside(bounds, board.frame), step);
  let names: string[] = [];
  const isPasted = await transact('Paste', (project) => {
    const paste = pasteObjects(project, board.id, text, (bounds) => difference(spotFor(bounds), bounds));
    names = [...paste.files];
    return paste;
  });
  if (!isPasted || names.length === 0) return;
  const { handle } = useStudio.getState().file;
  const found = handle === undefined ? undefined : await callHost('images', { handle, names }).catch(() => undefined);
  const missing = found?.missing.map(({ name }) => name) ?? names;
  if (missing.length > 0)
    notify('warning', `The pasted objects need files that the project's folder lacks: ${someOf(missing, 8)}.`);
}

/** The latest copies, and where their originals were. */
let latest: { readonly ids: readonly RowId[]; readonly from: Point } | undefined;

export function duplicateBy(objects: readonly Shown[], by: Point): void {
  const [board, from] = [boardOf(), extentOf(objects)];
  if (!board || !from) return;
  void transact(labelFor('Duplicate', objects), (project) => {
    const edit = duplicateObjects(project, board.id, objects.map(idOf), by);
    latest = { ids: edit.created ?? [], from };
    return edit;
  });
}

/** The copy of a copy lies as far from it as that now lies from its original. */
export function duplicateSelection(): void {
  const [board, objects] = [boardOf(), selectedObjects()];
  const extent = extentOf(objects);
  if (!board || !extent) return;
  const again =
    latest && String(latest.ids) === String(objects.map(idOf)) ? difference(extent, latest.from) : undefined;
  duplicateBy(objects, again?.x || again?.y ? again : difference(spotForCopies(board, extent, snapStep()), extent));
}
