import { type Reorder, reorderObjects } from '#shared/edit/core/objects.ts';
import { formTurned, pointsOf, seenBox, turnOfShown } from '#shared/edit/drawing/forms.ts';
import type { Box, Point, Size } from '#shared/paint/geometry.ts';
import { middleOf } from '#shared/paint/geometry.ts';
import type { Turn } from '#shared/paint/matrix.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { boardOf, extentOf, idOf, selectedObjects } from '../board/board.ts';
import { type Axis, SIDE } from '../board/boxes.ts';
import { placeObjects, reformObjects } from '../board/edits.ts';

export const ORDER_LABELS: Readonly<Record<Reorder, string>> = {
  front: 'Bring to front',
  forward: 'Bring forward',
  backward: 'Send backward',
  back: 'Send to back',
};

/** `at` runs from 0, the left or top, to 1. Several objects align with each other, and one with its container. */
export function alignSelection(session: Session, axis: Axis, at: number): void {
  const objects = selectedObjects(session);
  const space = objects.length === 1 ? boardOf(session)?.frame : extentOf(objects);
  if (!space) return;
  const side = SIDE[axis];
  const aligned = (box: Box): Box => ({ ...box, [axis]: space[axis] + Math.round((space[side] - box[side]) * at) });
  placeObjects(session, 'Align', new Map(objects.map((object) => [object, aligned(seenBox(object))])));
}

/** The outer two stay, and the gaps between all become equal, to a pixel. */
export function distributeSelection(session: Session, axis: Axis): void {
  const side = SIDE[axis];
  const objects = selectedObjects(session).sort((a, b) => middleOf(seenBox(a))[axis] - middleOf(seenBox(b))[axis]);
  const seen = objects.map(seenBox);
  const [first, last] = [seen[0], seen.at(-1)];
  if (!first || !last) return;
  const filled = seen.reduce((sum, box) => sum + box[side], 0);
  const gap = (last[axis] + last[side] - first[axis] - filled) / (objects.length - 1);
  const boxes = new Map<Shown, Box>();
  let next = first[axis];
  for (const object of objects) {
    boxes.set(object, { ...seenBox(object), [axis]: Math.round(next) });
    next += seenBox(object)[side] + gap;
  }
  placeObjects(session, 'Distribute', boxes);
}

/** All take the size of the one that was selected first. */
export function matchSize(session: Session, sides: readonly (keyof Size)[]): void {
  const objects = selectedObjects(session);
  const model = objects.find((object) => idOf(object) === session.state.selection[0]);
  const size = Object.fromEntries(model ? sides.map((side) => [side, seenBox(model)[side]]) : []);
  placeObjects(session, 'Resize', new Map(objects.map((object) => [object, { ...seenBox(object), ...size }])));
}

export function reorderSelection(session: Session, to: Reorder): void {
  const [board, ids] = [boardOf(session), selectedObjects(session).map(idOf)];
  if (board) void transact(session, ORDER_LABELS[to], (project) => reorderObjects(project, board.id, ids, to));
}

/** Several objects turn as one, about their common middle. */
export function turnSelection(session: Session, verb: string, by: Turn): void {
  const objects = selectedObjects(session);
  const [extent, fixed] = [extentOf(objects), objects.find((object) => !turnOfShown(object))];
  if (!extent) return;
  if (fixed)
    notify(
      'info',
      `${fixed.node.address} ${fixed.node.props.rotate ? 'is turned by a variable' : 'cannot be turned'}, so it stays upright.`,
    );
  const about = pivotOf(objects, extent, by);
  reformObjects(session, verb, new Map(objects.map((object) => [object, formTurned(object, by, about)])));
}

/** Whole pixels must land on whole pixels, or each turn would round the same way and the objects would creep. */
function pivotOf([first, second]: readonly Shown[], extent: Box, { degrees }: Turn): Point {
  if (first && !second && !pointsOf(first)) return middleOf(first.box);
  const { x, y } = middleOf(extent);
  return degrees % 180 === 0 || Number.isInteger(x + y) ? { x, y } : { x: x + (extent.width % 2 ? 0.5 : -0.5), y };
}
