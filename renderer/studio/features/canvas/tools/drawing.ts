import { compileProject } from '#shared/compile/compile.ts';
import { addObject } from '#shared/edit/core/create.ts';
import { type Form, formThrough, pointsText, previewOf } from '#shared/edit/drawing/forms.ts';
import { type End, route } from '#shared/edit/drawing/routes.ts';
import { newProject } from '#shared/edit/pages/containers.ts';
import type { ObjectType } from '#shared/objects/kit/object-type.ts';
import { ORIGIN, type Point } from '#shared/paint/geometry.ts';
import { distance, simplified } from '#shared/paint/polyline.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import type { Session } from '../../../core/project/session.ts';
import { transact } from '../../../core/project/transactions.ts';
import { boardOf } from '../../board/board.ts';
import { boxBetween } from '../../board/boxes.ts';
import { type Drawing, IDLE, type ToolContext, type ToolEvent, type ToolState } from '../../board/tool.ts';
import { facing, jointAt, onDiagonal, onGrid } from './ends.ts';

/** In screen pixels: a click this near to a point is on it. */
const SAME_PLACE = 5;

const samples = new WeakMap<ObjectType, Shown | undefined>();

/** A new object of the type, whose look the draft borrows. */
function sampleOf(type: ObjectType): Shown | undefined {
  if (!samples.has(type)) {
    const blank = compileProject(newProject());
    const compiled = compileProject(addObject(blank.project, blank.pages[0]?.root.rowId ?? '', type, ORIGIN).project);
    const node = compiled.pages[0]?.root.children[0];
    samples.set(type, node && designView(node, compiled));
  }
  return samples.get(type);
}

/** The points with the one that a click would add. */
function extended({ type, points }: Drawing, end: End, { shift, alt }: ToolEvent): End[] {
  const [last, gesture] = [points.at(-1), type.tool?.gesture];
  if (!last) return [end];
  if (gesture === 'pipe' && !alt) return [...points, ...route(facing(last, end), end).slice(1)];
  if (!shift) return [...points, end];
  if (gesture !== 'box') return [...points, onDiagonal(last, end)];
  const side = Math.max(Math.abs(end.x - last.x), Math.abs(end.y - last.y));
  return [last, { x: last.x + (end.x < last.x ? -side : side), y: last.y + (end.y < last.y ? -side : side) }];
}

function formOf({ tool }: ObjectType, points: readonly Point[]): Form | undefined {
  const corners = simplified(points);
  const [first, second] = corners;
  if (!first || !second) return undefined;
  if (tool?.gesture !== 'box') return formThrough(corners);
  const box = boxBetween(first, second);
  return box.width > 0 && box.height > 0 ? { box } : undefined;
}

function add(session: Session, type: ObjectType, { box, points }: Form): void {
  const board = boardOf(session);
  const cells = {
    DX: String(box.width),
    DY: String(box.height),
    ...(points && { Option: `Points=${pointsText(points)}` }),
  };
  if (board) void transact(session, `Add ${type.name}`, (project) => addObject(project, board.id, type, box, cells));
}

/** Keeps what has been drawn, if that is enough. The pipe tool stays in hand, since pipes come in numbers. */
export function finishDrawing(session: Session, { type, points }: Pick<Drawing, 'type' | 'points'>): ToolState {
  const form = formOf(type, points);
  const isEnough = form && (type.tool?.gesture !== 'polygon' || (form.points?.length ?? 0) > 2);
  if (isEnough) add(session, type, form);
  return isEnough && type.tool?.gesture !== 'pipe' ? IDLE : { name: 'drawing', type, points: [] };
}

export function drawing(session: Session, state: Drawing, event: ToolEvent, context: ToolContext): ToolState {
  const { type, points, pressedAt } = state;
  const gesture = type.tool?.gesture;
  const [first, last] = [points[0], points.at(-1)];
  const isAt = (point: Point | undefined): boolean =>
    point !== undefined && distance(point, context.point) * context.viewport.zoom <= SAME_PLACE;
  const target = gesture === 'pipe' && !event.mod ? jointAt(session, context, last) : undefined;
  const end = target ?? onGrid(context, event.mod || gesture === 'box' ? [] : points.toReversed());
  const all = extended(state, end, event);

  // The second half of a double click on a port has begun another pipe there.
  if (event.type === 'doubleClick' && points.length === 1) return { name: 'drawing', type, points: [] };
  if (event.type === 'down' && (event.button === 'middle' || context.hand))
    return { name: 'panning', held: context.point, from: context.viewport, during: { ...state, pressedAt: undefined } };
  if (event.type === 'down' && event.button === 'secondary') return first ? finishDrawing(session, state) : state;
  if (event.type === 'down') return first ? state : { ...state, points: all, pressedAt: context.point };
  if (event.type === 'up' && first) {
    if (isAt(pressedAt)) {
      const size = sampleOf(type)?.box;
      if (gesture !== 'box' || !size) return { ...state, pressedAt: undefined };
      add(session, type, { box: { ...size, x: first.x, y: first.y } });
      return IDLE;
    }
    const repeats = isAt(last) || (last !== undefined && distance(last, end) === 0);
    if (repeats || (gesture === 'polygon' && isAt(first))) return finishDrawing(session, state);
    const isDone = gesture === 'box' || gesture === 'line' || target !== undefined;
    return isDone ? finishDrawing(session, { type, points: all }) : { ...state, points: all, pressedAt: undefined };
  }
  const [form, sample] = [formOf(type, all), sampleOf(type)];
  return { ...state, target, draft: form && sample && previewOf(sample, form, session.state.compiled) };
}
