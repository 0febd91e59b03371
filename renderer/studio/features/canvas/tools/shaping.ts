import { type Form, formThrough, formTurned, pointsOf, seenBox, turnOfShown } from '#shared/edit/drawing/forms.ts';
import { isPipe, portsOf } from '#shared/edit/drawing/joints.ts';
import { isStraight, withBendAt, withEndAt, withStartAt, withStraightAt } from '#shared/edit/drawing/routes.ts';
import { middleOf, type Point } from '#shared/paint/geometry.ts';
import type { Side } from '#shared/paint/outline.ts';
import { between, distance, segmentsOf, simplified } from '#shared/paint/polyline.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import type { Session } from '../../../core/project/session.ts';
import { snap } from '../../board/boxes.ts';
import { reformObjects } from '../../board/edits.ts';
import { type Grip, IDLE, type Shaping, type ToolContext, type ToolEvent, type ToolState } from '../../board/tool.ts';
import { jointAt, onDiagonal, onGrid } from './ends.ts';

/** In screen pixels. */
const GRIP = { reach: 6, rotationAbove: 20, shortestStraight: 32 };
const ANGLE_STEP = 15;

const isClosed = ({ look }: Shown): boolean => look.outline?.stroke === undefined;
const fewestPoints = (object: Shown): number => (isClosed(object) ? 3 : 2);

/** A line or pipe is sized by its points alone. */
export function hasBoxHandles(objects: readonly Shown[]): boolean {
  const [only] = objects;
  return !only || objects.length > 1 || isClosed(only) || !pointsOf(only);
}

/** Those of a selection of one. */
export function gripsOf(objects: readonly Shown[], zoom: number): Grip[] {
  const [only] = objects;
  if (!only || objects.length > 1) return [];
  const points = pointsOf(only) ?? [];
  const straights = segmentsOf(isClosed(only) ? [...points, ...points.slice(0, 1)] : points);
  const { x, y, width } = seenBox(only);
  const rotation = { kind: 'rotation', index: 0, at: { x: x + width / 2, y: y - GRIP.rotationAbove / zoom } } as const;
  return [
    ...points.map((at, index) => ({ kind: 'point', index, at }) as const),
    ...straights.flatMap(({ from, to, length }, index) =>
      length * zoom < GRIP.shortestStraight ? [] : ({ kind: 'straight', index, at: between(from, to, 0.5) } as const),
    ),
    ...(turnOfShown(only) && isClosed(only) ? [rotation] : []),
  ];
}

export function gripAt(objects: readonly Shown[], { point, viewport: { zoom } }: ToolContext): Grip | undefined {
  return gripsOf(objects, zoom).find(({ at }) => distance(at, point) * zoom <= GRIP.reach);
}

/** As long as enough are left. */
export function removePoint(session: Session, object: Shown, index: number): void {
  const points = pointsOf(object)?.toSpliced(index, 1) ?? [];
  if (points.length >= fewestPoints(object))
    reformObjects(session, 'Reshape', new Map([[object, formThrough(points)]]));
}

function rotated(object: Shown, { mod }: ToolEvent, point: Point): Form {
  const middle = middleOf(seenBox(object));
  const own = turnOfShown(object)?.degrees ?? 0;
  const dragged = (Math.atan2(point.x - middle.x, middle.y - point.y) * 180) / Math.PI;
  return formTurned(object, { degrees: snap(own + dragged, mod ? 1 : ANGLE_STEP) - own, flip: undefined }, middle);
}

function reshaped(
  session: Session,
  object: Shown,
  { kind, index }: Grip,
  event: ToolEvent,
  context: ToolContext,
): { points: Point[]; target?: Point | undefined } {
  const points = pointsOf(object) ?? [];
  const [before, own, after] = [points[index - 1], points[index], points[index + 1]];
  const others = event.mod ? [] : points.filter((_, at) => kind === 'straight' || at !== index);
  const free = onGrid(context, others);
  const neighbour = kind === 'straight' ? own : (before ?? after);
  const to = event.shift && neighbour ? onDiagonal(neighbour, free) : free;
  const isSquare = isPipe(object.node) && !event.alt;
  if (kind === 'straight')
    return {
      points:
        isSquare && own && after && isStraight(own, after)
          ? withStraightAt(points, index, to)
          : points.toSpliced(index + 1, 0, to),
    };
  if (!isPipe(object.node) || !own) return { points: points.with(index, to) };
  if (before && after)
    return {
      points:
        isSquare && isStraight(before, own) && isStraight(own, after)
          ? withBendAt(points, index, to)
          : points.with(index, to),
    };
  const target = event.mod ? undefined : jointAt(session, context, neighbour, object);
  const sideAt = (end: Point | undefined): Side | undefined =>
    context.board.objects.flatMap(portsOf).find((port) => end && distance(port, end) === 0)?.side;
  if (!isSquare) return { points: points.with(index, target ?? to), target };
  const end = target ?? to;
  return {
    points: before ? withEndAt(points, end, sideAt(points[0])) : withStartAt(points, end, sideAt(points.at(-1))),
    target,
  };
}

export function shaping(session: Session, state: Shaping, event: ToolEvent, context: ToolContext): ToolState {
  const [object] = state.objects;
  if (!object) return IDLE;
  const isRotation = state.grip.kind === 'rotation';
  const { points = [], target } = isRotation ? {} : reshaped(session, object, state.grip, event, context);
  const corners = simplified(points);
  const isWhole = corners.length >= fewestPoints(object);
  const form = isRotation ? rotated(object, event, context.point) : isWhole ? formThrough(corners) : state.form;
  if (event.type !== 'up') return { ...state, form, target };
  reformObjects(session, isRotation ? 'Rotate' : 'Reshape', new Map([[object, form]]));
  return IDLE;
}
