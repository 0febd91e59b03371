import type { Color } from '../../paint/color.ts';
import { estimatedWidth, type Font } from '../../paint/font.ts';
import {
  type Arc,
  type Box,
  boundsOfPoints,
  inset,
  ORIGIN,
  overlaps,
  type Point,
  pointAround,
  radians,
} from '../../paint/geometry.ts';
import type { Painter } from '../../paint/painter.ts';
import { clamp } from '../../text/numbers.ts';
import type { Line } from '../ranges/definition.ts';
import type { Tick } from '../vbar/graph.ts';
import type { Sweep } from './sweep.ts';

const SUBDIVISIONS = 5;
const LABEL_GAP = 3;
/** Keeps the hub of half a dial, and the labels at its ends, inside the box. */
const HUB_ROOM = 8;

/** The largest arc that fits into the box with its centre, leaving `space` beside it and above it. */
export function fitDial(box: Box, { start, sweep }: Sweep, space: Point = ORIGIN): Arc {
  const [low, high] = [Math.min(start, start + sweep), Math.max(start, start + sweep)];
  const angles = [low, high];
  for (let quarter = Math.ceil(low / 90) * 90; quarter < high; quarter += 90) angles.push(quarter);
  const points = [ORIGIN, ...angles.map((angle) => pointAround(ORIGIN, 1, angle))];
  const unit = boundsOfPoints(points);
  const margin = (reach: number, wanted: number): number => (reach < 0.1 ? Math.max(HUB_ROOM, wanted / 2) : wanted);
  const inner = inset(box, 2);
  const [left, top] = [margin(-unit.x, space.x), margin(-unit.y, space.y)];
  const width = inner.width - left - margin(unit.x + unit.width, space.x);
  const height = inner.height - top - margin(unit.y + unit.height, space.y);
  const radius = Math.max(0, Math.min(width / unit.width, height / unit.height));
  const center = {
    x: inner.x + left + width / 2 - radius * (unit.x + unit.width / 2),
    y: inner.y + top + height / 2 - radius * (unit.y + unit.height / 2),
  };
  return { center, radius, start, sweep };
}

/** `depth` is measured inwards from the rim. */
export function pointOn({ center, radius, start, sweep }: Arc, fraction: number, depth: number): Point {
  return pointAround(center, Math.max(0, radius - depth), start + sweep * fraction);
}

/** A band between two fractions and two depths. */
export function paintBand(
  painter: Painter,
  dial: Arc,
  [from, to]: readonly [number, number],
  [outer, inner]: readonly [number, number],
  color: Color,
): void {
  const arc = {
    center: dial.center,
    radius: dial.radius - (outer + inner) / 2,
    start: dial.start + dial.sweep * from,
    sweep: dial.sweep * (to - from),
  };
  if (inner > outer) painter.arc(arc, { stroke: color, strokeWidth: inner - outer });
}

/** A line towards the centre, between two depths. */
export function paintSpoke(
  painter: Painter,
  dial: Arc,
  fraction: number,
  depths: readonly [number, number],
  { width, color }: Line<Color>,
): void {
  if (width > 0)
    painter.path(
      depths.map((depth) => pointOn(dial, fraction, depth)),
      { stroke: color, strokeWidth: width },
    );
}

/** A negative `length` points outwards. */
export function paintDivisions(
  painter: Painter,
  dial: Arc,
  divisions: number,
  depth: number,
  length: number,
  color: Color,
): void {
  const count = divisions * SUBDIVISIONS;
  for (let index = 0; count > 0 && index <= count; index++) {
    const isMajor = index % SUBDIVISIONS === 0;
    paintSpoke(painter, dial, index / count, [depth, depth + (isMajor ? length : length / 2)], {
      width: isMajor ? 1.5 : 1,
      color,
    });
  }
}

/** `side` is 1 for labels that stand inwards of `depth`. Where they would run into each other, every n-th is written. */
export function paintLabels(
  painter: Painter,
  dial: Arc,
  ticks: readonly Tick[],
  depth: number,
  side: 1 | -1,
  font: Font,
  color: Color,
): void {
  // On a whole circle the last label would lie on the first.
  const placed = ticks
    .filter(({ fraction }) => Math.abs(dial.sweep) < 360 || fraction < 1 || ticks[0]?.fraction !== 0)
    .map(({ fraction, label }) => {
      const [width, height] = [estimatedWidth(label, font), font.size];
      const angle = radians(dial.start + dial.sweep * fraction);
      const reach = (Math.abs(Math.cos(angle)) * width + Math.abs(Math.sin(angle)) * height) / 2;
      const at = pointOn(dial, fraction, depth + side * (LABEL_GAP + reach));
      return { label, at, box: { x: at.x - width / 2 - 1, y: at.y - height / 2, width: width + 2, height } };
    });
  const every = (step: number): typeof placed => placed.filter((_, index) => index % step === 0);
  const collides = (labels: typeof placed): boolean =>
    labels.some(({ box }, index) => index > 0 && overlaps(box, labels[index - 1]?.box ?? box));
  let step = 1;
  while (collides(every(step))) step++;
  for (const { label, at } of every(step)) painter.text(label, at, { font, color, align: 'center' });
}

/** From the hub to `depth`. */
export function paintPointer(
  painter: Painter,
  dial: Arc,
  fraction: number,
  depth: number,
  { width, color }: Line<Color>,
): void {
  if (width <= 0) return;
  const { center } = dial;
  const [angle, tip] = [dial.start + dial.sweep * fraction, pointOn(dial, fraction, depth)];
  const sides = [
    pointAround(center, width * 0.75, angle + 90),
    pointAround(tip, width * 0.25, angle + 90),
    pointAround(tip, width * 0.25, angle - 90),
    pointAround(center, width * 0.75, angle - 90),
  ];
  painter.path(sides, { fill: color });
  const hub = clamp(width * 1.6, 3, HUB_ROOM);
  painter.rect({ x: center.x - hub, y: center.y - hub, width: 2 * hub, height: 2 * hub }, { fill: color, radius: hub });
}
