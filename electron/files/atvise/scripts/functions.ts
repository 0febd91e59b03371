import { PRINTF_CONVERSION, sprintf } from '#shared/scripts/formatting.ts';
import { fixed, floorOf, joined, termOf, textOf } from './operators.ts';
import { Closure, Formatted, giveUp, Live, type Value } from './values.ts';

/** Unlike printf's width, that of a `#Variable` counts only what stands left of the point. */
function conversionOf([, flags = '', width = '', precision, type = '']: RegExpMatchArray): string {
  if (flags.includes(' ') || !'dfsxXi'.includes(type) || width.length > 2) giveUp();
  const decimals = precision === undefined ? undefined : Number(precision);
  const fraction = type === 'f' && decimals !== 0 ? (decimals ?? 6) + 1 : 0;
  const left = Math.max(0, Number(width) - fraction);
  return `%${flags}${left || ''}${decimals === undefined ? '' : `.${decimals}`}${type === 'i' ? 'd' : type}`;
}

function printed([format, ...values]: readonly Value[]): Value {
  if (typeof format !== 'string') giveUp();
  // A parameter may be the format, or a part of a conversion.
  if (/%/.test(format.replace(PRINTF_CONVERSION, '')) || !format.includes('%')) giveUp();
  let [text, from, next]: [Value, number, number] = ['', 0, 0];
  for (const match of format.matchAll(PRINTF_CONVERSION)) {
    const value = match[0] === '%%' ? '%' : values[next++];
    const piece =
      value instanceof Live
        ? new Formatted('', conversionOf(match), value, '')
        : match[0] === '%%' || match[0] === '%s'
          ? value
          : sprintf(match[0], [fixed(value)]);
    text = joined(joined(text, format.slice(from, match.index)), piece);
    from = match.index + match[0].length;
  }
  return joined(text, format.slice(from));
}

const numeric =
  (plain: (...numbers: number[]) => number, live: (...terms: string[]) => string) =>
  (args: readonly Value[]): Value =>
    args.some((one) => one instanceof Live)
      ? new Live(live(...args.map(termOf)))
      : plain(...args.map((one) => Number(fixed(one))));

const parsed =
  (plain: (text: string) => number) =>
  ([value]: readonly Value[]): Value =>
    value instanceof Live ? value : plain(String(fixed(value)));

const nothing = (): undefined => undefined;

/** The functions that only compute, or that do nothing which an operator sees. */
export const PURE_FUNCTIONS: ReadonlyMap<string, (args: readonly Value[]) => Value> = new Map(
  Object.entries({
    'webMI.sprintf': printed,
    'webMI.translate': ([key, ...others]: readonly Value[]) => {
      if (typeof key !== 'string' || others.length > 0) giveUp();
      return key.includes('T{') ? key : `T{${key}}`;
    },
    'Math.abs': numeric(Math.abs, (term) => `ABS(${term})`),
    'Math.min': numeric(Math.min, (...terms) => `MIN(${terms.join(', ')})`),
    'Math.max': numeric(Math.max, (...terms) => `MAX(${terms.join(', ')})`),
    'Math.pow': numeric(Math.pow, (base, power) => `(${base} ** ${power})`),
    'Math.floor': numeric(Math.floor, (term = '') => floorOf(term)),
    'Math.round': numeric(Math.round, (term) => floorOf(`(${term} + 0.5)`)),
    parseInt: ([value, radix = 10]: readonly Value[]) => {
      if (!(value instanceof Live)) return Number.parseInt(String(fixed(value)), Number(fixed(radix)));
      return radix === 10 ? new Live(`(${value.expression} - ${value.expression} MOD 1.0)`) : giveUp();
    },
    parseFloat: parsed(Number.parseFloat),
    Number: ([value]: readonly Value[]) => (value instanceof Live ? value : Number(fixed(value))),
    String: ([value]: readonly Value[]) => textOf(value),
    'console.log': nothing,
    'console.debug': nothing,
    'console.info': nothing,
    'event.preventDefault': nothing,
    'event.stopPropagation': nothing,
  }),
);

export function methodOf(owner: Value, name: string): Closure {
  if (name === 'toString') return new Closure((args) => (args.length === 0 ? textOf(owner) : giveUp()));
  if (name === 'toFixed' && (owner instanceof Live || typeof owner === 'number'))
    return new Closure(([digits = 0]) => printed([`%.${Number(fixed(digits))}f`, owner]));
  if (name !== 'forEach' || !Array.isArray(owner)) giveUp();
  return new Closure(([task]) => {
    for (const [index, item] of owner.entries()) (task instanceof Closure ? task : giveUp()).call([item, index]);
    return undefined;
  });
}
