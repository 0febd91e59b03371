import { endpointOf, type ModbusConnection, type Order } from '#shared/values/connection.ts';
import type { DataType } from '#shared/values/data-types.ts';
import { holdsBits, type ModbusItem, parseModbusItem, widthOf } from '#shared/values/modbus-item.ts';
import { isList, type Value } from '#shared/values/value.ts';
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
  unreachable,
} from '../driver.ts';
import { STATUS } from '../status.ts';
import { type Block, blocksOf, halvesOf, type Span } from './blocks.ts';
import { Declined, exceptionOf, Gateway } from './gateway.ts';
import { bitAt, decodeAt, encode, placeOfBit } from './registers.ts';
import type { Client } from './wire.ts';

const EXCEPTION = {
  noFunction: 1,
  noAddress: 2,
  badValue: 3,
  failure: 4,
  accepted: 5,
  noPath: 10,
  noUnit: 11,
} as const;
/** While nothing is watched, a read this often tells whether the device is still there. */
const IDLE_POLL = 2000;

interface Located extends Span, Omit<ModbusItem, 'order'> {
  readonly order: Order;
  readonly type: DataType;
  readonly point: Pick<Point, 'report'>;
}

const isUnitGone = (code: number | undefined): boolean =>
  code === undefined || code === EXCEPTION.noPath || code === EXCEPTION.noUnit;

export const connect: Connect<ModbusConnection> = (settings, context) => {
  const { host = '', port = 0 } = endpointOf('modbus', settings.url) ?? {};
  return connectThrough(Gateway.join(host, port, context.clock), settings, context);
};

/** The channel leaves the gateway when it is closed. */
export async function connectThrough(
  gateway: Gateway,
  settings: ModbusConnection,
  context: DriverContext,
): Promise<Channel> {
  const { host = '', port = 0 } = endpointOf('modbus', settings.url) ?? {};
  const channel = new ModbusChannel(gateway, settings, context);
  try {
    await channel.probe();
    return channel;
  } catch (error) {
    await channel.close();
    const hasAnswered = exceptionOf(error) !== undefined || (error as Error).name === 'TransactionTimedOutError';
    if (!hasAnswered) throw unreachable(`${host}:${port}`, error);
    throw new ConnectFault(
      `${host}:${port} is there, but unit ${settings.unit} does not answer. Check the option Unit.`,
      { kind: 'silent' },
    );
  }
}

/** One unit behind a socket. */
class ModbusChannel implements Channel {
  readonly isPolled = true;
  readonly #gateway: Gateway;
  readonly #settings: ModbusConnection;
  readonly #context: DriverContext;
  #blocks: Block<Located>[] = [];
  /** Ends the pause between two rounds. */
  #wake = new AbortController();
  #isClosed = false;
  #hasMaskWrite = true;

  constructor(gateway: Gateway, settings: ModbusConnection, context: DriverContext) {
    this.#gateway = gateway;
    this.#settings = settings;
    this.#context = context;
  }

  /** Any answer will do, a refusal too. Then polling starts. */
  async probe(): Promise<void> {
    await this.#ping(true);
    this.#poll().catch((error: Error) => this.#context.lost(error.message));
  }

  watch(points: readonly Point[]): void {
    this.#blocks = this.#plan(points);
    this.#wake.abort();
  }

