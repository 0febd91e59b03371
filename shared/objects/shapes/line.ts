import { curveThrough } from '../../paint/curve.ts';
import { lineOutline } from '../../paint/outline.ts';
import * as common from '../kit/common-properties.ts';
import {
  dash,
  diagonalOf,
  drawn,
  dynamicsOfDrawn,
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

const properties = {
  points: pointsProperty(2, 'x y x y … from its corner. Without any, it runs across its box.'),
  color: common.color('Colour', 'The colour of the line, or one for each value.', true),
  width: lineWidth(1),
  dash,
  ...drawn,
};

const shapeOf = remembered((props: ValuesOf<typeof properties>, size, turn) => {
  const points = turnedPoints(props.points ?? diagonalOf(size), turn);
  return { curve: curveThrough(points, false), outline: lineOutline(points, props.width) };
});

export const line = defineObject({
  name: 'Line',
  help: 'A straight line, or several in a row.',
  vendor: 'Panelwright',
  template: { DX: '96', DY: '48', Color: '#3c434b', Option: 'Points=0 48 96 0' },
  tool: { key: 'L', gesture: 'line' },
  role: (props) => roleOfDrawn(props),
  properties,
  stretch: stretchPoints,
  show: (props, live) => ({
    ...showColors(props, live),
    ...shapeOf(props, live),
    width: props.width,
    dash: props.dash,
  }),
  paint(painter, _, { curve, color, width, dash }) {
    painter.curve(curve, { stroke: color, strokeWidth: width, dash, isButt: true }, sharpening(width));
  },
  dynamics: (props) => dynamicsOfDrawn(props),
  input: common.tapInput,
});
