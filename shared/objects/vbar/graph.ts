import * as messages from '../../base/messages.ts';
import type { Color } from '../../paint/color.ts';
import type { Font } from '../../paint/font.ts';
import type { Frame } from '../../paint/frame.ts';
import { formatValue } from '../../paint/number-format.ts';
import { clamp, tidy } from '../../text/numbers.ts';
import { type DataType, rangeOf } from '../../values/data-types.ts';
import type { Operand } from '../../values/operand.ts';
import { isList, numberOf, type Value } from '../../values/value.ts';
import { constantOf, ordered } from '../kit/check-ends.ts';
import * as common from '../kit/common-properties.ts';
import { fractionOf, sampleBetween } from '../kit/gauge.ts';
import type { Live, Look } from '../kit/object-type.ts';
import type { Localized, ReadContext } from '../kit/property.ts';
import type { CommonProps } from '../kit/property-values.ts';
import type { Line, RangeDefinition } from '../ranges/definition.ts';
import { boundaryValues, firstOutOfOrder } from '../ranges/ranges.ts';

// What a VBar and a VMeter make of their sheet and their value, before it has a shape.

export const MAX_TICKS = 500;

export interface Tick {
  readonly fraction: number;
  readonly label: string;
}

/** A definition with the colours of the moment. */
export type StyleOf<Definition> = Omit<Definition, 'emptyColor' | 'needle' | 'separator' | 'outline'> & {
  readonly emptyColor: Color;
  readonly needle: Line<Color>;
  readonly separator: Line<Color>;
  readonly outline: Line<Color>;
};

interface Graph<Definition> extends Look {
  readonly style?: StyleOf<Definition>;
  readonly ticks?: readonly Tick[];
}

export interface GraphLook<Definition> extends Graph<Definition>, Frame {
  readonly backcolor: Color;
  readonly textColor: Color;
  readonly font: Font;
}

interface GraphProps<Definition = RangeDefinition> extends Pick<CommonProps, 'limit1' | 'limit2'> {
  readonly definition: Definition | undefined;
  readonly dataType: DataType | undefined;
  readonly font: Localized<Font>;
}

export function checkGraph(
  { definition, limit1, limit2, dataType }: GraphProps,
  context: (property: 'definition' | 'dataType') => ReadContext,
): void {
  if (!definition || definition.ranges.length === 0) return;
  const { table, ranges, scale } = definition;
  const cellOfRange = (index: number): ReturnType<typeof context> =>
    context('definition').at(table.sheet, table.ranges[index]?.row, table.columns.Parameter1);
  const fixed = (limit: Operand | undefined, end: number): number | undefined =>
    limit ? ('constant' in limit ? numberOf(limit.constant) : undefined) : rangeOf(dataType)?.[end];
  const values = valuesBetween(ranges, fixed(limit1, 0), fixed(limit2, 1));

  const fault = faultInOrder({ definition, limit1, limit2 }, values);
  if (fault !== undefined) {
    const list = values.map((value) => value ?? '…').join(', ');
    cellOfRange(fault).error(messages.rangesOutOfOrder({ fault: fault + 1, list }));
  }
  const indexed = ranges.findIndex((range) => range.boundary.kind === 'index');
  if (indexed >= 0 && dataType && dataType.kind !== 'array') {
    context('dataType').error(
      messages.rangeNeedsArray({ indexed: indexed + 1, sheet: table.sheet.name, dataType: dataType.name }),
    );
  }
  const first = values[0];
  const last = values.at(-1);
  if (
    typeof scale === 'number' &&
    first !== undefined &&
    last !== undefined &&
    Math.abs(last - first) / scale > MAX_TICKS
  ) {
    context('definition')
      .at(table.sheet, table.rowOf('Values'), table.columns.Parameter1)
      .warn(messages.tooManyTicks({ scale, first, last, limit: MAX_TICKS }));
  }
}

const knownValues = new WeakMap<RangeDefinition['ranges'], Map<string, readonly (number | undefined)[]>>();

