import { excerpt } from '../../text/excerpt.ts';
import { AGGREGATES, type Aggregation } from './aggregates.ts';
import { Conditions, FilterError } from './conditions.ts';
import { UNITS } from './intervals.ts';

export const VALUE_ITEM = 1;
export const ALARM_ITEM = 2;
export const EVENT_ITEM = 3;
export type ItemType = typeof VALUE_ITEM | typeof ALARM_ITEM | typeof EVENT_ITEM;

const ITEM_TYPES = [VALUE_ITEM, ALARM_ITEM, EVENT_ITEM] as const;
const ARCHIVES = { [VALUE_ITEM]: 'values', [ALARM_ITEM]: 'alarms', [EVENT_ITEM]: 'events' } as const;

/** docs/reference/limits.md lists them. */
export const FILTER_LIMITS = {
  properties: 50,
  /** `v:` conditions, which cost one look-up however many there are. */
  values: 10_000,
  otherConditions: 200,
  conditionLength: 1100,
  aggregations: 24,
  interval: 100_000,
} as const;

export interface ParsedFilter {
  /** The item types that the conditions on `type` and `archive` allow. */
  readonly types: readonly ItemType[];
  readonly address: Conditions | undefined;
  /** Of all other properties that entries are tested for. */
  readonly conditions: ReadonlyMap<string, Conditions>;
  /** None means raw values. */
  readonly aggregations: readonly Aggregation[];
  readonly select: Conditions | undefined;
  readonly language: string | undefined;
  readonly numrows: number | undefined;
  readonly init: boolean;
  /** Our own `order`, for a query of raw entries. */
  readonly isNewestFirst: boolean;
  /** Our own `unjudged`, for a subscription to alarms. */
  readonly tellsUnjudged: boolean;
}

/** Throws a `FilterError`. A property with no conditions counts as missing. */
export function parseFilter(filter: Readonly<Record<string, readonly string[]>>): ParsedFilter {
  const given = Object.entries(filter).filter(([, texts]) => texts.length > 0);
  checkSize(given);
  const conditions = new Map(given.map(([property, texts]) => [property, new Conditions(property, texts)]));
  const take = (property: string): Conditions | undefined => {
    const taken = conditions.get(property);
    conditions.delete(property);
    return taken;
  };

  const aggregations = aggregationsOf(take('aggregate'), take('interval'), take('unit'));
  const archive = take('archive');
  const types = (chosen('type', take('type'), ITEM_TYPES) ?? ITEM_TYPES).filter(
    (type) => (archive?.matches(ARCHIVES[type]) ?? true) && (type === VALUE_ITEM || aggregations.length === 0),
  );
  const numrows = setting('numrows', take('numrows'), /^\d{1,15}$/, 'a whole number, as in v:100');
  return {
    types,
    aggregations,
    conditions,
    address: take('address'),
    select: take('select'),
    language: setting('language', take('language'), /./, 'a language code, as in v:en'),
    numrows: Number(numrows) || undefined,
    isNewestFirst: setting('order', take('order'), /^(oldest|newest)$/, 'v:oldest or v:newest') === 'newest',
    tellsUnjudged: setting('unjudged', take('unjudged'), /^(true|false)$/, 'v:true or v:false') === 'true',
    init: /true|1/.test(setting('init', take('init'), /^(true|false|1|0)$/, 'v:true or v:false') ?? ''),
  };
}

function checkSize(given: readonly [string, readonly string[]][]): void {
  let [values, others] = [0, 0];
  for (const [index, [property, texts]] of given.entries()) {
    const refuse = (what: string): never => {
      throw new FilterError(property, `a filter may have ${what} at most`);
    };
    if (index >= FILTER_LIMITS.properties) refuse(`${FILTER_LIMITS.properties} properties`);
    for (const text of texts) {
      if (text.length > FILTER_LIMITS.conditionLength)
        refuse(`${FILTER_LIMITS.conditionLength} characters a condition`);
      if (text.startsWith('v:')) values++;
      else others++;
    }
    if (values > FILTER_LIMITS.values) refuse(`${FILTER_LIMITS.values} v: conditions`);
    if (others > FILTER_LIMITS.otherConditions) refuse(`${FILTER_LIMITS.otherConditions} g:, n: and u: conditions`);
  }
}

function setting(property: string, given: Conditions | undefined, form: RegExp, wanted: string): string | undefined {
  if (!given) return undefined;
  const [value, ...more] = given.values;
  if (value !== undefined && more.length === 0 && onlyValues(given) && form.test(value)) return value;
  throw new FilterError(property, `it takes one condition: ${wanted}`);
}

function onlyValues({ hasGlobs, ranges }: Conditions): boolean {
  return !hasGlobs && ranges.length === 0;
}

/** Those of a closed list that match. A `v:` that names none of them is a mistake. */
function chosen<T>(property: string, given: Conditions | undefined, known: readonly T[]): T[] | undefined {
  const unknown = [...(given?.values ?? [])].find((value) => !known.some((choice) => String(choice) === value));
  if (unknown !== undefined) throw new FilterError(property, `${excerpt(unknown)} is not one of ${known.join(', ')}`);
  return given && known.filter((choice) => given.matches(choice));
}

function aggregationsOf(...given: (Conditions | undefined)[]): Aggregation[] {
  // `u:` alone asks for what has no such property, which raw values are.
  const [aggregate, interval, unit] = given.map((one) =>
    one && (one.values.size > 0 || !onlyValues(one)) ? one : undefined,
  );
  if (!aggregate) {
    if (interval || unit) throw new FilterError(interval ? 'interval' : 'unit', 'it needs an aggregate beside it');
    return [];
  }
  if (aggregate.allowsUndefined) throw new FilterError('aggregate', 'raw values and aggregates need a filter each');
  const functions = chosen('aggregate', aggregate, AGGREGATES) ?? [];
  if (functions.length === 0) throw new FilterError('aggregate', `it matches none of ${AGGREGATES.join(', ')}`);
  const intervals = [...(interval?.values ?? ['1'])].map((text) => (/^\d+$/.test(text) ? Number(text) : 0));
  if ((interval && !onlyValues(interval)) || intervals.some((count) => count < 1 || count > FILTER_LIMITS.interval)) {
    throw new FilterError('interval', `it takes v: with a whole number from 1 to ${FILTER_LIMITS.interval}`);
  }
  if (unit && !onlyValues(unit)) throw new FilterError('unit', `it takes v: with one of ${UNITS.join(', ')}`);
  const units = chosen('unit', unit, UNITS) ?? ['m'];
  if (units.includes('s') && functions.some((name) => name !== 'Sampled')) {
    throw new FilterError('unit', '"s" is for the aggregate Sampled only');
  }
  if (functions.length * intervals.length * units.length > FILTER_LIMITS.aggregations) {
    const cause = `a filter may have ${FILTER_LIMITS.aggregations} combinations of aggregate, interval and unit at most`;
    throw new FilterError('aggregate', cause);
  }
  return functions.flatMap((aggregate) =>
    intervals.flatMap((interval) => units.map((unit) => ({ aggregate, interval, unit }))),
  );
}
