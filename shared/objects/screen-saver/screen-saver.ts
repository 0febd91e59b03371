import * as messages from '../../base/messages.ts';
import { type Operand, variableRef } from '../../values/operand.ts';
import { numberOf } from '../../values/value.ts';
import { type ActionList, parseActions } from '../kit/actions.ts';
import { checkTimeout } from '../kit/check-timeout.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject } from '../kit/object-type.ts';
import { paintTag } from '../kit/paint-tag.ts';
import type { Property } from '../kit/property.ts';
import { flagProperty, operandProperty, stateTextsProperty } from '../kit/property-kinds.ts';

const DIM = variableRef('/S/APP/BacklightDim');
const ALARMS = variableRef('/S/SYS/AlarmsUnacknowledged');
const USUAL_DIM = 50;
/** In milliseconds. A shorter delay would take every touch for waking. */
const SHORTEST_DELAY = 5000;
const PAGE_ACTIONS = ['page', 'homePage', 'previousPage', 'close'];

const minutes = operandProperty(
  {
    label: 'Delay',
    column: 'Option',
    option: 'Timeout',
    default: '10',
    category: 'Data',
    help: 'Minutes without input until it starts. A number or a variable; 0 is never.',
  },
  false,
);

const timeout: Property<Operand | undefined> = {
  ...minutes,
  read(text, context) {
    // No cell names these two, but the saver must hear when they change.
    for (const { name } of [DIM, ALARMS]) context.variable(name);
    return minutes.read(text, context);
  },
};

const action: Property<ActionList> = {
  ...common.action(
    'Empty: any touch ends it. With Close or #Page=, each touch shows the next entry, and the last runs this.',
  ),
  label: 'On waking',
  read(text, context) {
    const actions = parseActions(text, context).flat();
    if (actions.every(({ kind }) => PAGE_ACTIONS.includes(kind))) return actions.length > 0 ? [actions] : [];
    context.error(messages.badWakeAction());
    return [];
  },
};

export const screenSaver = defineObject({
  name: 'ScreenSaver',
  help: 'Dims the screen while nobody uses it. It has no place on a page; put it on the Init page.',
  template: {
    DX: '104',
    DY: '32',
    Font: 'Arial24.FNT',
    Color: 'white',
    Backcolor: 'transparent',
    Option: 'Timeout=10',
  },
  properties: {
    entries: stateTextsProperty({
      label: 'Entries',
      column: 'Text',
      category: 'Look',
      help: 'Texts and images, shown one at a time. Empty: it only dims.',
    }),
    font: common.font,
    color: common.color('Text colour', 'The colour of the texts.'),
    backcolor: common.backcolor('What covers the screen behind an entry.'),
    moves: flagProperty({
      label: 'Wander',
      column: 'Format',
      option: 'Move',
      category: 'Look',
      help: 'The entry steps towards the bottom right each second, instead of jumping every two.',
    }),
    timeout,
    action,
    state: { ...common.access.state, help: 'While it is 1, the saver does not run.' },
    stateInverted: common.access.stateInverted,
    comment: common.comment,
  },
  role: () => 'none',
  check: (props, context) => checkTimeout(props, context),
  show: (_, live) => ({ hidden: !live.editing }),
  paint: (painter, size) => paintTag(painter, size, 'Screen saver'),
  runsActionUnpressed: true,
  saver(props, live) {
    const delay = (live.number(props.timeout) ?? 0) * 60_000;
    const dim = numberOf(live.read(DIM)) ?? 0;
    return {
      delay: delay > 0 && !live.read(ALARMS) ? Math.max(delay, SHORTEST_DELAY) : undefined,
      brightness: Math.min(dim > 0 ? dim : USUAL_DIM, 100) / 100,
      entries: live.texts(props.entries),
      moves: props.moves,
      font: live.font(props.font),
      color: live.color(props.color),
      backcolor: live.color(props.backcolor),
      actions: props.action.flat(),
    };
  },
});
