import { type Color, faded } from '../../paint/color.ts';
import { NO_VALUE_TEXT } from '../../paint/marks.ts';
import { formatValue } from '../../paint/number-format.ts';
import { numberOf } from '../../values/value.ts';
import type { Live } from '../kit/object-type.ts';
import { curvesOf, type TrendProps } from './properties.ts';
import type { TrendSource } from './recorder.ts';
import { type Sample, valueAt } from './samples.ts';
import { readingOf, type ValueScale, valueScale } from './scales.ts';
import { CURVE_COLORS, CURVE_SETTINGS } from './trend-sheet.ts';

/** One curve as it is shown. */
export interface Pen {
  readonly place: number;
  readonly name: string;
  readonly unit: string;
  readonly color: Color;
  readonly inView: readonly Sample[];
  readonly width: number;
  /** At the cursor, else now. */
  readonly value: number | undefined;
  /** That value with its unit. */
  readonly reading: string;
  /** As long as a reading is likely to get, so that the legend stands still. */
  readonly longReading: string;
  readonly scale: ValueScale;
  /** The same for all curves that share a scale. */
  readonly scaleKey: string;
  /** Nothing when an earlier curve shows the same scale. */
  readonly scaleColor: Color | undefined;
  readonly scaleWidth: number | undefined;
  /** Its scale's ends do not ascend, or its variable is no number. */
  readonly unusable: boolean;
}

function extremesOf(samples: readonly Sample[]): { min: number | undefined; max: number | undefined } {
  let [min, max]: (number | undefined)[] = [];
  for (const { value } of samples) {
    if (value !== undefined) [min, max] = [Math.min(min ?? value, value), Math.max(max ?? value, value)];
  }
  return { min, max };
}

/** Curves with the same ends share a scale. Where an end follows the values, they must have the same unit too. */
export function pensOf(props: TrendProps, live: Live, source: TrendSource, divisions: number): Pen[] {
  const { locale } = live;
  const curves = curvesOf(props, live.editing ? undefined : (variable) => live.read(variable)).map((curve) => {
    const inView = source.samplesOf(curve);
    const ends = [live.number(curve.min ?? props.limit1), live.number(curve.max ?? props.limit2)] as const;
    const { unit = '', description = '' } = live.describe(curve.variable) ?? {};
    const scaleKey = `${ends} ${ends.includes(undefined) ? unit : ''}`;
    return { curve, inView, ends, unit, description, scaleKey, ...extremesOf(inView) };
  });
  return curves.map((own) => {
    const { curve, inView, ends, unit } = own;
    const peers = curves.filter(({ scaleKey }) => scaleKey === own.scaleKey);
    const extremes = peers.flatMap((peer) => [peer.min ?? [], peer.max ?? []].flat());
    const scale = valueScale(
      ends,
      extremes.length > 0 ? [Math.min(...extremes), Math.max(...extremes)] : [0, 100],
      divisions,
    );
    const current = live.editing ? inView.at(-1)?.value : live.read(curve.variable);
    const value = source.cursor === undefined ? numberOf(current) : valueAt(inView, source.cursor);
    const written = (number: number): string =>
      `${curve.format ? formatValue(curve.format, number, undefined, locale.decimal).trim() : locale.number(readingOf(number, scale))} ${unit}`.trim();
    const color = live.color([curve.color ?? CURVE_COLORS[curve.place] ?? 'transparent']);
    const usualColor = peers.length === curves.length ? faded(live.color(props.color), 0.82) : color;
    const largest = Math.abs(scale.low) > Math.abs(scale.high) ? scale.low : scale.high;
    return {
      place: curve.place,
      unit,
      name: live.text({ base: curve.name ?? (own.description || curve.variable.name) }),
      color,
      inView,
      width: curve.width ?? (props.definition.feed ? 1 : Number(CURVE_SETTINGS.width.default)),
      value,
      reading: value === undefined ? NO_VALUE_TEXT : written(value),
      longReading: written(largest + (scale.high - scale.low) / 997),
      scale: { ...scale, labels: scale.labels.map((label) => locale.number(label)) },
      scaleKey: own.scaleKey,
      scaleColor: peers[0] !== own ? undefined : curve.scaleColor ? live.color([curve.scaleColor]) : usualColor,
      scaleWidth: curve.scaleWidth,
      unusable:
        (ends[0] ?? -Infinity) >= (ends[1] ?? Infinity) || (current !== undefined && numberOf(current) === undefined),
    };
  });
}
