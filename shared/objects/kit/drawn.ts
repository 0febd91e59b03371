// What shapes, pipes and symbols have in common.

import * as messages from '../../base/messages.ts';
import type { Color } from '../../paint/color.ts';
import { boundsOfPoints, middleOf, type Point, type Size } from '../../paint/geometry.ts';
import { STATUS_MARK } from '../../paint/marks.ts';
import { mapped, matrixOf, type Turn } from '../../paint/matrix.ts';
import { clamp, parseNumber } from '../../text/numbers.ts';
import { numberOf } from '../../values/value.ts';
import * as common from './common-properties.ts';
import type { Dynamics, Live, Look, Role } from './object-type.ts';
import type { ColorSource, Property, ValuesOf } from './property.ts';
import type { CommonProps } from './property-values.ts';
import { turning, turnOf } from './turning.ts';

export const MAX_POINTS = 1000;
const MAX_COORDINATE = 32_767;

export const drawn = {
  ...turning,
  value: common.value('Picks the colours, counting from 0.'),
  action: common.action('What happens when it is pressed and released.'),
  ...common.limits,
  ...common.access,
  ...common.operable,
  ...common.lifecycle,
};

export const outlineAndFill = {
  color: common.color('Outline', 'The colour of the outline, or one for each value.', true),
  backcolor: { ...common.backcolor('The colour inside, or one for each value.', true), label: 'Fill' },
};

/** A length in pixels. */
export function lengthProperty(option: string, label: string, help: string, usual: number): Property<number> {
  const [min, max] = [0, 500];
  return {
    label,
    help,
    column: 'Option',
    option,
    category: 'Look',
    default: String(usual),
    isInPixels: true,
    editor: { kind: 'number', min, max },
    read(text, context) {
      const length = parseNumber(text);
      if (length !== undefined && length >= min && length <= max) return length;
      context.error(messages.badLength({ option, max, text }));
      return usual;
    },
  };
}

export const lineWidth = (usual: number): Property<number> =>
  lengthProperty('Width', 'Line width', 'In pixels. 0 draws no line.', usual);
export const dash = lengthProperty('Dash', 'Dash', 'The length of the dashes and gaps. 0 draws a solid line.', 0);

/** What can be used of a faulty list is still drawn. */
export function pointsProperty(least: number, help: string): Property<readonly Point[] | undefined> {
  return {
    label: 'Points',
    help,
    column: 'Option',
    option: 'Points',
    category: 'Geometry',
    editor: { kind: 'text' },
    read(text, context) {
      const words = text.match(/[^\s,;]+/g) ?? [];
      if (words.length === 0) return undefined;
      const numbers = words.slice(0, 2 * MAX_POINTS).map((word) => parseNumber(word) ?? Number.NaN);
      const bad = numbers.findIndex((number) => !(Math.abs(number) <= MAX_COORDINATE));
      if (bad >= 0) context.error(messages.badCoordinate({ text: words[bad], limit: MAX_COORDINATE }));
      else if (words.length > 2 * MAX_POINTS) context.error(messages.tooManyPoints({ limit: MAX_POINTS }));
      else if (words.length % 2 === 1) context.error(messages.oddPoints({ count: words.length }));
      else if (words.length < 2 * least) context.error(messages.tooFewPoints({ least }));
      const length = Math.floor((bad < 0 ? numbers.length : bad) / 2);
      const points = Array.from({ length }, (_, at) => ({ x: numbers[2 * at] ?? 0, y: numbers[2 * at + 1] ?? 0 }));
      return length < least ? undefined : points;
    },
  };
}

export function stretchPoints<Props extends CommonProps>(props: Props, by: Point): Props {
  return { ...props, points: props.points?.map(({ x, y }) => ({ x: Math.round(x * by.x), y: Math.round(y * by.y) })) };
}

export function diagonalOf({ width, height }: Size): Point[] {
  return [
    { x: 0, y: 0 },
    { x: width, y: height },
  ];
}

/** About their own middle, since the size of such an object may be inherited and mean nothing. */
export function turnedPoints(points: readonly Point[], turn: Turn): Point[] {
  const matrix = matrixOf(turn, middleOf(boundsOfPoints(points)));
  return points.map((point) => mapped(matrix, point));
}

/** A line of an odd width is sharp only between pixels. */
export function sharpening(width: number): Point {
  const half = width % 2 === 1 ? 0.5 : 0;
  return { x: half, y: half };
}

type DrawnProps = ValuesOf<typeof drawn> & {
  readonly color: readonly ColorSource[];
  readonly backcolor?: readonly ColorSource[];
};

export interface StateColors extends Look {
  readonly color: Color;
}

/** The colours for the value, picked as a `#Signal` picks them. */
export function showColors(props: DrawnProps, live: Live): StateColors {
  const { color, backcolor } = props;
  const number = numberOf(live.value);
  const state = number === undefined ? 0 : stateAmong(props, number, Math.max(color.length, backcolor?.length ?? 0));
  // Any state's colours would claim that state.
  const pick = (list: readonly ColorSource[], neutral: Color): Color =>
    props.value && number === undefined && list.length > 1 ? neutral : live.color(list, state);
  return {
    value: live.value,
    on: number === undefined ? undefined : number !== 0,
    color: pick(color, backcolor ? '#000000' : STATUS_MARK.color),
    ...(backcolor && { backcolor: pick(backcolor, '#ffffff') }),
  };
}

/** The states from 0. */
export function countedStates(count: number): Dynamics {
  return { kind: 'states', values: Array.from({ length: count }, (_, state) => state) };
}

/** At least off and on, since arrows and parts of a symbol tell those apart. */
export function dynamicsOfDrawn({ color, backcolor }: DrawnProps): Dynamics {
  return countedStates(Math.max(2, color.length, backcolor?.length ?? 0));
}

/** A value beyond the states has the nearest on an object with limits, and else the first. */
export function stateAmong(props: ValuesOf<typeof common.limits>, value: number, count: number): number {
  const index = Math.trunc(value);
  const nearest = clamp(index, 0, count - 1);
  const hasLimits = props.limit1 || props.limit2 || props.belowLimit.length > 0 || props.aboveLimit.length > 0;
  return hasLimits || nearest === index ? nearest : 0;
}

/** Works a shape out again only when its size or turn has changed, so that a new state costs a colour and no more. */
export function remembered<Props extends ValuesOf<typeof turning>, Shape>(
  make: (props: Props, size: Size, turn: Turn) => Shape,
): (props: Props, live: Live) => Shape {
  const known = new WeakMap<Props, { readonly key: string; readonly shape: Shape }>();
  return (props, live) => {
    const [{ size }, turn] = [live, turnOf(props, live)];
    const key = `${size.width} ${size.height} ${turn.degrees}`;
    let last = known.get(props);
    if (last?.key !== key) last = { key, shape: make(props, size, turn) };
    known.set(props, last);
    return last.shape;
  };
}

/** One without a variable or an action is only decoration. */
export function roleOfDrawn(props: ValuesOf<typeof drawn>): Role {
  return common.tapInput(props) ? 'button' : props.value ? 'img' : 'none';
}
