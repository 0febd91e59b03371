import { seenBox } from '#shared/edit/drawing/forms.ts';
import type { Box } from '#shared/paint/geometry.ts';
import type { Session } from '../../../core/project/session.ts';
import { type Axis, difference, endOf, snap } from '../../board/boxes.ts';
import { setFraming } from '../../board/canvas-state.ts';
import { placeObjects } from '../../board/edits.ts';
import { guidesOf } from '../../board/guides.ts';
import { IDLE, type Resizing, type ToolContext, type ToolEvent, type ToolState } from '../../board/tool.ts';
import { resizedBox, scaledBox } from './handles.ts';
import { guided } from './snapping.ts';

export function resizing(
  session: Session,
  state: Resizing,
  event: ToolEvent,
  { board, point, step, viewport }: ToolContext,
): ToolState {
  const { start, handle, objects, from } = state;
  const isFrame = objects.length === 0;
  const field = event.mod || isFrame ? undefined : state.field;
  const dragged = difference(point, start);
  const wanted = resizedBox(from, handle, dragged, false);
  const stopsOf = (axis: Axis): number[] => (handle[axis] === 0 ? [] : [(handle[axis] + 1) / 2]);
  const along = (axis: Axis): number => {
    if (handle[axis] === 0) return 0;
    const edgeOf = (box: Box): number => (handle[axis] > 0 ? endOf(box, axis) : box[axis]);
    const pulled = guided(edgeOf(wanted), wanted, axis, stopsOf(axis), { field, step, zoom: viewport.zoom });
    return (pulled ?? snap(edgeOf(from) + dragged[axis], step)) - edgeOf(from);
  };
  const resized = resizedBox(from, handle, { x: along('x'), y: along('y') }, event.shift === true);
  const to = isFrame ? { ...resized, x: 0, y: 0 } : resized;
  const boxes = new Map(objects.map((object) => [object, scaledBox(seenBox(object), from, to)]));
  if (event.type !== 'up')
    return { ...state, to, boxes, guides: field ? guidesOf(to, { x: stopsOf('x'), y: stopsOf('y') }, field) : [] };
  if (isFrame) {
    // Fitting the new size would pull the handle from under the pointer.
    setFraming(session, viewport);
    boxes.set(board.root, { ...board.root.box, width: to.width, height: to.height });
  }
  placeObjects(session, 'Resize', boxes);
  return IDLE;
}
