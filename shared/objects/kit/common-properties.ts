import * as messages from '../../base/messages.ts';
import { ALIGNMENT_NAMES, type Plate, parseAlignment } from '../../paint/caption.ts';
import { BORDER_NAMES, type Frame, parseBorder } from '../../paint/frame.ts';
import { closest } from '../../text/suggest.ts';
import { DATA_TYPE_NAMES, type DataType, dataTypeNamed } from '../../values/data-types.ts';
import type { VariableRef } from '../../values/operand.ts';
import { type Value, valueText } from '../../values/value.ts';
import { type ActionList, MAX_LEVEL } from './actions.ts';
import type { Input, Live, Look } from './object-type.ts';
import type { Localized, Property, ValuesOf } from './property.ts';
import {
  actionsProperty,
  choiceProperty,
  colorProperty,
  flagProperty,
  fontProperty,
  nameProperty,
  noteProperty,
  operandProperty,
  variableProperty,
  wholeNumberProperty,
} from './property-kinds.ts';

export const DEFAULT_COLOR = 'black';
export const DEFAULT_BACKCOLOR = 'transparent';

export const font = fontProperty({
  label: 'Font',
  column: 'Font',
  category: 'Look',
  help: 'A name from Fontmap, or one such as Arial12.FNT.',
});

export function color(label: string, help: string, perState = false): ReturnType<typeof colorProperty> {
  return colorProperty({ label, help, column: 'Color', category: 'Look', default: DEFAULT_COLOR }, perState);
}

export function backcolor(help = 'The colour behind the object.', perState = false): ReturnType<typeof colorProperty> {
  return colorProperty(
    { label: 'Background', help, column: 'Backcolor', category: 'Look', default: DEFAULT_BACKCOLOR },
    perState,
  );
}

export const border = choiceProperty(
  {
    label: 'Border',
    column: 'Format',
    option: 'Border',
    category: 'Look',
    help: 'The frame. R1, R2 and so on are lines of that width.',
  },
  BORDER_NAMES,
  parseBorder,
);

export const alignment = choiceProperty(
  {
    label: 'Align',
    column: 'Option',
    option: 'Pos',
    category: 'Look',
    help: 'Where the text or image stands in the box.',
  },
  ALIGNMENT_NAMES,
  parseAlignment,
);

export function value(help: string, requiredBy?: string): Property<VariableRef | undefined> {
  return variableProperty({ label: 'Variable', column: 'VarValue', category: 'Data', help }, requiredBy);
}

const dataType: Property<DataType | undefined> = {
  label: 'Type',
  column: 'VarType',
  category: 'Data',
  help: 'The type of the variable and of both limits.',
  editor: { kind: 'dataType' },
  read(text, context) {
    const type = dataTypeNamed(text);
    if (!type && text.trim() !== '') {
      context.warn(messages.unknownType({ text }, closest(text, DATA_TYPE_NAMES)));
    }
    return type;
  },
};

/** For an object with a VarValue: its type, its limits and what happens beyond them. */
export const limits = {
  dataType,
  limit1: operandProperty({
    label: 'Lower limit',
    column: 'Limit1',
    category: 'Data',
    help: 'The lowest value in range. Empty: the lowest of the type.',
  }),
  limit2: operandProperty({
    label: 'Upper limit',
    column: 'Limit2',
    category: 'Data',
    help: 'The highest value in range. Empty: the highest of the type.',
  }),
  belowLimit: actionsProperty({
    label: 'Below limit',
    column: 'ActionLimit1',
    category: 'Actions',
    help: 'What happens when the value falls below the lower limit.',
  }),
  aboveLimit: actionsProperty({
    label: 'Above limit',
    column: 'ActionLimit2',
    category: 'Actions',
    help: 'What happens when the value rises above the upper limit.',
  }),
  statusMonitoring: flagProperty({
    label: 'Mark bad values',
    column: 'Option',
    option: 'StatusMonitoring',
    default: 'yes',
    category: 'Advanced',
    help: 'Draws a border around the object while it has no good value.',
  }),
};

export function action(help: string): Property<ActionList> {
  return actionsProperty({ label: 'On press', column: 'Action', category: 'Actions', help });
}

