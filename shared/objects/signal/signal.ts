import { paintPlate } from '../../paint/caption.ts';
import { NO_VALUE_TEXT } from '../../paint/marks.ts';
import { clamp } from '../../text/numbers.ts';
import { numberOf } from '../../values/value.ts';
import * as common from '../common-properties.ts';
import { defineObject } from '../object-type.ts';
import { stateTextsProperty } from '../property-kinds.ts';

export const signal = defineObject({
  name: 'Signal',
  help: 'A label, or a text or image for each value of a variable.',
  template: { Text: 'Label', DX: '120', DY: '32', Font: 'Arial14.FNT', Color: 'black', Backcolor: 'transparent' },
  properties: {
    texts: stateTextsProperty(
      {
        label: 'Text',
        column: 'Text',
        category: 'Look',
        help: 'A text or image; with a variable, one for each value from 0.',
      },
      true,
    ),
    font: common.font,
    color: common.color('Text colour', 'The colour of the text, or one for each value.', true),
    backcolor: common.backcolor('The colour behind the text, or one for each value.', true),
    border: common.border,
    alignment: common.alignment,
    value: common.value('Picks the text, counting from 0. A text variable names an image. Empty: a plain label.'),
    ...common.limits,
    ...common.access,
    ...common.lifecycle,
  },
  show(props, live) {
    const texts = live.texts(props.texts);
    if (!props.value) return common.showPlate(props, live, texts[0] ?? '');
    const { value } = live;
    if (value === undefined) {
      // Any state's colours would claim that state.
      const stateless = {
        ...props,
        color: props.color.length > 1 ? ['#000000'] : props.color,
        backcolor: props.backcolor.length > 1 ? ['#ffffff'] : props.backcolor,
      };
      return common.showPlate(stateless, live, NO_VALUE_TEXT);
    }
    const number = numberOf(value);
    if (number === undefined || props.dataType?.kind === 'text')
      return { ...common.showPlate(props, live, String(value)), value };

    const last = Math.max(texts.length, props.color.length, props.backcolor.length) - 1;
    const index = Math.trunc(number);
    const hasLimits = props.limit1 || props.limit2 || props.belowLimit.length > 0 || props.aboveLimit.length > 0;
    const state = hasLimits ? clamp(index, 0, last) : index >= 0 && index <= last ? index : 0;
    return { ...common.showPlate(props, live, texts[state] ?? texts.at(-1) ?? '', state), value };
  },
  paint: paintPlate,
});
