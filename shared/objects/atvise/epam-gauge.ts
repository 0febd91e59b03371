import * as losses from '../../base/losses.ts';
import { colorText, contrastOf } from '../../paint/color.ts';
import { atOrigin, type Box } from '../../paint/geometry.ts';
import { rangeOf } from '../../values/data-types.ts';
import { operandText } from '../../values/operand.ts';
import { constantOf } from '../kit/check-ends.ts';
import { asCell, defineForm, type Part, type Rewriting } from '../kit/epam-form.ts';
import type { Limit } from '../kit/limits.ts';
import type { ColorSource } from '../kit/property.ts';
import type { CommonProps } from '../kit/property-values.ts';
import type { GaugeLook, GaugeProps } from './gauge.ts';
import { lanesOf } from './paint-gauge.ts';

type Props = GaugeProps &
  CommonProps & {
    readonly round?: boolean;
    readonly barColor: readonly ColorSource[];
  };

/** EPAM's slider keeps this much of each end for its knob. */
const KNOB_ROOM = 11;
/** The contrast from which white can be read on a colour. */
const READABLE = 3.5;

const colorCell = ([source = 'transparent']: readonly ColorSource[]): string =>
  typeof source === 'string' ? colorText(source) : source.name;

function limitCells({ props, live }: Rewriting<Props, GaugeLook>, low: Limit, high: Limit): Part['cells'] {
  const beyond = (limit: Limit): string => {
    const ground = live.color(props[`${limit}Color`]);
    const ink = contrastOf(ground, '#ffffff') >= READABLE ? 'white' : 'black';
    return props[limit] ? `Backcolor=${colorText(ground)}&Color=${ink}` : '';
  };
  return {
    Limit1: operandText(props[low]),
    Limit2: operandText(props[high]),
    ActionLimit1: beyond(low),
    ActionLimit2: beyond(high),
  };
}

/** A row has two limits. The number takes the outer ones, and a plate below it the inner ones. */
function readout(object: Rewriting<Props, GaugeLook>, look: GaugeLook, box: Box): Part[] {
  const { props, live } = object;
  const [, highest = 0] = rangeOf(live.dataType) ?? [];
  const isWhole = props.decimals === 0 && live.dataType?.kind === 'integer';
  const number = isWhole ? `%${highest > 2 ** 32 ? 'll' : highest > 2 ** 16 ? 'l' : ''}d` : `%1.${props.decimals}f`;
  const cells = {
    ...limitCells(object, 'lowLow', 'highHigh'),
    Text: `${number} ${asCell(look.unit)}`.trim(),
    Font: object.font(look.fonts.value),
    Color: colorCell(props.textColor),
    Option: look.layout.isVertical ? '' : 'Pos=Right',
  };
  const plate = { type: 'Signal', box, cells: limitCells(object, 'low', 'high') };
  return [...(props.low || props.high ? [plate] : []), { type: 'Variable', box, cells }];
}

function sliderBox({ track, isVertical }: GaugeLook['layout']): Box {
  return isVertical
    ? { ...track, y: track.y - KNOB_ROOM, height: track.height + 2 * KNOB_ROOM }
    : { ...track, x: track.x - KNOB_ROOM, width: track.width + 2 * KNOB_ROOM };
}

/** A picture of the plate and the scale, with EPAM's bar or slider and a `#Variable` on it. */
export const gaugeForm = defineForm<Props, GaugeLook>((object) => {
  const { props, cells, size, type, live } = object;
  const look = object.lookAt(undefined);
  const { layout } = look;
  const still = { ...look, fill: undefined, knob: undefined, layout: { ...layout, readout: undefined } };
  const { box, files } = object.pictures(atOrigin(size), [(painter) => type.paint(painter, size, still)]);
  const isInput = type.input?.(props) !== undefined;
  const hasLimits = [props.lowLow, props.low, props.high, props.highHigh].some(Boolean);
  if (hasLimits) object.lose('Option', losses.gaugeColors());
  if (isInput && props.round && live.dataType?.kind !== 'integer') object.lock('Option', losses.rounding());
  const variable = {
    VarValue: cells.VarValue || object.local(object.name, 'REAL', String(constantOf(props.limit1) ?? 0)),
    VarType: cells.VarType,
  };
  const numbers = layout.readout ? readout(object, look, layout.readout) : [];
  return [
    { type: 'Signal', box, cells: { Text: files.join() } },
    {
      type: isInput ? 'Slider' : 'Bar',
      box: isInput ? sliderBox(layout) : lanesOf(look).channel,
      cells: {
        ...variable,
        // Not the colour for a value within the limits, which it would keep beyond them.
        Color: colorCell(props.barColor),
        Limit1: operandText(props.limit1),
        Limit2: operandText(props.limit2),
        Option: layout.isVertical ? 'Fill=Up' : 'Fill=Right',
      },
      isMain: true,
    },
    ...numbers.map((part) => ({ ...part, cells: { ...part.cells, ...variable } })),
  ];
});
