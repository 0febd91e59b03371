import { setTimeout as sleep } from 'node:timers/promises';
import {
  AttributeIds,
  type ClientSession,
  DataType,
  type NodeId,
  type StatusCode,
  Variant,
  VariantArrayType,
  WriteRequest,
  type WriteResponse,
} from 'node-opcua-client';
import { takingTurns } from '#shared/base/turns.ts';
import type { BrowsedItem } from '#shared/host/plant-api.ts';
import type { OpcUaConnection } from '#shared/values/connection.ts';
import { dataTypeNamed } from '#shared/values/data-types.ts';
import { parseNodeItem } from '#shared/values/node-id.ts';
import { withBit } from '#shared/values/value.ts';
import {
  type Change,
  type Channel,
  type Connect,
  ConnectFault,
  type DriverContext,
  inDoubt,
  isTooLate,
  notWritten,
  type Point,
  withDeadline,
} from '../driver.ts';
import { Refusal } from '../refusal.ts';
import { browse } from './browse.ts';
import { describeClock } from './clock-difference.ts';
import { Monitor, nodesOf, report } from './monitor.ts';
import { builtInTypeOf, Server } from './server.ts';
import { type OpenSession, openSession } from './session.ts';
import { fromPart, iecTypeOf, memberOf, type Part, toRaw, wholeOf } from './variants.ts';

const HEARTBEAT = 1000;
const SERVER_STATE = 'i=2259';
const SERVER_TIME = 'i=2258';
/** Certificates and logins begin to fail when the clocks differ by more. */
const CLOCK_TOLERANCE = 5 * 60_000;

/** With these a server, often a gateway, does not say that the value was refused. */
const UNSURE = /^Bad(Timeout|CommunicationError|DeviceFailure|InternalError|UnexpectedError|UnknownResponse)$/;
const REFUSALS: Readonly<Record<string, string>> = {
  BadNotWritable: 'the PLC does not let it be written',
  BadUserAccessDenied: 'the PLC does not let this user write it',
  BadNodeIdUnknown: 'the PLC has no such node',
  BadOutOfRange: 'the PLC does not take this value',
};

export const connect: Connect<OpcUaConnection> = async (settings, context) => {
  const open = await openSession(settings, context);
  try {
    const server = await Server.of(open.session, settings.timeout);
    const monitor = await withDeadline(settings.timeout, Monitor.start(server, settings, context));
    return new OpcUaChannel(open, server, monitor, settings, context);
  } catch (error) {
    await open.close();
    throw new ConnectFault(`${settings.name} gave a session, but no subscription (${(error as Error).message}).`);
  }
};

/** `session.write` would send the request again after it has repaired a session. The method below it does not. */
function writeOnce(session: ClientSession, nodeId: NodeId, value: Variant): Promise<StatusCode | undefined> {
  type Sender = {
    _performMessageTransaction(
      request: WriteRequest,
      done: (error: Error | null, response?: WriteResponse) => void,
    ): void;
  };
  // Many PLCs refuse a value that comes with a time or a status.
  const request = new WriteRequest({ nodesToWrite: [{ nodeId, attributeId: AttributeIds.Value, value: { value } }] });
  return new Promise((resolve, reject) =>
    (session as unknown as Sender)._performMessageTransaction(request, (error, response) =>
      error ? reject(error) : resolve(response?.results?.[0]),
    ),
  );
}

class OpcUaChannel implements Channel {
  readonly #open: OpenSession;
  readonly #server: Server;
  readonly #monitor: Monitor;
  readonly #timeout: number;
  readonly #context: DriverContext;
  readonly #end = new AbortController();
  /** A change to a part reads the whole first, so the next write must wait for it. */
  readonly #takeTurn = takingTurns();
  readonly #types = new Map<string, Pick<Part, 'dataType' | 'isArray'> | undefined>();
  #isWriting = false;

  constructor(
    open: OpenSession,
    server: Server,
    monitor: Monitor,
    { timeout }: OpcUaConnection,
    context: DriverContext,
  ) {
    this.#open = open;
    this.#server = server;
    this.#monitor = monitor;
    this.#timeout = timeout;
    this.#context = context;
    const lose = (): void => context.lost('it has closed the connection');
    open.client.on('connection_lost', lose).on('close', lose);
    // A session that the library has repaired may have other namespaces.
    open.session.on('session_restored', lose).on('session_closed', lose).on('keepalive_failure', lose);
    this.#beat().catch((error: Error) => context.lost(error.message));
  }

  watch(points: readonly Point[]): void {
    this.#monitor.watch(points);
  }

