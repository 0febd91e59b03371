import { nameKey } from '../base/name-key.ts';
import type { NumberFilter } from './number-filter.ts';
import type { Value } from './value.ts';

/** All that the simulator needs to know of a project. Plain JSON: the studio sends it to the host after an edit. */
export interface SimulationModel {
  readonly variables: readonly SimulatedVariable[];
  /** Addresses with a `%variable%` inside. One that matches exists from its first use. */
  readonly patterns: readonly AddressPattern[];
  readonly users?: readonly SimulatedUser[];
  /** The n of a user's right `PWL<n>` is a set of bits. */
  readonly levelsAreBits?: boolean | undefined;
  readonly alarms?: readonly SimulatedAlarm[];
  readonly handshakes?: readonly AlarmHandshake[];
  readonly scripts?: readonly ServerScript[];
  /** The addresses into which passwords are typed. The audit trail hides their values. */
  readonly secrets?: readonly string[];
  /** The addresses that panels write by themselves. The audit trail thins those writes out. */
  readonly copied?: readonly string[];
}

export interface SimulatedVariable {
  /** An address that starts with `/` ignores case; any other does not. */
  readonly address: string;
  /** A name for `dataTypeNamed`. Without one, the variable takes whatever is written. */
  readonly type?: string;
  readonly initial: Value;
  readonly description?: string | Texts;
  readonly motion?: Motion;
  /** The right that a client needs. Without one, anybody may. */
  readonly readRight?: string;
  readonly writeRight?: string;
  /** History is kept unless this is given. */
  readonly history?: false;
  /** They bound what clients write. */
  readonly min?: Value;
  readonly max?: Value;
  /** It names the other variables by their addresses. One that is empty is never good. */
  readonly expression?: string;
}

export interface SimulatedUser {
  readonly name: string;
  readonly password: string;
  readonly rights: readonly string[];
  readonly language?: string;
  readonly email?: string;
  readonly twoFactor?: 'app' | 'email';
}

/** A row of the ServerScripts sheet: a method that clients call by its name or, with an interval, a process model. */
export interface ServerScript {
  readonly name: string;
  /** In the project's folder. */
  readonly file: string;
  /** In milliseconds. */
  readonly interval?: number;
  /** The right that a caller needs. */
  readonly right?: string;
}

export interface SimulatedAlarm {
  readonly address: string;
  /** The address of the variable that it watches. */
  readonly variable: string;
  readonly condition: NumberFilter;
  readonly priority: number;
  readonly text: Texts;
  /** The name of the page that belongs to it. */
  readonly display?: string;
  /** The condition judges this bit of the variable, and not all of it. */
  readonly bit?: number;
  /** How many milliseconds the condition must hold before it comes. */
  readonly delay?: number;
  /** How far the value must be past the limit again before it goes. */
  readonly deadband?: number;
  readonly class?: string;
  readonly help?: Texts;
  /** In an EPAM alarm sheet. */
  readonly number?: number;
}

/** The status words that an `#Alarm` object shares with the PLC. */
export interface AlarmHandshake {
  /** The address of the array. */
  readonly variable: string;
  /** The addresses of its alarms. */
  readonly alarms: readonly string[];
}

/** As in EPAM, a warning needs no acknowledgement. */
export function isWarning(alarm: Pick<SimulatedAlarm, 'class'>): boolean {
  return nameKey(alarm.class ?? '') === 'warning';
}

/** One text, by language. */
export type Texts = Readonly<Record<string, string>>;

export interface AddressPattern {
  /** The fixed text around the variable parts: `/PLC/Tank[%/PLC/i%]` is `['/PLC/Tank[', ']']`. */
  readonly parts: readonly string[];
  readonly type?: string;
}

/** UserVar's Simulate column. Times are in milliseconds. */
export type Motion =
  | {
      readonly kind: 'sine' | 'ramp' | 'square' | 'random';
      readonly from: number;
      readonly to: number;
      /** One cycle; for `random`, the time between two values. */
      readonly period: number;
    }
  | { readonly kind: 'follow'; readonly address: string; readonly delay: number };

/** Rights ignore case. */
export function hasRight(rights: readonly string[], needed: string): boolean {
  return rights.some((right) => nameKey(right) === nameKey(needed));
}

export function isEmailAddress(text: string): boolean {
  return text.length <= 254 && /^[^\s@\p{C},;<>]+@[\p{L}\d-]+(\.[\p{L}\d-]+)*$/u.test(text);
}
