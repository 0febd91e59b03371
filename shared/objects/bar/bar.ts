import { borderWidth, paintBackground, paintBorder } from '../../paint/frame.ts';
import { atOrigin, inset } from '../../paint/geometry.ts';
import { checkScaleEnds } from '../kit/check-ends.ts';
import * as common from '../kit/common-properties.ts';
import { direction, filledSpan, sampleOfGauge, showGauge, stretchOf } from '../kit/gauge.ts';
import { defineObject } from '../kit/object-type.ts';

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
  check: (props, context) => checkScaleEnds(props, context),
  sample: sampleOfGauge,
  show(props, live) {
    const frame = common.showFrame(props, live);
    return { ...frame, ...showGauge(props, live), color: frame.lineColor, towards: props.direction ?? 'up' };
  },
  paint(painter, size, look) {
    paintBackground(painter, size, look);
    if (look.fill !== undefined) {
      const track = inset(atOrigin(size), borderWidth(look.border));
      painter.rect(stretchOf(track, look.towards, ...filledSpan(look.towards, look.fill)), { fill: look.color });
    }
    paintBorder(painter, size, look);
  },
  dynamics: (_, { size }, { border, towards }) => ({
    kind: 'level',
    track: inset(atOrigin(size), borderWidth(border)),
    towards,
  }),
  input: common.tapInput,
});
