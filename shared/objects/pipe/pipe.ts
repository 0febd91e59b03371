import { artworkOf } from '../../paint/artwork.ts';
import { type Curve, curveThrough } from '../../paint/curve.ts';
import { moved, type Point } from '../../paint/geometry.ts';
import { lineOutline } from '../../paint/outline.ts';
import { between, partOf, segmentsOf } from '../../paint/polyline.ts';
import { numberOf } from '../../values/value.ts';
import { constantOf } from '../kit/check-ends.ts';
import * as common from '../kit/common-properties.ts';
import {
  diagonalOf,
  drawn,
  dynamicsOfDrawn,
  lengthProperty,
  lineWidth,
  pointsProperty,
  remembered,
  roleOfDrawn,
  sharpening,
  showColors,
  stretchPoints,
  turnedPoints,
} from '../kit/drawn.ts';
import { defineObject } from '../kit/object-type.ts';
import type { ValuesOf } from '../kit/property.ts';
import { choiceProperty, oneOf, variableProperty } from '../kit/property-kinds.ts';
import { type Gap, gapsAmong } from './gaps.ts';

const FLOWS = ['Forward', 'Backward', 'None'] as const;
/** In pixels: the most between two arrows on one straight. */
const ARROW_SPACING = 220;

const properties = {
  points: pointsProperty(2, 'x y x y … from its corner, in the direction of flow.'),
  color: common.color('Colour', 'The colour of the pipe, or one for each value.', true),
  width: lineWidth(4),
  radius: lengthProperty('Radius', 'Bend radius', 'In pixels.', 8),
  flow: choiceProperty(
    {
      label: 'Flow',
      column: 'Option',
      option: 'Flow',
      default: 'Forward',
      category: 'Look',
      help: 'Where its arrows point. With a variable, they show only while that is not 0.',
    },
    FLOWS,
    oneOf(FLOWS),
  ),
  ...drawn,
  reverse: variableProperty({
    label: 'Reverse variable',
    column: 'Option',
    option: 'Reverse',
    category: 'Data',
    help: 'Turns the arrows round while it is not 0.',
  }),
};

type PipeProps = ValuesOf<typeof properties> & { readonly gaps?: readonly Gap[] };

const arrowSize = (width: number): number => width * 0.75 + 3;

/** On each straight that has room, clear of its bends and gaps. */
function arrowsOn(pieces: readonly (readonly Point[])[], { width, radius }: PipeProps, sign: 1 | -1): Curve[] {
  const size = arrowSize(width);
  const straights = pieces.flatMap(segmentsOf);
  const longest = straights.reduce((most, { length }) => Math.max(most, length), 0);
  const least = Math.max(3 * size, Math.min(longest, 4 * radius + 8 * size));
  return straights
    .filter(({ length }) => length >= least)
    .flatMap(({ from, to, length }) => {
      const count = Math.min(20, Math.ceil(length / ARROW_SPACING));
      const [dx, dy] = [(sign * size * (to.x - from.x)) / length, (sign * size * (to.y - from.y)) / length];
      const corners = [
        { x: dx, y: dy },
        { x: -dx * 0.7 - dy, y: -dy * 0.7 + dx },
        { x: -dx * 0.7 + dy, y: -dy * 0.7 - dx },
      ];
      return Array.from({ length: count }, (_, at) =>
        curveThrough(
          corners.map((corner) => moved(corner, between(from, to, (at + 0.5) / count))),
          true,
        ),
      );
    });
}

const shapeOf = remembered((props: PipeProps, size, turn) => {
  const points = turnedPoints(props.points ?? diagonalOf(size), turn);
  const pieces: Point[][] = [];
  let done = 0;
  for (const [from, to] of [...(props.gaps ?? []), [Infinity, Infinity] as const]) {
    if (from > done) pieces.push(partOf(points, done, from));
    done = Math.max(done, to);
  }
  return {
    curves: pieces.filter((piece) => piece.length > 1).map((piece) => curveThrough(piece, false, props.radius)),
    forward: arrowsOn(pieces, props, 1),
    backward: arrowsOn(pieces, props, -1),
    outline: lineOutline(points, props.width, arrowSize(props.width) * 1.25 + 1),
  };
});

export const pipe = defineObject({
  name: 'Pipe',
  help: 'A pipe with bends, which shows whether and where it flows.',
  vendor: 'Panelwright',
  template: { DX: '96', DY: '48', Color: '#98a1ab,#3f6f9f', Option: 'Points=0 48 32 48 32 0 96 0' },
  tool: { key: 'Shift+L', gesture: 'pipe' },
  role: (props) => roleOfDrawn(props),
  properties,
  stretch: stretchPoints,
  meet(members) {
    // One that moves or turns by a variable may be anywhere.
    const runs = members.map(({ props, box }) => {
      const degrees = props.rotate ? constantOf(props.rotate) : 0;
      if (degrees === undefined) return undefined;
      const points = turnedPoints(props.points ?? diagonalOf(box), { degrees, flip: props.flip });
      return { points: points.map((point) => moved(point, box)), width: props.width };
    });
    return gapsAmong(runs).map((gaps, at) => {
      const props = members[at]?.props;
      return props && gaps.length > 0 ? { ...props, gaps } : undefined;
    });
  },
  show(props, live) {
    const shape = shapeOf(props, live);
    const { curves, outline, forward, backward } = shape;
    const colors = showColors(props, live);
    const reverse = props.reverse ? numberOf(live.read(props.reverse)) : 0;
    const flows = props.flow !== 'none' && (live.editing || ((!props.value || colors.on) && reverse !== undefined));
    const arrows = !flows ? [] : (props.flow === 'backward') !== Boolean(reverse) ? backward : forward;
    const [{ color }, { width }] = [colors, props];
    const artwork = artworkOf(shape, `${color} ${flows} ${arrows === forward}`, () => [
      ...curves.map((curve) => [curve, { stroke: color, strokeWidth: width, isButt: true }] as const),
      ...arrows.map((arrow) => [arrow, { fill: color }] as const),
    ]);
    return { ...colors, artwork, outline, width };
  },
  paint: (painter, _, { artwork, width }) => painter.artwork(artwork, sharpening(width)),
  dynamics: (props) => dynamicsOfDrawn(props),
  input: common.tapInput,
});
