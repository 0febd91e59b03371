import { parseNumber } from '#shared/text/numbers.ts';
import { isOpen } from '../svg/placeholders.ts';
import type { Decide } from './decisions.ts';
import { Formatted, GOOD, giveUp, isPlain, Live, type Plain, type Value } from './values.ts';

/** A value that no parameter has a part in. */
export function fixed(value: Value): Plain {
  return isPlain(value) && !(typeof value === 'string' && isOpen(value)) ? value : giveUp();
}

export function isTrue(value: Value, decide: Decide): boolean {
  if (value instanceof Live) return !decide({ subject: value, operator: '=', constant: 0, isFlag: true });
  if (value instanceof Formatted) giveUp();
  return isPlain(value) ? Boolean(fixed(value)) : value !== GOOD;
}

/** With a point, since an expression divides whole numbers without the fraction. */
export function termOf(value: Value): string {
  if (value instanceof Live) return value.expression;
  const number = Number(fixed(value));
  if (!Number.isFinite(number) || Math.abs(number) >= 1e21) giveUp();
  const digits = Number.isInteger(number) ? number.toFixed(1) : String(number);
  return number < 0 ? `(${digits})` : digits;
}

function compareLive(subject: Live, operator: '=' | '<' | '>', other: Value, decide: Decide): boolean {
  if (other instanceof Live)
    return decide({ subject: new Live(`(${subject.expression} - ${other.expression})`), operator, constant: 0 });
  const given = fixed(other);
  if (given === undefined || given === null) return operator === '=' ? false : giveUp();
  if (typeof given === 'boolean' || given === 'true' || given === 'false')
    return decide({ subject, operator, constant: Number(String(given) === 'true'), isFlag: true });
  const constant = typeof given === 'number' ? given : /^-?[\d.]+$/.test(given) ? parseNumber(given) : given;
  const isUsable =
    typeof constant === 'number' ? Number.isFinite(constant) : operator === '=' && /^[^'{}]+$/.test(constant ?? '');
  return isUsable && constant !== undefined ? decide({ subject, operator, constant }) : giveUp();
}

export function isEqual(left: Value, right: Value, isStrict: boolean, decide: Decide): boolean {
  if (left instanceof Live) return compareLive(left, '=', right, decide);
  if (right instanceof Live) return compareLive(right, '=', left, decide);
  if (left === GOOD || right === GOOD) return !fixed(left === GOOD ? right : left);
  const [a, b] = [fixed(left), fixed(right)];
  // biome-ignore lint/suspicious/noDoubleEquals: This is the script's own operator.
  return isStrict ? a === b : a == b;
}

function isLess(left: Value, right: Value, decide: Decide): boolean {
  if (left instanceof Live) return compareLive(left, '<', right, decide);
  if (right instanceof Live) return compareLive(right, '>', left, decide);
  const both: Value[] = [left, right];
  const [a, b] = both.map((one: Value) => (one === GOOD ? 0 : fixed(one)));
  return typeof a === 'number' && typeof b === 'number' ? a < b : giveUp();
}

export function textOf(value: Value): string | Formatted {
  if (value instanceof Live) return new Formatted('', '%s', value, '');
  if (value instanceof Formatted) return value;
  return isPlain(value) ? String(value) : giveUp();
}

export function joined(left: Value, right: Value): string | Formatted {
  const [a, b] = [textOf(left), textOf(right)];
  if (typeof a === 'string')
    return typeof b === 'string'
      ? limited(a + b)
      : new Formatted(limited(a + b.before), b.conversion, b.value, b.after);
  return typeof b === 'string' ? new Formatted(a.before, a.conversion, a.value, limited(a.after + b)) : giveUp();
}

const limited = (text: string): string => (text.length > 10_000 ? giveUp() : text);

/** Bit by bit, since AND works on the bits only of a variable with an integer type. */
function masked(value: Live, mask: Value): Live {
  const { word, by } = value.shifted ?? { word: value, by: 0 };
  const number = fixed(mask);
  if (!word.address || typeof number !== 'number' || !Number.isInteger(number) || number <= 0) giveUp();
  const bits = [...number.toString(2)].reverse().flatMap((digit, bit) => (digit === '1' ? bit : []));
  if (bits.length > 8 || bits.some((bit) => bit + by > 30)) giveUp();
  return new Live(`(${bits.map((bit) => `${word.expression}.${bit + by} * ${2 ** bit}`).join(' + ')})`);
}

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
};

export function floorOf(term: string): string {
  return `(${term} - (${term} MOD 1.0 + 1.0) MOD 1.0)`;
}

function computed(operator: string, left: Value, right: Value): Live {
  if (operator === '&') return left instanceof Live ? masked(left, right) : masked(right as Live, left);
  if (operator === '>>' && left instanceof Live && left.address) {
    const by = Number(fixed(right));
    if (!Number.isInteger(by) || by < 0 || by > 30) giveUp();
    return new Live(floorOf(`(${left.expression} / ${termOf(2 ** by)})`), undefined, { word: left, by });
  }
  if (!'+-*/%'.includes(operator)) giveUp();
  const sign = operator === '%' ? 'MOD' : operator === '/' && right instanceof Live ? '* 1.0 /' : operator;
  return new Live(`(${termOf(left)} ${sign} ${termOf(right)})`);
}

export function binary(operator: string, left: Value, right: Value, decide: Decide): Value {
  if (/^[=!]==?$/.test(operator))
    return isEqual(left, right, operator.length === 3, decide) === operator.startsWith('=');
  if (operator === '<') return isLess(left, right, decide);
  if (operator === '>') return isLess(right, left, decide);
  if (operator === '<=') return !isLess(right, left, decide);
  if (operator === '>=') return !isLess(left, right, decide);
  if (operator === '+' && [left, right].some((one) => typeof one === 'string' || one instanceof Formatted))
    return joined(left, right);
  if (left instanceof Live || right instanceof Live) return computed(operator, left, right);
  return (ARITHMETIC[operator] ?? giveUp)(Number(fixed(left)), Number(fixed(right)));
}