/** Many objects share a sheet, and few limits. */
function valuesBetween(
  ranges: RangeDefinition['ranges'],
  low: number | undefined,
  high: number | undefined,
): readonly (number | undefined)[] {
  if (!knownValues.has(ranges)) knownValues.set(ranges, new Map());
  const key = `${low} ${high}`;
  const known = knownValues.get(ranges)?.get(key);
  if (known) return known;
  const values = boundaryValues(
    ranges.map(({ boundary }) => boundary),
    [low, high],
    undefined,
  );
  knownValues.get(ranges)?.set(key, values);
  return values;
}

/** Ranges may all descend instead, unless a variable has a say in them. */
function faultInOrder(
  { definition, limit1, limit2 }: Pick<GraphProps, 'definition' | 'limit1' | 'limit2'>,
  values: readonly (number | undefined)[],
): number | undefined {
  const fault = firstOutOfOrder(values);
  if (fault === undefined) return undefined;
  const isFixed = definition?.ranges.every(({ boundary: { kind } }) =>
    kind === 'limit1' || kind === 'limit2' ? constantOf({ limit1, limit2 }[kind]) !== undefined : kind !== 'index',
  );
  return isFixed && firstOutOfOrder(values.toReversed()) === undefined ? undefined : fault;
}

export function sampleOfGraph({ definition }: GraphProps, live: Live): Value | undefined {
  const boundaries = definition?.ranges.map((range) => range.boundary) ?? [];
  const size = Math.max(0, ...boundaries.map((boundary) => (boundary.kind === 'index' ? boundary.amount : 0)));
  const array =
    size > 0 ? Array.from({ length: size + 1 }, (_, index) => (100 * (index - 1)) / Math.max(1, size - 1)) : undefined;
  const values = boundaryValues(boundaries, live.limits(), array);
  const value = sampleBetween(values[0], values.at(-1));
  return array && value !== undefined ? [value, ...array.slice(1)] : value;
}

export function showGraph<Definition extends RangeDefinition>(
  props: GraphProps<Definition> & Parameters<typeof common.showFrame>[0],
  live: Live,
): GraphLook<Definition> {
  const frame = common.showFrame(props, live);
  const value = isList(live.value) ? live.value[0] : live.value;
  const graph = props.definition ? showRanges(props, props.definition, live, value) : { unusable: true };
  return { ...frame, textColor: frame.lineColor, font: live.font(props.font), value, ...graph };
}

function showRanges<Definition extends RangeDefinition>(
  props: GraphProps,
  definition: Definition,
  live: Live,
  value: Value | undefined,
): Graph<Definition> {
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
    faultInOrder(props, values) !== undefined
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
  const current = ranges.findLast(({ from }) => (low < high ? from <= number : from >= number)) ?? ranges[0];
  return { ...graph, fill: fractionOf(number, low, high), color: current?.color };
}

function ticksOf(
  { scale, scaleFormat, ranges }: RangeDefinition,
  values: readonly number[],
  live: Live,
): [number, string][] {
  if (scale === 'ranges') {
    return ranges.flatMap((range, index): [number, string][] => {
      const [text, at] = [live.text(range.text), values[index] ?? 0];
      return text === '' ? [] : [[at, formatValue(text, at, undefined, live.locale.decimal)]];
    });
  }
  if (scale === undefined) return [];
  const [low, high] = ordered([values[0] ?? 0, values.at(-1) ?? 0]);
  const first = Math.ceil(tidy(low / scale));
  const count = Math.floor(tidy(high / scale)) - first + 1;
  if (!(count <= MAX_TICKS + 1)) return [];
  return Array.from({ length: count }, (_, index) => tidy((first + index) * scale)).map((at) => [
    at,
    formatValue(scaleFormat, at, undefined, live.locale.decimal),
  ]);
}

/** The coloured part of each range, as fractions of the whole. A filled graph has colour only within `filled`. */
export function paintedStretches(
  { ranges = [] }: Look,
  filled: readonly [number, number],
): { from: number; to: number; color: Color }[] {
  const fraction = (value: number): number =>
    clamp(fractionOf(value, ranges[0]?.from ?? 0, ranges.at(-1)?.to ?? 1), ...filled);
  return ranges.map(({ from, to, color }) => ({ from: fraction(from), to: fraction(to), color }));
}
