import { paintPlate } from '../../paint/caption.ts';
import { NO_VALUE_TEXT } from '../../paint/marks.ts';
import { formatValue, parseFormat } from '../../paint/number-format.ts';
import { isImageName } from '../../paint/painter.ts';
import { sheetNamedBy } from '../../project/sheet-names.ts';
import { fromInteger, integerOf } from '../../values/value.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject, type Live } from '../kit/object-type.ts';
import { MESSAGE_HEADERS } from './message-sheet.ts';
import { messageTexts } from './message-texts.ts';

const LEFT = { horizontal: 'left', vertical: 'middle' } as const;

/** EPAM shows nothing for a number or a translation that the sheet lacks. A variable's state must never be blank. */
function namesStates(sheetName: string | undefined, { stateSheet }: Live): boolean {
  return (
    sheetName !== undefined && stateSheet !== undefined && sheetNamedBy([{ name: sheetName }], stateSheet) !== undefined
  );
}

export const message = defineObject({
  name: 'Message',
  help: 'Shows the entry of a sheet whose number is the value.',
  template: {
    DX: '200',
    DY: '32',
    Font: 'Arial14.FNT',
    Color: 'black',
    Backcolor: 'white',
    Format: 'Border=Standard',
    VarValue: '/PLC/Main/message{n}',
    VarType: 'INT',
  },
  sheetTemplate: [MESSAGE_HEADERS, ['0', 'Ready'], ['1', 'Running'], ['2', 'Fault %d', '', 'white', '#c62828']],
  properties: {
    messages: messageTexts,
    font: common.font,
    color: common.color('Text colour', 'For messages without a colour of their own.'),
    backcolor: common.backcolor('For messages without a background of their own.'),
    border: common.border,
    alignment: common.alignment,
    value: common.value(
      "The number of the message. One that the sheet lacks shows nothing, or itself if the sheet has the variable's state names.",
      'Message',
    ),
    action: common.action('What happens when the message is pressed.'),
    ...common.limits,
    ...common.access,
    ...common.operable,
    ...common.lifecycle,
  },
  sample(props) {
    const [first] = props.messages?.keys() ?? [];
    return first === undefined ? undefined : fromInteger(first);
  },
  show(props, live) {
    const { value } = live;
    if (value === undefined) return common.showPlate(props, live, NO_VALUE_TEXT);
    const number = integerOf(value);
    const entry = number === undefined ? undefined : props.messages?.get(number);
    if (!entry && namesStates(props.messages?.sheetName, live))
      return { ...common.showPlate(props, live, ''), ...common.unnamedState(value) };
    if (!entry)
      return { ...common.showPlate(props, live, ''), value, unusable: !props.messages || number === undefined };
    const own = {
      ...props,
      alignment: props.alignment ?? (entry.isLeft ? LEFT : undefined),
      font: entry.font ?? props.font,
      color: entry.color ? [entry.color] : props.color,
      backcolor: entry.backcolor ? [entry.backcolor] : props.backcolor,
    };
    const text =
      live.text(entry.text) ||
      (namesStates(props.messages?.sheetName, live) ? live.text({ base: entry.text.base }) : '');
    if (isImageName(text) || !parseFormat(text)) return { ...common.showPlate(own, live, text), value };
    return {
      ...common.showPlate(own, live, formatValue(text, value, live.dataType, live.locale.decimal)),
      holds: 'number' as const,
      value,
    };
  },
  paint: paintPlate,
  dynamics: ({ messages }) => messages && { kind: 'states', values: [...messages.keys()].map(Number) },
  input: common.tapInput,
});
