import { convert } from './convert.ts';
import { evaluate, fitted, type Inputs } from './evaluate.ts';
import type { Expression, Term } from './expression.ts';
import { numberOf, type Value, valueText } from './value.ts';

/** What a write to a computed variable comes to. */
export type Inverse =
  | { readonly name: string; readonly value: Value }
  /** One bit of that variable is to be set or cleared. */
  | { readonly name: string; readonly bit: number; readonly isSet: boolean }
  | { readonly reason: string };

/** `factor * x + offset`. */
type Line = readonly [factor: number, offset: number];

const NO_INPUTS: Inputs = { read: () => undefined, typeOf: () => undefined };

export function lineOf(term: Term): Line | undefined {
  if (term.kind === 'variable') return [1, 0];
  const constant = numberOf(evaluate({ text: '', root: term, inputs: [] }, NO_INPUTS, undefined));
  if (constant !== undefined) return [0, constant];
  if (term.kind === 'negate') return scaled(lineOf(term.of), -1);
  if (term.kind !== 'binary') return undefined;
  const [a, b] = [lineOf(term.left), lineOf(term.right)];
  if (!a || !b) return undefined;
  if (term.operator === '+') return [a[0] + b[0], a[1] + b[1]];
  if (term.operator === '-') return [a[0] - b[0], a[1] - b[1]];
  if (term.operator === '*') return a[0] === 0 ? scaled(b, a[1]) : b[0] === 0 ? scaled(a, b[1]) : undefined;
  return term.operator === '/' && b[0] === 0 && b[1] !== 0 ? scaled(a, 1 / b[1]) : undefined;
}

function scaled(line: Line | undefined, by: number): Line | undefined {
  return line && [line[0] * by, line[1] * by];
}

/** Only a bit, or an expression that is linear in one variable, can be written. */
export function invert({ root, inputs }: Expression, value: Value, typeOf: Inputs['typeOf']): Inverse {
  const [name] = inputs;
  const refusal = { reason: 'it is computed, and its expression cannot be reversed' };
  if (!root || name === undefined || inputs.length > 1) return refusal;
  const [type, number] = [typeOf(name), numberOf(value)];
  const checked = (result: Value): Inverse => {
    const conversion = convert(result, type);
    return conversion.ok ? { name, value: conversion.value } : { reason: `for ${name}, ${conversion.reason}` };
  };
  if (root.kind === 'variable') return checked(typeof value === 'number' ? fitted(value, type) : value);
  if (number === undefined) return { reason: `${valueText(value)} is not a number` };
  if (root.kind === 'bit') return { name, bit: root.index, isSet: number !== 0 };
  if (root.kind === 'not' && root.of.kind === 'variable' && type?.kind === 'boolean') return checked(number === 0);
  const [factor = 0, offset = 0] = lineOf(root) ?? [];
  if (factor === 0) return refusal;
  const result = (number - offset) / factor;
  if (type?.kind === 'integer' && Math.max(Math.abs(number), Math.abs(result)) > Number.MAX_SAFE_INTEGER)
    return { reason: `${valueText(value)} is too large to be converted exactly` };
  return checked(fitted(result, type));
}
