import { pipesJoinedTo } from '#shared/edit/drawing/joints.ts';
import type { Session } from '../../../core/project/session.ts';
import { select } from '../../../core/project/studio.ts';
import { extentOf, objectsIn } from '../../board/board.ts';
import { fieldOf } from '../../board/guides.ts';
import { hasMark } from '../../board/marks.ts';
import { IDLE, type Pointing, type ToolContext, type ToolEvent, type ToolState } from '../../board/tool.ts';
import { marquee } from './marquee.ts';
import { moving } from './moving.ts';
import { resizing } from './resizing.ts';
import { removePoint, shaping } from './shaping.ts';

/** In screen pixels: a hand that clicks moves this much. */
export const DRAG_THRESHOLD = 4;

export function pointing(session: Session, state: Pointing, event: ToolEvent, context: ToolContext): ToolState {
  const { board, selection, point, viewport, view, frameSelected } = context;
  const { start, drag, clicked } = state;
  if (Math.hypot(point.x - start.x, point.y - start.y) * viewport.zoom < DRAG_THRESHOLD) {
    if (event.type !== 'up') return state;
    const [object] = objectsIn(board, selection);
    if (event.alt && object && typeof drag === 'object' && 'kind' in drag && drag.kind === 'point')
      removePoint(session, object, drag.index);
    select(session, clicked);
    return IDLE;
  }
  if (drag === 'marquee')
    return marquee(
      session,
      { name: 'marquee', start, box: { ...start, width: 0, height: 0 }, selection },
      event,
      context,
    );
  const objects = objectsIn(board, selection).filter((object) => !hasMark(session, object, 'locked'));
  const extent = frameSelected ? board.frame : extentOf(objects);
  if (!extent) return IDLE;
  const joined = pipesJoinedTo(board.objects, objects);
  const holding = { objects, joined, lifted: [...objects, ...joined.map(({ pipe }) => pipe)] };
  if (typeof drag === 'object' && 'kind' in drag)
    return shaping(
      session,
      { name: 'shaping', ...holding, grip: drag, form: { box: objects[0]?.box ?? extent } },
      event,
      context,
    );
  const held = { start, ...holding, field: fieldOf(session, board, holding.lifted, view), guides: [] };
  if (drag === 'move')
    return moving(session, { name: 'moving', ...held, extent, by: { x: 0, y: 0 }, copies: false }, event, context);
  return resizing(
    session,
    { name: 'resizing', ...held, handle: drag, from: extent, to: extent, boxes: new Map() },
    event,
    context,
  );
}
