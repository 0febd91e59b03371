import type { Color } from '../../paint/color.ts';
import type { Font } from '../../paint/font.ts';
import { NO_VALUE_TEXT } from '../../paint/marks.ts';
import { formatValue } from '../../paint/number-format.ts';
import { numberOf, type Value } from '../../values/value.ts';
import { colorOption, option } from '../kit/control-properties.ts';
import { fractionOf, sampleBetween } from '../kit/gauge.ts';
import { endsOf, isLow, isOuter, type LimitProps, type LimitReading, readLimits } from '../kit/limits.ts';
import type { Live, Look } from '../kit/object-type.ts';
import type { ValuesOf } from '../kit/property.ts';
import { type GaugeLayout, layoutOf, type Orientation } from './gauge-layout.ts';
import { radiusOf } from './key-face.ts';
import { fontOf } from './lettering.ts';
import * as control from './properties.ts';
import type { Scale } from './scales.ts';

// What bars and sliders have in common.

const { fontSize } = control;

export const gaugeLook = {
  style: control.style,
  label: control.label('The name of the value. T{} leaves it empty.', 'T{Label}'),
  unit: control.wordsProperty(option('Unit', 'Unit', 'Look', 'Shown after the value.')),
  decimals: control.countOption(option('Decimals', 'Decimals', 'Look', 'The digits after the point.', '0'), 0, 15),
};

export const inLimitsColor = colorOption(
  'InLimitsColor',
  'In-limits colour',
  'The colour of the bar between its limits, when any is set.',
  { advanced: '#00ff00' },
  'Limits',
);

export const gaugeColorsAndFont = {
  fillColor: colorOption('FillColor', 'Fill', 'The colour behind the scale and the text.', {
    advanced: 'atvFillColor',
  }),
  textFillColor: colorOption('TextFillColor', 'Text fill', 'The colour behind the text.', { standard: '#d0d0d0' }),
  scaleColor: colorOption('ScaleColor', 'Scale marks', 'The colour of the marks of the scale.', '#ffffff'),
  smallScaleColor: colorOption('SmallScaleColor', 'Short marks', 'The colour of its short marks.', {
    advanced: '#d7d7d7',
  }),
  borderColor: control.borderColor,
  fontFamily: control.fontFamily,
  valueFontSize: fontSize('ValueFontSize', 'Value size', 'The height of the value, in pixels.', 12),
  labelFontSize: fontSize('LabelFontSize', 'Label size', 'The height of the label, in pixels.', 10),
  unitFontSize: fontSize('UnitFontSize', 'Unit size', 'The height of the unit, in pixels.', 10),
  textColor: control.textColor('The colour of label, unit and value, until a limit colours the value.', '#000000'),
};

export type GaugeProps = ValuesOf<typeof gaugeLook & typeof gaugeColorsAndFont> &
  LimitProps & { readonly scale: Scale | undefined };

export interface GaugeLook extends Look {
  readonly text: string;
  readonly label: string;
  readonly unit: string;
  readonly textColor: Color;
  /** Of label, unit and numbers. */
  readonly wordsColor: Color;
  /** A limit has given the value a colour that was not chosen to be read on the background. */
  readonly signalling: boolean;
  /** Behind the text. */
  readonly plateColor: Color;
  /** Behind the marks and the bar. */
  readonly wellColor: Color;
  readonly borderColor: Color | undefined;
  readonly radius: number;
  readonly fonts: { readonly value: Font; readonly label: Font; readonly unit: Font };
  readonly marks: (Scale & { readonly long: Color; readonly short: Color }) | undefined;
  /** The stretches beyond the limits, as fractions, the outer ones last. */
  readonly zones: readonly { readonly from: number; readonly to: number; readonly color: Color }[];
  readonly layout: GaugeLayout;
  /** The decimal sign of the scale's numbers. */
  readonly decimal: string;
}

export function valueTextOf(value: Value | undefined, decimals: number, decimal: string): string {
  if (value === undefined || numberOf(value) === undefined) return NO_VALUE_TEXT;
  // `%d` keeps all the digits of a LINT.
  return formatValue(decimals === 0 ? '%d' : `%.${decimals}f`, value, undefined, decimal);
}

export function sampleOf(_props: unknown, live: Live): number | undefined {
  return sampleBetween(...live.limits());
}

function zonesOf(
  props: GaugeProps,
  live: Live,
  limits: LimitReading,
  [low, high]: readonly [number, number],
): GaugeLook['zones'] {
  return limits.values
    .filter(({ at }) => at >= Math.min(low, high) && at <= Math.max(low, high))
    .sort((a, b) => Number(isOuter(a.name)) - Number(isOuter(b.name)))
    .map(({ name, at }) => ({
      from: fractionOf(at, low, high),
      to: isLow(name) === low < high ? 0 : 1,
      color: live.color(props[`${name}Color`]),
    }));
}

/** The look with the value in the colour of the limit that it has reached, which is also given. */
export function showGauge(
  props: GaugeProps,
  live: Live,
  orientation: Orientation,
  value: Value | undefined,
): { readonly look: GaugeLook; readonly limitColor: Color | undefined; readonly within: boolean } {
  const isStandard = props.style === 'standard';
  const number = numberOf(value);
  const ends = endsOf(props, live);
  const limits = readLimits(props, live, number);
  const limitColor = limits.reached && live.color(props[`${limits.reached}Color`]);
  const wordsColor = live.color(props.textColor);
  const plateColor = live.color(isStandard ? props.textFillColor : props.fillColor);
  const long = live.color(props.scaleColor);
  const font = (size: number): Font => fontOf(props.fontFamily, size);
  const look: GaugeLook = {
    value: number === undefined ? undefined : value,
    text: valueTextOf(value, props.decimals, live.locale.decimal),
    decimal: live.locale.decimal,
    label: live.text(props.label),
    unit: live.text(props.unit),
    fill: ends && number !== undefined ? fractionOf(number, ...ends) : undefined,
    ends,
    unusable: number === undefined || !ends || !limits.sound,
    textColor: limitColor ?? wordsColor,
    wordsColor,
    signalling: limitColor !== undefined,
    backcolor: plateColor,
    plateColor,
    wellColor: isStandard ? '#1c2126' : '#3b434b',
    borderColor: isStandard ? undefined : live.color(props.borderColor),
    radius: radiusOf(props.style),
    fonts: { value: font(props.valueFontSize), label: font(props.labelFontSize), unit: font(props.unitFontSize) },
    marks: props.scale && { ...props.scale, long, short: isStandard ? long : live.color(props.smallScaleColor) },
    zones: ends ? zonesOf(props, live, limits, ends) : [],
    layout: layoutOf(live.size, orientation, props),
  };
  return { look, limitColor, within: limits.within };
}
