import { type Color, darken } from '../../paint/color.ts';
import { approximateWidth } from '../../paint/font.ts';
import { atOrigin, type Box, type Size } from '../../paint/geometry.ts';
import type { Painter } from '../../paint/painter.ts';
import { clamp } from '../../text/numbers.ts';
import { numberOf } from '../../values/value.ts';
import * as common from '../kit/common-properties.ts';
import { colorOption, consistencyGroup, option } from '../kit/control-properties.ts';
import { fractionOf } from '../kit/gauge.ts';
import { checkLimits, limitProperties } from '../kit/limits.ts';
import { defineObject, type Live, type ObjectType } from '../kit/object-type.ts';
import type { ValuesOf } from '../kit/property.ts';
import { flagProperty } from '../kit/property-kinds.ts';
import {
  type GaugeLook,
  gaugeColorsAndFont,
  gaugeLook,
  inLimitsColor,
  sampleOf,
  showGauge,
  valueTextOf,
} from './gauge.ts';
import { breadthOf, laneOf, type Orientation, pieceOf, pointOn } from './gauge-layout.ts';
import { INK, PAPER, paintHeldOutline } from './key-face.ts';
import { paintWords } from './lettering.ts';
import { paintGauge } from './paint-gauge.ts';
import { dataType, editable, everyControl } from './properties.ts';
import { scaleProperty } from './scales.ts';
import { setSliderValue, sliderInput, sliderValue } from './slider-input.ts';

const properties = {
  ...gaugeLook,
  scale: scaleProperty('scale_20_slider'),
  value: common.value('The variable to show and to write. Without one, it keeps a value of its own.'),
  dataType,
  ...limitProperties,
  round: flagProperty(option('Round', 'Round', 'Data', 'A drag writes only the decimals that are shown.', 'no')),
  consistencyGroup,
  inLimitsColor,
  barColor: colorOption('BarColor', 'Bar', 'The colour of the bar while no limit is set.', { advanced: 'atvAccent1' }),
  inactiveBarColor: colorOption('InactiveBarColor', 'Bar, inactive', 'The bar while disabled.', {
    advanced: 'atvInactiveColor',
  }),
  notEditableBarColor: colorOption('NotEditableBarColor', 'Bar, read-only', 'The bar when it is not editable.', {
    advanced: '#f9e199',
  }),
  symbolColor: colorOption('SymbolColor', 'Handle', 'The outline and grip of the handle.', {
    advanced: 'atvBorderColor',
  }),
  notEditableFillColor: colorOption(
    'NotEditableFillColor',
    'Fill, read-only',
    'The colour behind the scale, since a standard slider is never editable.',
    { standard: '#b7b7b7' },
  ),
  inactiveFillColor: colorOption('InactiveFillColor', 'Fill, inactive', 'The colour behind the scale while disabled.', {
    standard: '#b7b7b7',
  }),
  ...gaugeColorsAndFont,
  editable,
  tabIndex: common.operable.tabIndex,
  ...everyControl,
};

type Props = ValuesOf<typeof properties>;

interface SliderLook extends GaugeLook {
  readonly hasBar: boolean;
  /** A handle can be taken; a pointer only shows. */
  readonly knob: { readonly kind: 'handle' | 'pointer'; readonly at: number; readonly color: Color } | undefined;
  /** What its consistency group holds. */
  readonly held: { readonly at: number; readonly text: string } | undefined;
  readonly enabled: boolean;
  readonly dragging: boolean;
  readonly focused: boolean;
}

function isInput(props: Props): boolean {
  return props.editable && props.style !== 'standard';
}

function showSlider(props: Props, live: Live, orientation: Orientation): SliderLook {
  const { look, limitColor, within } = showGauge(props, live, orientation, sliderValue(props, live));
  const { enabled, dragged, pending } = live;
  const isStandard = props.style === 'standard';
  const at = (number: number | undefined): number | undefined =>
    look.ends && number !== undefined ? fractionOf(number, ...look.ends) : undefined;
  const [knobAt, heldAt] = [at(numberOf(dragged)) ?? look.fill, at(numberOf(pending))];
  const barColor = (): Color => {
    if (!enabled || !props.editable) return live.color(enabled ? props.notEditableBarColor : props.inactiveBarColor);
    return limitColor ?? live.color(within ? props.inLimitsColor : props.barColor);
  };
  const color = isStandard ? look.textColor : barColor();
  const ground = isStandard && live.color(enabled ? props.notEditableFillColor : props.inactiveFillColor);
  const knobColor = isStandard ? color : live.color(props.symbolColor);
  return {
    ...look,
    ...(ground && { backcolor: ground, wellColor: darken(ground, 0.22) }),
    // The readout follows the finger, while the bar stays with the real value.
    ...(dragged !== undefined && readoutOf(showGauge(props, live, orientation, dragged).look)),
    color: look.value === undefined ? undefined : color,
    hasBar: !isStandard,
    knob:
      knobAt === undefined ? undefined : { kind: isInput(props) ? 'handle' : 'pointer', at: knobAt, color: knobColor },
    held:
      heldAt === undefined
        ? undefined
        : { at: heldAt, text: valueTextOf(pending, props.decimals, live.locale.decimal) },
    enabled,
    dragging: dragged !== undefined,
    focused: live.focused,
  };
}

