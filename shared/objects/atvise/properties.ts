import { MAX_FONT_SIZE } from '../../paint/font.ts';
import { convert } from '../../values/convert.ts';
import { type Value, valueText } from '../../values/value.ts';
import * as common from '../kit/common-properties.ts';
import {
  accessNotification,
  type ColorDefault,
  colorOption,
  indication,
  lengthOption,
  menu,
  option,
} from '../kit/control-properties.ts';
import type { ColorSource, Localized, Property, PropertyInfo } from '../kit/property.ts';
import { STYLES } from '../kit/property.ts';
import {
  choiceProperty,
  flagProperty,
  localized,
  nameProperty,
  oneOf,
  wholeNumberProperty,
} from '../kit/property-kinds.ts';

export const style = choiceProperty(
  option('Style', 'Style', 'Look', 'Standard is flat and square; advanced has a frame and more colours.', 'advanced'),
  STYLES,
  oneOf(STYLES),
);

export function textColor(help: string, standard: string): Property<readonly ColorSource[]> {
  return colorOption('TextColor', 'Text colour', help, { advanced: 'atvFontColor', standard }, 'Font');
}

export const borderColor = colorOption('BorderColor', 'Border', 'The line around the control.', {
  advanced: 'atvBorderColor',
});

export const inactiveFillColor = colorOption(
  'InactiveFillColor',
  'Fill, inactive',
  'Its colour while it is disabled.',
  {
    advanced: 'atvInactiveColor',
    standard: '#8c8c8c',
  },
);

export const focusColor = colorOption(
  'FocusColor',
  'Line, focused',
  'The inner line while it has the focus.',
  '#ffffff',
);

export function pressedColor(fallback: ColorDefault): Property<readonly ColorSource[]> {
  return colorOption('PressedColor', 'Line, pressed', 'The inner line while it is pressed.', fallback);
}

export const fontFamily = nameProperty(
  option('FontFamily', 'Family', 'Font', 'The typeface of all its text.', 'Arial'),
);

/** A whole number that has its default in place of a wrong one. */
export function countOption(info: PropertyInfo, min: number, max: number): Property<number> {
  const property = wholeNumberProperty(info, min, max);
  return { ...property, read: (text, context) => property.read(text, context) ?? Number(info.default) };
}

export function fontSize(name: string, label: string, help: string, fallback: number): Property<number> {
  return countOption(lengthOption(name, label, 'Font', help, String(fallback)), 1, MAX_FONT_SIZE);
}

/** Words that can be translated, and are never an image's name. */
export function wordsProperty(info: PropertyInfo): Property<Localized<string>> {
  return {
    ...info,
    editor: { kind: 'text' },
    isSpoken: true,
    read: (text, context) => localized(text, context, (own) => own),
  };
}

export function label(help: string, fallback: string): Property<Localized<string>> {
  return wordsProperty({ label: 'Label', column: 'Text', category: 'Look', help, default: fallback });
}

/** A value to write or to compare with. `007` stays text, since only the variable's type can say that it is 7. */
export function valueOption(info: PropertyInfo, variableValue: 'written' | 'shown' = 'written'): Property<Value> {
  return {
    ...info,
    variableValue,
    editor: { kind: 'text' },
    read(text) {
      const guessed = convert(text, undefined);
      return guessed.ok && valueText(guessed.value) === text ? guessed.value : text;
    },
  };
}

export const editable = flagProperty(
  option('Editable', 'Editable', 'Security', 'Without it, the control only shows its value.', 'yes'),
);

export const dataType = { ...common.limits.dataType, help: 'The type of the variable.' };

/** What every control has after its own properties. */
export const everyControl = {
  ...common.access,
  accessNotification,
  ...indication,
  ...menu,
  tooltip: common.operable.tooltip,
  ...common.lifecycle,
};
