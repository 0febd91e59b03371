import type { SceneNode } from '#shared/compile/scene.ts';
import { heldBy } from '#shared/compile/scene.ts';
import type { Change } from '#shared/diff/change.ts';
import { boxOf } from '#shared/diff/object-details.ts';
import { viewOf } from '#shared/diff/sheet-view.ts';
import type { Box } from '#shared/paint/geometry.ts';
import type { Project, RowId, Sheet } from '#shared/project/document.ts';
import { findProjectSheet } from '#shared/project/project-sheet.ts';
import { usesSheet } from '../../core/project/problem-place.ts';
import { type Board, idOf } from '../board/board.ts';

/** How the canvas shows one changed object. */
export interface Mark {
  readonly id: RowId;
  readonly kind: 'added' | 'changed' | 'moved' | 'removed';
  readonly box: Box;
  /** Where a moved or resized object was. */
  readonly ghost?: Box;
}

/** Whether an object shows a changed row of its group's definition, or reads a changed sheet. */
function usesChanged(node: SceneNode, rows: ReadonlySet<RowId | undefined>, sheets: readonly Sheet[]): boolean {
  return (
    rows.has(node.rowId) ||
    rows.has(node.entry.row.id) ||
    sheets.some((sheet) => usesSheet(node, sheet)) ||
    heldBy(node).some((child) => usesChanged(child, rows, sheets))
  );
}

export function marksOn(board: Board, saved: Project, changes: readonly Change[]): Mark[] {
  const sheet = findProjectSheet(saved);
  const { structure, members } = (sheet && viewOf(saved, sheet)) ?? {};
  const container = members?.get(board.id)?.container;
  const oldBoxes = new Map(
    container?.members.map((object) => [object.row.id, structure && boxOf({ structure, container, object })]),
  );
  const idsOf = (some: readonly Change[]): Set<RowId | undefined> => new Set(some.map(({ rowId }) => rowId));
  const changed = idsOf(changes);
  const sheetIds = new Set(changes.map(({ sheetId }) => sheetId));
  const changedSheets = saved.sheets.filter((each) => each !== sheet && sheetIds.has(each.id));
  const moved = idsOf(changes.filter(({ kind }) => kind === 'moved' || kind === 'resized'));

  const marks: Mark[] = changed.has(board.id)
    ? [{ id: board.id, kind: container ? 'changed' : 'added', box: board.frame }]
    : [];
  const { template } = board;
  if (template && marks.length === 0 && usesChanged(template.node, changed, changedSheets))
    marks.push({ id: board.id, kind: 'changed', box: template.box });
  for (const object of board.objects) {
    const [id, box] = [idOf(object), object.box];
    const ghost = oldBoxes.get(id);
    oldBoxes.delete(id);
    if (!ghost) marks.push({ id, kind: 'added', box });
    else if (moved.has(id)) marks.push({ id, kind: 'moved', box, ghost });
    else if (usesChanged(object.node, changed, changedSheets)) marks.push({ id, kind: 'changed', box });
  }
  for (const [id, box] of oldBoxes) if (box) marks.push({ id, kind: 'removed', box });
  return marks;
}
