import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import ModbusSerial from 'modbus-serial';
import { withDeadline } from '../driver.ts';

export type Client = ModbusSerial;

/** The device has answered, and said no. */
export function exceptionOf(error: unknown): number | undefined {
  return (error as { modbusCode?: number } | undefined)?.modbusCode;
}

export interface Turn {
  readonly unit: number;
  readonly timeout: number;
  /** It goes before the reads that wait. */
  readonly isUrgent?: boolean;
  /** It only asks whether a unit is back, and is given up for an urgent turn. */
  readonly isProbe?: boolean;
}

/** Milliseconds that a write waits for a probe. */
const PROBE_GRACE = 200;

const gateways = new Map<string, Gateway>();

/** The one socket to a host and port, which all units behind it share. It carries one request at a time. */
export class Gateway {
  readonly #host: string;
  readonly #port: number;
  readonly #waiting: { readonly isUrgent: boolean; start(): void }[] = [];
  #open: { readonly socket: Socket; readonly client: Client } | undefined;
  #isBusy = false;
  #users = 0;

  private constructor(host: string, port: number) {
    this.#host = host;
    this.#port = port;
  }

  /** Call `leave` once for each of these. */
  static join(host: string, port: number): Gateway {
    const key = `${host.toLowerCase()} ${port}`;
    const gateway = gateways.get(key) ?? new Gateway(host, port);
    gateways.set(key, gateway);
    gateway.#users++;
    return gateway;
  }

  leave(): void {
    if (--this.#users > 0) return;
    gateways.delete(`${this.#host.toLowerCase()} ${this.#port}`);
    this.#cut();
  }

  /** The task has the socket to itself. */
  async use<Result>(
    { unit, timeout, isUrgent = false, isProbe = false }: Turn,
    task: (client: Client) => Promise<Result>,
  ): Promise<Result> {
    if (this.#isBusy) await new Promise<void>((start) => this.#waiting.push({ isUrgent, start }));
    this.#isBusy = true;
    const giveWay = (): unknown => this.#waiting.some((one) => one.isUrgent) && this.#cut();
    const timer = isProbe ? setInterval(giveWay, PROBE_GRACE) : undefined;
    try {
      const { socket, client } = this.#open ?? (await this.#connect(timeout));
      client.setID(unit);
      client.setTimeout(timeout);
      return await untilClosed(socket, task(client));
    } catch (error) {
      // Transaction ids wrap, so on this socket a late reply could answer another request.
      if (exceptionOf(error) === undefined && !(error instanceof Declined)) this.#cut();
      throw error;
    } finally {
      clearInterval(timer);
      const [next] = this.#waiting.splice(
        Math.max(
          0,
          this.#waiting.findIndex((one) => one.isUrgent),
        ),
        1,
      );
      this.#isBusy = next !== undefined;
      next?.start();
    }
  }

  async #connect(timeout: number): Promise<{ socket: Socket; client: Client }> {
    if (this.#users === 0) throw new Declined('the connection is closed');
    const socket = connect({ host: this.#host, port: this.#port, noDelay: true }).on('error', () => undefined);
    const client = new ModbusSerial().on('error', () => undefined);
    const open = { socket, client };
    this.#open = open;
    socket.once('close', () => {
      if (this.#open === open) this.#open = undefined;
    });
    await withDeadline(timeout, once(socket, 'connect'));
    await client.linkTCP(socket, { port: this.#port });
    return open;
  }

  #cut(): void {
    this.#open?.socket.destroy();
    this.#open = undefined;
  }
}

/** A task has decided to send nothing. The socket is as good as before. */
export class Declined extends Error {}

/** The library would wait for its timeout. */
function untilClosed<Result>(socket: Socket, task: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error('the device has closed the connection'));
    socket.once('close', fail);
    task.then(resolve, reject).finally(() => socket.off('close', fail));
  });
}
