import { addressKey, splitElement } from '../values/address.ts';
import type { Binding, PlantModel, PlcConnection } from '../values/connection.ts';
import type { CompiledProject } from './compile.ts';
import { allBelow } from './scene.ts';

/** The usable rows of the sheet Connections. */
export function connectionsOf({ scope }: CompiledProject): PlcConnection[] {
  return Array.from(scope.definitions.connections.values()).flatMap(({ connection }) => connection ?? []);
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
  const pages = [...compiled.pages, ...(compiled.init ? [compiled.init] : [])];
  for (const { type, variables: used } of pages.flatMap(({ root }) => allBelow(root)))
    for (const { key } of type.follow && !type.needsNoHistory ? used : []) record(variables.get(key)?.address);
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
