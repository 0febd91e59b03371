import { paintPlate } from '../../paint/caption.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject } from '../kit/object-type.ts';
import { showState, stateLooks } from './states.ts';

export const signal = defineObject({
  name: 'Signal',
  help: 'A label, or a text or image for each value of a variable.',
  template: { Text: 'Label', DX: '120', DY: '32', Font: 'Arial14.FNT', Color: 'black', Backcolor: 'transparent' },
  properties: {
    ...stateLooks,
    value: common.value('Picks the text, counting from 0. A text variable names an image. Empty: a plain label.'),
    ...common.limits,
    ...common.access,
    ...common.lifecycle,
  },
  show: (props, live) => showState(props, live, 'first'),
  paint: paintPlate,
});
