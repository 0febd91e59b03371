import { darken } from '../../paint/color.ts';
import { paintBackground, paintBorder } from '../../paint/frame.ts';
import type { Box, Point, Size } from '../../paint/geometry.ts';
import { clamp, tidy } from '../../text/numbers.ts';
import { holdsWholeNumbers } from '../../values/data-types.ts';
import { numberOf } from '../../values/value.ts';
import { checkScaleEnds, ordered } from '../kit/check-ends.ts';
import * as common from '../kit/common-properties.ts';
import {
  course,
  type Direction,
  endsOf,
  filledSpan,
  fromCorner,
  isVertical,
  positionOf,
  sampleOfGauge,
  showGauge,
  stretchOf,
  valueAt,
} from '../kit/gauge.ts';
import { KEY_STEPS } from '../kit/key-steps.ts';
import { defineObject, type Live, type Operation } from '../kit/object-type.ts';
import { writePicked } from '../kit/pick.ts';
import type { CommonProps } from '../kit/property-values.ts';

const GROOVE_WIDTH = 6;
const KNOB_LENGTH = 16;
const KNOB_MARGIN = 3;
const GROOVE_COLOR = '#80808059';

const KEY_ENDS: Readonly<Record<string, number>> = { Home: 0, End: 1 };
/** On a slider that grows down or to the left, these move the knob the way that they point. */
const REVERSED_KEYS: Partial<Record<Direction, readonly string[]>> = {
  down: ['ArrowUp', 'ArrowDown'],
  left: ['ArrowLeft', 'ArrowRight'],
};

/** The line along which the middle of the knob runs. */
function grooveOf({ width, height }: Size, towards: Direction): Box {
  const vertical = isVertical(towards);
  const [across, along] = vertical ? [width, height] : [height, width];
  const end = Math.min(KNOB_LENGTH / 2 + KNOB_MARGIN, along / 4);
  const [side, length] = [Math.round((across - GROOVE_WIDTH) / 2), along - 2 * end];
  return vertical
    ? { x: side, y: end, width: GROOVE_WIDTH, height: length }
    : { x: end, y: side, width: length, height: GROOVE_WIDTH };
}

function fractionAt({ x, y }: Point, size: Size, towards: Direction): number {
  const groove = grooveOf(size, towards);
  const along = isVertical(towards) ? (y - groove.y) / groove.height : (x - groove.x) / groove.width;
  return fromCorner(towards, clamp(along, 0, 1));
}

/** The nearest value that the variable can take within the limits. */
function fitted(value: number, ends: readonly [number, number], live: Live): number {
  const [low, high] = ordered(ends);
  // Adding 0 turns -0 into 0.
  return (
    0 +
    (holdsWholeNumbers(live.dataType)
      ? clamp(Math.round(value), Math.ceil(low), Math.floor(high))
      : clamp(tidy(value), low, high))
  );
}

function valueFor(fraction: number, props: CommonProps, live: Live): number | undefined {
  const ends = endsOf(props, live);
  return ends && fitted(valueAt(fraction, ...ends), ends, live);
}

function stepped(hundredths: number, props: CommonProps, operation: Operation): number | undefined {
  const { live } = operation;
  const [from, ends] = [numberOf(operation.current()), endsOf(props, live)];
  if (from === undefined || !ends) return undefined;
  const hundredth = ends[1] / 100 - ends[0] / 100;
  const [size, sign] = [Math.abs(hundredths * hundredth), Math.sign(hundredths * hundredth)];
  const next = fitted(
    from + sign * (holdsWholeNumbers(live.dataType) ? Math.max(1, Math.round(size)) : size),
    ends,
    live,
  );
  // At or beyond a limit a step stops; it never jumps the other way.
  return Math.sign(next - from) === sign ? next : undefined;
}

export const slider = defineObject({
  name: 'Slider',
  help: 'Writes a value between its limits when its knob is let go.',
  template: {
    DX: '200',
    DY: '36',
    Color: '#4a6a8a',
    Backcolor: 'transparent',
    Limit1: '0',
    Limit2: '100',
    VarValue: '/PLC/Main/setpoint{n}',
    VarType: 'INT',
    Option: 'Fill=Right',
  },
  properties: {
    color: common.color('Knob colour', 'The colour of the knob, and of the groove up to it.'),
    backcolor: common.backcolor(),
    border: common.border,
    course,
    value: common.value('The variable to show and to write.', 'Slider'),
    action: common.action('What happens after a value has been written.'),
    ...common.limits,
    ...common.access,
    ...common.operable,
    ...common.lifecycle,
  },
  role: () => 'slider',
  check: (props, context) => checkScaleEnds(props, context),
  sample: sampleOfGauge,
  show(props, live) {
    const frame = common.showFrame(props, live);
    const gauge = showGauge(props, live, live.dragged);
    return { ...frame, ...gauge, color: frame.lineColor, towards: props.course ?? 'up', held: live.pressed };
  },
  paint(painter, size, look) {
    const { towards, fill, color } = look;
    const groove = grooveOf(size, towards);
    const radius = GROOVE_WIDTH / 2;
    paintBackground(painter, size, look);
    painter.rect(groove, { fill: GROOVE_COLOR, radius });
    if (fill !== undefined) {
      painter.rect(stretchOf(groove, towards, ...filledSpan(towards, fill)), { fill: color, radius });
      const start = positionOf(groove, towards, fill) - KNOB_LENGTH / 2;
      const across = (along: number, length: number, margin: number): Box =>
        isVertical(towards)
          ? { x: margin, y: start + along, width: size.width - 2 * margin, height: length }
          : { x: start + along, y: margin, width: length, height: size.height - 2 * margin };
      painter.rect(across(0, KNOB_LENGTH, KNOB_MARGIN), {
        fill: look.held ? darken(color, 0.2) : color,
        stroke: '#00000059',
        radius: 4,
      });
      painter.rect(across(KNOB_LENGTH / 2 - 1, 2, 3 * KNOB_MARGIN), { fill: '#ffffffb3', radius: 1 });
    }
    paintBorder(painter, size, look);
  },
  dynamics: (_, { size }, { towards }) => ({ kind: 'level', track: grooveOf(size, towards), towards }),
  writes: () => true,
  input(props) {
    if (!props.value) return undefined;
    const towards = props.course ?? 'up';
    const under = ({ live }: Operation, point: Point): number | undefined =>
      valueFor(fractionAt(point, live.size, towards), props, live);
    const follow = (operation: Operation, point: Point): void => {
      const value = under(operation, point);
      if (value !== undefined) operation.preview(value);
    };
    const write = (operation: Operation, value: number | undefined): void => {
      if (value !== undefined) writePicked(operation, value, props.action);
      else if (!endsOf(props, operation.live)) operation.refuse('its limits are not good, or do not ascend');
    };
    return {
      press: follow,
      drag: follow,
      drop: (operation, point) => write(operation, under(operation, point)),
      key(operation, key) {
        const [step, end] = [KEY_STEPS[key], KEY_ENDS[key]];
        if (step !== undefined)
          write(operation, stepped(REVERSED_KEYS[towards]?.includes(key) ? -step : step, props, operation));
        if (end !== undefined) write(operation, valueFor(end, props, operation.live));
        return step !== undefined || end !== undefined;
      },
      pointAt(fraction, { size }) {
        const { x, y, width, height } = grooveOf(size, towards);
        const along = fromCorner(towards, fraction);
        return isVertical(towards)
          ? { x: size.width / 2, y: y + along * height }
          : { x: x + along * width, y: size.height / 2 };
      },
    };
  },
});
