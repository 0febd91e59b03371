import { type Reorder, reorderObjects } from '#shared/edit/objects.ts';
import type { Box, Size } from '#shared/paint/geometry.ts';
import type { Shown } from '#shared/runtime/appearance.ts';
import { useStudio } from '../state/studio.ts';
import { transact } from '../state/transactions.ts';
import { boardOf, extentOf, idOf, selectedObjects } from './board.ts';
import { type Axis, SIDE } from './boxes.ts';
import { placeObjects } from './edits.ts';

export const ORDER_LABELS: Readonly<Record<Reorder, string>> = {
  front: 'Bring to front',
  forward: 'Bring forward',
  backward: 'Send backward',
  back: 'Send to back',
};

/** `at` runs from 0, the left or top, to 1. Several objects align with each other, and one with its container. */
export function alignSelection(axis: Axis, at: number): void {
  const objects = selectedObjects();
  const room = objects.length === 1 ? boardOf()?.frame : extentOf(objects);
  if (!room) return;
  const side = SIDE[axis];
  const aligned = (box: Box): Box => ({ ...box, [axis]: room[axis] + Math.round((room[side] - box[side]) * at) });
  placeObjects('Align', new Map(objects.map((object) => [object, aligned(object.box)])));
}

/** The outer two stay, and the gaps between all become equal, to a pixel. */
export function distributeSelection(axis: Axis): void {
  const side = SIDE[axis];
  const objects = selectedObjects().sort((a, b) => a.box[axis] + a.box[side] / 2 - b.box[axis] - b.box[side] / 2);
  const [first, last] = [objects[0]?.box, objects.at(-1)?.box];
  if (!first || !last) return;
  const filled = objects.reduce((sum, { box }) => sum + box[side], 0);
  const gap = (last[axis] + last[side] - first[axis] - filled) / (objects.length - 1);
  const boxes = new Map<Shown, Box>();
  let next = first[axis];
  for (const object of objects) {
    boxes.set(object, { ...object.box, [axis]: Math.round(next) });
    next += object.box[side] + gap;
  }
  placeObjects('Distribute', boxes);
}

/** All take the size of the one that was selected first. */
export function matchSize(sides: readonly (keyof Size)[]): void {
  const objects = selectedObjects();
  const model = objects.find((object) => idOf(object) === useStudio.getState().selection[0]);
  const size = Object.fromEntries(model ? sides.map((side) => [side, model.box[side]]) : []);
  placeObjects('Resize', new Map(objects.map((object) => [object, { ...object.box, ...size }])));
}

export function reorderSelection(to: Reorder): void {
  const [board, ids] = [boardOf(), selectedObjects().map(idOf)];
  if (board) void transact(ORDER_LABELS[to], (project) => reorderObjects(project, board.id, ids, to));
}
