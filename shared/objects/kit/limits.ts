import { about } from '../../base/message.ts';

import * as messages from '../../base/messages.ts';
import { nameKey } from '../../base/name-key.ts';
import type { Operand } from '../../values/operand.ts';
import { checkScaleEnds, constantOf, isFalling } from './check-ends.ts';
import { colorOption, option } from './control-properties.ts';
import type { Live } from './object-type.ts';
import type { ColorSource, Property, ReadContext, ValuesOf } from './property.ts';
import { operandProperty } from './property-kinds.ts';

/** In rising order. */
const LIMITS = ['lowLow', 'low', 'high', 'highHigh'] as const;
export type Limit = (typeof LIMITS)[number];

function limit(name: string, label: string, help: string): Property<Operand | undefined> {
  const operand = operandProperty(option(name, label, 'Limits', `${help} A number, a variable or off.`, 'off'));
  return {
    ...operand,
    editor: { kind: 'number', variable: true, words: ['off'] },
    read: (text, context) => (nameKey(text) === 'off' ? undefined : operand.read(text, context)),
  };
}

function limitColor(name: string, label: string, outer: boolean): Property<readonly ColorSource[]> {
  const fallback = outer ? '#ff0000' : { advanced: '#f9b233', standard: '#ffff00' };
  return colorOption(name, `${label} colour`, 'The colour of a value at or beyond this limit.', fallback, 'Limits');
}

function end(
  column: 'Limit1' | 'Limit2',
  label: string,
  help: string,
  fallback: string,
): Property<Operand | undefined> {
  return operandProperty({
    label,
    column,
    category: 'Data',
    help: `${help} A number or a variable.`,
    default: fallback,
  });
}

export const limitProperties = {
  limit1: end('Limit1', 'Minimum', 'The low end of the scale.', '0'),
  limit2: end('Limit2', 'Maximum', 'The high end of the scale.', '100'),
  highHigh: limit('HighHigh', 'High high', 'From here up, the value is far too high.'),
  high: limit('High', 'High', 'From here up, the value is too high.'),
  low: limit('Low', 'Low', 'From here down, the value is too low.'),
  lowLow: limit('LowLow', 'Low low', 'From here down, the value is far too low.'),
  highHighColor: limitColor('HighHighColor', 'High high', true),
  highColor: limitColor('HighColor', 'High', false),
  lowColor: limitColor('LowColor', 'Low', false),
  lowLowColor: limitColor('LowLowColor', 'Low low', true),
};

export type LimitProps = ValuesOf<typeof limitProperties>;

export interface LimitValue {
  readonly name: Limit;
  readonly at: number;
}

/** The limits that are set and have a number. */
function limitValues(props: LimitProps, number: (operand: Operand | undefined) => number | undefined): LimitValue[] {
  return LIMITS.flatMap((name) => {
    const at = number(props[name]);
    return at === undefined ? [] : [{ name, at }];
  });
}

/** The first limit that lies below the one before it, and that one. */
function disorderOf(values: readonly LimitValue[]): readonly [LimitValue, LimitValue] | undefined {
  for (const [index, value] of values.entries()) {
    const before = values[index - 1];
    if (before && value.at < before.at) return [value, before];
  }
  return undefined;
}

export function checkLimits(props: LimitProps, context: (property: keyof LimitProps) => ReadContext): void {
  checkScaleEnds(props, context);
  const disorder = disorderOf(limitValues(props, constantOf));
  if (disorder) {
    const [later, earlier] = disorder.map(({ name, at }) => `${limitProperties[name].option} (${at})`);
    context(disorder[0].name).error(
      about(messages.thresholdsOutOfOrder({ later, earlier }), {
        option: limitProperties[disorder[0].name].option ?? '',
      }),
    );
  }
}

/** Nothing unless both are good and in order. */
export function endsOf(props: LimitProps, live: Live): readonly [number, number] | undefined {
  const [low, high] = live.limits();
  return low !== undefined && high !== undefined && (low < high || isFalling(props)) ? [low, high] : undefined;
}

export function isLow(name: Limit): boolean {
  return name === 'low' || name === 'lowLow';
}

export function isOuter(name: Limit): boolean {
  return name === 'lowLow' || name === 'highHigh';
}

export interface LimitReading {
  readonly values: readonly LimitValue[];
  /** Every limit that is set has a number, and they are in order. */
  readonly sound: boolean;
  /** The worst limit that the value is at or beyond. */
  readonly reached: Limit | undefined;
  /** Limits are set, and the value is known to lie between them. */
  readonly within: boolean;
}

const WORST_FIRST: readonly Limit[] = ['lowLow', 'highHigh', 'low', 'high'];

export function readLimits(props: LimitProps, live: Live, value: number | undefined): LimitReading {
  const values = limitValues(props, (operand) => live.number(operand));
  const sound = values.length === LIMITS.filter((name) => props[name]).length && !disorderOf(values);
  const isReached = ({ name, at }: LimitValue): boolean =>
    value !== undefined && (isLow(name) ? value <= at : value >= at);
  const reached = WORST_FIRST.find((name) => values.some((one) => one.name === name && isReached(one)));
  return { values, sound, reached, within: sound && values.length > 0 && value !== undefined && !reached };
}
