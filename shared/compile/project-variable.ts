import { addressKey, splitBit, splitElement } from '../values/address.ts';
import type { Bounds } from '../values/bounds.ts';
import type { DataType } from '../values/data-types.ts';
import { bitsOf, dataTypeNamed } from '../values/data-types.ts';
import { type Expression, parseExpression } from '../values/expression.ts';
import { isSystemVariable, providedTypeOf } from '../values/operand.ts';
import type { Motion } from '../values/simulation.ts';
import { isList, type Value } from '../values/value.ts';

/** A variable that the project declares or uses. */
export interface ProjectVariable extends Bounds {
  readonly name: string;
  /** On the server. A `/S/` variable has none: it lives in the runtime. */
  readonly address: string | undefined;
  readonly type: DataType | undefined;
  /** UserVar's Value. */
  readonly initial: Value | undefined;
  readonly unit: string;
  /** In the project's first language. */
  readonly description: string;
  readonly motion: Motion | undefined;
  /** The sheet of messages that names its values. */
  readonly stateSheet?: string | undefined;
  /** It is part of an array, and has no place of its own on the server. */
  readonly isElement?: true;
  /** It is computed from other variables. That of a bit is `{word}.3`. */
  readonly expression?: Expression | undefined;
}

/** By `VariableRef.key`: the declared ones in their order, then the others by first use. */
export type Variables = ReadonlyMap<string, ProjectVariable>;

export type VariableLookup = Pick<Variables, 'get'>;

/** `Name[2]`, where `Name` is an array on the server. */
export function elementOf(name: string, variables: VariableLookup): ProjectVariable | undefined {
  const place = splitElement(name);
  const array = place && variables.get(addressKey(place.array));
  if (!place || array?.type?.kind !== 'array' || array.address === undefined) return undefined;
  const initial = isList(array.initial) ? array.initial[place.index] : undefined;
  const address = `${array.address}[${place.index}]`;
  return { ...array, name, address, type: array.type.element, initial, motion: undefined, isElement: true };
}

export function undeclared(name: string, type: DataType | undefined): ProjectVariable {
  const address = isSystemVariable(name) ? undefined : name;
  return {
    name,
    address,
    type: providedTypeOf(name) ?? type,
    initial: undefined,
    unit: '',
    description: '',
    motion: undefined,
  };
}

/** `word.3`, where UserVar declares `word` as an integer, or as an array of them, and does not declare `word.3`. */
export function bitOf(
  name: string,
  variables: Variables,
  declared: ReadonlyMap<string, unknown>,
): ProjectVariable | undefined {
  const place = splitBit(name);
  if (!place || declared.has(addressKey(name))) return undefined;
  const isDeclared = [place.word, splitElement(place.word)?.array].some((one) => one && declared.has(addressKey(one)));
  const word = isDeclared ? (variables.get(addressKey(place.word)) ?? elementOf(place.word, variables)) : undefined;
  if (word?.type?.kind !== 'integer' || place.bit >= bitsOf(word.type)) return undefined;
  const address = word.address && `${word.address}.${place.bit}`;
  return {
    ...undeclared(name, dataTypeNamed('BOOL')),
    address,
    expression: parseExpression(`{${word.name}}.${place.bit}`),
  };
}