function readoutOf({ text, textColor, signalling }: GaugeLook): Pick<GaugeLook, 'text' | 'textColor' | 'signalling'> {
  return { text, textColor, signalling };
}

function paintSlider(painter: Painter, size: Size, look: SliderLook): void {
  const { knob, held, layout } = look;
  paintGauge(painter, size, look, look.hasBar ? look.color : undefined);
  if (knob?.kind === 'pointer') paintPointer(painter, look, knob.at, knob.color);
  if (knob?.kind === 'handle') {
    const lane = laneOf(layout, -2, breadthOf(layout) + 4);
    const handle = pieceOf(layout, lane, knob.at, 12);
    const fill = look.dragging ? '#dfe6ee' : look.enabled ? PAPER : '#d5d8db';
    painter.rect({ ...handle, y: handle.y + 1 }, { fill: '#00000040', radius: 3 });
    painter.rect(handle, { fill, stroke: look.dragging ? INK : knob.color, radius: 3 });
    const grip = laneOf(layout, 3, breadthOf(layout) - 6);
    if (look.enabled) painter.rect(pieceOf(layout, grip, knob.at, 2), { fill: knob.color, radius: 1 });
  }
  if (held && !look.dragging) paintHeld(painter, size, look, held.at, held.text);
  if (look.focused) painter.rect(atOrigin(size), { stroke: INK, strokeWidth: 2, radius: look.radius });
  // The colours of a standard slider are the same by default, enabled or not.
  if (!look.enabled && !look.hasBar) painter.rect(layout.panel, { fill: '#ffffff73' });
}

function paintPointer(painter: Painter, { layout, hasBar }: SliderLook, at: number, color: Color): void {
  const breadth = breadthOf(layout);
  const middle = pointOn(layout, at);
  const base = breadth / 2 + 1;
  const tip = base - clamp(breadth * 0.45, 6, 14);
  const corners = [
    [tip, 0],
    [base, -6],
    [base, 6],
  ] as const;
  painter.rect(pieceOf(layout, layout.track, at, 2), { fill: hasBar ? PAPER : color });
  painter.path(
    corners.map(([across, along]) =>
      layout.isVertical ? { x: middle.x + across, y: middle.y + along } : { x: middle.x + along, y: middle.y - across },
    ),
    { fill: color, stroke: hasBar ? PAPER : INK },
  );
}

function paintHeld(painter: Painter, size: Size, { layout, fonts }: SliderLook, at: number, text: string): void {
  const { x, y } = pointOn(layout, at);
  const width = Math.min(size.width, Math.max(28, Math.ceil(approximateWidth(text, fonts.unit)) + 12));
  const height = fonts.unit.size + 8;
  const tag: Box = {
    x: Math.round(clamp(x - width / 2, 0, size.width - width)),
    y: Math.round(y - height / 2),
    width,
    height,
  };
  painter.rect(tag, { fill: PAPER, radius: 3 });
  paintHeldOutline(painter, tag, 3);
  paintWords(painter, text, tag, fonts.unit, INK, 'center');
}

function sliderType(orientation: Orientation, size: { DX: string; DY: string }): ObjectType {
  return defineObject({
    name: `Slider${orientation}`,
    help: `A ${orientation.toLowerCase()} slider with label, value, scale and four limits.`,
    vendor: 'atvise',
    paintsInactive: true,
    template: { ...size, VarValue: '/PLC/Main/setpoint{n}', VarType: 'REAL', Option: 'Round' },
    properties,
    role: (props) => (isInput(props) ? 'slider' : 'meter'),
    check: (props, context) => checkLimits(props, context),
    sample: sampleOf,
    show: (props, live) => showSlider(props, live, orientation),
    paint: paintSlider,
    setValue(props, operation, value) {
      // One that only shows can be told what to show, but it never writes.
      if (isInput(props) || !props.value) setSliderValue(props, operation, value);
    },
    writes: () => true,
    input: (props) => (isInput(props) ? sliderInput(props, orientation) : undefined),
  });
}

export const sliderVertical = sliderType('Vertical', { DX: '75', DY: '180' });
export const sliderHorizontal = sliderType('Horizontal', { DX: '180', DY: '75' });
