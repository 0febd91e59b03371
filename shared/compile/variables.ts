import * as messages from '../base/messages.ts';
import { sameItems } from '../base/same-items.ts';
import type { Steps } from '../project/steps.ts';
import { addressKey, splitElement } from '../values/address.ts';
import { isSystemVariable } from '../values/operand.ts';
import type { Collector, VariableUse } from './collector.ts';
import { addInputs, settleComputed } from './computed-variables.ts';
import type { Definitions } from './definitions.ts';
import { inEachLanguage } from './each-language.ts';
import type { Finding } from './problems.ts';
import { elementOf, type ProjectVariable, undeclared, type Variables } from './project-variable.ts';

/** The project's variables, with what they were collected from. The same value while an edit leaves them alone. */
export interface FoundVariables {
  readonly definitions: Definitions;
  readonly uses: readonly PageUses[];
  readonly variables: Variables;
  /** By key, how many elements of an array the project names. */
  readonly lengths: ReadonlyMap<string, number>;
  readonly findings: readonly Finding[];
}

/** The variables that one page uses, each as it would be if nothing else declared or used it. */
export interface PageUses {
  readonly keys: readonly string[];
  readonly variables: readonly ProjectVariable[];
  /** Those with a `%variable%` in their name. */
  readonly patterns: readonly VariableUse[];
  /** Some may be elements of arrays. */
  readonly hasIndexes: boolean;
}

/** The most that an array without a Value grows to, so that the elements that the project names exist. */
const MAX_GROWN_LENGTH = 10_000;

export function* collectVariables(
  definitions: Definitions,
  collectors: readonly Collector[],
  previous: FoundVariables | undefined,
): Steps<FoundVariables> {
  const uses = collectors.map(usesIn);
  const isUnchanged =
    previous?.definitions.sources === definitions.sources &&
    previous.uses.length === uses.length &&
    previous.uses.every((before, index) => sameUses(before, uses[index]));
  if (isUnchanged) return previous;

  const variables = new Map(declaredIn(definitions));
  for (const [page, { keys, variables: used }] of uses.entries()) {
    yield page / uses.length;
    used.forEach((variable, index) => {
      const key = keys[index] ?? '';
      const known = variables.get(key);
      if (!known) variables.set(key, variable);
      else if (variable.type && !known.type) variables.set(key, { ...known, type: variable.type });
    });
  }
  const watched = [...definitions.alarms.values()].flatMap(({ variable }) => variable ?? []);
  for (const name of watched) {
    if (!variables.has(addressKey(name))) variables.set(addressKey(name), undeclared(name, undefined));
  }

  const inputs = addInputs(variables, definitions);
  yield 1;
  const lengths = new Map<string, number>();
  const indexed = [
    ...uses.flatMap(({ keys, hasIndexes }) => (hasIndexes ? keys : [])),
    ...watched.map(addressKey),
    ...inputs,
  ];
  for (const key of new Set(indexed)) {
    const name = variables.get(key)?.name ?? '';
    const place = definitions.variables.has(key) ? undefined : splitElement(name);
    const element = place && elementOf(name, variables);
    if (!element || !place) continue;
    variables.set(key, element);
    const arrayKey = addressKey(place.array);
    lengths.set(arrayKey, Math.min(Math.max(lengths.get(arrayKey) ?? 1, place.index + 1), MAX_GROWN_LENGTH));
  }
  const findings = [...settleComputed(variables, definitions), ...checkLeaders(definitions, variables)];
  return { definitions, uses, variables, lengths, findings };
}

const pageUses = new WeakMap<Collector, PageUses>();

export function usesIn(collected: Collector): PageUses {
  const known = pageUses.get(collected);
  if (known) return known;
  const uses = {
    keys: [] as string[],
    variables: [] as ProjectVariable[],
    patterns: [] as VariableUse[],
    hasIndexes: false,
  };
  collected.variables.forEach((use) => {
    const { key, name, parts } = use.ref;
    if (parts) uses.patterns.push(use);
    else {
      uses.keys.push(key);
      uses.variables.push(undeclared(name, use.type));
      uses.hasIndexes ||= name.endsWith(']');
    }
  });
  pageUses.set(collected, uses);
  return uses;
}

function sameUses(a: PageUses, b: PageUses | undefined): boolean {
  if (a === b || !b) return a === b;
  const spelt = ({ patterns }: PageUses): unknown[] => patterns.flatMap(({ ref, type }) => [ref.name, type?.name]);
  const isSame = ({ name, type }: ProjectVariable, index: number): boolean =>
    name === b.variables[index]?.name && type?.name === b.variables[index].type?.name;
  return a.variables.length === b.variables.length && a.variables.every(isSame) && sameItems(spelt(a), spelt(b));
}

const declaredVariables = new WeakMap<Definitions['sources'], Variables>();

function declaredIn(definitions: Definitions): Variables {
  const known = declaredVariables.get(definitions.sources);
  if (known) return known;
  const variables = new Map<string, ProjectVariable>();
  const inFirstLanguage = (text: string): string =>
    text.includes('T{') ? (Object.values(inEachLanguage(text, definitions))[0] ?? '') : text;
  for (const [
    key,
    { name, address, type, initial, unit, description, motion, min, max, expression, stateSheet },
  ] of definitions.variables) {
    variables.set(key, {
      name,
      address: isSystemVariable(name) ? undefined : address,
      type,
      initial,
      unit: inFirstLanguage(unit),
      description: inFirstLanguage(description),
      motion,
      ...(min !== undefined && { min }),
      ...(max !== undefined && { max }),
      ...(expression && { expression }),
      ...(stateSheet && { stateSheet }),
    });
  }
  declaredVariables.set(definitions.sources, variables);
  return variables;
}

/** Where several names share an address, only the first one moves it. */
function checkLeaders(definitions: Definitions, variables: Variables): Finding[] {
  const findings: Finding[] = [];
  const seen = new Set<string>();
  for (const [key, { address, motion }] of declaredIn(definitions)) {
    if (address === undefined || seen.has(addressKey(address))) continue;
    seen.add(addressKey(address));
    if (motion?.kind !== 'follow' || variables.get(addressKey(motion.address))?.address !== undefined) continue;
    const message = messages.nothingToFollow({ address: motion.address });
    const at = definitions.variables.get(key)?.simulateCell;
    findings.push({ severity: 'error', message, at });
  }
  return findings;
}
