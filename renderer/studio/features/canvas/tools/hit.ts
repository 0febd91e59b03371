import { seenBox } from '#shared/edit/drawing/forms.ts';
import { type Box, contains, cornersOf, moved, overlaps, type Point } from '#shared/paint/geometry.ts';
import { isOnEdge, isOnOutline } from '#shared/paint/outline.ts';
import { isVisible } from '#shared/paint/painter.ts';
import { crossingOf, segmentsOf } from '#shared/paint/polyline.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import type { Session } from '../../../core/project/session.ts';
import { isBlank } from '../../board/blank.ts';
import { type Board, boardOf, idOf } from '../../board/board.ts';
import { atLeast, difference, encloses } from '../../board/boxes.ts';
import { useCanvas } from '../../board/canvas-state.ts';
import { pickableObjects } from '../../board/marks.ts';
import type { ToolContext } from '../../board/tool.ts';

/** In screen pixels: a line or an object without size is this easy to hit. */
export const SMALLEST_TARGET = 6;

/** A shape without a fill is only its edge until it is selected, so that a frame does not hide what it surrounds. */
function isHit({ box, look, node }: Shown, point: Point, zoom: number, isSelected: boolean): boolean {
  const { outline } = look;
  if (!outline) return contains(atLeast(box, SMALLEST_TARGET / zoom), point);
  const [own, reach] = [difference(point, box), (SMALLEST_TARGET - 1) / zoom];
  const isHollow = node.type.tool && !isVisible(look.backcolor) && !isSelected;
  return isHollow ? isOnEdge(outline, own, reach) : isOnOutline(outline, own, reach);
}

function touches(marquee: Box, object: Shown): boolean {
  const { outline } = object.look;
  if (outline?.stroke === undefined) return overlaps(marquee, seenBox(object));
  const points = outline.points.map((point) => moved(point, object.box));
  const sides = segmentsOf([...cornersOf(marquee), marquee]);
  return (
    points.some((point) => contains(marquee, point)) ||
    segmentsOf(points).some((straight) => sides.some((side) => crossingOf(straight, side) !== undefined))
  );
}

/** The topmost object at the pointer, or a selected one that it wholly hides and that could not be dragged otherwise. */
export function objectAt(
  session: Session,
  { board, point, viewport, selection }: ToolContext,
  among = pickableObjects(session, board),
): Shown | undefined {
  const hits = among.filter((object) => isHit(object, point, viewport.zoom, selection.includes(idOf(object))));
  const [under, topmost] = [hits.at(-2), hits.at(-1)];
  // A device's fault marks lie under its touch area, which would take every click.
  const top = under?.dormant && topmost && !topmost.dormant && isBlank(topmost, board.ground) ? under : topmost;
  return (
    top &&
    (hits.findLast(
      (hit) => !top.look.outline?.stroke && encloses(seenBox(top), seenBox(hit)) && selection.includes(idOf(hit)),
    ) ??
      top)
  );
}

/** It fills half the container or more and has others on it, so a drag on it is meant for those. */
export function isBackdrop({ frame, objects }: Board, object: Shown): boolean {
  const { box } = object;
  return (
    object.look.outline?.stroke === undefined &&
    2 * box.width * box.height >= frame.width * frame.height &&
    objects.slice(objects.indexOf(object) + 1).some((above) => overlaps(box, above.box))
  );
}

/** All that the marquee touches. A backdrop must lie wholly inside it. */
export function objectsTouching(session: Session, board: Board, marquee: Box): Shown[] {
  return pickableObjects(session, board).filter(
    (object) => touches(marquee, object) && (encloses(marquee, object.box) || !isBackdrop(board, object)),
  );
}

/** The object that something dropped at the point is meant for. A backdrop counts as the page. */
export function dropTargetAt(session: Session, point: Point): Shown | undefined {
  const board = boardOf(session);
  const top =
    board &&
    pickableObjects(session, board).findLast((object) =>
      isHit(object, point, useCanvas.of(session).getState().zoom, false),
    );
  return top && !isBackdrop(board, top) ? top : undefined;
}
