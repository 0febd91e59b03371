import type { Session } from '../../../core/project/session.ts';
import { select } from '../../../core/project/studio.ts';
import { extentOf, objectsIn } from '../../board/board.ts';
import { fieldOf } from '../../board/guides.ts';
import { hasMark } from '../../board/marks.ts';
import { IDLE, type Pointing, type ToolContext, type ToolEvent, type ToolState } from '../../board/tool.ts';
import { marquee } from './marquee.ts';
import { moving } from './moving.ts';
import { resizing } from './resizing.ts';

/** In screen pixels: a hand that clicks moves this much. */
export const DRAG_THRESHOLD = 4;

export function pointing(session: Session, state: Pointing, event: ToolEvent, context: ToolContext): ToolState {
  const { board, selection, point, viewport, view, frameSelected } = context;
  const { start, drag, clicked } = state;
  if (Math.hypot(point.x - start.x, point.y - start.y) * viewport.zoom < DRAG_THRESHOLD) {
    if (event.type !== 'up') return state;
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
  const held = { start, objects, field: fieldOf(session, board, objects, view), guides: [] };
  if (drag === 'move')
    return moving(session, { name: 'moving', ...held, extent, by: { x: 0, y: 0 }, copies: false }, event, context);
  return resizing(
    session,
    { name: 'resizing', ...held, handle: drag, from: extent, to: extent, boxes: new Map() },
    event,
    context,
  );
}
