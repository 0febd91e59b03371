import * as messages from '../base/messages.ts';
import { addressKey } from '../values/address.ts';
import { evaluate } from '../values/evaluate.ts';
import type { Definitions } from './definitions.ts';
import type { Finding } from './problems.ts';
import { bitOf, type ProjectVariable, undeclared } from './project-variable.ts';

/** Each step may double the work that one change causes. */
export const MAX_DEPTH = 16;

type Found = Map<string, ProjectVariable>;

/** Makes bits of the names that are bits, and adds what expressions name. Gives the keys of those inputs. */
export function addInputs(variables: Found, { variables: declared }: Definitions): string[] {
  const inputs: string[] = [];
  // The loop also reaches what it adds.
  variables.forEach((found, key) => {
    const variable = bitOf(found.name, variables, declared) ?? found;
    if (variable !== found) variables.set(key, variable);
    if (!variable.expression) return;
    for (const name of variable.expression.inputs) {
      inputs.push(addressKey(name));
      if (!variables.has(addressKey(name))) variables.set(addressKey(name), undeclared(name, undefined));
    }
  });
  return inputs;
}

/** Cuts cycles, keeps in the panel what is computed from the panel's variables, and works out the initial values. */
export function settleComputed(variables: Found, { variables: declared, alarms }: Definitions): Finding[] {
  const findings: Finding[] = [];
  const depths = new Map<string, number>();
  const read = (name: string): ProjectVariable | undefined => variables.get(addressKey(name));
  const settle = (key: string, trail: readonly string[]): number => {
    const variable = variables.get(key);
    const { expression } = variable ?? {};
    if (!variable || !expression) return 0;
    const known = depths.get(key);
    if (known !== undefined) return known;
    const at = [key, ...trail.toReversed()].map((one) => declared.get(one)?.expressionCell).find(Boolean);
    const cut = (message: Finding['message']): number => {
      findings.push({ severity: 'error', message, at });
      variables.set(key, { ...variable, initial: undefined, expression: { text: '', root: undefined, inputs: [] } });
      depths.set(key, 0);
      return 0;
    };
    if (trail.includes(key)) {
      const circle = [...trail.slice(trail.indexOf(key)), key].map((one) => variables.get(one)?.name).join(' -> ');
      return cut(messages.expressionCycle({ circle }));
    }
    const tooDeep = (): number => cut(messages.expressionsTooDeep({ name: variable.name, limit: MAX_DEPTH }));
    // The second limit only keeps the stack small.
    if (trail.length > 20 * MAX_DEPTH) return tooDeep();
    const depth = 1 + Math.max(0, ...expression.inputs.map((name) => settle(addressKey(name), [...trail, key])));
    if (depths.has(key)) return 0;
    if (depth > MAX_DEPTH) return tooDeep();
    const inputs = { read: (name: string) => read(name)?.initial, typeOf: (name: string) => read(name)?.type };
    const isInPanel = expression.inputs.some((name) => read(name)?.address === undefined);
    const initial = evaluate(expression, inputs, variable.type);
    variables.set(key, { ...variable, initial, motion: undefined, ...(isInPanel && { address: undefined }) });
    depths.set(key, depth);
    return depth;
  };
  variables.forEach(({ expression }, key) => {
    if (expression) settle(key, []);
  });
  for (const { address, variable: name = '' } of alarms.values()) {
    const watched = read(name);
    if (!watched?.expression || watched.address !== undefined) continue;
    const fault = `cannot watch ${name}, which is computed from a variable of the panel`;
    const at = declared.get(addressKey(name))?.expressionCell;
    findings.push({ severity: 'error', message: messages.badAlarmVariable({ address, fault }), at });
  }
  return findings;
}
