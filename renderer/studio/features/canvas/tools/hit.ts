import { type Box, contains, overlaps, type Point } from '#shared/paint/geometry.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import type { Session } from '../../../core/project/session.ts';
import { type Board, boardOf, idOf } from '../../board/board.ts';
import { atLeast, encloses } from '../../board/boxes.ts';
import { pickableObjects } from '../../board/marks.ts';
import type { ToolContext } from '../../board/tool.ts';

/** In screen pixels: a line or an object without size is this easy to hit. */
export const SMALLEST_TARGET = 6;

/** The topmost object at the pointer, or a selected one that it wholly hides and that could not be dragged otherwise. */
export function objectAt(
  session: Session,
  { board, point, viewport, selection }: ToolContext,
  among = pickableObjects(session, board),
): Shown | undefined {
  const hits = among.filter(({ box }) => contains(atLeast(box, SMALLEST_TARGET / viewport.zoom), point));
  const top = hits.at(-1);
  return top && (hits.findLast((hit) => encloses(top.box, hit.box) && selection.includes(idOf(hit))) ?? top);
}

/** It fills half the container or more and has others on it, so a drag on it is meant for those. */
export function isBackdrop({ frame, objects }: Board, object: Shown): boolean {
  const { box } = object;
  return (
    2 * box.width * box.height >= frame.width * frame.height &&
    objects.slice(objects.indexOf(object) + 1).some((above) => overlaps(box, above.box))
  );
}

/** All that the marquee touches. A backdrop must lie wholly inside it. */
export function objectsTouching(session: Session, board: Board, marquee: Box): Shown[] {
  return pickableObjects(session, board).filter(
    (object) => overlaps(marquee, object.box) && (encloses(marquee, object.box) || !isBackdrop(board, object)),
  );
}

/** The object that something dropped at the point is meant for. A backdrop counts as the page. */
export function dropTargetAt(session: Session, point: Point): Shown | undefined {
  const board = boardOf(session);
  const top = board && pickableObjects(session, board).findLast(({ box }) => contains(box, point));
  return top && !isBackdrop(board, top) ? top : undefined;
}
