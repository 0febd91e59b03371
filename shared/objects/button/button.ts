import * as messages from '../../base/messages.ts';
import { paintPlate } from '../../paint/caption.ts';
import type { Action } from '../kit/actions.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject } from '../kit/object-type.ts';
import { flagProperty, stateTextsProperty } from '../kit/property-kinds.ts';

const isPageLink = ({ kind }: Action): boolean => kind === 'page' || kind === 'homePage';

export const button = defineObject({
  name: 'Button',
  help: 'Opens a page or writes a value when pressed.',
  template: {
    Text: 'Button',
    DX: '120',
    DY: '40',
    Font: 'Arial14.FNT',
    Color: 'black',
    Backcolor: '#e6e8ea',
    Format: 'Border=Button',
  },
  properties: {
    texts: stateTextsProperty({
      label: 'Text',
      column: 'Text',
      category: 'Look',
      help: 'A text or image, and optionally another while pressed.',
    }),
    font: common.font,
    color: common.color('Text colour', 'The colour of the text, and optionally another while pressed.', true),
    backcolor: common.backcolor('The colour of the button, and optionally another while pressed.', true),
    border: common.border,
    alignment: common.alignment,
    invisible: flagProperty({
      label: 'Invisible',
      column: 'Format',
      option: 'Invisible',
      category: 'Look',
      help: 'A touch area that draws nothing.',
    }),
    value: common.value('The variable that SetVar actions write.'),
    action: common.action('What happens when the button is pressed and released.'),
    momentary: flagProperty({
      label: 'Momentary',
      column: 'Option',
      option: 'Momentary',
      category: 'Actions',
      help: 'Writes 1 when pressed and 0 when released.',
    }),
    isTab: flagProperty({
      label: 'Tab',
      column: 'Option',
      option: 'Tab',
      category: 'Actions',
      help: 'Looks pressed while the page that it opens is shown.',
    }),
    ...common.limits,
    ...common.access,
    ...common.operable,
    ...common.lifecycle,
  },
  role: () => 'button',
  check(props, context) {
    if (props.momentary && !props.value) context('momentary').warn(messages.momentaryWithoutVariable());
    if (props.isTab && !props.action.flat().some(isPageLink)) context('isTab').warn(messages.tabWithoutPage());
  },
  show(props, live) {
    const texts = live.texts(props.texts);
    const on = props.isTab
      ? props.action
          .flat()
          .some((action) => isPageLink(action) && live.isShown(action.kind === 'page' ? action.name : ''))
      : undefined;
    const isDown = live.pressed || on === true;
    const state = Number(isDown);
    return {
      ...common.showPlate(props, live, texts[state] ?? texts[0] ?? '', state),
      pressed: isDown && props.backcolor.length < 2,
      on,
      invisible: props.invisible,
      value: live.value,
    };
  },
  paint(painter, size, look) {
    if (!look.invisible) paintPlate(painter, size, look);
  },
  writes: (props) => props.momentary,
  input: (props) => ({
    plain: { actions: props.action, isMomentary: props.momentary && props.value !== undefined },
    tap: (operation) => operation.run(props.action),
    ...(props.momentary && props.value && { press: (operation) => operation.hold(1, 0) }),
  }),
});
