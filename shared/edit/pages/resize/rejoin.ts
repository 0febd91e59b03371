// Scaling leaves a pipe beside its port: a symbol keeps its proportions, and each is rounded on its own.
import { moved, ORIGIN, type Point, translate } from '../../../paint/geometry.ts';
import { distance, isNearLine, nearestOnLine, simplified } from '../../../paint/polyline.ts';
import type { Shown } from '../../../runtime/stage/appearance.ts';
import { type Form, formThrough, pointsOf, pointsText } from '../../drawing/forms.ts';
import { isPipe, portsOf } from '../../drawing/joints.ts';
import { type End, isStraight, withEndAt, withStartAt } from '../../drawing/routes.ts';

/** In pixels: a step in a straight pipe up to this size comes from rounding, and its symbol moves instead. */
const ROUNDING = 2;
const BRANCH_DEPTH = 4;

interface PortPlace {
  readonly host: number;
  readonly port: number;
}

/** A line, pipe or polygon, by its index among the objects. */
interface Run {
  readonly index: number;
  readonly was: readonly Point[];
  readonly ports: readonly (PortPlace | undefined)[];
  readonly isPipe: boolean;
  way: readonly Point[];
}

const whole = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) });
const endsOf = (points: readonly Point[]): Point[] => [points[0] ?? ORIGIN, points.at(-1) ?? ORIGIN];

function withEnds(way: readonly Point[], [start, end]: readonly End[]): readonly Point[] {
  const [first = ORIGIN, last = ORIGIN] = endsOf(way);
  if (!start || !end) return way;
  if (way.length === 2 && isStraight(start, end) && distance(start, end) > 0) return [whole(start), whole(end)];
  const begun = distance(first, start) === 0 ? way : withStartAt(way, start, end.side);
  return distance(last, end) === 0 ? begun : withEndAt(begun, end, start.side);
}

/** How far objects must move so that the pipes which ran straight between them still do. */
function nudgesFor(
  runs: readonly Run[],
  after: readonly Shown[],
  canMove: (object: Shown) => boolean,
): Map<number, Point> {
  const nudges = new Map<number, Point>();
  for (const axis of ['x', 'y'] as const) {
    const links = runs.flatMap(({ was, ports: [a, b] }) =>
      a && b && a.host !== b.host && was.every((point) => point[axis] === was[0]?.[axis])
        ? [[a, b] as const, [b, a] as const]
        : [],
    );
    const placeOf = ({ host, port }: PortPlace): number => {
      const object = after[host];
      return ((object && portsOf(object)[port]?.[axis]) ?? 0) + (nudges.get(host)?.[axis] ?? 0);
    };
    const settled = new Set<number>();
    for (const [{ host: root }] of links) {
      const line = settled.has(root) ? [] : [root];
      settled.add(root);
      for (const host of line) {
        for (const [from, to] of links.filter(([one]) => one.host === host)) {
          const [step, object] = [placeOf(from) - placeOf(to), after[to.host]];
          if (settled.has(to.host) || Math.abs(step) > ROUNDING || !object || !canMove(object)) continue;
          if (step !== 0) nudges.set(to.host, { ...(nudges.get(to.host) ?? ORIGIN), [axis]: step });
          settled.add(to.host);
          line.push(to.host);
        }
      }
    }
  }
  return nudges;
}

/** The forms in which the pipes of one container end where they did. Both lists have the same objects in the same order. */
export function rejoined(
  before: readonly Shown[],
  after: readonly Shown[],
  by: Point,
  canChange: (object: Shown) => boolean,
): Map<Shown, Form> {
  const places = new Map<string, PortPlace>();
  for (const [host, object] of before.entries())
    for (const [port, { x, y }] of portsOf(object).entries()) places.set(`${x} ${y}`, { host, port });
  const runs = before.flatMap((object, index): Run[] => {
    const was = pointsOf(object);
    if (!was || (!object.node.props.points && !isPipe(object.node))) return [];
    const ports = isPipe(object.node) ? endsOf(was).map(({ x, y }) => places.get(`${x} ${y}`)) : [];
    const way = was.map(({ x, y }) => whole({ x: x * by.x, y: y * by.y }));
    return [{ index, was, ports, isPipe: isPipe(object.node), way }];
  });

  const nudges = nudgesFor(runs, after, canChange);
  const portAt = (place: PortPlace | undefined): End | undefined => {
    const host = place && after[place.host];
    const port = host && portsOf(host)[place.port];
    return port && { ...port, ...moved(port, nudges.get(place.host) ?? ORIGIN) };
  };
  const pipes = runs.filter((run) => run.isPipe);
  for (const pipe of pipes) {
    const ports = pipe.ports.map(portAt);
    const [start = ORIGIN, end = ORIGIN] = endsOf(pipe.way);
    // The free end of a straight pipe goes along with the joined one.
    const along = (free: Point, joined: Point, port: End | undefined): Point => {
      if (!port || pipe.way.length > 2 || !isStraight(free, joined)) return free;
      return free.x === joined.x ? { x: port.x, y: free.y } : { x: free.x, y: port.y };
    };
    pipe.way = withEnds(pipe.way, [ports[0] ?? along(start, end, ports[1]), ports[1] ?? along(end, start, ports[0])]);
  }

  // Of two pipes that meet tip to tip, the later one follows.
  const mainOf = (pipe: Run, at: Point): Run | undefined =>
    pipes.find((other) => {
      const isTip = endsOf(other.was).some((tip) => distance(tip, at) === 0);
      return other !== pipe && isNearLine(other.was, at, 1) && (!isTip || other.index < pipe.index);
    });
  const branches = pipes.map((pipe) => ({
    pipe,
    mains: endsOf(pipe.was).map((at, side) => (pipe.ports[side] ? undefined : mainOf(pipe, at))),
  }));
  for (let step = 0; step < BRANCH_DEPTH; step++) {
    for (const { pipe, mains } of branches.filter(({ mains }) => mains.some(Boolean))) {
      const ends = endsOf(pipe.way).map((at, side): End => {
        const main = mains[side];
        if (!main) return portAt(pipe.ports[side]) ?? at;
        const tip = endsOf(main.was).findIndex((one) => distance(one, endsOf(pipe.was)[side] ?? at) === 0);
        return endsOf(main.way)[tip] ?? whole(nearestOnLine(main.way, at) ?? at);
      });
      pipe.way = withEnds(pipe.way, ends);
    }
  }

  const forms = new Map<Shown, Form>();
  for (const [index, nudge] of nudges) {
    const host = after[index];
    if (host) forms.set(host, { box: translate(host.box, nudge) });
  }
  for (const { index, way, isPipe } of runs) {
    const object = after[index];
    if (!object || !canChange(object) || pointsText(way) === pointsText(pointsOf(object) ?? way)) continue;
    forms.set(object, formThrough(isPipe && simplified(way).length > 1 ? simplified(way) : way));
  }
  return forms;
}
