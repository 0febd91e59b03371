import { type Curve, curveThrough, ellipseIn, mappedCurve } from '../../paint/curve.ts';
import {
  atOrigin,
  type Box,
  cornersOf,
  inset,
  middleOf,
  type Point,
  pointAround,
  type Size,
} from '../../paint/geometry.ts';
import { mapped, matrixOf, type Turn } from '../../paint/matrix.ts';
import { areaOutline, type Outline } from '../../paint/outline.ts';
import type { Painter } from '../../paint/painter.ts';
import { tapInput } from '../kit/common-properties.ts';
import {
  dash,
  drawn,
  dynamicsOfDrawn,
  lengthProperty,
  lineWidth,
  outlineAndFill,
  pointsProperty,
  remembered,
  roleOfDrawn,
  type StateColors,
  showColors,
  stretchPoints,
  turnedPoints,
} from '../kit/drawn.ts';
import { defineObject, type Live } from '../kit/object-type.ts';
import type { ValuesOf } from '../kit/property.ts';

const LOOK = { Color: '#3c434b', Backcolor: '#f4f5f6' };
const area = { ...outlineAndFill, width: lineWidth(1), dash, ...drawn };
type AreaProps = ValuesOf<typeof area>;

interface Shape {
  readonly curve: Curve;
  readonly outline: Outline;
}

type AreaLook = StateColors & Shape & Pick<AreaProps, 'width' | 'dash'>;

function showArea<Props extends AreaProps>(
  make: (props: Props, size: Size, turn: Turn) => Shape,
): (props: Props, live: Live) => AreaLook {
  const shapeOf = remembered(make);
  return (props, live) => ({
    ...showColors(props, live),
    ...shapeOf(props, live),
    width: props.width,
    dash: props.dash,
  });
}

function paintArea(painter: Painter, _: Size, { curve, color, backcolor, width, dash }: AreaLook): void {
  painter.curve(curve, {
    fill: backcolor,
    stroke: width > 0 ? color : undefined,
    strokeWidth: width,
    dash,
    isButt: true,
  });
}

/** The line lies inside the box, as a border does. */
function inBox(size: Size, turn: Turn, width: number, curveIn: (box: Box) => Curve, edge: readonly Point[]): Shape {
  const box = atOrigin(size);
  const matrix = matrixOf(turn, middleOf(box));
  const turned = (point: Point): Point => mapped(matrix, point);
  return { curve: mappedCurve(curveIn(inset(box, width / 2)), turned), outline: areaOutline(edge.map(turned), 1) };
}

const rectProperties = { ...area, radius: lengthProperty('Radius', 'Corner radius', 'In pixels.', 0) };

export const rect = defineObject({
  name: 'Rect',
  help: 'A rectangle, with square or round corners.',
  vendor: 'Panelwright',
  template: { DX: '96', DY: '64', ...LOOK },
  tool: { key: 'R', gesture: 'box' },
  role: roleOfDrawn,
  properties: rectProperties,
  show: showArea<ValuesOf<typeof rectProperties>>(({ width, radius }, size, turn) =>
    inBox(
      size,
      turn,
      width,
      (box) => curveThrough(cornersOf(box), true, Math.max(0, radius - width / 2)),
      cornersOf(atOrigin(size)),
    ),
  ),
  paint: paintArea,
  dynamics: dynamicsOfDrawn,
  input: tapInput,
});

const CIRCLE = Array.from({ length: 48 }, (_, index) => pointAround({ x: 0.5, y: 0.5 }, 0.5, index * 7.5));

export const ellipse = defineObject({
  name: 'Ellipse',
  help: 'An ellipse or a circle.',
  vendor: 'Panelwright',
  template: { DX: '64', DY: '64', ...LOOK },
  tool: { key: 'O', gesture: 'box' },
  role: roleOfDrawn,
  properties: area,
  show: showArea<AreaProps>(({ width }, size, turn) =>
    inBox(
      size,
      turn,
      width,
      ellipseIn,
      CIRCLE.map(({ x, y }) => ({ x: x * size.width, y: y * size.height })),
    ),
  ),
  paint: paintArea,
  dynamics: dynamicsOfDrawn,
  input: tapInput,
});

const polygonProperties = {
  points: pointsProperty(3, 'x y x y … from its corner. Without any, it is a triangle that fills its box.'),
  ...area,
};

export const polygon = defineObject({
  name: 'Polygon',
  help: 'A closed shape with straight sides.',
  vendor: 'Panelwright',
  template: { DX: '64', DY: '56', ...LOOK, Option: 'Points=32 0 64 56 0 56' },
  tool: { key: 'P', gesture: 'polygon' },
  role: roleOfDrawn,
  properties: polygonProperties,
  stretch: stretchPoints,
  show: showArea<ValuesOf<typeof polygonProperties>>((props, { width, height }, turn) => {
    const triangle = [
      { x: width / 2, y: 0 },
      { x: width, y: height },
      { x: 0, y: height },
    ];
    const points = turnedPoints(props.points ?? triangle, turn);
    return { curve: curveThrough(points, true), outline: areaOutline(points, props.width / 2 + 1) };
  }),
  paint: paintArea,
  dynamics: dynamicsOfDrawn,
  input: tapInput,
});
