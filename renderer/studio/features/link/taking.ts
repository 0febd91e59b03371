// From what a PLC has to the project's variables.

import { nameForPath, type PlcVariable, takeVariables } from '#shared/edit/sheets/connections.ts';
import type { BrowsedItem } from '#shared/host/plant-api.ts';
import { addressKey } from '#shared/values/address.ts';
import { callHost } from '../../core/host/host.ts';
import { notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import type { PlcPlace } from './plc-values.tsx';

/** For one folder that is taken whole. */
const MAX_NODES = 50_000;

export function variableAt(path: readonly BrowsedItem[]): PlcVariable | undefined {
  const { item = '', type, description } = path.at(-1) ?? {};
  return type === undefined ? undefined : { name: nameForPath(path.map(({ name }) => name)), item, type, description };
}

/** The variable at the end of this way, or all that lie below it. */
export async function variablesBelow(place: PlcPlace, start: readonly BrowsedItem[]): Promise<PlcVariable[]> {
  const found: PlcVariable[] = [];
  // A server's references can lead in a circle.
  const seen = new Set<string>();
  async function visit(path: readonly BrowsedItem[]): Promise<void> {
    const [item = '', variable] = [path.at(-1)?.item, variableAt(path)];
    if (seen.has(item)) return;
    if (seen.add(item).size > MAX_NODES)
      throw new Error(`It holds more than ${MAX_NODES.toLocaleString('en')} nodes, the limit. Take a part of it.`);
    if (variable) found.push(variable);
    else
      for (const child of (await callHost('browsePlc', { ...place, item: item || undefined })).items)
        await visit([...path, child]);
  }
  await visit(start);
  return found;
}

export async function take(session: Session, connection: string, variables: readonly PlcVariable[]): Promise<void> {
  const before = session.state.compiled.scope.definitions.variables;
  let added: string[] = [];
  const isDone = await transact(session, `Take variables from ${connection}`, (project) => {
    const taken = takeVariables(project, connection, variables);
    added = taken.names.filter((name) => !before.has(addressKey(name)));
    return { project: taken.project };
  });
  const none = variables.length === 0 ? 'There is no variable in it.' : 'The project has all of it already.';
  if (isDone)
    notify(
      'info',
      added.length > 1 ? `${added.length} variables were added.` : added[0] ? `${added[0]} was added.` : none,
    );
}
