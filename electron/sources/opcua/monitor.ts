import {
  AttributeIds,
  type ClientMonitoredItemGroup,
  type ClientSubscription,
  type DataValue,
  type NodeId,
  StatusCodes,
  TimestampsToReturn,
  type Variant,
} from 'node-opcua-client';
import type { OpcUaConnection } from '#shared/values/connection.ts';
import { type NodeItem, parseNodeItem } from '#shared/values/node-id.ts';
import type { DriverContext, Point } from '../driver.ts';
import { STATUS } from '../status.ts';
import { batchesOf, type Server } from './server.ts';
import { fromPart, memberOf, wholeOf } from './variants.ts';

/** A server with no news says so this often. */
const KEEP_ALIVE = 1000;
/** The changes of one variable that may wait for a late publish. */
const QUEUE_SIZE = 5;
const RETRY_INTERVAL = 5000;
const UNPUBLISHED =
  'CODESYS publishes what its symbol configuration has, TwinCAT what is marked OPC.UA.DA once its server is initialised, and Siemens what is accessible from OPC UA.';

/** A node with the points that show it or its members. */
export interface Node {
  readonly nodeId: NodeId;
  readonly points: { readonly point: Point; readonly members: NodeItem['members'] }[];
}

/** By the text of their ids. A point that cannot be a node on this server is told so. */
export function nodesOf(server: Server, points: readonly Point[]): Map<string, Node> {
  const nodes = new Map<string, Node>();
  for (const point of points) {
    const item = parseNodeItem(point.item);
    const nodeId = item && server.nodeIdOf(item);
    if (!item || !nodeId) {
      point.report(undefined, STATUS.nodeIdUnknown);
      continue;
    }
    const node = nodes.get(nodeId.toString()) ?? { nodeId, points: [] };
    nodes.set(nodeId.toString(), node);
    node.points.push({ point, members: item.members });
  }
  return nodes;
}

/** A node's last news. It is overwritten, so that the library's objects die young and cost the collector nothing. */
interface Latest {
  node: Node | undefined;
  statusCode: DataValue['statusCode'] | undefined;
  readonly value: Pick<Variant, 'dataType' | 'arrayType' | 'value'>;
}

export function report({ points }: Node, { statusCode, value }: Omit<Latest, 'node'>): void {
  if (!statusCode) return;
  // The two highest bits tell good from uncertain and bad. The others only add details.
  const isGood = statusCode.value >>> 30 === 0;
  for (const { point, members } of points) {
    const part = isGood ? memberOf(wholeOf(value), members) : undefined;
    const shown = part && fromPart(part);
    point.report(
      shown,
      shown !== undefined ? 0 : !isGood ? statusCode.value : part ? STATUS.typeMismatch : STATUS.nodeIdUnknown,
    );
  }
}

/** One subscription, with an item for each node that is watched. */
export class Monitor {
  readonly #server: Server;
  readonly #settings: OpcUaConnection;
  readonly #context: DriverContext;
  readonly #subscription: ClientSubscription;
  /** The library deletes items by the group that made them. */
  readonly #groups = new Map<ClientMonitoredItemGroup, readonly string[]>();
  readonly #latest = new Map<string, Latest>();
  #points: readonly Point[] = [];
  #nodes = new Map<string, Node>();
  #isBehind = false;
  #hasLacked = false;
  #triedAt = 0;
  #heardAt = performance.now();

  private constructor(
    server: Server,
    settings: OpcUaConnection,
    context: DriverContext,
    subscription: ClientSubscription,
  ) {
    this.#server = server;
    this.#settings = settings;
    this.#context = context;
    this.#subscription = subscription;
    const hear = (): void => {
      this.#heardAt = performance.now();
    };
    subscription.on('keepalive', hear).on('received_notifications', hear);
    subscription.on('terminated', () => context.lost('it has ended the subscription'));
    subscription.on('status_changed', () => context.lost('it has ended the subscription'));
    subscription.on('error', (error: Error) => context.lost(error.message));
    if (subscription.publishingInterval > settings.poll)
      context.note(`It sends changes every ${subscription.publishingInterval} ms, not every ${settings.poll} ms.`);
  }

  static async start(server: Server, settings: OpcUaConnection, context: DriverContext): Promise<Monitor> {
    const keepAlive = Math.ceil(KEEP_ALIVE / settings.poll);
    const subscription = await server.session.createSubscription2({
      requestedPublishingInterval: settings.poll,
      requestedMaxKeepAliveCount: keepAlive,
      requestedLifetimeCount: keepAlive * 15,
      maxNotificationsPerPublish: 0,
      publishingEnabled: true,
    });
    return new Monitor(server, settings, context, subscription);
  }