/** For an object that can be hidden, disabled or locked. */
export const access = {
  state: variableProperty({
    label: 'State variable',
    column: 'VarState',
    category: 'Security',
    help: '0 shows the object, 1 hides it, 2 disables it; 4, 8 and 12 make it blink.',
  }),
  stateInverted: flagProperty({
    label: 'Invert state',
    column: 'Option',
    option: 'VarStateOnOffInverted',
    category: 'Security',
    help: 'The state variable shows the object at 1 and hides it at 0.',
  }),
  level: {
    ...wholeNumberProperty(
      {
        label: 'Password level',
        column: 'Option',
        option: 'PWL',
        category: 'Security',
        help: 'The level that an operator needs. Empty or 0: open to all.',
      },
      0,
      MAX_LEVEL,
      // A mistyped level must lock the object, not open it.
      MAX_LEVEL,
    ),
    editor: { kind: 'number', min: 0, max: MAX_LEVEL, level: true },
  } satisfies Property<number | undefined>,
  right: {
    ...nameProperty({
      label: 'Necessary right',
      column: 'Option',
      option: 'Right',
      category: 'Security',
      help: 'The right that the logged-in user needs.',
    }),
    editor: { kind: 'right' },
  } satisfies Property<string>,
  activation: variableProperty({
    label: 'Activation address',
    column: 'Option',
    option: 'ActivationAddress',
    category: 'Security',
    help: 'The object is enabled only while this variable has the activation value.',
  }),
  activationValue: nameProperty({
    label: 'Activation value',
    column: 'Option',
    option: 'ActivationValue',
    default: '1',
    category: 'Security',
    help: 'The value that enables the object.',
  }),
};

const tooltip: Property<Localized<string>> = {
  label: 'Tooltip',
  column: 'Option',
  option: 'Tooltip',
  category: 'Advanced',
  help: 'Shown under the mouse and with the focus. Simple HTML such as <b> and <br> works.',
  editor: { kind: 'text' },
  isSpoken: true,
  read: (text) => ({ base: text }),
};

/** For an object that can be operated. */
export const operable = {
  tabIndex: wholeNumberProperty(
    {
      label: 'Tab index',
      column: 'Option',
      option: 'TabIndex',
      category: 'Advanced',
      help: 'The Tab key visits 1, 2 and so on first, then objects without one. -1: never.',
    },
    -1,
    32767,
  ),
  tooltip,
};

export const comment = noteProperty({
  label: 'Comment',
  column: 'Comment',
  category: 'Advanced',
  help: 'A note for engineers. It is never shown.',
});

export const lifecycle = {
  initAction: actionsProperty({
    label: 'On open',
    column: 'InitAction',
    category: 'Advanced',
    help: 'What happens when the page opens.',
  }),
  exitAction: actionsProperty({
    label: 'On close',
    column: 'ExitAction',
    category: 'Advanced',
    help: 'What happens when the page closes.',
  }),
  comment,
};

type FrameProps = ValuesOf<{
  border: typeof border;
  color: ReturnType<typeof color>;
  backcolor: ReturnType<typeof backcolor>;
}>;

export function showFrame(props: FrameProps, live: Live, state = 0): Frame {
  return {
    border: props.border ?? 'none',
    backcolor: live.color(props.backcolor, state),
    lineColor: live.color(props.color, state),
  };
}

export function showPlate(
  props: FrameProps & ValuesOf<{ font: typeof font; alignment: typeof alignment }>,
  live: Live,
  text: string,
  state = 0,
): Plate {
  const { border, backcolor, lineColor } = showFrame(props, live, state);
  const font = live.font(props.font);
  return { border, backcolor, lineColor, text, textColor: lineColor, font, alignment: props.alignment };
}

/** The input of an object that runs its Action when tapped, and only displays without one. */
export function tapInput({ action }: { readonly action: ActionList }): Input | undefined {
  if (action.every((entry) => entry.length === 0)) return undefined;
  return { plain: { actions: action }, tap: (operation) => operation.run(action) };
}

/** For a value that has no name, of a variable whose states have names. */
export function unnamedState(value: Value): Pick<Plate & Look, 'text' | 'holds' | 'value' | 'unusable'> {
  return { text: valueText(value), holds: 'number', value, unusable: true };
}
