import { tidy } from '../text/numbers.ts';
import { convert } from './convert.ts';
import type { DataType } from './data-types.ts';
import type { Expression, FunctionName, Operator, Scalar, Term } from './expression.ts';
import { fromInteger, integerOf, isList, numberOf, type Value } from './value.ts';

/** The variables that an expression names. */
export interface Inputs {
  /** Nothing unless the value is good. */
  read(name: string): Value | undefined;
  typeOf(name: string): DataType | undefined;
}

class NoResult extends Error {}

function fail(): never {
  throw new NoResult();
}

/** In the type of its variable. Nothing while an input is not good, on a division by zero, or if the result does not fit. */
export function evaluate(
  { root, inputs: names }: Expression,
  inputs: Inputs,
  type: DataType | undefined,
): Value | undefined {
  if (!root || names.some((name) => inputs.read(name) === undefined)) return undefined;
  try {
    const result = new Evaluation(inputs, type).of(root, type?.kind === 'boolean');
    const conversion = convert(fitted(result, type), type);
    return conversion.ok ? conversion.value : undefined;
  } catch (error) {
    if (error instanceof NoResult) return undefined;
    throw error;
  }
}

/** Rounds half away from zero for an integer type, as REAL_TO_INT does. */
export function fitted(value: Scalar, type: DataType | undefined): Value {
  if (typeof value === 'bigint') return fromInteger(value);
  if (typeof value !== 'number') return value;
  const tidied = tidy(value);
  return type?.kind === 'integer' ? Math.sign(tidied) * Math.round(Math.abs(tidied)) + 0 : tidied;
}

const numeric = (value: Scalar): bigint | number =>
  typeof value === 'string' ? fail() : typeof value === 'boolean' ? BigInt(value) : value;
const isTrue = (value: Scalar): boolean => Number(numeric(value)) !== 0;
const finite = (value: number): number => (Number.isFinite(value) ? value : fail());

function order(a: Scalar, b: Scalar): number {
  const [left, right] = typeof a === 'string' && typeof b === 'string' ? [a, b] : [numeric(a), numeric(b)];
  return left < right ? -1 : left > right ? 1 : 0;
}

const COMPARISONS: Partial<Record<Operator, (sign: number) => boolean>> = {
  '=': (sign) => sign === 0,
  '<>': (sign) => sign !== 0,
  '<': (sign) => sign < 0,
  '>': (sign) => sign > 0,
  '<=': (sign) => sign <= 0,
  '>=': (sign) => sign >= 0,
};

class Evaluation {
  readonly #inputs: Inputs;
  readonly #type: DataType | undefined;

  constructor(inputs: Inputs, type: DataType | undefined) {
    this.#inputs = inputs;
    this.#type = type;
  }

  /** `isCondition`: the result is taken as true or false, so NOT does not flip a whole number's bits. */
  of(term: Term, isCondition = false): Scalar {
    switch (term.kind) {
      case 'constant':
        return typeof term.value === 'number' ? finite(term.value) : term.value;
      case 'variable':
        return this.#variable(term.name);
      case 'bit':
        return ((integerOf(fitted(this.of(term.of), undefined)) ?? fail()) >> BigInt(term.index)) % 2n !== 0n;
      case 'negate':
        return -numeric(this.of(term.of));
      case 'not':
        return this.#not(term.of, isCondition);
      case 'binary':
        return this.#binary(term, isCondition);
      case 'call':
        return this.#call(term.name, term.args);
    }
  }

  #variable(name: string): Scalar {
    const [value = fail(), kind] = [this.#inputs.read(name), this.#inputs.typeOf(name)?.kind];
    if (isList(value)) return fail();
    if (kind === 'text') return String(value);
    if (kind === 'boolean') return (numberOf(value) ?? fail()) !== 0;
    if (kind === 'integer') return integerOf(value) ?? fail();
    return typeof value === 'string' ? (numberOf(value) ?? value) : value;
  }

  #not(term: Term, isCondition: boolean): Scalar {
    const value = this.of(term, isCondition);
    if (typeof value !== 'bigint' || isCondition) return !isTrue(value);
    const type = term.kind === 'variable' ? this.#inputs.typeOf(term.name) : undefined;
    return type?.kind === 'integer' && type.min === 0n ? type.max - value : ~value;
  }

  #binary({ operator, left, right }: Extract<Term, { kind: 'binary' }>, isCondition: boolean): Scalar {
    const isLogic = operator === 'AND' || operator === 'OR' || operator === 'XOR';
    const [a, b] = [this.of(left, isLogic && isCondition), this.of(right, isLogic && isCondition)];
    const comparison = COMPARISONS[operator];
    if (comparison) return comparison(order(a, b));
    if (!isLogic) return this.#arithmetic(operator, numeric(a), numeric(b));
    if (typeof a === 'bigint' && typeof b === 'bigint') return { AND: a & b, OR: a | b, XOR: a ^ b }[operator];
    const [x, y] = [isTrue(a), isTrue(b)];
    return { AND: x && y, OR: x || y, XOR: x !== y }[operator];
  }

  #arithmetic(operator: Operator, a: bigint | number, b: bigint | number): Scalar {
    if (typeof a === 'bigint' && typeof b === 'bigint') {
      if (operator === '+') return a + b;
      if (operator === '-') return a - b;
      if (operator === '*') return a * b;
      if (operator === 'MOD') return b === 0n ? fail() : a % b;
      // `{raw} / 10` for a REAL is meant to have a fraction, though a PLC would drop it.
      if (operator === '/' && this.#type?.kind === 'integer') return b === 0n ? fail() : a / b;
    }
    const [x, y] = [Number(a), Number(b)];
    const results: Partial<Record<Operator, number>> = { '+': x + y, '-': x - y, '*': x * y, '/': x / y, MOD: x % y };
    return finite(results[operator] ?? x ** y);
  }

  #call(name: FunctionName, args: readonly Term[]): Scalar {
    if (name === 'SEL') {
      const [condition = fail(), ...choices] = args;
      // Only the chosen one is worked out, so SEL can guard a division.
      return this.of(choices[Number(isTrue(this.of(condition, true)))] ?? fail());
    }
    const values = args.map((term) => this.of(term));
    const least = (a: Scalar, b: Scalar): Scalar => (order(a, b) <= 0 ? a : b);
    const most = (a: Scalar, b: Scalar): Scalar => (order(a, b) >= 0 ? a : b);
    const [first = 0, second = 0, third = 0] = values;
    if (name === 'ABS') return most(numeric(first), -numeric(first));
    return name === 'LIMIT' ? least(most(second, first), third) : values.reduce(name === 'MIN' ? least : most);
  }
}
