import type { Point } from '#shared/paint/geometry.ts';
import { difference, snap } from '../boxes.ts';
import { movedBy, placeObjects } from '../edits.ts';
import { IDLE, type Moving, type ToolContext, type ToolEvent, type ToolState } from './tool.ts';

export function moving(state: Moving, event: ToolEvent, { point, step }: ToolContext): ToolState {
  if (event.type === 'up') {
    placeObjects('Move', movedBy(state.objects, offsetOf(state, event, point, step)));
    return IDLE;
  }
  const by = offsetOf(state, event, point, step);
  return by.x === state.by.x && by.y === state.by.y ? state : { ...state, by };
}

/**
 * The corner of the whole selection snaps, so that its objects keep their distances. An axis that was hardly dragged
 * keeps its cell, which may be off the grid or a formula.
 */
function offsetOf({ start, extent }: Moving, { shift }: ToolEvent, point: Point, step: number): Point {
  const dragged = difference(point, start);
  const locked = shift && (Math.abs(dragged.x) >= Math.abs(dragged.y) ? 'y' : 'x');
  const along = (axis: 'x' | 'y'): number =>
    axis === locked || Math.abs(dragged[axis]) < step / 2 ? 0 : snap(extent[axis] + dragged[axis], step) - extent[axis];
  return { x: along('x'), y: along('y') };
}