  async read(points: readonly Point[]): Promise<void> {
    const nodes = [...nodesOf(this.#server, points).values()];
    try {
      const values = await this.#server.read(nodes.map(({ nodeId }) => ({ nodeId, attributeId: AttributeIds.Value })));
      for (const [index, node] of nodes.entries()) if (values[index]) report(node, values[index]);
    } catch (error) {
      this.#context.lost((error as Error).message);
    }
  }

  browse(item: string | undefined): Promise<BrowsedItem[]> {
    return browse(this.#server, item);
  }

  write(point: Point, change: Change): Promise<void> {
    const asked = performance.now();
    return this.#takeTurn(async () => {
      const item = parseNodeItem(point.item);
      const nodeId = item && this.#server.nodeIdOf(item);
      if (!item || !nodeId) throw notWritten(REFUSALS.BadNodeIdUnknown ?? '');
      const members = [...item.members, ...(change.index === undefined ? [] : [change.index])];
      const variant = await withDeadline(this.#timeout, this.#variantFor(nodeId, members, change)).catch(
        (error: Error) => {
          throw error instanceof Refusal ? error : notWritten(`the PLC did not tell its type (${error.message})`);
        },
      );
      if (this.#end.signal.aborted || this.#open.client.isReconnecting)
        throw notWritten('the connection to the PLC is lost');
      if (isTooLate(change, performance.now() - asked)) throw notWritten('the PLC was too slow to take it in time');
      this.#isWriting = true;
      const status = await withDeadline(this.#timeout, writeOnce(this.#open.session, nodeId, variant)).catch(
        (error: Error) => {
          // Closing the channel keeps a request that is stuck on the way from counting later.
          this.#context.lost(error.message);
        },
      );
      this.#isWriting = false;
      // A download may have changed the type.
      if (status?.name === 'BadTypeMismatch') this.#types.delete(nodeId.toString());
      if (!status || UNSURE.test(status.name)) throw inDoubt();
      if (!status.isGoodish()) throw notWritten(REFUSALS[status.name] ?? `the PLC has answered ${status.name}`);
    });
  }

  async close(): Promise<void> {
    this.#end.abort();
    if (this.#isWriting) this.#open.cut();
    await this.#open.close();
  }

  async #variantFor(nodeId: NodeId, members: readonly (string | number)[], change: Change): Promise<Variant> {
    const type = 'value' in change && members.length === 0 ? await this.#typeOf(nodeId) : undefined;
    if (type && 'value' in change) {
      const arrayType = type.isArray ? VariantArrayType.Array : VariantArrayType.Scalar;
      return new Variant({ dataType: type.dataType, arrayType, value: toRaw(change.value, type) });
    }
    // All else stays as the PLC has it at this moment.
    const { statusCode, value: variant } = await this.#open.session.read(
      { nodeId, attributeId: AttributeIds.Value },
      0,
    );
    if (!statusCode.isGoodish())
      throw notWritten(REFUSALS[statusCode.name] ?? `its present value is not known (${statusCode.name})`);
    const part = memberOf(wholeOf(variant), members);
    if (!part) throw notWritten('the PLC has no such member or element');
    const value =
      'value' in change
        ? change.value
        : withBit(fromPart(part), change.bit, change.isSet, dataTypeNamed(iecTypeOf(part)));
    if (value === undefined) throw notWritten('its type on the PLC has no such bit');
    part.put(toRaw(value, part));
    return variant;
  }

  /** Nothing where only the present value can tell: for an abstract type, or an array of several dimensions. */
  async #typeOf(nodeId: NodeId): Promise<Pick<Part, 'dataType' | 'isArray'> | undefined> {
    const key = nodeId.toString();
    if (this.#types.has(key)) return this.#types.get(key);
    const { session } = this.#open;
    const rank = await session.read({ nodeId, attributeId: AttributeIds.ValueRank });
    const dataType = rank.statusCode.isGood() ? await builtInTypeOf(session, nodeId) : DataType.Null;
    const type = { dataType, isArray: rank.value.value === 1 };
    this.#types.set(key, [-1, 1].includes(rank.value.value) && iecTypeOf(type) ? type : undefined);
    return this.#types.get(key);
  }

  /** A pulled cable closes no socket, and a stopped server may still answer. */
  async #beat(): Promise<void> {
    const read = async (nodeId: string): Promise<unknown> =>
      (await withDeadline(this.#timeout, this.#open.session.read({ nodeId, attributeId: AttributeIds.Value }, 0))).value
        .value;
    const time = await read(SERVER_TIME);
    const ahead = time instanceof Date ? time.getTime() - Date.now() : 0;
    if (Math.abs(ahead) > CLOCK_TOLERANCE) this.#context.note(describeClock(ahead));
    while (await sleep(HEARTBEAT, true, { signal: this.#end.signal }).catch(() => false)) {
      const state = await read(SERVER_STATE);
      if (typeof state === 'number' && state !== 0) throw new Error('its server is not running');
      if (this.#monitor.isSilent) throw new Error('it has stopped sending values');
      if (await withDeadline(this.#timeout, this.#server.hasNewNamespaces())) this.#monitor.watch();
      this.#monitor.retry();
    }
  }
}
