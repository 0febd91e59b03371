import { nameKey } from '#shared/base/name-key.ts';
import { isLow, type Limit, type LimitProps, limitProperties } from '#shared/objects/kit/limits.ts';
import type { ColorSource } from '#shared/objects/kit/property.ts';
import { parseNumber } from '#shared/text/numbers.ts';
import type { Field } from '../../property-model/field.ts';
import type { Grid } from '../../property-model/grid.ts';
import { type Change, type Mark, numberSlide, type Strip, snapped, stepFor } from './strip.ts';
import { TestValues } from './test-values.ts';

/** In rising order, each with the part of the scale at which it is first put. */
const PLACES: readonly (readonly [Limit, number])[] = [
  ['lowLow', 0.1],
  ['low', 0.2],
  ['high', 0.8],
  ['highHigh', 0.9],
];

type GaugeProps = LimitProps & { readonly style?: string } & Record<'inLimitsColor' | 'barColor', ColorSource[]>;

export interface LimitStrip extends Strip {
  /** Each limit, with the change that turns it on or off. One that is off may have no room. */
  readonly switches: readonly { readonly name: string; readonly isOn: boolean; readonly toggle: Change | undefined }[];
}

function isSet({ value }: Field): boolean {
  return !['', 'off'].includes(nameKey(value));
}

/** Nothing unless the subjects have the four limits, agree on them, and have a scale. */
export function limitStrip({ fields, subjects: [subject], ids }: Grid): LimitStrip | undefined {
  const found = PLACES.flatMap(([name, part]) => {
    const field = fields.find(({ section, option }) => section === 'Limits' && option === limitProperties[name].option);
    return field && !field.mixed ? [{ name, part, field }] : [];
  });
  if (!subject || found.length < PLACES.length) return undefined;
  const props = subject.node.props as unknown as GaugeProps;
  const live = new TestValues(subject.node, subject.compiled);
  const [from, to] = live.limits();
  if (!(to > from && to - from < Infinity)) return undefined;
  const step = stepFor(to - from, live.isWhole);

  const limits = found.map((limit) => ({ ...limit, at: live.number(props[limit.name]) }));
  const neighbours = (index: number): [number | undefined, number | undefined] => [
    limits.slice(0, index).findLast(({ at }) => at !== undefined)?.at,
    limits.slice(index + 1).find(({ at }) => at !== undefined)?.at,
  ];
  const fits = (index: number, at: number): boolean => {
    const [below = -Infinity, above = Infinity] = neighbours(index);
    return at > below && at < above;
  };
  const freePlace = (index: number, part: number): number => {
    const [below = from, above = to] = neighbours(index);
    const usual = snapped(from + part * (to - from), step);
    return fits(index, usual) ? usual : snapped((below + above) / 2, step);
  };
  const setting = (field: Field, at: number | undefined): Change => ({
    label: `Turn ${field.label} ${at === undefined ? 'off' : 'on'}`,
    make: (project) => field.write(project, ids, String(at ?? '')),
  });

  const marks = limits.flatMap(({ field, at, part }, index): Mark[] => {
    if (!isSet(field)) return [];
    const amount = parseNumber(field.value);
    const [below = Math.min(from, amount ?? from) - step, above = Math.max(to, amount ?? to) + step] =
      neighbours(index);
    return [
      {
        field,
        name: `${field.label} limit`,
        at: at ?? freePlace(index, part),
        isSample: at === undefined,
        slide:
          amount === undefined
            ? `It follows ${field.value}, so it does not drag.`
            : numberSlide(amount, step, below, above),
        removal: setting(field, undefined),
      },
    ];
  });
  // A low limit colours the stretch before it, and a high one the stretch after it.
  const active = limits.filter(({ field }) => isSet(field));
  const normal = active.length > 0 && props.style !== 'standard' ? props.inLimitsColor : props.barColor;
  const sources = active.map(({ name }) => props[`${name}Color`]);

  return {
    from,
    to,
    step,
    drawn: live.reading,
    marks,
    colors: sources.toSpliced(active.filter(({ name }) => isLow(name)).length, 0, normal).map((one) => live.color(one)),
    hint: 'Drag a limit. Double-click to add one.',
    switches: limits.map(({ field, part }, index) => {
      const at = freePlace(index, part);
      const toggle = isSet(field) ? setting(field, undefined) : fits(index, at) ? setting(field, at) : undefined;
      return { name: field.label, isOn: isSet(field), toggle };
    }),
    split(wanted) {
      const at = snapped(wanted, step);
      const distance = ({ part }: { part: number }): number => Math.abs(part - (at - from) / (to - from));
      const [nearest] = limits
        .filter(({ field }, index) => !isSet(field) && fits(index, at))
        .sort((a, b) => distance(a) - distance(b));
      return nearest && setting(nearest.field, at);
    },
  };
}
