import { seenBox } from '#shared/edit/drawing/forms.ts';
import { type Box, overlaps } from '#shared/paint/geometry.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import type { Session } from '../../core/project/session.ts';
import type { Board } from './board.ts';
import { type Axis, acrossOf, atLeast, encloses, endOf, startOf } from './boxes.ts';
import { drawnObjects } from './marks.ts';

/** In screen pixels: a guide pulls from this far. */
export const GUIDE_REACH = 4;

/** What a dragged box lines up with. */
export interface Field {
  readonly frame: Box;
  /** The neighbours that reach into a band across the page, from here to there on the axis. */
  within(axis: Axis, from: number, to: number): Box[];
}

/** It runs along `axis`, at `at` on the other one. A gap is drawn with its length. */
export interface Guide {
  readonly kind: 'line' | 'gap';
  readonly axis: Axis;
  readonly at: number;
  readonly from: number;
  readonly to: number;
}

/** Places on a box, from 0 at its start to 1 at its end. */
export const ALL_STOPS: readonly number[] = [0, 0.5, 1];
const MOST_GAPS = 8;

/** What is out of view guides nothing, since the user could not see why. */
export function fieldOf(session: Session, board: Board, held: readonly Shown[], view: Box): Field {
  const isHeld = new Set(held);
  const objects = drawnObjects(session, board);
  const boxes: Box[] = [];
  // Each frame of a drag asks for a dozen bands among thousands of boxes, and plain numbers are the quickest to go through.
  const edges = { x: new Float64Array(2 * objects.length), y: new Float64Array(2 * objects.length) };
  for (const object of objects) {
    const box = seenBox(object);
    if (!overlaps(view, atLeast(box, 1)) || isHeld.has(object)) continue;
    const at = 2 * boxes.length;
    edges.x[at] = box.x;
    edges.x[at + 1] = box.x + box.width;
    edges.y[at] = box.y;
    edges.y[at + 1] = box.y + box.height;
    boxes.push(box);
  }
  return { frame: board.frame, within: (axis, from, to) => boxesInBand(boxes, edges[axis], from, to) };
}

function boxesInBand(boxes: readonly Box[], edges: Float64Array, from: number, to: number): Box[] {
  const found: Box[] = [];
  for (let index = 0, { length } = boxes; index < length; index++)
    if ((edges[2 * index] as number) <= to && from <= (edges[2 * index + 1] as number)) found.push(boxes[index] as Box);
  return found;
}

/** The same with one more neighbour. */
export function fieldWith(field: Field, box: Box): Field {
  const within: Field['within'] = (axis, from, to) =>
    field.within(axis, from, to).concat(startOf(box, axis) <= to && from <= endOf(box, axis) ? box : []);
  return { ...field, within };
}

function stopOf(box: Box, axis: Axis, stop: number): number {
  return startOf(box, axis) + (axis === 'x' ? box.width : box.height) * stop;
}

/** A moved box meets edges with its edges and centres with its centre. A dragged edge meets both. */
function partnersOf(stop: number, stops: readonly number[]): readonly number[] {
  return stops.length === 1 ? ALL_STOPS : stop === 0.5 ? [0.5] : [0, 1];
}

type Pair = readonly [before: Box, after: Box];

/** The boxes level with this one: the next on either side, and each two that have a gap between them. */
function rowOf(box: Box, axis: Axis, field: Field): { before?: Box; after?: Box; pairs: Pair[] } {
  const across = acrossOf(axis);
  const middle = stopOf(box, axis, 0.5);
  const row = field
    .within(across, startOf(box, across), endOf(box, across))
    .filter((other) => startOf(other, across) < endOf(box, across) && startOf(box, across) < endOf(other, across))
    .filter((other) => !encloses(other, box) && (endOf(other, axis) <= middle || startOf(other, axis) >= middle))
    .sort((a, b) => startOf(a, axis) - startOf(b, axis));
  const pairs: Pair[] = [];
  let [last, before]: (Box | undefined)[] = [];
  for (const other of row) {
    const isAround = last && endOf(last, axis) <= middle && startOf(other, axis) >= middle;
    if (last && startOf(other, axis) > endOf(last, axis) && !isAround) pairs.push([last, other]);
    if (!last || endOf(other, axis) > endOf(last, axis)) last = other;
    if (startOf(other, axis) < middle) before = last;
  }
  return { before, after: row.find((other) => startOf(other, axis) >= middle), pairs };
}

