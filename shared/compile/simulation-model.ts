import { addressKey } from '../values/address.ts';
import { emptyValue } from '../values/convert.ts';
import { withNames } from '../values/expression.ts';
import { isSystemVariable } from '../values/operand.ts';
import type {
  AddressPattern,
  SimulatedAlarm,
  SimulatedVariable,
  SimulationModel,
  Texts,
} from '../values/simulation.ts';
import { levelOfRights } from '../values/user-level.ts';
import { inEachLanguage } from './each-language.ts';
import { heldBy, type Page, type SceneNode } from './scene.ts';
import type { FoundVariables } from './variables.ts';

const models = new WeakMap<FoundVariables, SimulationModel>();

/** What a simulator needs to stand in for the project's PLC. */
export function simulationOf(found: FoundVariables): SimulationModel {
  const { users, server } = found.definitions;
  const model = models.get(found) ?? {
    variables: variablesOnServer(found),
    patterns: patternsOf(found),
    users,
    alarms: alarmsOf(found),
    ...(server.scripts.length > 0 && { scripts: server.scripts }),
  };
  models.set(found, model);
  return model;
}

/** The server must know the mode of `#Authent` to tell which levels lie above a user's own. */
export function withLevelMode(model: SimulationModel, pages: readonly Page[]): SimulationModel {
  const isBitwise = (node: SceneNode): boolean =>
    node.type.followLogins ? node.type.passwordRules?.(node.props).bitwise === true : heldBy(node).some(isBitwise);
  const hasLevels = model.users?.some(({ rights }) => levelOfRights(rights, false) > 0);
  return hasLevels && pages.some(({ root }) => isBitwise(root)) ? { ...model, levelsAreBits: true } : model;
}

function variablesOnServer({ definitions, variables, lengths }: FoundVariables): SimulatedVariable[] {
  // Where several names share an address, one that asks for no right must not open it to all. So too with History.
  const restrictions = new Map<
    string,
    Pick<SimulatedVariable, 'readRight' | 'writeRight' | 'history' | 'min' | 'max'>
  >();
  for (const { address, readRight, writeRight, hasHistory, min, max } of definitions.variables.values()) {
    const own = {
      ...(readRight && { readRight }),
      ...(writeRight && { writeRight }),
      ...(!hasHistory && { history: false as const }),
      ...(min !== undefined && { min }),
      ...(max !== undefined && { max }),
    };
    restrictions.set(addressKey(address), { ...own, ...restrictions.get(addressKey(address)) });
  }

  const describe = (text: string): string | Texts => (text.includes('T{') ? inEachLanguage(text, definitions) : text);
  const addressOf = (name: string): string => variables.get(addressKey(name))?.address ?? name;
  const onServer: SimulatedVariable[] = [];
  const declaredAddresses = new Set<string>();
  for (const [key, { address, type, initial, motion, isElement, expression }] of variables) {
    if (address === undefined || isElement) continue;
    const declared = definitions.variables.get(key);
    // A variable that is not declared has its name as its address, so no other such variable shares it.
    const place = declared ? addressKey(address) : key;
    if (declaredAddresses.has(place)) continue;
    if (declared) declaredAddresses.add(place);
    const value = initial ?? emptyValue(type, lengths.get(key));
    const stored = type ? { address, initial: value, type: type.name } : { address, initial: value };
    const plain = expression ? { ...stored, expression: withNames(expression.text, addressOf) } : stored;
    if (!restrictions.has(place)) {
      onServer.push(plain);
      continue;
    }
    const leader = motion?.kind === 'follow' ? variables.get(addressKey(motion.address))?.address : undefined;
    const moves =
      motion?.kind !== 'follow' ? motion : leader === undefined ? undefined : { ...motion, address: leader };
    onServer.push({
      ...plain,
      ...(declared?.description && { description: describe(declared.description) }),
      ...(moves && { motion: moves }),
      ...restrictions.get(place),
    });
  }
  return onServer;
}

function patternsOf({ uses }: FoundVariables): AddressPattern[] {
  const patterns = new Map<string, AddressPattern>();
  for (const { ref, type } of uses.flatMap((page) => page.patterns)) {
    if (isSystemVariable(ref.name) || patterns.get(ref.key)?.type) continue;
    const parts = ref.parts?.filter((part) => typeof part === 'string') ?? [];
    patterns.set(ref.key, { parts, ...(type && { type: type.name }) });
  }
  return [...patterns.values()];
}

function alarmsOf({ definitions, variables }: FoundVariables): SimulatedAlarm[] {
  return [...definitions.alarms.values()].flatMap(({ variable: name, condition, ...alarm }) =>
    name !== undefined && condition
      ? [{ ...alarm, variable: variables.get(addressKey(name))?.address ?? name, condition }]
      : [],
  );
}
