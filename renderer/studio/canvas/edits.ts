import type { ObjectRow } from '#shared/compile/structure.ts';
import { deleteObjects, setBoxes } from '#shared/edit/objects.ts';
import { type Box, type Point, translate } from '#shared/paint/geometry.ts';
import type { RowId } from '#shared/project/document.ts';
import type { Shown } from '#shared/runtime/appearance.ts';
import { notify } from '../state/messages.ts';
import { useStudio } from '../state/studio.ts';
import { transact } from '../state/transactions.ts';
import { type Boxes, boardOf, idOf, reachableBox, selectedObjects } from './board.ts';
import { BOX_PARTS, sameBox } from './boxes.ts';
import { hasMark } from './marks.ts';

const PART_NAMES: Readonly<Record<keyof Box, string>> = { x: 'X', y: 'Y', width: 'width', height: 'height' };

/** Such as "Move pump[2]" or "Move 3 objects". */
export function labelFor(verb: string, objects: readonly Shown[]): string {
  return `${verb} ${objects.length === 1 ? objects[0]?.node.address : `${objects.length} objects`}`;
}

/** The object as it is written. */
export function rowOf(object: Shown): ObjectRow | undefined {
  return boardOf()?.container.members.find(({ row }) => row.id === idOf(object));
}

/** Those that may be changed. The user is told of the others. */
export function unlocked(objects: readonly Shown[]): Shown[] {
  const locked = objects.find((object) => hasMark(object, 'locked'));
  if (locked) notify('info', `${locked.node.address} is locked. Unlock it in the Outline.`);
  return objects.filter((object) => !hasMark(object, 'locked'));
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
  const free = new Set(unlocked([...wanted.keys()]));
  const changes = [...wanted]
    .filter(([object]) => free.has(object))
    .map(([object, to]) => ({ id: idOf(object), from: object.box, to: reachableBox(object, to) }))
    .filter(({ from, to }) => !sameBox(from, to));
  if (changes.length > 0)
    void transact(labelFor(verb, [...wanted.keys()]), (project) => setBoxes(project, changes), mergeKey);
}

export function movedBy(objects: readonly Shown[], by: Point): Boxes {
  return new Map(objects.map((object) => [object, translate(object.box, by)]));
}

let nudgeRun = { selection: [] as readonly RowId[], number: 0 };

/** Presses of the arrow keys are one undo step until something else is selected or done. */
function runKey(verb: string): string {
  const { selection } = useStudio.getState();
  if (selection !== nudgeRun.selection) nudgeRun = { selection, number: nudgeRun.number + 1 };
  return `${verb} ${nudgeRun.number}`;
}

export function nudgeSelection(by: Point): void {
  placeObjects('Nudge', movedBy(selectedObjects(), by), runKey('nudge'));
}

/** Moves the right or bottom edge of each. */
export function growSelection({ x, y }: Point): void {
  const grown = (length: number, by: number): number => (by === 0 ? length : Math.max(1, length + by));
  const boxOf = (box: Box): Box => ({ ...box, width: grown(box.width, x), height: grown(box.height, y) });
  placeObjects('Resize', new Map(selectedObjects().map((object) => [object, boxOf(object.box)])), runKey('grow'));
}

export function deleteSelection(verb = 'Delete'): void {
  const objects = unlocked(selectedObjects());
  void transact(labelFor(verb, objects), (project) => deleteObjects(project, objects.map(idOf)));
}
