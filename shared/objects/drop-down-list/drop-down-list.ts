import * as messages from '../../base/messages.ts';
import { paintCaption } from '../../paint/caption.ts';
import { borderWidth, paintBackground, paintBorder } from '../../paint/frame.ts';
import { atOrigin, inset } from '../../paint/geometry.ts';
import { NO_VALUE_TEXT } from '../../paint/marks.ts';
import { numberOf } from '../../values/value.ts';
import * as common from '../kit/common-properties.ts';
import { countedStates } from '../kit/drawn.ts';
import { defineObject, type Live, type Operation } from '../kit/object-type.ts';
import { writePicked } from '../kit/pick.ts';
import { stateTextsProperty, wholeNumberProperty } from '../kit/property-kinds.ts';

const ARROW_ROOM = 24;
/** No key writes while the list is closed. */
const OPENING_KEYS = ['ArrowDown', 'ArrowUp', 'F4'];

function selectedOf(entries: readonly string[], live: Live): number | undefined {
  const index = numberOf(live.value);
  return index !== undefined && index in entries ? index : undefined;
}

export const dropDownList = defineObject({
  name: 'DropDownList',
  help: 'Lets the operator pick an entry, and writes its number.',
  template: {
    Text: 'Manual,Automatic,Service',
    DX: '160',
    DY: '36',
    Font: 'Arial14.FNT',
    Color: 'black',
    Backcolor: 'white',
    Format: 'Border=Signal',
    VarValue: '/PLC/Main/choice{n}',
    VarType: 'INT',
  },
  properties: {
    entries: stateTextsProperty({
      label: 'Entries',
      column: 'Text',
      category: 'Look',
      help: 'One text for each value from 0.',
    }),
    font: common.font,
    color: common.color('Text colour', 'The colour of the text and the arrow.'),
    backcolor: common.backcolor(),
    border: common.border,
    alignment: common.alignment,
    maxLines: wholeNumberProperty(
      {
        label: 'Visible entries',
        column: 'Option',
        option: 'MaxLines',
        category: 'Look',
        help: 'How many entries the open list shows. The rest scrolls.',
      },
      0,
      1000,
    ),
    lineHeight: wholeNumberProperty(
      {
        label: 'Entry height',
        column: 'Option',
        option: 'LineHeight',
        category: 'Look',
        help: 'In pixels. Empty: high enough for a finger.',
        isInPixels: true,
      },
      0,
      1000,
    ),
    value: common.value('The number of the entry, counting from 0.', 'DropDownList'),
    action: common.action('What happens after an entry has been written.'),
    ...common.limits,
    ...common.access,
    ...common.operable,
    ...common.lifecycle,
  },
  role: () => 'combobox',
  check({ entries }, context) {
    if (entries.base.length === 0) context('entries').warn(messages.noEntries());
  },
  show(props, live) {
    const entries = live.texts(props.entries);
    const text = entries[selectedOf(entries, live) ?? -1];
    const plate = common.showPlate(props, live, text ?? (live.value === undefined ? NO_VALUE_TEXT : ''));
    return {
      ...plate,
      alignment: plate.alignment ?? ({ horizontal: 'left', vertical: 'middle' } as const),
      pressed: live.pressed,
      value: live.value,
      unusable: text === undefined,
      ...(text === undefined && live.value !== undefined && live.stateSheet && common.unnamedState(live.value)),
    };
  },
  paint(painter, size, look) {
    const inner = inset(atOrigin(size), borderWidth(look.border));
    const space = { width: Math.max(0, inner.width - ARROW_ROOM - 4), height: inner.height };
    paintBackground(painter, size, look);
    painter.within({ x: inner.x + 4, y: inner.y, ...space }, () => paintCaption(painter, atOrigin(space), look));
    const [x, y] = [inner.x + inner.width - ARROW_ROOM / 2 - 1, size.height / 2];
    const arrow = [
      { x: x - 5, y: y - 2.5 },
      { x, y: y + 2.5 },
      { x: x + 5, y: y - 2.5 },
    ];
    painter.path(arrow, { stroke: look.textColor, strokeWidth: 1.5 });
    paintBorder(painter, size, look);
  },
  dynamics: ({ entries }) => countedStates(entries.base.length),
  writes: () => true,
  input(props) {
    if (!props.value || props.entries.base.length === 0) return undefined;
    const open = (operation: Operation): void => {
      const entries = operation.live.texts(props.entries);
      operation.choose(entries, selectedOf(entries, operation.live), (chosen, index) =>
        writePicked(chosen, index, props.action),
      );
    };
    return {
      tap: open,
      key(operation, key) {
        if (OPENING_KEYS.includes(key)) open(operation);
        return OPENING_KEYS.includes(key);
      },
    };
  },
});
