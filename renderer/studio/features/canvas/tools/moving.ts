import { type Point, translate } from '#shared/paint/geometry.ts';
import type { Session } from '../../../core/project/session.ts';
import { type Axis, difference } from '../../board/boxes.ts';
import { duplicateBy } from '../../board/copies.ts';
import { movedBy, placeObjects } from '../../board/edits.ts';
import { ALL_STOPS, fieldWith } from '../../board/guides.ts';
import { IDLE, type Moving, type ToolContext, type ToolEvent, type ToolState } from '../../board/tool.ts';
import { guided, guidesAround, type Magnets, snappedBox } from './snapping.ts';

export function moving(
  session: Session,
  state: Moving,
  event: ToolEvent,
  { point, step, viewport }: ToolContext,
): ToolState {
  const { objects, extent, field } = state;
  const copies = event.alt === true;
  // The originals stay when they are copied, and so guide their copies.
  const among = copies ? fieldWith(field, extent) : field;
  const magnets = { field: event.mod ? undefined : among, step, zoom: viewport.zoom };
  const by = offsetOf(state, event, point, magnets);
  if (event.type !== 'up') return { ...state, by, copies, guides: guidesAround(translate(extent, by), magnets) };
  if (!copies) placeObjects(session, 'Move', movedBy(objects, by));
  else if (by.x !== 0 || by.y !== 0) duplicateBy(session, objects, by);
  return IDLE;
}

/**
 * The whole selection snaps, so that its objects keep their distances. An axis that was hardly dragged keeps its cell,
 * which may be off the grid or a formula, unless a guide is nearer.
 */
function offsetOf({ start, extent }: Moving, { shift }: ToolEvent, point: Point, magnets: Magnets): Point {
  const dragged = difference(point, start);
  const locked = shift && (Math.abs(dragged.x) >= Math.abs(dragged.y) ? 'y' : 'x');
  const wanted = translate(extent, locked ? { ...dragged, [locked]: 0 } : dragged);
  const onGrid = snappedBox(wanted, { ...magnets, field: undefined });
  const along = (axis: Axis): number => {
    if (axis === locked) return 0;
    const pulled = guided(wanted[axis], wanted, axis, ALL_STOPS, magnets);
    const stays = Math.abs(dragged[axis]) < Math.min(magnets.step / 2, Math.abs((pulled ?? Infinity) - wanted[axis]));
    return stays ? 0 : (pulled ?? onGrid[axis]) - extent[axis];
  };
  return { x: along('x'), y: along('y') };
}