  async read(points: readonly Point[]): Promise<void> {
    try {
      for (const block of this.#plan(points)) await this.#readBlock(block);
    } catch (error) {
      this.#context.lost((error as Error).message);
    }
  }

  async write(point: Point, change: Change): Promise<void> {
    const whole = this.#locate(point);
    if (!whole) throw notWritten('its Item cannot be used');
    if (whole.area === 'ir' || whole.area === 'di')
      throw notWritten(`${point.item} is an input, which Modbus can only read`);
    const place = change.index === undefined ? whole : elementIn(whole, change.index);
    const send = this.#writerFor(place, change);
    const { clock } = this.#context;
    const asked = clock.monotonic();
    let wasSent = false;
    try {
      await this.#gateway.use({ ...this.#settings, isUrgent: true }, (client) =>
        send(client, () => {
          if (this.#isClosed || isTooLate(change, clock.monotonic() - asked))
            throw new Declined('the device was too slow to take it in time');
          wasSent = true;
        }),
      );
      this.#wake.abort();
    } catch (error) {
      const code = exceptionOf(error);
      if (error instanceof Declined) throw notWritten(error.message);
      if (wasSent && (code === EXCEPTION.failure || code === EXCEPTION.accepted)) throw inDoubt();
      if (!isUnitGone(code)) throw notWritten(refusalText(code, place.width, this.#settings.write));
      this.#context.lost((error as Error).message);
      throw wasSent && code !== EXCEPTION.noPath ? inDoubt() : notWritten('the device does not answer');
    }
  }

  async close(): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#wake.abort();
    this.#gateway.leave();
  }

  /** `mayLeave` is called just before anything that changes the device is sent. */
  #writerFor(place: Located, change: Change): (client: Client, mayLeave: () => void) => Promise<unknown> {
    const { area, offset, width, type, order, bit, count } = place;
    if ('bit' in change) return this.#bitWriter(place, change.bit, change.isSet);
    const { value } = change;
    if (bit !== undefined) return this.#bitWriter(place, bit, value === true);
    if (isList(value) && value.length !== count) throw notWritten(`it has ${count} elements, not ${value.length}`);
    const isTooLong = type.kind === 'text' && String(value).length > (count ?? 0);
    const bytes = area === 'co' ? Buffer.alloc(0) : encode(value, type, order, width);
    if (!bytes || isTooLong)
      throw notWritten(`it holds ${count} characters${type.name === 'STRING' ? ' of Latin-1' : ''}`);
    return async (client, mayLeave) => {
      mayLeave();
      if (area === 'hr') return this.#writeRegisters(client, offset, bytes);
      const states = (isList(value) ? value : [value]).map(Boolean);
      const isSingle = states.length === 1 && this.#settings.write === 6;
      return isSingle ? client.writeCoil(offset, states[0] === true) : client.writeCoils(offset, states);
    };
  }

  /** A value of several registers goes in one request, so that the PLC never sees half of it. */
  #writeRegisters(client: Client, offset: number, bytes: Buffer): Promise<unknown> {
    const isSingle = bytes.length === 2 && this.#settings.write === 6;
    return isSingle ? client.writeRegister(offset, bytes.readUInt16BE()) : client.writeRegisters(offset, bytes);
  }

