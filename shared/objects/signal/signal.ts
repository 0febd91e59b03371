import type { Plate } from '../../paint/caption.ts';
import { paintPlate } from '../../paint/caption.ts';
import * as common from '../kit/common-properties.ts';
import { countedStates } from '../kit/drawn.ts';
import type { Look } from '../kit/object-type.ts';
import { defineObject } from '../kit/object-type.ts';
import { paintTurned, type TurnedBox, turnedBox, turning, turnOf } from '../kit/turning.ts';
import { showState, stateCount, stateLooks } from './states.ts';

export const signal = defineObject({
  name: 'Signal',
  help: 'A label, or a text or image for each value of a variable.',
  template: { Text: 'Label', DX: '120', DY: '32', Font: 'Arial14.FNT', Color: 'black', Backcolor: 'transparent' },
  properties: {
    ...turning,
    ...stateLooks,
    value: common.value('Picks the text, counting from 0. A text variable names an image. Empty: a plain label.'),
    ...common.limits,
    ...common.access,
    ...common.lifecycle,
  },
  show(props, live): Plate & Look & TurnedBox {
    const look = showState(props, live, 'first');
    return props.rotate || props.flip ? { ...look, ...turnedBox(turnOf(props, live), live.size) } : look;
  },
  paint: (painter, size, look) => paintTurned(painter, size, look, (turned) => paintPlate(turned, size, look)),
  dynamics: (props, live) => countedStates(stateCount(props, live)),
});
