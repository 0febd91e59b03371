import type { Box } from '../../paint/geometry.ts';
import { clamp } from '../../text/numbers.ts';
import { numberOf, type Value } from '../../values/value.ts';
import { isFalling, ordered } from './check-ends.ts';
import type { Live, Look } from './object-type.ts';
import { choiceProperty, oneOf } from './property-kinds.ts';
import type { CommonProps } from './property-values.ts';

const SOUND_DIGITS = 14;

const DIRECTIONS = ['Up', 'Down', 'Left', 'Right', 'x', 'y'] as const;

/** `x` and `y` fill outwards from the middle. */
export type Direction = Lowercase<(typeof DIRECTIONS)[number]>;

export const direction = choiceProperty(
  {
    label: 'Fill',
    column: 'Option',
    option: 'Fill',
    default: 'Up',
    category: 'Look',
    help: 'The direction in which the value grows. x and y grow outwards from the middle.',
  },
  DIRECTIONS,
  oneOf(DIRECTIONS),
);

const COURSES = ['Up', 'Down', 'Left', 'Right'] as const;

/** For what moves from one end to the other. */
export const course = choiceProperty(
  {
    label: 'Direction',
    column: 'Option',
    option: 'Fill',
    default: 'Up',
    category: 'Look',
    help: 'The direction in which it moves as the value grows.',
  },
  COURSES,
  oneOf(DIRECTIONS),
);

/** Nothing unless both limits are good and in order. With neither a limit nor a type to take it from, they are per cent. */
export function endsOf(props: CommonProps, live: Live): readonly [number, number] | undefined {
  const [first, last] = live.limits();
  const [low, high] = [props.limit1 ? first : (first ?? 0), props.limit2 ? last : (last ?? 100)];
  return low !== undefined && high !== undefined && (low < high || isFalling(props)) ? [low, high] : undefined;
}

/** Where a value stands between an object's limits. */
export function showGauge(
  props: CommonProps,
  live: Live,
  value: Value | undefined = live.value,
): Pick<Look, 'value' | 'fill' | 'ends' | 'unusable'> {
  const [ends, number] = [endsOf(props, live), numberOf(value)];
  const fill = ends && number !== undefined ? fractionOf(number, ...ends) : undefined;
  return { value, fill, ends, unusable: fill === undefined };
}

export function sampleOfGauge(props: CommonProps, live: Live): number | undefined {
  const [low, high] = endsOf(props, live) ?? [];
  return sampleBetween(low, high);
}

export function isVertical(towards: Direction): boolean {
  return towards === 'up' || towards === 'down' || towards === 'y';
}

/** Where the value stands between the ends, from 0 to 1. */
export function fractionOf(value: number, low: number, high: number): number {
  // Halved, because the span of LREAL overflows. The tiniest span then halves to 0.
  return clamp((value / 2 - low / 2) / (high / 2 - low / 2) || 0, 0, 1);
}

/** The inverse of `fractionOf`. */
export function valueAt(fraction: number, low: number, high: number): number {
  const [fromLow, fromHigh] = [low * (1 - fraction), high * fraction];
  const sum = fromLow + fromHigh;
  const ends = ordered([low, high]);
  if (Number.isInteger(sum)) return clamp(sum, ...ends);
  // The digits that cancel between a negative and a positive end leave binary noise in their place.
  const cancelled = Math.ceil(Math.log10((Math.abs(fromLow) + Math.abs(fromHigh)) / Math.abs(sum)));
  const digits = SOUND_DIGITS - cancelled;
  return clamp(digits >= 1 ? Number(sum.toPrecision(digits)) : 0, ...ends);
}

/** How far a fraction lies from the left or the top. It is its own inverse. */
export function fromCorner(towards: Direction, fraction: number): number {
  return towards === 'right' || towards === 'x' || towards === 'down' ? fraction : 1 - fraction;
}

/** The pixel along the track at which this fraction lies. */
export function positionOf(track: Box, towards: Direction, fraction: number): number {
  const along = fromCorner(towards, fraction);
  return Math.round(isVertical(towards) ? track.y + along * track.height : track.x + along * track.width);
}

/** The part of the track between two fractions. */
export function stretchOf(track: Box, towards: Direction, from: number, to: number): Box {
  const [a, b] = [positionOf(track, towards, from), positionOf(track, towards, to)];
  const [start, length] = [Math.min(a, b), Math.abs(a - b)];
  return isVertical(towards) ? { ...track, y: start, height: length } : { ...track, x: start, width: length };
}

/** The fractions between which a value fills the track. */
export function filledSpan(towards: Direction, fill: number): readonly [number, number] {
  const origin = towards === 'x' || towards === 'y' ? 0.5 : 0;
  return [Math.min(origin, fill), Math.max(origin, fill)];
}

/** Far enough along to show both the filled and the empty part in the editor. */
export function sampleBetween(low: number | undefined, high: number | undefined): number | undefined {
  return low === undefined || high === undefined ? undefined : low * 0.35 + high * 0.65;
}
