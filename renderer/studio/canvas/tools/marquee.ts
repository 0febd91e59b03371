import { select } from '../../state/studio.ts';
import { idOf } from '../board.ts';
import { boxBetween } from '../boxes.ts';
import { objectsTouching } from './hit.ts';
import { IDLE, type Marquee, type ToolContext, type ToolEvent, type ToolState } from './tool.ts';

export function marquee(state: Marquee, event: ToolEvent, context: ToolContext): ToolState {
  const box = boxBetween(state.start, context.point);
  const touched = objectsTouching(context.board, box).map(idOf);
  const selection = event.shift ? [...new Set([...context.selection, ...touched])] : touched;
  if (event.type !== 'up') return { ...state, box, selection };
  select(selection);
  return IDLE;
}
