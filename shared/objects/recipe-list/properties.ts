import { dataTypeNamed } from '../../values/data-types.ts';
import type { VariableRef } from '../../values/operand.ts';
import * as common from '../kit/common-properties.ts';
import type { Property, ValuesOf } from '../kit/property.ts';
import { choiceProperty, flagProperty, oneOf } from '../kit/property-kinds.ts';
import { tableSheetProperty } from '../table/definition.ts';
import { plainListLook } from '../table/plain-list.ts';

export const COLUMNS = ['File', 'Name', 'Time'] as const;

const type: Property<{ readonly name: string; readonly variable: VariableRef }> = {
  label: 'Recipe type',
  column: 'Option',
  option: 'Type',
  category: 'Data',
  help: 'Whose recipes it lists. Empty: the type in /S/APP/Recipe:type, or else the first.',
  editor: { kind: 'text' },
  read: (text, context) => ({
    name: text.trim(),
    variable: context.variable('/S/APP/Recipe:type', dataTypeNamed('WSTRING')),
  }),
};

export const properties = {
  sheet: tableSheetProperty(COLUMNS),
  ...plainListLook,
  type,
  sort: choiceProperty(
    {
      label: 'Sort by',
      column: 'Option',
      option: 'Sort',
      default: 'File',
      category: 'Data',
      help: 'The column by which the recipes ascend.',
    },
    COLUMNS,
    oneOf(COLUMNS),
  ),
  value: common.value('The selected row, from 0. Writing it moves the selection.'),
  dataType: common.limits.dataType,
  hasKeys: flagProperty({
    label: 'Keys',
    column: 'Option',
    option: 'Keys',
    default: 'yes',
    category: 'Actions',
    help: 'Has keys to load, save, compare, rename, delete, import and export. Without them, buttons do that.',
  }),
  ...common.access,
  ...common.operable,
  ...common.lifecycle,
};

export type RecipeListProps = ValuesOf<typeof properties>;