function gapOf([before, after]: Pair, axis: Axis): number {
  return startOf(after, axis) - endOf(before, axis);
}

/** How far the nearest guide pulls these stops of the box, if one is within reach. */
export function pullOn(
  box: Box,
  axis: Axis,
  stops: readonly number[],
  field: Field,
  reach: number,
): number | undefined {
  let nearest: number | undefined;
  const offer = (pull: number): void => {
    if (Math.abs(pull) <= reach && Math.abs(pull) < Math.abs(nearest ?? Infinity)) nearest = pull;
  };
  for (const stop of stops) {
    const own = stopOf(box, axis, stop);
    const near = [field.frame, ...field.within(axis, own - reach, own + reach)];
    for (const partner of partnersOf(stop, stops)) for (const other of near) offer(stopOf(other, axis, partner) - own);
  }
  const { before, after, pairs } = rowOf(box, axis, field);
  const [start, end] = [before && gapOf([before, box], axis), after && gapOf([box, after], axis)];
  for (const gap of pairs.map((pair) => gapOf(pair, axis))) {
    if (start !== undefined && stops.includes(0)) offer(gap - start);
    if (end !== undefined && stops.includes(1)) offer(end - gap);
  }
  if (start !== undefined && end !== undefined && start + end > 0) offer((end - start) / (stops.length > 1 ? 2 : 1));
  return nearest;
}

/** The lines that the box lies on, its distances to the neighbours on them, and the gaps that equal its own. */
export function guidesOf(box: Box, stops: Readonly<Record<Axis, readonly number[]>>, field: Field): Guide[] {
  const [x, y] = [linesOf(box, 'x', stops.x, field), linesOf(box, 'y', stops.y, field)];
  return [...x, ...y, ...gapsOf(box, 'x', field, y.length > 0), ...gapsOf(box, 'y', field, x.length > 0)];
}

function linesOf(box: Box, axis: Axis, stops: readonly number[], field: Field): Guide[] {
  const along = acrossOf(axis);
  return stops.flatMap((stop): Guide[] => {
    const [at, partners] = [stopOf(box, axis, stop), partnersOf(stop, stops)];
    // Odd and even sizes share a centre only to half a pixel.
    const meets = (other: Box): boolean =>
      partners.some((partner) => Math.abs(stopOf(other, axis, partner) - at) <= 0.5);
    const met = [field.frame, ...field.within(axis, at - 1, at + 1)].filter(meets);
    if (met.length === 0) return [];
    const from = met.reduce((least, other) => Math.min(least, startOf(other, along)), startOf(box, along));
    const to = met.reduce((most, other) => Math.max(most, endOf(other, along)), endOf(box, along));
    return [{ kind: 'line', axis: along, at, from, to }];
  });
}

function gapsOf(box: Box, axis: Axis, field: Field, isLevel: boolean): Guide[] {
  const across = acrossOf(axis);
  const { before, after, pairs } = rowOf(box, axis, field);
  const own = [...(before ? [[before, box] as const] : []), ...(after ? [[box, after] as const] : [])].filter(
    (pair) => gapOf(pair, axis) > 0,
  );
  const equals = (pair: Pair, others: readonly Pair[]): boolean =>
    others.some((other) => other !== pair && gapOf(other, axis) === gapOf(pair, axis));
  const distance = ([first]: Pair): number => Math.abs(endOf(first, axis) - startOf(box, axis));
  const repeated = pairs.filter((pair) => equals(pair, own)).sort((a, b) => distance(a) - distance(b));
  const [first, second] = own.map((pair) => gapOf(pair, axis));
  const isCentred = first !== undefined && second !== undefined && Math.abs(first - second) <= 1;
  const shown = [...own.filter((pair) => isLevel || isCentred || equals(pair, repeated)), ...repeated];
  return shown.slice(0, MOST_GAPS).map(([a, b]) => ({
    kind: 'gap',
    axis,
    at: (Math.max(startOf(a, across), startOf(b, across)) + Math.min(endOf(a, across), endOf(b, across))) / 2,
    from: endOf(a, axis),
    to: startOf(b, axis),
  }));
}
