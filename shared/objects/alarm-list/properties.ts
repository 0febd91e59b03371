import { bareSheetName } from '../../project/sheet-names.ts';
import { dataTypeNamed } from '../../values/data-types.ts';
import type { VariableRef } from '../../values/operand.ts';
import * as common from '../kit/common-properties.ts';
import type { Property, ValuesOf } from '../kit/property.ts';
import { flagProperty, nameProperty, wholeNumberProperty } from '../kit/property-kinds.ts';
import { type TableDefinition, tableSheetProperty } from '../table/definition.ts';
import { plainListLook } from '../table/plain-list.ts';

/** EPAM's five, then ours. */
const COLUMN_IDS = [
  'AlarmNo',
  'AlarmOn',
  'AlarmOff',
  'AlarmQuit',
  'AlarmText',
  'AlarmUser',
  'AlarmPriority',
  'AlarmState',
  'AlarmClass',
] as const;
export type ColumnId = (typeof COLUMN_IDS)[number];

const sheet = tableSheetProperty(COLUMN_IDS);

/** As in EPAM, a list has the name of its sheet. One without a sheet has its ID. */
const definition: Property<{ readonly name: string; readonly table: TableDefinition<ColumnId> | undefined }> = {
  ...sheet,
  read: (text, context) => ({
    name: bareSheetName(text) || (context.cells.Object.split('=')[1] ?? '').trim(),
    table: sheet.read(text, context),
  }),
};

const alarmType: Property<{ readonly name: string; readonly variable: VariableRef | undefined }> = {
  label: 'Alarm type',
  column: 'Option',
  option: 'AlarmType',
  category: 'Data',
  help: 'Only the alarms of the #Alarm object with this name. Empty: the name in /S/APP/Alarm:Type, or else all.',
  editor: { kind: 'text' },
  read: (text, context) => ({
    name: text.trim(),
    variable:
      text.trim() === '' && context.rowsOf('Alarm').length > 1
        ? context.variable('/S/APP/Alarm:Type', dataTypeNamed('WSTRING'))
        : undefined,
  }),
};

export const properties = {
  ...plainListLook,
  isHistory: flagProperty({
    label: 'History',
    column: 'Option',
    option: 'History',
    category: 'Data',
    help: 'Shows when each alarm came, went and was acknowledged, with a time filter and a CSV export.',
  }),
  isBanner: flagProperty({
    label: 'Banner',
    column: 'Option',
    option: 'Banner',
    category: 'Look',
    help: 'One line with the most urgent alarm and the counts.',
  }),
  action: common.action('What a tap on a banner does, such as opening the page with the list.'),
  hasHeader: flagProperty({
    label: 'Header',
    column: 'Option',
    option: 'Header',
    default: 'yes',
    category: 'Look',
    help: 'Shows the names of the columns, in a list without a sheet.',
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
  alarmClass: nameProperty({
    label: 'Class',
    column: 'Option',
    option: 'Class',
    category: 'Data',
    help: 'Only alarms of this class.',
  }),
  alarmType,
  definition,
  statusMonitoring: common.limits.statusMonitoring,
  ...common.access,
  ...common.operable,
  ...common.lifecycle,
};

export type AlarmListProps = ValuesOf<typeof properties>;
