import { paintPlate } from '../../paint/caption.ts';
import { radians } from '../../paint/geometry.ts';
import type { VariableRef } from '../../values/operand.ts';
import { numberOf } from '../../values/value.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject, type Live } from '../kit/object-type.ts';
import type { Localized, Property } from '../kit/property.ts';
import { showState, stateLooks } from '../signal/states.ts';
import { AlarmWatch } from './alarm-watch.ts';
import { conditionsIn, meets } from './conditions.ts';

const BLINK = 1;
const OVAL_CORNERS = 72;

const texts: Property<Localized<readonly string[]> & { readonly conditions: readonly string[] | undefined }> = {
  ...stateLooks.texts,
  help: 'A text for each value from 0. A list such as 5,7,2* makes it a dot that blinks at those values.',
  read: (text, context) => ({ ...stateLooks.texts.read(text, context), conditions: conditionsIn(text, context) }),
};

const shown = common.value('The value that picks the text. A dot without one watches alarm numbers.', 'DiagSig');
const value: Property<VariableRef | undefined> = {
  ...shown,
  read: (text, context) =>
    text.trim() === '' && conditionsIn(context.cells.Text, context) ? undefined : shown.read(text, context),
};

/** Nothing while that is not known. */
function holds(conditions: readonly string[], variable: VariableRef | undefined, live: Live): boolean | undefined {
  if (!variable) return live.follower instanceof AlarmWatch ? live.follower.isAnyActive(conditions) : undefined;
  return live.value === undefined ? undefined : meets(conditions, live.value, live.dataType);
}

export const diagSig = defineObject({
  name: 'DiagSig',
  help: 'A signal that is shown only while its value is not 0, or a dot that blinks at certain values or alarms.',
  template: {
    Text: ',Fault',
    DX: '120',
    DY: '32',
    Font: 'Arial14F.FNT',
    Color: 'white',
    Backcolor: '#c62828',
    Format: 'Border=Standard',
    VarValue: '/PLC/Main/fault{n}',
    VarType: 'INT',
  },
  properties: {
    ...stateLooks,
    texts,
    value,
    action: common.action('What happens when the dot is pressed. A text takes no press.'),
    ...common.limits,
    ...common.access,
    ...common.lifecycle,
  },
  follow: (link) => new AlarmWatch(link),
  condition: ({ texts: { conditions }, value }) => conditions && ((live) => holds(conditions, value, live)),
  show(props, live) {
    const { conditions } = props.texts;
    if (conditions) {
      const on = live.editing || holds(conditions, props.value, live);
      const dot = {
        ...common.showPlate(props, live, ''),
        isDot: true,
        value: live.value,
        color: live.color(props.color),
      };
      return { ...dot, on, hidden: on === false, unusable: on === undefined, blink: on ? BLINK : 0 };
    }
    const isQuiet = live.value === '' || numberOf(live.value) === 0;
    // The editor shows what a fault will look like.
    const look = showState(props, live, 'first', live.editing && isQuiet ? 1 : live.value);
    return { ...look, isDot: false, hidden: isQuiet && !live.editing };
  },
  paint(painter, size, look) {
    if (!look.isDot) return paintPlate(painter, size, look);
    const corners = Array.from({ length: OVAL_CORNERS + 1 }, (_, index) => {
      const angle = radians((index * 360) / OVAL_CORNERS);
      return { x: (size.width / 2) * (1 + Math.cos(angle)), y: (size.height / 2) * (1 + Math.sin(angle)) };
    });
    // A filled dot would claim that the condition holds.
    painter.path(corners, look.on ? { fill: look.lineColor } : { stroke: look.lineColor, dash: 3 });
  },
  input: (props) => props.texts.conditions && common.tapInput(props),
});
