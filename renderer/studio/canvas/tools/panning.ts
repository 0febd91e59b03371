import { setFraming } from '../canvas-state.ts';
import { IDLE, type Panning, type ToolContext, type ToolEvent, type ToolState } from './tool.ts';

export function panning(state: Panning, { type, screen }: ToolEvent, { viewport: { zoom } }: ToolContext): ToolState {
  if (type === 'up') return IDLE;
  setFraming({ zoom, origin: { x: screen.x - state.held.x * zoom, y: screen.y - state.held.y * zoom } });
  return state;
}
