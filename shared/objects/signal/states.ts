import type { Plate } from '../../paint/caption.ts';
import { NO_VALUE_TEXT } from '../../paint/marks.ts';
import { clamp } from '../../text/numbers.ts';
import { numberOf, type Value } from '../../values/value.ts';
import * as common from '../kit/common-properties.ts';
import { stateAmong } from '../kit/drawn.ts';
import type { Live, Look } from '../kit/object-type.ts';
import type { ValuesOf } from '../kit/property.ts';
import { stateTextsProperty } from '../kit/property-kinds.ts';

/** For an object that has a text and colours for each value. */
export const stateLooks = {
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
};

export type StateProps = ValuesOf<
  typeof stateLooks & typeof common.limits & { value: ReturnType<typeof common.value> }
>;

export function stateCount(props: StateProps, live: Live): number {
  return Math.max(live.texts(props.texts).length, props.color.length, props.backcolor.length);
}

/** While the value is not good. Any state's colours would claim that state. */
function showNoState(props: Parameters<typeof common.showPlate>[0], live: Live): Plate {
  const color = props.color.length > 1 ? ['#000000'] : props.color;
  const backcolor = props.backcolor.length > 1 ? ['#ffffff'] : props.backcolor;
  return common.showPlate({ ...props, color, backcolor }, live, NO_VALUE_TEXT);
}

/** `beyond` is the state of a value that has none, on an object without limits. With limits it is the nearest. */
export function showState(
  props: StateProps,
  live: Live,
  beyond: 'first' | 'nearest',
  value: Value | undefined = live.value,
): Plate & Look {
  const texts = live.texts(props.texts);
  if (!props.value) return common.showPlate(props, live, texts[0] ?? '');
  if (value === undefined) return showNoState(props, live);
  const number = numberOf(value);
  if (number === undefined || live.dataType?.kind === 'text')
    return { ...common.showPlate(props, live, String(value)), value };

  const count = stateCount(props, live);
  // Another state's name would pass for the truth.
  if (texts.length > 1 && (number < 0 || number >= count) && live.stateSheet)
    return { ...showNoState(props, live), ...common.unnamedState(value) };
  const state = beyond === 'nearest' ? clamp(Math.trunc(number), 0, count - 1) : stateAmong(props, number, count);
  return { ...common.showPlate(props, live, texts[state] ?? texts.at(-1) ?? '', state), value };
}
