import { copyObjects, pasteObjects } from '#shared/edit/clipboard.ts';
import { deleteObjects, reorderObjects, setBoxes } from '#shared/edit/objects.ts';
import { type Box, type Point, translate } from '#shared/paint/geometry.ts';
import type { RowId } from '#shared/project/document.ts';
import type { Shown } from '#shared/runtime/appearance.ts';
import { notify } from '../state/messages.ts';
import { useStudio } from '../state/studio.ts';
import { transact } from '../state/transactions.ts';
import { type Board, type Boxes, boardOf, extentOf, idOf, reachableBox, selectedObjects } from './board.ts';
import { BOX_PARTS, difference, sameBox } from './boxes.ts';
import { snapStep } from './canvas-state.ts';
import { broughtInside, spotForCopies } from './placing.ts';

const PART_NAMES: Readonly<Record<keyof Box, string>> = { x: 'X', y: 'Y', width: 'width', height: 'height' };

/** Such as "Move pump[2]" or "Move 3 objects". */
function labelFor(verb: string, objects: readonly Shown[]): string {
  return `${verb} ${objects.length === 1 ? objects[0]?.node.address : `${objects.length} objects`}`;
}

/** Moves or resizes objects in one undo step. A part that follows a variable is kept, and the user is told. */
export function placeObjects(verb: string, wanted: Boxes, mergeKey?: string): void {
  const [kept] = [...wanted].flatMap(([{ node, box }, to]) =>
    BOX_PARTS.flatMap((part) => {
      const variable = node.moving?.[part];
      return variable && to[part] !== box[part]
        ? `The ${PART_NAMES[part]} of ${node.address} follows ${variable.name}`
        : [];
    }),
  );
  if (kept) notify('info', `${kept}, so it was kept. Change it under Properties.`);
  const changes = [...wanted]
    .map(([object, to]) => ({ id: idOf(object), from: object.box, to: reachableBox(object, to) }))
    .filter(({ from, to }) => !sameBox(from, to));
  if (changes.length > 0)
    void transact(labelFor(verb, [...wanted.keys()]), (project) => setBoxes(project, changes), mergeKey);
}

export function movedBy(objects: readonly Shown[], by: Point): Boxes {
  return new Map(objects.map((object) => [object, translate(object.box, by)]));
}

let nudgeRun = { selection: [] as readonly RowId[], number: 0 };

/** Nudges are one undo step until something else is selected or done. */
export function nudgeSelection(by: Point): void {
  const { selection } = useStudio.getState();
  if (selection !== nudgeRun.selection) nudgeRun = { selection, number: nudgeRun.number + 1 };
  placeObjects('Nudge', movedBy(selectedObjects(), by), `nudge ${nudgeRun.number}`);
}

/** `at` runs from 0, the left or top, to 1. Several objects align with each other, and one with its container. */
export function alignSelection(axis: 'x' | 'y', at: number): void {
  const objects = selectedObjects();
  const room = objects.length === 1 ? boardOf()?.frame : extentOf(objects);
  if (!room) return;
  const side = axis === 'x' ? 'width' : 'height';
  const aligned = (box: Box): Box => ({ ...box, [axis]: room[axis] + Math.round((room[side] - box[side]) * at) });
  placeObjects('Align', new Map(objects.map((object) => [object, aligned(object.box)])));
}

export function deleteSelection(verb = 'Delete'): void {
  const objects = selectedObjects();
  void transact(labelFor(verb, objects), (project) => deleteObjects(project, objects.map(idOf)));
}

export function reorderSelection(to: 'front' | 'back'): void {
  const [board, ids] = [boardOf(), selectedObjects().map(idOf)];
  const end = to === 'front' ? board?.objects.slice(-ids.length) : board?.objects.slice(0, ids.length);
  if (!board || end?.every((object, index) => idOf(object) === ids[index])) return;
  const label = to === 'front' ? 'Bring to front' : 'Send to back';
  void transact(label, (project) => reorderObjects(project, board.id, ids, to));
}

/** The selected objects in the text form. */
export function selectionText(): string | undefined {
  const { history, containerId, selection } = useStudio.getState();
  return containerId && selection.length > 0 ? copyObjects(history.project, containerId, selection) : undefined;
}

function addCopies(label: string, text: string, startOf: (bounds: Box, board: Board) => Box): void {
  const board = boardOf();
  if (!board) return;
  const offsetFor = (bounds: Box): Point =>
    difference(spotForCopies(board, startOf(bounds, board), snapStep()), bounds);
  void transact(label, (project) => pasteObjects(project, board.id, text, offsetFor));
}

export function pasteText(text: string): void {
  addCopies('Paste', text, (bounds, { frame }) => broughtInside(bounds, frame));
}

export function duplicateSelection(): void {
  const text = selectionText();
  if (text) addCopies(labelFor('Duplicate', selectedObjects()), text, (bounds) => bounds);
}
