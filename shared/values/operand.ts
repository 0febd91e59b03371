import { nameKey } from '../base/name-key.ts';
import { addressKey } from './address.ts';
import { type DataType, dataTypeNamed } from './data-types.ts';
import { type Value, valueText } from './value.ts';

/** A variable as a cell names it. */
export interface VariableRef {
  readonly name: string;
  /** The form in which names are compared. */
  readonly key: string;
  /** For a name with `%variable%` inside: fixed text and variables in turn, starting and ending with text. */
  readonly parts?: readonly (string | VariableRef)[];
}

/** What a cell gives that may be a constant or a variable. */
export type Operand = { readonly constant: Value } | { readonly variable: VariableRef };

export function variableRef(text: string): VariableRef {
  const name = text.trim();
  const pieces = name.includes('%') ? name.split(/%([^%]+)%/) : undefined;
  if (!pieces || pieces.length === 1) return { name, key: addressKey(name) };
  return { name, key: addressKey(name), parts: pieces.map((piece, index) => (index % 2 ? variableRef(piece) : piece)) };
}

/** Whether a name is a variable's by its shape alone. A name declared in UserVar is one too. */
export function looksLikeVariable(text: string): boolean {
  return /^(\/|AGENT\.|SYSTEM\.)/.test(text.trim());
}

/** `/S/...` variables live in the runtime, not on a server. */
export function isSystemVariable(name: string): boolean {
  // It is asked of every variable, and most tell without the pattern.
  if (name[0] === '/' && name[2] !== '/') return false;
  return /^\s*\/s\//i.test(name);
}

/** The n of `/S/APP/password_<n>`. */
export function passwordNumberOf(name: string): number | undefined {
  const [, number] = /^\/s\/app\/password_(\d{1,9})$/.exec(nameKey(name)) ?? [];
  return number === undefined ? undefined : Number(number);
}

/** The variables that the panel itself provides, with their types. */
export const PROVIDED_VARIABLES = {
  '/S/SYS/Time': 'DT',
  '/S/SYS/User': 'WSTRING',
  '/S/SYS/Level': 'UDINT',
  '/S/SYS/Page': 'WSTRING',
  '/S/SYS/Language': 'WSTRING',
  '/S/SYS/Connected': 'BOOL',
  '/S/SYS/AlarmsActive': 'UDINT',
  '/S/SYS/AlarmsUnacknowledged': 'UDINT',
} as const;
export type ProvidedName = keyof typeof PROVIDED_VARIABLES;

const PROVIDED_TYPES = new Map(Object.entries(PROVIDED_VARIABLES).map(([name, type]) => [nameKey(name), type]));

const ALARM_HELP = /^\/s\/sys\/alarmlist\[.*\]\.txtinfo$/i;
const ALARM_TYPE = /^\/s\/app\/alarm(list)?:type$/i;

/** The type that a variable has by its name alone. A password is text, so `007` is not 7. */
export function systemTypeOf(name: string): DataType | undefined {
  const isText = passwordNumberOf(name) !== undefined || ALARM_HELP.test(name) || ALARM_TYPE.test(name);
  return isText ? dataTypeNamed('WSTRING') : undefined;
}

/** Nothing unless the panel provides a variable of this name. */
export function providedTypeOf(name: string): DataType | undefined {
  if (!isSystemVariable(name)) return undefined;
  return dataTypeNamed(ALARM_HELP.test(name) ? 'WSTRING' : PROVIDED_TYPES.get(nameKey(name)));
}

/** As a cell would hold it. */
export function operandText(operand: Operand | undefined): string {
  return !operand ? '' : 'constant' in operand ? valueText(operand.constant) : operand.variable.name;
}
