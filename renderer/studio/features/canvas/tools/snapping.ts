import type { Box } from '#shared/paint/geometry.ts';
import { type Axis, snap } from '../../board/boxes.ts';
import { ALL_STOPS, type Field, GUIDE_REACH, type Guide, guidesOf, pullOn } from '../../board/guides.ts';

export interface Magnets {
  /** Nothing while the key that frees a drag is held. */
  readonly field: Field | undefined;
  /** Of the grid. */
  readonly step: number;
  readonly zoom: number;
}

/** Where a guide puts the value, which moves with these stops of the box. */
export function guided(
  value: number,
  box: Box,
  axis: Axis,
  stops: readonly number[],
  magnets: Magnets,
): number | undefined {
  const pull = magnets.field && pullOn(box, axis, stops, magnets.field, GUIDE_REACH / magnets.zoom);
  return pull === undefined ? undefined : snap(value + pull, 1);
}

export function guidesAround(box: Box, { field }: Magnets): Guide[] {
  return field ? guidesOf(box, { x: ALL_STOPS, y: ALL_STOPS }, field) : [];
}

/** On each axis a guide within reach comes first, and else the grid. */
export function snappedBox(box: Box, magnets: Magnets): Box {
  const along = (axis: Axis): number =>
    guided(box[axis], box, axis, ALL_STOPS, magnets) ?? snap(box[axis], magnets.step);
  return { ...box, x: along('x'), y: along('y') };
}
