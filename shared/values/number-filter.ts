import { tidy } from '../text/numbers.ts';
import { numberOf, type Value } from './value.ts';

export const FILTER_OPERATORS = ['<=', '>=', '<>', '<', '>', '='] as const;

interface Comparison {
  readonly operator: (typeof FILTER_OPERATORS)[number];
  readonly limit: number;
}

/** webMI's `n:` condition: one or two comparisons, which must all hold. */
export type NumberFilter = readonly Comparison[];

const HOLDS: Readonly<Record<Comparison['operator'], (value: number, limit: number) => boolean>> = {
  '<=': (value, limit) => value <= limit,
  '>=': (value, limit) => value >= limit,
  '<>': (value, limit) => value !== limit,
  '<': (value, limit) => value < limit,
  '>': (value, limit) => value > limit,
  '=': (value, limit) => value === limit,
};

/** `>=90` or `n:>=10<20`. A number alone means equal, since that is what Excel makes of `=1`. */
export function parseNumberFilter(text: string): NumberFilter | undefined {
  const [before = '', ...pairs] = text.replace(/^\s*n:/i, '').split(/([<>=]+)/);
  if (pairs.length === 0) pairs.push('=', before);
  else if (before.trim() !== '' || pairs.length > 4) return undefined;
  const filter: Comparison[] = [];
  for (let index = 0; index < pairs.length; index += 2) {
    const operator = FILTER_OPERATORS.find((known) => known === pairs[index]);
    const limit = numberOf(pairs[index + 1]);
    if (!operator || limit === undefined) return undefined;
    filter.push({ operator, limit });
  }
  return filter;
}

/** What is not a number matches nothing. */
export function matchesFilter(value: Value | undefined, filter: NumberFilter): boolean {
  const number = numberOf(value);
  return number !== undefined && filter.every(({ operator, limit }) => HOLDS[operator](number, limit));
}

/** The same condition with each limit moved outwards. `<>` has no outside. */
export function widened(filter: NumberFilter, by: number): NumberFilter {
  return filter.flatMap(({ operator, limit }): NumberFilter => {
    const [low, high] = [tidy(limit - by), tidy(limit + by)];
    if (operator === '<>') return [{ operator, limit }];
    if (operator !== '=') return [{ operator, limit: operator.startsWith('>') ? low : high }];
    return [
      { operator: '>=', limit: low },
      { operator: '<=', limit: high },
    ];
  });
}

export function canMatch(filter: NumberFilter): boolean {
  const [a = 0, b = a] = filter.map(({ limit }) => limit);
  return [a, b, a / 2 + b / 2, -Number.MAX_VALUE, Number.MAX_VALUE].some((value) => matchesFilter(value, filter));
}
