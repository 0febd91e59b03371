import { parseNumber, tidy } from '../text/numbers.ts';
import { variableRef } from './operand.ts';

/** It picks the function of every Function cell. */
export const UNIT_INDEX = variableRef('/S/APP/UnitIdx');

/** From the PLC's unit to the one shown, strictly from left to right. Without any step it converts nothing. */
export type UnitFunction = readonly (readonly [operator: string, operand: number])[];

const POUND = 0.45359237;

export const BUILT_IN_UNITS: ReadonlyMap<string, string> = new Map([
  ['mm_inch', '/25.4'],
  ['cm_inch', '/2.54'],
  ['m_inch', '/0.0254'],
  ['m_ft', '/0.3048'],
  ['m2_inch2', '/0.00064516'],
  ['cm2_inch2', '/6.4516'],
  ['m/min_ft/min', '/0.3048'],
  ['m/min_inch/min', '/0.0254'],
  ['mm/min_ft/min', '/304.8'],
  ['mm/min_inch/min', '/25.4'],
  ['cm2/min_inch2/min', '/6.4516'],
  ['°c_°f', '*1.8+32'],
  ['kg_lbs', `/${POUND}`],
  ['kg/dm3_lbs/inch3', `*0.016387064/${POUND}`],
  ['bar_psi', '/0.06894757293168361'],
]);

const STEP = /\s*([*/+-])\s*([+-]?[\d.]+(?:e[+-]?\d+)?)/giy;

/** Nothing for a text that is neither a built-in name nor a chain such as `*1.8+32`. */
export function parseUnitFunction(text: string): UnitFunction | undefined {
  const chain = BUILT_IN_UNITS.get(text.trim().toLowerCase()) ?? text.trim();
  const matches = [...chain.matchAll(STEP)];
  const steps = matches.map(
    ([, operator = '', operand = '']) => [operator, parseNumber(operand) ?? Number.NaN] as const,
  );
  const isWhole = matches.map(([step]) => step).join('') === chain;
  return isWhole && steps.every(([, operand]) => !Number.isNaN(operand)) ? steps : undefined;
}

const INVERSES: Readonly<Record<string, string>> = { '*': '/', '/': '*', '+': '-', '-': '+' };

function calculate(value: number, operator: string | undefined, operand: number): number {
  if (operator === '*' || operator === '/') return operator === '*' ? value * operand : value / operand;
  // What a sum cancels leaves noise that is small only beside its terms.
  const sum = operator === '+' ? value + operand : value - operand;
  const digits = 13 - Math.floor(Math.log10(Math.max(Math.abs(value), Math.abs(operand), 1)));
  return digits > 0 ? Number(sum.toFixed(digits)) : sum;
}

export function toShown(steps: UnitFunction, value: number): number {
  return tidy(steps.reduce((result, [operator, operand]) => calculate(result, operator, operand), value));
}

/** Without binary noise, since 0.3 / 0.1 would be cut to 2. */
export function fromShown(steps: UnitFunction, shown: number): number {
  return tidy(
    steps.reduceRight((result, [operator, operand]) => calculate(result, INVERSES[operator], operand), shown),
  );
}

/** A difference is scaled, but not shifted. */
export function differenceFromShown(steps: UnitFunction, difference: number): number {
  return fromShown(
    steps.filter(([operator]) => operator === '*' || operator === '/'),
    difference,
  );
}

export function hasInverse(steps: UnitFunction): boolean {
  const unit = differenceFromShown(steps, 1);
  return Number.isFinite(unit) && unit !== 0;
}
