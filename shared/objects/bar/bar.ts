import { borderWidth, paintBackground, paintBorder } from '../../paint/frame.ts';
import { atOrigin, inset } from '../../paint/geometry.ts';
import { numberOf } from '../../values/value.ts';
import * as common from '../common-properties.ts';
import { defineObject, type Live } from '../object-type.ts';
import { direction, filledSpan, fractionOf, sampleBetween, stretchOf } from './gauge.ts';

/** With neither a limit nor a type to take it from, a bar shows per cent. */
function endsOf(props: { readonly limit1: unknown; readonly limit2: unknown }, live: Live): (number | undefined)[] {
  const [low, high] = live.limits();
  return [props.limit1 ? low : (low ?? 0), props.limit2 ? high : (high ?? 100)];
}

export const bar = defineObject({
  name: 'Bar',
  help: 'Fills from the lower to the upper limit.',
  template: {
    DX: '32',
    DY: '160',
    Color: '#4a6a8a',
    Backcolor: 'white',
    Format: 'Border=Signal',
    Limit1: '0',
    Limit2: '100',
    VarValue: '/PLC/Main/bar{n}',
    VarType: 'INT',
  },
  properties: {
    color: common.color('Bar colour', 'The colour of the filled part.'),
    backcolor: common.backcolor('The colour of the empty part.'),
    border: common.border,
    direction,
    value: common.value('The variable to show.', 'Bar'),
    action: common.action('What happens when the bar is pressed.'),
    ...common.limits,
    ...common.access,
    ...common.operable,
    ...common.lifecycle,
  },
  role: () => 'meter',
  sample(props, live) {
    const [low, high] = endsOf(props, live);
    return sampleBetween(low, high);
  },
  show(props, live) {
    const frame = common.showFrame(props, live);
    const [low, high] = endsOf(props, live);
    const number = numberOf(live.value);
    const fill =
      number !== undefined && low !== undefined && high !== undefined && low < high
        ? fractionOf(number, low, high)
        : undefined;
    return {
      ...frame,
      color: frame.lineColor,
      value: live.value,
      fill,
      ends: fill === undefined ? undefined : ([low, high] as [number, number]),
      unusable: fill === undefined,
      towards: props.direction ?? 'up',
    };
  },
  paint(painter, size, look) {
    paintBackground(painter, size, look);
    if (look.fill !== undefined) {
      const track = inset(atOrigin(size), borderWidth(look.border));
      painter.rect(stretchOf(track, look.towards, ...filledSpan(look.towards, look.fill)), { fill: look.color });
    }
    paintBorder(painter, size, look);
  },
  input: common.tapInput,
});