  /** The server has missed its own promise to send something. */
  get isSilent(): boolean {
    const { publishingInterval, maxKeepAliveCount } = this.#subscription;
    return performance.now() - this.#heardAt > 2 * publishingInterval * maxKeepAliveCount + this.#settings.timeout;
  }

  /** Without points, it looks the same ones up again. */
  watch(points = this.#points): void {
    this.#points = points;
    this.#nodes = nodesOf(this.#server, points);
    const resolved = [...this.#nodes.values()].reduce((sum, node) => sum + node.points.length, 0);
    if (resolved < points.length) this.#noteLack(points.find((point) => nodesOf(this.#server, [point]).size === 0));
    for (const [key, latest] of this.#latest) {
      latest.node = this.#nodes.get(key);
      if (latest.node) report(latest.node, latest);
    }
    this.#catchUpSoon();
  }

  /** A download to the PLC may have brought a node that it lacked. */
  retry(): void {
    if (performance.now() - this.#triedAt > RETRY_INTERVAL) this.#catchUpSoon();
  }

  /** Only the first is named, since a wrong namespace would make a line for each variable. */
  #noteLack(point: Point | undefined): void {
    if (this.#hasLacked) return;
    this.#hasLacked = true;
    this.#context.note(`It lacked a variable that was asked for, ${point?.item}. ${UNPUBLISHED}`);
  }

  #catchUpSoon(): void {
    this.#triedAt = performance.now();
    if (this.#isBehind) return;
    this.#isBehind = true;
    this.#server.inTurn(() => this.#catchUp()).catch((error: Error) => this.#context.lost(error.message));
  }

  async #catchUp(): Promise<void> {
    this.#isBehind = false;
    // An item stays dead when a download removes its node, even if the next one brings the node back.
    const isAlive = (key: string): boolean => this.#latest.get(key)?.statusCode?.value !== STATUS.nodeIdUnknown;
    for (const [group, keys] of this.#groups) {
      if (keys.every((key) => this.#nodes.has(key) && isAlive(key))) continue;
      this.#groups.delete(group);
      for (const key of keys) this.#latest.delete(key);
      await group.terminate();
    }
    const monitored = new Set([...this.#groups.values()].flat());
    const missing = [...this.#nodes].filter(([key]) => !monitored.has(key));
    for (const batch of batchesOf(missing, this.#server.limits.monitor)) await this.#add(batch);
  }

  async #add(batch: readonly (readonly [string, Node])[]): Promise<void> {
    const { poll } = this.#settings;
    const keys = batch.map(([key]) => key);
    const group = await this.#subscription.monitorItems(
      batch.map(([, { nodeId }]) => ({ nodeId, attributeId: AttributeIds.Value })),
      { samplingInterval: poll, queueSize: QUEUE_SIZE, discardOldest: true },
      TimestampsToReturn.Neither,
    );
    const made = keys.filter((_, index) => (group.monitoredItems[index]?.statusCode.value ?? 0) >>> 30 === 0);
    if (made.length > 0) this.#groups.set(group, made);
    const latest = keys.map((key) => {
      const value = { dataType: 0, arrayType: 0, value: null };
      const one: Latest = { node: this.#nodes.get(key), statusCode: undefined, value };
      this.#latest.set(key, one);
      return one;
    });
    group.on('changed', (_item, value, index) => this.#groups.has(group) && this.#take(latest[index], value));
    for (const [index, { statusCode, result }] of group.monitoredItems.entries()) {
      if (statusCode.value >>> 30 !== 0) this.#take(latest[index], { statusCode });
      if (statusCode.equals(StatusCodes.BadNodeIdUnknown)) this.#noteLack(batch[index]?.[1].points[0]?.point);
      if (statusCode.equals(StatusCodes.BadTooManyMonitoredItems))
        this.#context.note('It cannot watch as many variables as the open pages need.');
      if ((result?.revisedSamplingInterval ?? 0) > poll)
        this.#context.note(`It samples every ${result?.revisedSamplingInterval} ms, not every ${poll} ms.`);
    }
    // The library would keep one such group for each retry.
    if (made.length === 0) await group.terminate().catch(() => undefined);
  }

  #take(latest: Latest | undefined, { statusCode, value }: Pick<DataValue, 'statusCode'> & Partial<DataValue>): void {
    if (!latest) return;
    if (statusCode.value !== 0 && statusCode.name.startsWith('GoodOverload'))
      this.#context.note('It is overloaded, and samples more slowly than it was asked to.');
    latest.statusCode = statusCode;
    if (value) {
      latest.value.dataType = value.dataType;
      latest.value.arrayType = value.arrayType;
      latest.value.value = value.value;
    }
    if (latest.node) report(latest.node, latest);
  }
}
