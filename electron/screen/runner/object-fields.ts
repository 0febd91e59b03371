import { nameKey } from '#shared/base/name-key.ts';
import { parseColor, withoutAlpha } from '#shared/paint/color.ts';
import type { ObjectState } from '#shared/runtime/stage/object-state.ts';
import type { Field } from './field.ts';
import { isClose, sameValue } from './same-value.ts';

/** What a test asks for, and whether the screen has it. */
export interface Comparison {
  readonly expected: unknown;
  readonly met: boolean;
}

/** Reads the field even when there is nothing to compare it with, so that a wrong type is always an error. */
type Compare<Actual> = (field: Field, actual: Actual | undefined, holdsText: boolean) => Comparison;

const INDICATIONS = ['none', 'status', 'alarm'];

const exactly = (expected: unknown, actual: unknown): Comparison => ({ expected, met: expected === actual });
const flag: Compare<boolean> = (field, actual) => exactly(field.flag(), actual);
const text: Compare<string> = (field, actual) => exactly(field.text(), actual);
const number: Compare<number> = (field, actual) => ({ expected: field.number(), met: isClose(field.number(), actual) });

const color: Compare<string> = (field, actual) => {
  const parsed = parseColor(field.text());
  if (!parsed) throw field.error(`${field.name} takes a colour such as "#ff0000", not "${field.text()}".`);
  return exactly(withoutAlpha(parsed).toLowerCase(), actual?.toLowerCase());
};

function listOf<Item>(compare: Compare<Item>): Compare<readonly Item[]> {
  return (field, actual, holdsText) => {
    const items = field.items().map((item, index) => compare(item, actual?.[index], holdsText));
    return {
      expected: items.map(({ expected }) => expected),
      met: items.length === actual?.length && items.every(({ met }) => met),
    };
  };
}

const range: Compare<NonNullable<ObjectState['ranges']>[number]> = (field, actual) => {
  field.someEntries();
  const fields = field.fields([], ['from', 'to', 'color']);
  const from = fields.from && number(fields.from, actual?.from, false);
  const to = fields.to && number(fields.to, actual?.to, false);
  const shade = fields.color && color(fields.color, actual?.color, false);
  return {
    expected: { from: from?.expected, to: to?.expected, color: shade?.expected },
    met: [from, to, shade].every((part) => part?.met ?? true),
  };
};

export type StateField = Exclude<keyof ObjectState, 'object'>;

const FIELDS: { readonly [Key in StateField]: Compare<NonNullable<ObjectState[Key]>> } = {
  type: (field, actual) => ({
    expected: field.text(),
    met: nameKey(field.text().replace(/^#/, '')) === nameKey(actual ?? ''),
  }),
  box: listOf(number),
  visible: flag,
  enabled: flag,
  blink: number,
  text,
  value: (field, actual, holdsText) => ({ expected: field.value(), met: sameValue(field.value(), actual, holdsText) }),
  on: flag,
  color,
  textColor: color,
  backcolor: color,
  fill: number,
  ranges: listOf(range),
  scale: listOf(text),
  indication: (field, actual) => {
    if (!INDICATIONS.includes(field.text())) throw field.unknown('indication', field.text(), INDICATIONS);
    return text(field, actual, false);
  },
};

export const STATE_FIELDS = Object.keys(FIELDS) as StateField[];

/** `null` asks for a field to be absent. `holdsText`: the object's variable is a text. */
export function compareField<Key extends StateField>(
  key: Key,
  field: Field,
  state: ObjectState,
  holdsText: boolean,
): Comparison {
  if (field.isNull) return exactly(undefined, state[key]);
  return FIELDS[key](field, state[key] ?? undefined, holdsText);
}
