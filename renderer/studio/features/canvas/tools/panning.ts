import type { Session } from '../../../core/project/session.ts';
import { setFraming } from '../../board/canvas-state.ts';
import { IDLE, type Panning, type ToolContext, type ToolEvent, type ToolState } from '../../board/tool.ts';

export function panning(
  session: Session,
  state: Panning,
  { type, screen }: ToolEvent,
  { viewport: { zoom } }: ToolContext,
): ToolState {
  if (type === 'up') return state.during ?? IDLE;
  setFraming(session, { zoom, origin: { x: screen.x - state.held.x * zoom, y: screen.y - state.held.y * zoom } });
  return state;
}
