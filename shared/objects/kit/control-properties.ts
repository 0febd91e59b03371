import { nameKey } from '../../base/name-key.ts';
import type { Category, ColorSource, IndicationList, Property, PropertyInfo } from './property.ts';
import {
  choiceProperty,
  colorProperty,
  flagProperty,
  nameProperty,
  oneOf,
  variableProperty,
  wholeNumberProperty,
} from './property-kinds.ts';

// The properties of the atvise controls that the runtime acts on.

/** An entry of the Option cell. */
export const option = (
  name: string,
  label: string,
  category: PropertyInfo['category'],
  help: string,
  fallback?: string,
): PropertyInfo => ({
  column: 'Option',
  option: name,
  label,
  category,
  help,
  ...(fallback !== undefined && { default: fallback }),
});

export const lengthOption: typeof option = (...parts) => ({ ...option(...parts), isInPixels: true });

function indicationProperty(info: PropertyInfo & { default?: string }): Property<IndicationList> {
  return {
    ...info,
    editor: { kind: 'text' },
    read: (text, context) => context.indications(text, nameKey(info.default ?? '')),
  };
}

export const setAddress = variableProperty(
  option('SetAddress', 'Address to set', 'Data', 'Where the value is written. The variable is then only the feedback.'),
);

export const consistencyGroup = nameProperty(
  option(
    'ConsistencyGroup',
    'Consistency group',
    'Data',
    'Its writes are held until the action Commit=<group> sends them together.',
  ),
);

export const accessNotification = flagProperty(
  option(
    'AccessNotification',
    'Lock symbol',
    'Security',
    'Shows a lock while the operator may not use or read it.',
    'yes',
  ),
);

/** The extra border for a bad status or an alarm. */
export const indication = {
  alarm: {
    ...option('Alarm', 'Alarm address', 'Indication', 'The alarm that is shown as an extra border.'),
    editor: { kind: 'alarm' },
    read(text, context) {
      if (text.trim() !== '') context.alarm(text.trim());
      return text.trim();
    },
  } satisfies Property<string>,
  alarmIndication: indicationProperty(
    option(
      'AlarmIndication',
      'Alarm list',
      'Indication',
      'The list of the Indications sheet that colours the alarm border.',
      'atvAlarmIndication',
    ),
  ),
  statusMonitoring: flagProperty(
    option(
      'StatusMonitoring',
      'Monitor status',
      'Indication',
      'Draws an extra border while the value is not good.',
      'yes',
    ),
  ),
  statusIndication: indicationProperty(
    option(
      'StatusIndication',
      'Status list',
      'Indication',
      'The list of the Indications sheet that colours the status border.',
      'atvStatusIndication',
    ),
  ),
  statusTrigger: nameProperty(
    option(
      'StatusTrigger',
      'Status trigger',
      'Indication',
      'Fired with the status code at each change of it, in place of the border.',
    ),
  ),
};

const MENU_POSITIONS = ['top-left', 'top-right', 'bottom-left', 'bottom-right', 'none'] as const;

/** The symbol that opens a menu with the address, value, status and alarm. */
export const menu = {
  menuPosition: choiceProperty(
    option('MenuPosition', 'Position', 'Menu', 'The corner at which the menu symbol stands.', 'top-right'),
    MENU_POSITIONS,
    oneOf(MENU_POSITIONS),
  ),
  menuOnHover: flagProperty(
    option('MenuMouseover', 'Only on hover', 'Menu', 'Shows the symbol only under the mouse, or after a touch.', 'yes'),
  ),
  menuOffsetX: wholeNumberProperty(
    lengthOption('MenuOffsetX', 'Offset X', 'Menu', 'Moves the symbol to the right, in pixels.', '0'),
    -1000,
    1000,
  ),
  menuOffsetY: wholeNumberProperty(
    lengthOption('MenuOffsetY', 'Offset Y', 'Menu', 'Moves the symbol down, in pixels.', '0'),
    -1000,
    1000,
  ),
  menuClickFrame: wholeNumberProperty(
    lengthOption(
      'MenuClickFrame',
      'Click frame',
      'Menu',
      'How far around the symbol a press still opens the menu, in pixels.',
      '2',
    ),
    0,
    100,
  ),
};

export function colorOption(
  name: string,
  label: string,
  help: string,
  fallback: ColorDefault,
  category: Category = 'Colours',
): Property<readonly ColorSource[]> {
  const { advanced, standard } = typeof fallback === 'string' ? { advanced: fallback, standard: fallback } : fallback;
  const property = colorProperty({
    ...option(name, label, category, help),
    default: advanced ?? standard ?? 'transparent',
    ...(advanced && standard && advanced !== standard && { standardDefault: standard }),
    ...(!(advanced && standard) && { onlyInStyle: advanced ? 'advanced' : 'standard' }),
  });
  return {
    ...property,
    read: (text, context) => property.read(nameKey(text) === 'none' ? 'transparent' : text, context),
  };
}

/** One default for both styles, or one for each style in which the colour is used. */
export type ColorDefault = string | { readonly advanced?: string; readonly standard?: string };
