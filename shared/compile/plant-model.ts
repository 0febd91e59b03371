import { addressKey, splitElement } from '../values/address.ts';
import type { Binding, PlantModel, PlcConnection } from '../values/connection.ts';
import type { CompiledProject } from './compile.ts';
import { allBelow, type SceneNode } from './scene.ts';

/** The usable rows of the sheet Connections. */
export function connectionsOf({ scope }: CompiledProject): PlcConnection[] {
  return Array.from(scope.definitions.connections.values()).flatMap(({ connection }) => connection ?? []);
}

// An edit keeps the roots of the pages that it does not touch.
const followed = new WeakMap<SceneNode, readonly string[]>();

/** The keys of the variables whose history the objects of a page show. */
export function historiesShownIn(root: SceneNode): readonly string[] {
  const keys =
    followed.get(root) ??
    allBelow(root)
      .filter(({ type }) => type.follow && !type.needsNoHistory)
      .flatMap(({ variables }) => variables.map(({ key }) => key));
  followed.set(root, keys);
  return keys;
}

function historiesShown({ pages, init }: CompiledProject): string[] {
  return [...pages, ...(init ? [init] : [])].flatMap(({ root }) => historiesShownIn(root));
}

/** All that `plantOf` reads. With the same items, it gives the same model. */
export function plantInputsOf(compiled: CompiledProject): unknown[] {
  const { variables, users, levelsAreBits, alarms, handshakes, scripts } = compiled.simulation;
  const parts = [variables, users, levelsAreBits, alarms, handshakes, scripts];
  return [...parts, compiled.scope.definitions.sources, compiled.variables, ...historiesShown(compiled)];
}

/** What a server needs to run the project on its PLCs. Nothing of it is simulated. */
export function plantOf(compiled: CompiledProject): PlantModel {
  const { simulation, scope, variables } = compiled;
  const bindings: Binding[] = [];
  // A PLC is asked only for what somebody needs, so History must say yes, or a trend or data log must have the variable.
  const recorded = new Set<string>();
  const record = (address: string | undefined): unknown =>
    address !== undefined && recorded.add(addressKey(address)).add(addressKey(splitElement(address)?.array ?? address));
  for (const { address, connection, item = '', asksForHistory } of scope.definitions.variables.values()) {
    if (connection) bindings.push({ address, connection, item });
    if (asksForHistory) record(address);
  }
  for (const key of historiesShown(compiled)) record(variables.get(key)?.address);
  return {
    variables: simulation.variables.map(({ motion: _, ...variable }) =>
      recorded.has(addressKey(variable.address)) ? variable : { ...variable, history: false },
    ),
    patterns: [],
    users: simulation.users,
    ...(simulation.levelsAreBits && { levelsAreBits: true }),
    alarms: simulation.alarms,
    ...(simulation.handshakes && { handshakes: simulation.handshakes }),
    // A process model stands in for the PLC.
    scripts: simulation.scripts?.filter(({ interval }) => interval === undefined),
    connections: connectionsOf(compiled),
    bindings,
  };
}
