import { MAX_LEVEL } from '../objects/kit/actions.ts';
import type { PasswordRules } from '../objects/kit/object-type.ts';
import { hasRight } from '../values/simulation.ts';

// The rules of access. The runtime, "View as", the access matrix and the checks all ask these.

const LEVEL_BITS = 15;

export type Lock = PasswordRules['whenLocked'];

/** Whether an operator at `level` may use what has `PWL=needed`. */
export function opens(level: number, needed: number | undefined, bitwise: boolean): boolean {
  return !needed || (bitwise ? (needed & level) !== 0 : level >= needed);
}

/** How what has `PWL=needed` is locked at this level, if it is. */
export function lockOf(needed: number | undefined, level: number, rules: PasswordRules | undefined): Lock | undefined {
  return opens(level, needed, rules?.bitwise ?? false) ? undefined : (rules?.whenLocked ?? 'disabled');
}

export function lacksRight(needed: string | undefined, rights: readonly string[]): boolean {
  return needed !== undefined && needed !== '' && !hasRight(rights, needed);
}

export function highestPasswordNumber(bitwise: boolean): number {
  return bitwise ? LEVEL_BITS : MAX_LEVEL;
}

/** The level that `/S/APP/password_<number>` gives; 0 for a number that the mode does not have. */
export function levelOfPassword(number: number, bitwise: boolean): number {
  if (number < 1 || number > highestPasswordNumber(bitwise)) return 0;
  return bitwise ? 1 << (number - 1) : number;
}

/** The value of each bit that is set, lowest first. */
export function bitsOf(level: number): number[] {
  return Array.from({ length: LEVEL_BITS }, (_, bit) => 1 << bit).filter((bit) => level & bit);
}
