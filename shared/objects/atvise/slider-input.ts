import { contains, type Point } from '../../paint/geometry.ts';
import { clamp, tidy } from '../../text/numbers.ts';
import { holdsWholeNumbers } from '../../values/data-types.ts';
import { numberOf, type Value, valueText } from '../../values/value.ts';
import { ordered } from '../kit/check-ends.ts';
import { valueAt } from '../kit/gauge.ts';
import { KEY_STEPS } from '../kit/key-steps.ts';
import { endsOf } from '../kit/limits.ts';
import type { Input, Live, Operation } from '../kit/object-type.ts';
import type { CommonProps } from '../kit/property-values.ts';
import type { GaugeProps } from './gauge.ts';
import { fractionAt, type GaugeLayout, layoutOf, type Orientation, pointOn } from './gauge-layout.ts';

type Ends = readonly [number, number];
type SliderProps = GaugeProps & Pick<CommonProps, 'value'> & { readonly round: boolean };

/** Without a variable it starts at its minimum. */
export function sliderValue(props: SliderProps, live: Live): Value | undefined {
  return live.value ?? (props.value ? undefined : endsOf(props, live)?.[0]);
}

function digitsOf({ decimals }: SliderProps, live: Live): number {
  return holdsWholeNumbers(live.dataType) ? 0 : decimals;
}

/** The nearest number between the ends that has no more digits, if there is one. */
function fitted(value: number, ends: Ends, digits: number): number {
  const [low, high] = ordered(ends);
  const round = (number: number): number => Number(number.toFixed(digits)) + 0;
  const exact = clamp(tidy(value), low, high);
  const nearest = round(exact);
  const inside = round(nearest + (nearest < low ? 1 : nearest > high ? -1 : 0) * 10 ** -digits);
  return inside >= low && inside <= high ? inside : exact;
}

/** The ends, for an input that is about to write. When they are not good, the refusal is reported. */
function endsToWrite(props: SliderProps, operation: Operation): Ends | undefined {
  const ends = endsOf(props, operation.live);
  if (!ends) operation.refuse('the minimum and maximum have no good values');
  return ends;
}

function step(props: SliderProps, operation: Operation, ends: Ends, hundredths: number): void {
  const { live } = operation;
  const current = props.value ? operation.current() : sliderValue(props, live);
  if (props.value && current === undefined) return;
  const from = numberOf(live.pending ?? current);
  if (from === undefined) {
    operation.refuse('its current value is not a number');
    return;
  }
  const digits = digitsOf(props, live);
  const way = (ends[1] / 100 - ends[0] / 100) * hundredths;
  const distance = Math.max(Math.abs(way), 10 ** -digits);
  const to = fitted(from + Math.sign(way) * Number(distance.toFixed(digits)), ends, digits);
  // At or beyond an end a step stops; it never jumps the other way.
  if (Math.sign(to - from) === Math.sign(way)) operation.change(to);
}

export function sliderInput(props: SliderProps, orientation: Orientation): Input {
  const layout = ({ size }: Live): GaugeLayout => layoutOf(size, orientation, props);
  const isTaken = ({ live, start }: Operation): boolean => contains(layout(live).panel, start.point);
  const valueUnder = (live: Live, ends: Ends, point: Point): number => {
    const exact = valueAt(fractionAt(layout(live), point), ...ends);
    return props.round || holdsWholeNumbers(live.dataType) ? fitted(exact, ends, digitsOf(props, live)) : exact;
  };
  const preview = (operation: Operation, point: Point): void => {
    const ends = endsOf(props, operation.live);
    if (ends && isTaken(operation)) operation.preview(valueUnder(operation.live, ends, point));
  };
  return {
    press: preview,
    drag: preview,
    drop(operation, point) {
      const ends = isTaken(operation) && endsToWrite(props, operation);
      if (ends) operation.change(valueUnder(operation.live, ends, point));
    },
    key(operation, key) {
      const hundredths = KEY_STEPS[key];
      if (hundredths === undefined && key !== 'Home' && key !== 'End') return false;
      const ends = endsToWrite(props, operation);
      if (ends && hundredths) step(props, operation, ends, hundredths);
      else if (ends) operation.change(fitted(ends[key === 'Home' ? 0 : 1], ends, digitsOf(props, operation.live)));
      return true;
    },
    pointAt: (fraction, live) => pointOn(layout(live), fraction),
  };
}

/** A value beyond the ends is refused, not clamped. */
export function setSliderValue(props: SliderProps, operation: Operation, value: Value): void {
  const ends = endsToWrite(props, operation);
  const number = numberOf(value);
  if (!ends) return;
  if (number !== undefined && number === clamp(number, ...ordered(ends))) operation.change(value);
  else operation.refuse(`${valueText(value)} is not a number from ${ends[0]} to ${ends[1]}`);
}
