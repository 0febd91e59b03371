import * as common from '../kit/common-properties.ts';
import type { ValuesOf } from '../kit/property.ts';
import { flagProperty, nameProperty, noteProperty, wholeNumberProperty } from '../kit/property-kinds.ts';

export const properties = {
  font: common.font,
  color: common.color('Text colour', 'The colour of the text and the rules.'),
  backcolor: common.backcolor(),
  border: common.border,
  hasHeader: flagProperty({
    label: 'Header',
    column: 'Option',
    option: 'Header',
    default: 'yes',
    category: 'Look',
    help: 'Shows the names of the columns.',
  }),
  acknowledges: flagProperty({
    label: 'Acknowledge',
    column: 'Option',
    option: 'Acknowledge',
    default: 'yes',
    category: 'Actions',
    help: 'Has keys that acknowledge the selected alarm, or all. Without them it only displays.',
  }),
  pattern: nameProperty({
    label: 'Addresses',
    column: 'Option',
    option: 'Address',
    category: 'Data',
    help: 'Only alarms whose address matches. * stands for any text, and ? for one character.',
  }),
  minPriority: wholeNumberProperty(
    {
      label: 'Lowest priority',
      column: 'Option',
      option: 'MinPriority',
      category: 'Data',
      help: 'Leaves out the alarms below this priority.',
    },
    0,
    1000,
  ),
  alarmType: nameProperty({
    label: 'Alarm type',
    column: 'Option',
    option: 'AlarmType',
    category: 'Advanced',
    help: 'Kept for EPAM. It changes nothing here.',
  }),
  definition: noteProperty({
    label: 'Definition',
    column: 'Text',
    category: 'Advanced',
    help: "EPAM's sheet for the list. It is kept, and changes nothing here.",
  }),
  statusMonitoring: common.limits.statusMonitoring,
  ...common.access,
  ...common.operable,
  ...common.lifecycle,
};

export type AlarmListProps = ValuesOf<typeof properties>;
