import { emptyValue } from '../values/convert.ts';
import type { DataType } from '../values/data-types.ts';
import { isSystemVariable } from '../values/operand.ts';
import {
  type AddressPattern,
  addressKey,
  type Motion,
  type SimulatedAlarm,
  type SimulatedVariable,
  type SimulationModel,
  splitElement,
  type Texts,
} from '../values/simulation.ts';
import { isList, type Value } from '../values/value.ts';
import type { Definitions } from './definitions.ts';
import { inEachLanguage } from './each-language.ts';
import type { Finding } from './problems.ts';
import type { Harvest } from './scope.ts';

/** A variable that the project declares or uses. */
export interface ProjectVariable {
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
  /** It is part of an array, and has no place of its own on the server. */
  readonly isElement?: true;
}

export interface Variables {
  /** By `VariableRef.key`: the declared ones in their order, then the others by first use. */
  readonly variables: ReadonlyMap<string, ProjectVariable>;
  readonly simulation: SimulationModel;
}

/** The most that an array without a Value grows to, so that the elements that the project names exist. */
const MAX_GROWN_LENGTH = 10_000;

/** `Name[2]`, where `Name` is an array on the server. */
export function elementOf(name: string, variables: Variables['variables']): ProjectVariable | undefined {
  const place = splitElement(name);
  const array = place && variables.get(addressKey(place.array));
  if (!place || array?.type?.kind !== 'array' || array.address === undefined) return undefined;
  const initial = isList(array.initial) ? array.initial[place.index] : undefined;
  const address = `${array.address}[${place.index}]`;
  return { ...array, name, address, type: array.type.element, initial, motion: undefined, isElement: true };
}

export function collectVariables(
  definitions: Definitions,
  harvests: readonly Harvest[],
  findings: Finding[],
): Variables {
  const variables = new Map<string, ProjectVariable>();
  const patterns = new Map<string, AddressPattern>();
  for (const [key, { name, address, type, initial, unit, description, motion }] of definitions.variables) {
    variables.set(key, {
      name,
      address: isSystemVariable(name) ? undefined : address,
      type,
      initial,
      unit,
      description: Object.values(inEachLanguage(description, definitions))[0] ?? '',
      motion,
    });
  }
  for (const { ref, type } of harvests.flatMap((harvest) => [...harvest.variables.values()])) {
    const known = variables.get(ref.key);
    if (ref.parts) {
      if (isSystemVariable(ref.name) || patterns.get(ref.key)?.type) continue;
      patterns.set(ref.key, {
        parts: ref.parts.filter((part) => typeof part === 'string'),
        ...(type && { type: type.name }),
      });
    } else if (!known) {
      variables.set(ref.key, undeclared(ref.name, type));
    } else if (type && !known.type) {
      variables.set(ref.key, { ...known, type });
    }
  }

  const alarms: SimulatedAlarm[] = [];
  for (const { variable: name, condition, ...alarm } of definitions.alarms.values()) {
    if (name === undefined) continue;
    const variable = variables.get(addressKey(name)) ?? elementOf(name, variables) ?? undeclared(name, undefined);
    variables.set(addressKey(name), variable);
    if (condition) alarms.push({ ...alarm, variable: variable.address ?? name, condition });
  }

  const lengths = new Map<string, number>();
  for (const [key, { name }] of variables) {
    const [element, place] = [
      definitions.variables.has(key) ? undefined : elementOf(name, variables),
      splitElement(name),
    ];
    if (!element || !place) continue;
    variables.set(key, element);
    const arrayKey = addressKey(place.array);
    lengths.set(arrayKey, Math.min(Math.max(lengths.get(arrayKey) ?? 1, place.index + 1), MAX_GROWN_LENGTH));
  }

  // Where several names share an address, one that asks for no right must not open it to all. So too with History.
  const restrictions = new Map<string, Pick<SimulatedVariable, 'readRight' | 'writeRight' | 'history'>>();
  for (const { address, readRight, writeRight, hasHistory } of definitions.variables.values()) {
    const own = {
      ...(readRight && { readRight }),
      ...(writeRight && { writeRight }),
      ...(!hasHistory && { history: false as const }),
    };
    restrictions.set(addressKey(address), { ...own, ...restrictions.get(addressKey(address)) });
  }

  const describe = (text: string): string | Texts => (text.includes('T{') ? inEachLanguage(text, definitions) : text);
  const onServer = new Map<string, SimulatedVariable>();
  for (const [key, { address, type, initial, motion, isElement }] of variables) {
    if (address === undefined || isElement || onServer.has(addressKey(address))) continue;
    const description = definitions.variables.get(key)?.description;
    const leader = motion?.kind === 'follow' ? variables.get(addressKey(motion.address))?.address : undefined;
    if (motion?.kind === 'follow' && leader === undefined) {
      const message = `There is no variable ${motion.address} on the server to follow.`;
      findings.push({
        severity: 'error',
        code: 'bad-simulate',
        message,
        at: definitions.variables.get(key)?.simulateCell,
      });
    }
    const moves =
      motion?.kind !== 'follow' ? motion : leader === undefined ? undefined : { ...motion, address: leader };
    onServer.set(addressKey(address), {
      address,
      initial: initial ?? emptyValue(type, lengths.get(key)),
      ...(type && { type: type.name }),
      ...(description && { description: describe(description) }),
      ...(moves && { motion: moves }),
      ...restrictions.get(addressKey(address)),
    });
  }
  const { users } = definitions;
  return {
    variables,
    simulation: { variables: [...onServer.values()], patterns: [...patterns.values()], users, alarms },
  };
}

function undeclared(name: string, type: DataType | undefined): ProjectVariable {
  const address = isSystemVariable(name) ? undefined : name;
  return { name, address, type, initial: undefined, unit: '', description: '', motion: undefined };
}
