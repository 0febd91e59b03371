import { formatValue } from '../../paint/number-format.ts';
import { tidy } from '../../text/numbers.ts';
import { rangeOf } from '../../values/data-types.ts';
import type { Operand } from '../../values/operand.ts';
import { isList, numberOf, type Value } from '../../values/value.ts';
import { direction, fractionOf, sampleBetween } from '../bar/gauge.ts';
import * as common from '../common-properties.ts';
import { defineObject, type Live } from '../object-type.ts';
import { definition, type Line, type VBarDefinition } from './definition.ts';
import { paintVBar, type Tick, type VBarLook } from './paint.ts';
import { RANGE_SHEET_HEADERS } from './range-sheet.ts';
import { boundaryValues, firstOutOfOrder } from './ranges.ts';

export const MAX_TICKS = 500;

export const vbar = defineObject({
  name: 'VBar',
  help: 'A bar with coloured ranges, a scale and a needle.',
  template: {
    DX: '80',
    DY: '200',
    Font: 'Arial12.FNT',
    Color: 'black',
    Backcolor: 'transparent',
    Limit1: '0',
    Limit2: '100',
    VarValue: '/PLC/Main/level{n}',
    VarType: 'INT',
  },
  sheetTemplate: [
    RANGE_SHEET_HEADERS,
    ['#Style', 'bar filled'],
    ['#Range1', 'Limit1', '#4a6a8a'],
    ['#Range2', '80', '#f0a020'],
    ['#Range3', 'Limit2'],
    ['#Separator', '1', '#5c6670'],
    ['#Border', '1', '#5c6670'],
    ['#Values', '20', 'left'],
    ['#Needle', '2', 'black'],
    ['#BarBackColor', 'white'],
  ],
  properties: {
    definition,
    font: common.font,
    color: common.color('Scale colour', 'The colour of the scale.'),
    backcolor: common.backcolor(),
    border: common.border,
    direction,
    value: common.value('The variable to show. An array holds the value at [0], and can hold the ranges too.', 'VBar'),
    action: common.action('What happens when the bar is pressed.'),
    ...common.limits,
    ...common.access,
    ...common.operable,
    ...common.lifecycle,
  },
  role: () => 'meter',
  check({ definition, limit1, limit2, dataType }, context) {
    if (!definition || definition.ranges.length === 0) return;
    const { table, ranges, scale } = definition;
    const cellOfRange = (index: number): ReturnType<typeof context> =>
      context('definition').at(table.sheet, table.ranges[index]?.row, table.columns.Parameter1);
    const fixed = (limit: Operand | undefined, end: number): number | undefined =>
      limit ? ('constant' in limit ? numberOf(limit.constant) : undefined) : rangeOf(dataType)?.[end];
    const values = boundaryValues(
      ranges.map((range) => range.boundary),
      [fixed(limit1, 0), fixed(limit2, 1)],
      undefined,
    );

    const fault = firstOutOfOrder(values);
    if (fault !== undefined) {
      const list = values.map((value) => value ?? '…').join(', ');
      cellOfRange(fault).error('bad-ranges', `The ranges must ascend, but #Range${fault + 1} does not: ${list}.`);
    }
    const indexed = ranges.findIndex((range) => range.boundary.kind === 'index');
    if (indexed >= 0 && dataType && dataType.kind !== 'array') {
      context('dataType').error(
        'bad-ranges',
        `#Range${indexed + 1} of ${table.sheet.name} reads an array, but the type is ${dataType.name}. Use INT[] or WORD[].`,
      );
    }
    const [first, last] = [values[0], values.at(-1)];
    if (typeof scale === 'number' && first !== undefined && last !== undefined && (last - first) / scale > MAX_TICKS) {
      context('definition')
        .at(table.sheet, table.rowOf('Values'), table.columns.Parameter1)
        .warn(
          'too-many-ticks',
          `A step of ${scale} from ${first} to ${last} gives more than ${MAX_TICKS} labels, the limit, so no scale is drawn.`,
        );
    }
  },
  sample({ definition }, live) {
    const boundaries = definition?.ranges.map((range) => range.boundary) ?? [];
    const size = Math.max(0, ...boundaries.map((boundary) => (boundary.kind === 'index' ? boundary.amount : 0)));
    const array =
      size > 0
        ? Array.from({ length: size + 1 }, (_, index) => (100 * (index - 1)) / Math.max(1, size - 1))
        : undefined;
    const values = boundaryValues(boundaries, live.limits(), array);
    const value = sampleBetween(values[0], values.at(-1));
    return array && value !== undefined ? [value, ...array.slice(1)] : value;
  },
  show(props, live): VBarLook {
    const frame = common.showFrame(props, live);
    const value = isList(live.value) ? live.value[0] : live.value;
    const look = {
      ...frame,
      textColor: frame.lineColor,
      font: live.font(props.font),
      towards: props.direction ?? 'up',
      value,
    };
    return props.definition ? { ...look, ...showGraph(props.definition, live, value) } : { ...look, unusable: true };
  },
  paint: paintVBar,
  input: common.tapInput,
});

function showGraph(definition: VBarDefinition, live: Live, value: Value | undefined): Partial<VBarLook> {
  const line = ({ width, color }: Line): Line<string> => ({ width, color: live.color([color]) });
  const style = {
    ...definition,
    emptyColor: live.color([definition.emptyColor]),
    needle: line(definition.needle),
    separator: line(definition.separator),
    outline: line(definition.outline),
  };
  const found = boundaryValues(
    definition.ranges.map((range) => range.boundary),
    live.limits(),
    live.value,
  );
  const values = found.filter((boundary) => boundary !== undefined);
  const [low, high] = [values[0], values.at(-1)];
  if (
    low === undefined ||
    high === undefined ||
    values.length < found.length ||
    firstOutOfOrder(values) !== undefined
  ) {
    return { style, ranges: [], scale: [], unusable: true };
  }
  const ranges = definition.ranges.slice(0, -1).map((range, index) => ({
    from: values[index] ?? low,
    to: values[index + 1] ?? high,
    color: live.color([range.color]),
  }));
  const ticks = ticksOf(definition, values, live).map(
    ([at, label]): Tick => ({ fraction: fractionOf(at, low, high), label }),
  );
  const graph = { ends: [low, high] as const, style, ranges, ticks, scale: ticks.map((tick) => tick.label) };
  const number = numberOf(value);
  if (number === undefined) return { ...graph, unusable: true };
  const current = ranges.findLast((range) => range.from <= number) ?? ranges[0];
  return { ...graph, fill: fractionOf(number, low, high), color: current?.color };
}

function ticksOf(
  { scale, scaleFormat, ranges }: VBarDefinition,
  values: readonly number[],
  live: Live,
): [number, string][] {
  if (scale === 'ranges') {
    return ranges.flatMap((range, index): [number, string][] => {
      const [text, at] = [live.text(range.text), values[index] ?? 0];
      return text === '' ? [] : [[at, formatValue(text, at)]];
    });
  }
  if (scale === undefined) return [];
  const first = Math.ceil(tidy((values[0] ?? 0) / scale));
  const count = Math.floor(tidy((values.at(-1) ?? 0) / scale)) - first + 1;
  if (!(count <= MAX_TICKS + 1)) return [];
  return Array.from({ length: count }, (_, index) => tidy((first + index) * scale)).map((at) => [
    at,
    formatValue(scaleFormat, at),
  ]);
}
