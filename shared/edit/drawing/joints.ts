// A pipe is joined to whatever its end lies on. Nothing else records that, so a joint made in Excel holds too.

import type { CompiledProject } from '../../compile/compile.ts';
import { containerOf, sceneOf } from '../../compile/container-scene.ts';
import { factsSoFar } from '../../compile/facts.ts';
import type { SceneNode } from '../../compile/scene.ts';
import { boundsOfPoints, moved, type Point, type Size } from '../../paint/geometry.ts';
import type { Port } from '../../paint/outline.ts';
import { distance, isNearLine, nearestOnLine } from '../../paint/polyline.ts';
import type { Cells } from '../../project/columns.ts';
import type { Project, RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import type { Shown } from '../../runtime/stage/appearance.ts';
import { designView } from '../../runtime/stage/design-view.ts';
import { type Form, type Forms, formThrough, pointsOf, pointsText, previewOf, setForms } from './forms.ts';
import { type End, withEndAt, withStartAt } from './routes.ts';

/** In pixels. */
const JOINED = 1;
/** A branch of a branch of a branch is as far as a move is passed on. */
const MAX_STEPS = 4;

export const isPipe = ({ type }: SceneNode): boolean => type.tool?.gesture === 'pipe';

/** In its container. An instance has those of all that it holds. */
export function portsOf({ look, children, box }: Shown): Port[] {
  return [...(look.outline?.ports ?? []), ...children.flatMap(portsOf)].map((port) => ({
    ...port,
    ...moved(port, box),
  }));
}

/** One end of a pipe, and what it lies on. */
interface Joint {
  readonly host: Shown;
  /** The index among the host's ports. Nothing on another pipe. */
  readonly port: number | undefined;
  readonly side: Port['side'] | undefined;
}

export interface JoinedPipe {
  readonly pipe: Shown;
  readonly points: readonly Point[];
  readonly joints: readonly [start: Joint | undefined, end: Joint | undefined];
}

/** The pipes that end on one of the hosts, but for those `held`. A port comes before a pipe that ends at the same place. */
export function pipesJoinedTo(objects: readonly Shown[], hosts: readonly Shown[], held = hosts): JoinedPipe[] {
  const [isHost, isHeld] = [new Set(hosts), new Set(held)];
  const pipes = objects.filter((object) => isPipe(object.node) && !isHeld.has(object));
  if (pipes.length === 0) return [];
  const ports = new Map<string, Joint>();
  for (const host of objects)
    for (const [port, { x, y, side }] of portsOf(host).entries())
      if (isHost.has(host) || !ports.has(`${x} ${y}`)) ports.set(`${x} ${y}`, { host, port, side });
  const mains = hosts.flatMap((host) => (isPipe(host.node) ? { host, points: pointsOf(host) ?? [] } : []));
  const jointAt = (pipe: Shown, end: Point | undefined): Joint | undefined => {
    const main = end && mains.find(({ host, points }) => host !== pipe && isNearLine(points, end, JOINED));
    return ports.get(`${end?.x} ${end?.y}`) ?? (main && { host: main.host, port: undefined, side: undefined });
  };
  return pipes.flatMap((pipe) => {
    const points = pointsOf(pipe) ?? [];
    const joints = [jointAt(pipe, points[0]), jointAt(pipe, points.at(-1))] as const;
    return joints.some((joint) => joint && isHost.has(joint.host)) ? { pipe, points, joints } : [];
  });
}

function endAfter(at: Point, { host, port }: Joint, now: Shown): End | undefined {
  if (port !== undefined) {
    const ports = portsOf(now);
    // Another symbol has other ports.
    return ports.length === portsOf(host).length
      ? ports[port]
      : ports.toSorted((a, b) => distance(a, at) - distance(b, at))[0];
  }
  const [was = [], is = []] = [pointsOf(host), pointsOf(now)];
  const by = { x: (is[0]?.x ?? 0) - (was[0]?.x ?? 0), y: (is[0]?.y ?? 0) - (was[0]?.y ?? 0) };
  if (pointsText(was.map((point) => moved(point, by))) === pointsText(is)) return moved(at, by);
  const tip = [0, -1].find((index) => distance(was.at(index) ?? at, at) <= JOINED);
  const near = tip === undefined ? nearestOnLine(is, at) : is.at(tip);
  return near && { x: Math.round(near.x), y: Math.round(near.y) };
}

/** The new forms of the pipes whose ends have moved. `now` has each host that has changed. */
export function followingForms(joined: readonly JoinedPipe[], now: ReadonlyMap<Shown, Shown>): Map<Shown, Form> {
  const forms = new Map<Shown, Form>();
  for (const { pipe, points, joints } of joined) {
    const [first, last] = [points[0], points.at(-1)];
    if (!first || !last) continue;
    const [start, end] = [first, last].map((at, index): End => {
      const joint = joints[index];
      const host = joint && now.get(joint.host);
      return (host && endAfter(at, joint, host)) ?? { ...at, side: joint?.side };
    });
    if (!start || !end) continue;
    const stays = (was: Point, is: End, joint?: Joint): boolean => distance(was, is) === 0 && is.side === joint?.side;
    const by = { x: start.x - first.x, y: start.y - first.y };
    const slides =
      distance(moved(last, by), end) === 0 && start.side === joints[0]?.side && end.side === joints[1]?.side;
    let way = slides ? points.map((point) => moved(point, by)) : points;
    if (!slides && !stays(first, start, joints[0])) way = withStartAt(way, start, joints[1]?.side);
    if (!slides && !stays(last, end, joints[1])) way = withEndAt(way, end, start.side);
    if (pointsText(way) !== pointsText(points)) forms.set(pipe, formThrough(way));
  }
  return forms;
}

/** A new W or H in the property grid means that the points should fill it. */
function refitted(was: Shown, is: Shown, typed: Cells): Form | undefined {
  const [{ points }, from, to] = [is.node.props, was.box, is.box];
  if (
    !points ||
    was.node.cells.Option !== is.node.cells.Option ||
    (from.width === to.width && from.height === to.height)
  )
    return undefined;
  // The old size may be inherited and say nothing of the points. A cell that was emptied asks for no size.
  const own = boundsOfPoints(points);
  const factor = (side: keyof Size, column: 'DX' | 'DY'): number =>
    own[side] && from[side] !== to[side] && typed[column] ? to[side] / own[side] : 1;
  const [x, y] = [factor('width', 'DX'), factor('height', 'DY')];
  if (x === 1 && y === 1) return undefined;
  return { box: to, points: points.map((point) => ({ x: Math.round(point.x * x), y: Math.round(point.y * y) })) };
}

/** The edited project, in which the pipes of this container still end where they did on the objects that the edit has changed. */
export function keepJoined(before: CompiledProject, after: CompiledProject, containerId: RowId): Project {
  const [old, container] = [containerOf(before, containerId), containerOf(after, containerId)];
  if (!old || !container || !sceneOf(before, old).children.some(({ type }) => type.properties.points))
    return after.project;
  const rows = new Map(old.members.map(({ row }) => [row.id, row]));
  const changed = new Map(
    container.members.flatMap(({ row, cells }) =>
      rows.has(row.id) && rows.get(row.id) !== row ? [[row.id, cells]] : [],
    ),
  );
  if (changed.size === 0) return after.project;
  const nodes = new Map(sceneOf(after, container).children.map((node) => [node.rowId, node]));
  const objects = sceneOf(before, old).children.flatMap((node) =>
    nodes.has(node.rowId) ? designView(node, factsSoFar(before)) : [],
  );

  const forms = new Map<Shown, Form>();
  const now = new Map<Shown, Shown>();
  for (const was of objects) {
    const typed = changed.get(was.node.rowId);
    const node = nodes.get(was.node.rowId);
    // What follows a variable is nowhere in particular.
    if (!typed || !node || node.moving) continue;
    const is = designView(node, factsSoFar(after));
    const form = refitted(was, is, typed);
    if (form) forms.set(is, form);
    if (placeOf(was) !== placeOf(form ? previewOf(is, form, after) : is))
      now.set(was, form ? previewOf(is, form, after) : is);
  }
  // A pipe that was moved along with what one end lies on stays on the port at its other end.
  const symbols = [...now.keys()].filter(({ node }) => !isPipe(node));
  const torn = new Map<Shown, Shown>();
  for (const { pipe, points, joints } of pipesJoinedTo(objects, symbols)) {
    const is = now.get(pipe);
    if (!is || joints.every((joint) => !joint || now.has(joint.host))) continue;
    now.delete(pipe);
    torn.set(pipe, is);
    forms.set(is, formThrough(points));
  }
  // Each round starts from the old ways, since the two ends of a pipe may learn of the move in different rounds.
  const held = [...now.keys()];
  for (let step = 0, known = 0; step < MAX_STEPS && now.size > known; step++) {
    known = now.size;
    for (const [pipe, form] of followingForms(pipesJoinedTo(objects, [...now.keys()], held), now)) {
      forms.set(torn.get(pipe) ?? pipe, form);
      now.set(pipe, previewOf(pipe, form, after));
    }
  }
  return forms.size === 0 ? after.project : withForms(after.project, forms);
}

function placeOf(object: Shown): string {
  return JSON.stringify([portsOf(object), isPipe(object.node) && pointsOf(object)]);
}

/** A pipe whose points are a parameter stays behind. */
function withForms(project: Project, forms: Forms): Project {
  try {
    return setForms(project, forms).project;
  } catch (error) {
    if (!(error instanceof EditRefused)) throw error;
    return forms.size === 1 ? project : [...forms].reduce((done, one) => withForms(done, new Map([one])), project);
  }
}
