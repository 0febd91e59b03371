import * as messages from '../../base/messages.ts';
import { bareSheetName } from '../../project/sheet-names.ts';
import { splitList } from '../../text/lists.ts';
import { dataTypeNamed } from '../../values/data-types.ts';
import { type VariableRef, variableRef } from '../../values/operand.ts';
import * as common from '../kit/common-properties.ts';
import type { Property, ValuesOf } from '../kit/property.ts';
import {
  choiceProperty,
  flagProperty,
  nameProperty,
  oneOf,
  operandProperty,
  wholeNumberProperty,
} from '../kit/property-kinds.ts';
import { A_SPAN, type CurveDefinition, definition, parseSpan } from './definition.ts';
import { columnsOf, type ReadVariable } from './feed.ts';
import { MAX_CURVES, TREND_SETTINGS } from './trend-sheet.ts';

const variables: Property<readonly (VariableRef | undefined)[]> = {
  label: 'Variables',
  column: 'VarValue',
  category: 'Curves',
  help: `A variable for each of up to ${MAX_CURVES} curves, with commas between.`,
  editor: { kind: 'variables', max: MAX_CURVES },
  read(text, context) {
    const names = splitList(text).map((name) => name.trim());
    if (names.slice(MAX_CURVES).some(Boolean))
      context.error(messages.tooManyCurves({ limit: MAX_CURVES, count: names.length }));
    const type = dataTypeNamed(context.cells.VarType);
    return names.slice(0, MAX_CURVES).map((name) => (name === '' ? undefined : context.variable(name, type)));
  },
};

const range: Property<number | undefined> = {
  label: 'Time range',
  column: 'Option',
  option: 'Range',
  category: 'Data',
  help: `How much time is shown, such as 30s, 10min or 8h. Empty: what the sheet says, else ${TREND_SETTINGS.range.default}.`,
  editor: { kind: 'text' },
  read(text, context) {
    const span = parseSpan(text);
    if (span === undefined && text.trim() !== '') context.error(messages.badTrendRange({ span: A_SPAN, text }));
    return span;
  },
};

/** The sheet's property finds the log. This one says what the name uses, so that renaming reaches it. */
const logName = (label: string, option: string, help: string): Property<string> => ({
  label,
  option,
  help,
  column: 'Option',
  category: 'Curves',
  editor: { kind: 'text' },
  read(text, context) {
    if (text.trim() === '' || context.rowsOf('DataLog').length === 0) return text.trim();
    for (const part of variableRef(text).parts ?? []) if (typeof part !== 'string') context.variable(part.name);
    context.sheet(bareSheetName(text), 'optional');
    return text.trim();
  },
});

const keyFlag = (label: string, option: string, help: string): Property<boolean> =>
  flagProperty({ label, option, help, column: 'Option', category: 'Look' });

export const properties = {
  variables,
  definition,
  range,
  font: common.font,
  color: common.color('Text colour', 'The colour of the legend, the scales and the grid.'),
  backcolor: common.backcolor(),
  border: common.border,
  dataType: common.limits.dataType,
  limit1: operandProperty({
    label: 'Scale from',
    column: 'Limit1',
    category: 'Data',
    help: 'The low end of the scale. Empty: what fits the values.',
  }),
  limit2: operandProperty({
    label: 'Scale to',
    column: 'Limit2',
    category: 'Data',
    help: 'The high end of the scale. Empty: what fits the values.',
  }),
  cursor: choiceProperty(
    {
      label: 'Cursor',
      column: 'Option',
      option: 'cursor',
      default: 'on',
      category: 'Look',
      help: 'Whether a finger or the arrow keys read earlier values. When off, they scroll.',
    },
    ['on', 'off'],
    oneOf(['on', 'off']),
  ),
  keysHeight: wholeNumberProperty(
    {
      label: 'Key height',
      column: 'Option',
      option: 'DY',
      default: '25',
      category: 'Look',
      help: 'Of the keys that scroll and zoom, in pixels. 0 hides them.',
      isInPixels: true,
    },
    0,
    200,
  ),
  hasGoTo: keyFlag('Go to key', 'GoTo', 'Adds a key that asks for a date and shows it.'),
  hasExport: keyFlag('Export key', 'Export', 'Adds a key that saves what is shown as CSV.'),
  scrollWidth: nameProperty({
    label: 'Scroll bar width',
    option: 'DX',
    column: 'Option',
    category: 'Advanced',
    help: 'Kept for EPAM. It changes nothing here.',
  }),
  trendType: logName(
    'Trend name',
    'type',
    "By which actions know it, and its data log unless another is named. Empty: the sheet's name.",
  ),
  datalog: logName(
    'Log to show',
    'datalog',
    'The #DataLog to show, unless the sheet names one. A %variable% in the name chooses among several.',
  ),
  statusMonitoring: common.limits.statusMonitoring,
  ...common.access,
  ...common.operable,
  ...common.lifecycle,
};

export type TrendProps = ValuesOf<typeof properties>;

/** `place` counts from 0, and also counts the places that have no variable. */
export type Curve = CurveDefinition & { readonly variable: VariableRef; readonly place: number };

/** Curve n of a data log is its nth variable. A sheet with `#Y` rows shows only the curves that have one. */
export function curvesOf({ variables, definition }: TrendProps, read?: ReadVariable): Curve[] {
  const { feed, curves } = definition;
  const listsAny = curves.some(({ isListed }) => isListed);
  const given = feed
    ? columnsOf(feed, read)?.map((variable, place) => (!listsAny || curves[place]?.isListed ? variable : undefined))
    : variables;
  return Array.from({ length: MAX_CURVES }, (_, place) => place).flatMap((place) => {
    const own = definition.curves[place];
    const variable = own?.variable ?? given?.[place];
    return variable ? [{ ...own, variable, place }] : [];
  });
}

/** The time shown before any zoom. */
export function rangeOf({ range, definition }: TrendProps): number {
  return range ?? definition.range ?? parseSpan(TREND_SETTINGS.range.default) ?? 0;
}