  /** Function 22 leaves the other bits to the device. One that lacks it is read and written in one turn. */
  #bitWriter(
    { offset, width, order }: Located,
    bit: number,
    isSet: boolean,
  ): (client: Client, mayLeave: () => void) => Promise<unknown> {
    const { register, mask } = placeOfBit(bit, width, order);
    const [keep, set] = [~mask & 0xffff, isSet ? mask : 0];
    return async (client, mayLeave) => {
      try {
        if (this.#hasMaskWrite && this.#settings.mask === 'yes') {
          mayLeave();
          return await client.maskWriteRegister(offset + register, keep, set);
        }
      } catch (error) {
        const code = exceptionOf(error);
        if (code !== EXCEPTION.noFunction && code !== EXCEPTION.badValue) throw error;
        this.#hasMaskWrite = false;
      }
      const { buffer } = await client.readHoldingRegisters(offset + register, 1);
      buffer.writeUInt16BE((buffer.readUInt16BE() & keep) | set);
      mayLeave();
      return this.#writeRegisters(client, offset + register, buffer);
    };
  }

  #locate(point: Pick<Point, 'item' | 'type' | 'report'>): Located | undefined {
    const [item, { type }] = [parseModbusItem(point.item), point];
    const width = item && widthOf(item, type);
    if (!item || !type || typeof width !== 'number') return undefined;
    // A spread would give each its own hidden class in V8, and every poll would be several times as dear.
    const { area, offset, bit, count, order = this.#settings.order } = item;
    return { area, offset, bit, count, order, width, type, point };
  }

  #plan(points: readonly Point[]): Block<Located>[] {
    const located = points.flatMap((point) => {
      const place = this.#locate(point);
      if (!place) point.report(undefined, STATUS.configurationError);
      return place ?? [];
    });
    return blocksOf(located, this.#settings.gap);
  }

  async #ping(isProbe = false): Promise<void> {
    const { area = 'hr', offset = 0 } = parseModbusItem(this.#context.sample?.item ?? '') ?? {};
    await this.#request({ area, offset, width: 1 }, isProbe).catch((error: unknown) => {
      if (isUnitGone(exceptionOf(error))) throw error;
    });
  }

  async #poll(): Promise<void> {
    const { clock } = this.#context;
    while (!this.#isClosed) {
      const [blocks, started] = [this.#blocks, clock.monotonic()];
      this.#wake = new AbortController();
      const working: Block<Located>[] = [];
      for (const block of blocks) if (blocks === this.#blocks) working.push(...(await this.#readBlock(block)));
      if (blocks === this.#blocks) this.#blocks = working;
      const pause = (blocks.length === 0 ? IDLE_POLL : this.#settings.poll) - (clock.monotonic() - started);
      const hasRested = await this.#rest(Math.max(0, pause));
      if (hasRested && blocks.length === 0) await this.#ping();
    }
  }

  /** Says whether the pause has run its length. */
  async #rest(milliseconds: number): Promise<boolean> {
    const { signal } = this.#wake;
    if (signal.aborted) return false;
    return new Promise((resolve) => {
      const cancel = this.#context.clock.after(milliseconds, () => resolve(true));
      signal.addEventListener('abort', () => {
        cancel();
        resolve(false);
      });
    });
  }

  /** Gives the blocks to read from now on: one register that the device lacks must not fail its neighbours. */
  async #readBlock(block: Block<Located>): Promise<Block<Located>[]> {
    try {
      const data = await this.#request(block);
      for (const member of block.members) {
        const value = valueIn(data, member.offset - block.offset, member);
        member.point.report(value, value === undefined ? STATUS.outOfRange : 0);
      }
    } catch (error) {
      const code = exceptionOf(error);
      if (isUnitGone(code)) throw error;
      const isLacking = code === EXCEPTION.noAddress || code === EXCEPTION.badValue;
      const halves = isLacking && halvesOf(block);
      const parts: Block<Located>[] = [];
      for (const half of halves || []) parts.push(...(await this.#readBlock(half)));
      if (halves) return parts;
      for (const { point } of block.members)
        point.report(undefined, isLacking ? STATUS.nodeIdUnknown : STATUS.deviceFailure);
    }
    return [block];
  }

  #request({ area, offset, width }: Span, isProbe = false): Promise<Buffer | boolean[]> {
    const { unit, timeout } = this.#settings;
    return this.#gateway.use({ unit, timeout, isProbe }, async (client) => {
      if (this.#isClosed) throw new Declined('the connection is closed');
      if (holdsBits(area))
        return (await (area === 'co' ? client.readCoils(offset, width) : client.readDiscreteInputs(offset, width)))
          .data;
      return (
        await (area === 'hr' ? client.readHoldingRegisters(offset, width) : client.readInputRegisters(offset, width))
      ).buffer;
    });
  }
}

function elementIn(array: Located, index: number): Located {
  const { type, count = 0, offset, width } = array;
  if (type.kind !== 'array' || index < 0 || index >= count) throw notWritten(`it has no element ${index}`);
  return {
    ...array,
    type: type.element,
    count: undefined,
    width: width / count,
    offset: offset + (index * width) / count,
  };
}

function valueIn(
  data: Buffer | boolean[],
  start: number,
  { type, width, order, bit, count }: Located,
): Value | undefined {
  if (Array.isArray(data)) return type.kind === 'array' ? data.slice(start, start + width) : data[start];
  if (bit !== undefined) return bitAt(data, 2 * start, bit, order);
  const value = decodeAt(data, 2 * start, 2 * width, type, order);
  return typeof value === 'string' && type.kind === 'text' ? value.slice(0, count) : value;
}

function refusalText(code: number | undefined, width: number, write: 6 | 16): string {
  if (code === EXCEPTION.noAddress) return 'the device has no such address, or does not let it be written';
  if (code === EXCEPTION.badValue) return 'the device does not take this value';
  if (code !== EXCEPTION.noFunction) return `the device has answered with exception ${code}`;
  return `the device lacks this function${width === 1 ? `. Try the option Write=${write === 6 ? 16 : 6}` : ''}`;
}
