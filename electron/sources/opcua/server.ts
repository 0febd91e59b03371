import {
  AttributeIds,
  type ClientSession,
  coerceNodeId,
  DataType,
  type DataValue,
  type NodeId,
  type ReadValueIdOptions,
} from 'node-opcua-client';
import { takingTurns } from '#shared/base/turns.ts';
import { type NodeItem, nodeItemText } from '#shared/values/node-id.ts';
import { withDeadline } from '../driver.ts';

/** For a server that states no limit, or a generous one. */
const USUAL_BATCH = 100;
const LARGEST_BATCH = 1000;
const NAMESPACES = 'i=2255';

export function batchesOf<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

/** A session with what the server says of itself: its namespaces and its limits. */
export class Server {
  readonly session: ClientSession;
  readonly limits: { readonly read: number; readonly monitor: number };
  /** Bulk requests go one at a time, since some PLCs count the items of all that are under way. */
  readonly inTurn = takingTurns();
  #namespaces: readonly string[];

  private constructor(session: ClientSession, namespaces: readonly string[], limits: Server['limits']) {
    this.session = session;
    this.#namespaces = namespaces;
    this.limits = limits;
  }

  static async of(session: ClientSession, timeout: number): Promise<Server> {
    const namespaces = await withDeadline(timeout, session.readNamespaceArray());
    // The library's own request for the limits may be past them.
    const one = async (nodeId: string): Promise<number> => {
      const { value } = await withDeadline(timeout, session.read({ nodeId, attributeId: AttributeIds.Value }));
      return Math.min(Number(value.value) || USUAL_BATCH, LARGEST_BATCH);
    };
    return new Server(session, namespaces, { read: await one('i=11705'), monitor: await one('i=11714') });
  }

  /** A download may add namespaces under a live session. Says whether one has, and throws if the old ones have moved. */
  async hasNewNamespaces(): Promise<boolean> {
    // The library's own method would answer from its cache.
    const { value } = await this.session.read({ nodeId: NAMESPACES, attributeId: AttributeIds.Value }, 0);
    const [before, now] = [this.#namespaces, value.value];
    if (!Array.isArray(now)) return false;
    if (before.some((uri, index) => uri !== now[index])) throw new Error('its namespaces have changed');
    this.#namespaces = now;
    return now.length > before.length;
  }

  /** Nothing if the server lacks the namespace. */
  nodeIdOf({ namespace, identifier }: NodeItem): NodeId | undefined {
    const index = typeof namespace === 'number' ? namespace : this.#namespaces.indexOf(namespace);
    try {
      return index < 0 ? undefined : coerceNodeId(`ns=${index};${identifier}`);
    } catch {
      return undefined;
    }
  }

  /** By the namespace's URI, which stays when a download changes the indexes. */
  itemOf(nodeId: NodeId): string {
    const identifier = nodeId.toString().replace(/^ns=\d+;/, '');
    return nodeItemText(nodeId.namespace === 0 ? undefined : this.#namespaces[nodeId.namespace], identifier);
  }

  async read(wanted: readonly ReadValueIdOptions[]): Promise<DataValue[]> {
    const values: DataValue[] = [];
    for (const batch of batchesOf(wanted, this.limits.read))
      values.push(...(await this.inTurn(() => this.session.read(batch, 0))));
    return values;
  }
}

/** Null for a type of the PLC's own, which the library would take for the standard type of the same number. */
export async function builtInTypeOf(session: ClientSession, nodeId: NodeId): Promise<DataType> {
  const declared: NodeId | null = (await session.read({ nodeId, attributeId: AttributeIds.DataType })).value.value;
  return declared?.namespace === 0 ? session.getBuiltInDataType(nodeId).catch(() => DataType.Null) : DataType.Null;
}
