import { nameKey } from '#shared/base/name-key.ts';
import type { PlcVariable } from '#shared/edit/sheets/connections.ts';
import { matchItems, setItems } from '#shared/edit/sheets/match-items.ts';
import { counted } from '#shared/text/counted.ts';
import { callHost } from '../../core/host/host.ts';
import { ask, notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import type { PlcPlace } from './plc-values.tsx';
import { variablesBelow } from './taking.ts';

const READ_AT_ONCE = 200;
const MAX_LISTED = 200;

async function unreadable(place: PlcPlace, variables: readonly PlcVariable[]): Promise<Set<string>> {
  const names = new Set<string>();
  for (let start = 0; start < variables.length; start += READ_AT_ONCE) {
    const some = variables.slice(start, start + READ_AT_ONCE);
    const { values } = await callHost('readPlc', { ...place, items: some.map(({ item, type }) => ({ item, type })) });
    for (const [index, { name }] of some.entries()) if (values[index] === null) names.add(name);
  }
  return names;
}

/** Looks on the server for the variables that cannot be read, and offers the Items that it finds by their names. */
export async function findItems(session: Session, place: PlcPlace): Promise<void> {
  const { connection } = place;
  const variables = [...session.state.compiled.scope.definitions.variables.values()]
    .filter((variable) => nameKey(variable.connection ?? '') === nameKey(connection))
    .map(({ name, item = '', type }) => ({ name, item, type: type?.name ?? '' }));
  const bad = await unreadable(place, variables);
  if (bad.size === 0) return notify('info', `Every variable of ${connection} can be read.`);
  const found = matchItems(variables, await variablesBelow(place, [])).filter(({ name }) => bad.has(name));
  if (session.isDisposed) return;
  for (const { name } of found) bad.delete(name);
  const lines = [
    ...Array.from(bad, (name) => `${name} cannot be read, and stays as it is.`),
    ...found.map(({ name, item }) => `${name} gets ${item}`),
  ];
  const answer = await ask({
    title: `Found ${found.length} of ${counted(found.length + bad.size, 'variable')} that cannot be read`,
    message:
      found.length > 0
        ? `${connection} has nodes with these names under other ids. Check that they are the right ones.`
        : `${connection} has no other node that clearly has one of these names. Check that the PLC publishes them, and that they have a value.`,
    details: [
      ...lines.slice(0, MAX_LISTED),
      ...(lines.length > MAX_LISTED ? [`and ${lines.length - MAX_LISTED} more`] : []),
    ],
    ...(found.length === 0 && { cancelLabel: 'Close' }),
    choices: found.length > 0 ? [{ id: 'set', label: `Correct ${counted(found.length, 'item')}`, primary: true }] : [],
  });
  if (answer === 'set') await transact(session, 'Correct items', (project) => ({ project: setItems(project, found) }));
}
