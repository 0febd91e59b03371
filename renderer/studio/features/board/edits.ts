import type { ObjectRow } from '#shared/compile/structure.ts';
import { deleteObjects } from '#shared/edit/core/objects.ts';
import { type Forms, formWithin, seenBox, setForms } from '#shared/edit/drawing/forms.ts';
import { type Box, type Point, translate } from '#shared/paint/geometry.ts';
import type { RowId } from '#shared/project/document.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { definePart } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { type Boxes, boardOf, idOf, reachableBox, selectedObjects } from './board.ts';
import { BOX_PARTS, sameBox } from './boxes.ts';
import { hasMark } from './marks.ts';

const PART_NAMES: Readonly<Record<keyof Box, string>> = { x: 'X', y: 'Y', width: 'width', height: 'height' };

/** Such as "Move pump[2]" or "Move 3 objects". */
export function labelFor(verb: string, objects: readonly Shown[]): string {
  return `${verb} ${objects.length === 1 ? objects[0]?.node.address : `${objects.length} objects`}`;
}

/** The object as it is written. */
export function rowOf(session: Session, object: Shown): ObjectRow | undefined {
  return boardOf(session)?.container.members.find(({ row }) => row.id === idOf(object));
}

/** Those that may be changed. The user is told of the others. */
export function unlocked(session: Session, objects: readonly Shown[]): Shown[] {
  const locked = objects.find((object) => hasMark(session, object, 'locked'));
  if (locked) notify('info', `${locked.node.address} is locked. Unlock it in the Outline.`);
  return objects.filter((object) => !hasMark(session, object, 'locked'));
}

/** Moves or resizes objects in one undo step. */
export function placeObjects(session: Session, verb: string, wanted: Boxes, mergeKey?: string): void {
  reformObjects(session, verb, new Map([...wanted].map(([object, to]) => [object, formWithin(object, to)])), mergeKey);
}

/** A part that follows a variable is kept, and the user is told. */
export function reformObjects(session: Session, verb: string, wanted: Forms, mergeKey?: string): void {
  const [kept] = [...wanted].flatMap(([{ node, box }, { box: to }]) =>
    BOX_PARTS.flatMap((part) => {
      const variable = node.moving?.[part];
      return variable && to[part] !== box[part]
        ? `The ${PART_NAMES[part]} of ${node.address} follows ${variable.name}`
        : [];
    }),
  );
  if (kept) notify('info', `${kept}, so it was kept. Change it under Properties.`);
  const free = new Set(unlocked(session, [...wanted.keys()]));
  const forms = [...wanted]
    .filter(([object]) => free.has(object))
    .map(([object, form]) => [object, { ...form, box: reachableBox(object, form.box) }] as const)
    .filter(([object, { box, points, turn }]) => points || turn || !sameBox(object.box, box));
  if (forms.length > 0)
    void transact(
      session,
      labelFor(verb, [...wanted.keys()]),
      (project) => setForms(project, new Map(forms)),
      mergeKey,
    );
}

export function movedBy(objects: readonly Shown[], by: Point): Boxes {
  return new Map(objects.map((object) => [object, translate(seenBox(object), by)]));
}

interface Nudging {
  run: { readonly selection: readonly RowId[]; readonly number: number };
}

const nudgingOf = definePart((): Nudging => ({ run: { selection: [], number: 0 } }));

/** Presses of the arrow keys are one undo step until something else is selected or done. */
function runKey(session: Session, verb: string): string {
  const { selection } = session.state;
  if (selection !== nudgingOf(session).run.selection)
    nudgingOf(session).run = { selection, number: nudgingOf(session).run.number + 1 };
  return `${verb} ${nudgingOf(session).run.number}`;
}

export function nudgeSelection(session: Session, by: Point): void {
  placeObjects(session, 'Nudge', movedBy(selectedObjects(session), by), runKey(session, 'nudge'));
}

/** Moves the right or bottom edge of each. */
export function growSelection(session: Session, { x, y }: Point): void {
  const grown = (length: number, by: number): number => (by === 0 ? length : Math.max(1, length + by));
  const boxOf = (box: Box): Box => ({ ...box, width: grown(box.width, x), height: grown(box.height, y) });
  placeObjects(
    session,
    'Resize',
    new Map(selectedObjects(session).map((object) => [object, boxOf(seenBox(object))])),
    runKey(session, 'grow'),
  );
}

export function deleteSelection(session: Session, verb = 'Delete'): void {
  const objects = unlocked(session, selectedObjects(session));
  void transact(session, labelFor(verb, objects), (project) => deleteObjects(project, objects.map(idOf)));
}
