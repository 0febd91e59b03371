import * as messages from '../../base/messages.ts';
import { splitList } from '../../text/lists.ts';
import { dataTypeNamed } from '../../values/data-types.ts';
import type { VariableRef } from '../../values/operand.ts';
import * as common from '../kit/common-properties.ts';
import type { Property, ValuesOf } from '../kit/property.ts';
import { choiceProperty, nameProperty, oneOf, operandProperty, wholeNumberProperty } from '../kit/property-kinds.ts';
import { A_SPAN, type CurveDefinition, definition, parseSpan } from './definition.ts';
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

const kept = (label: string, option: string): Property<string> =>
  nameProperty({
    label,
    option,
    column: 'Option',
    category: 'Advanced',
    help: 'Kept for EPAM. It changes nothing here.',
  });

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
    },
    0,
    200,
  ),
  scrollWidth: kept('Scroll bar width', 'DX'),
  trendType: kept('Trend type', 'type'),
  datalog: kept('Data log', 'datalog'),
  statusMonitoring: common.limits.statusMonitoring,
  ...common.access,
  ...common.operable,
  ...common.lifecycle,
};

export type TrendProps = ValuesOf<typeof properties>;

/** `place` counts from 0, and also counts the places that have no variable. */
export type Curve = CurveDefinition & { readonly variable: VariableRef; readonly place: number };

export function curvesOf({ variables, definition }: TrendProps): Curve[] {
  return Array.from({ length: MAX_CURVES }, (_, place) => place).flatMap((place) => {
    const own = definition.curves[place];
    const variable = own?.variable ?? variables[place];
    return variable ? [{ ...own, variable, place }] : [];
  });
}

/** The time shown before any zoom. */
export function rangeOf({ range, definition }: TrendProps): number {
  return range ?? definition.range ?? parseSpan(TREND_SETTINGS.range.default) ?? 0;
}
