import type { Session } from '../../../core/project/session.ts';
import { select } from '../../../core/project/studio.ts';
import { idOf } from '../../board/board.ts';
import { boxBetween } from '../../board/boxes.ts';
import { IDLE, type Marquee, type ToolContext, type ToolEvent, type ToolState } from '../../board/tool.ts';
import { objectsTouching } from './hit.ts';

export function marquee(session: Session, state: Marquee, event: ToolEvent, context: ToolContext): ToolState {
  const box = boxBetween(state.start, context.point);
  const touched = objectsTouching(session, context.board, box).map(idOf);
  const selection = event.shift ? [...new Set([...context.selection, ...touched])] : touched;
  if (event.type !== 'up') return { ...state, box, selection };
  select(session, selection);
  return IDLE;
}
