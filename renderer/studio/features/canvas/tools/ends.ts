// Where a point lands that is being drawn or dragged.

import { pointsOf } from '#shared/edit/drawing/forms.ts';
import { isPipe, portsOf } from '#shared/edit/drawing/joints.ts';
import type { End } from '#shared/edit/drawing/routes.ts';
import { contains, inset, ORIGIN, type Point } from '#shared/paint/geometry.ts';
import { sideToward } from '#shared/paint/outline.ts';
import { distance, nearestOn, segmentsOf } from '#shared/paint/polyline.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { reachOf } from '#shared/runtime/stage/paint-shown.ts';
import type { Session } from '../../../core/project/session.ts';
import { snap } from '../../board/boxes.ts';
import { drawnObjects } from '../../board/marks.ts';
import type { ToolContext } from '../../board/tool.ts';

/** In screen pixels. */
const REACH = { port: 12, pipe: 7, line: 6 };

/** On the grid, unless it nearly lines up with one of these points. */
export function onGrid({ point, step, viewport }: ToolContext, others: readonly Point[] = []): Point {
  const along = (axis: keyof Point): number =>
    others.find((other) => Math.abs(other[axis] - point[axis]) * viewport.zoom <= REACH.line)?.[axis] ??
    snap(point[axis], step);
  return { x: along('x'), y: along('y') };
}

/** From `from` toward `to`, in steps of 45 degrees. */
export function onDiagonal(from: Point, to: Point): Point {
  const [x, y] = [to.x - from.x, to.y - from.y];
  const [short, long] = [Math.min(Math.abs(x), Math.abs(y)), Math.max(Math.abs(x), Math.abs(y))];
  const kept = (length: number): number =>
    Math.abs(length) === long || short > long * Math.tan(Math.PI / 8) ? Math.sign(length) * long : 0;
  return { x: from.x + kept(x), y: from.y + kept(y) };
}

/** A branch leaves its pipe at a right angle, on the side where it goes on. */
export function facing(end: End, next: Point): End {
  const axis = end.branchesAlong;
  return axis ? { ...end, side: sideToward({ ...ORIGIN, [axis]: next[axis] - end[axis] || -1 }) } : end;
}

/** The port or pipe at the pointer. `from` is where the new pipe comes from. */
export function jointAt(
  session: Session,
  context: ToolContext,
  from: Point | undefined,
  except?: Shown,
): End | undefined {
  const { board, point, viewport } = context;
  const near = drawnObjects(session, board).filter(
    (object) => object !== except && contains(inset(reachOf(object, object.box), -REACH.port / viewport.zoom), point),
  );
  const [port] = near.flatMap(portsOf).sort((a, b) => distance(a, point) - distance(b, point));
  if (port && distance(port, point) * viewport.zoom <= REACH.port) return port;
  for (const pipe of near.filter(({ node }) => isPipe(node)).reverse()) {
    const points = pointsOf(pipe) ?? [];
    const tip = [points[0], points.at(-1)].find((end) => end && distance(end, point) * viewport.zoom <= REACH.pipe);
    const straight = segmentsOf(points).find(
      (one) => distance(nearestOn(one, point), point) * viewport.zoom <= REACH.pipe,
    );
    if (tip) return tip;
    if (!straight) continue;
    const { x, y } = nearestOn(straight, onGrid(context, from && [from]));
    const end = {
      x: Math.round(x),
      y: Math.round(y),
      branchesAlong: straight.from.y === straight.to.y ? 'y' : 'x',
    } as const;
    return from ? facing(end, from) : end;
  }
  return undefined;
}
