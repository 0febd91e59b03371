import type { Clock } from '#shared/base/clock.ts';
import { withDeadline } from '../driver.ts';
import { type Client, dial, type Wire } from './wire.ts';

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
  readonly #dial: (onClose: () => void) => Wire;
  readonly #clock: Clock;
  readonly #waiting: { readonly isUrgent: boolean; start(): void }[] = [];
  #open: Wire | undefined;
  #isBusy = false;
  #users = 1;

  /** It has one user, who must `leave`. */
  constructor(dialOne: (onClose: () => void) => Wire, clock: Clock) {
    this.#dial = dialOne;
    this.#clock = clock;
  }

  /** Call `leave` once for each of these. */
  static join(host: string, port: number, clock: Clock): Gateway {
    const key = `${host.toLowerCase()} ${port}`;
    const known = gateways.get(key);
    if (known) known.#users++;
    const gateway = known ?? new Gateway((onClose) => dial(host, port, onClose), clock);
    gateways.set(key, gateway);
    return gateway;
  }

  leave(): void {
    if (--this.#users > 0) return;
    for (const [key, gateway] of gateways) if (gateway === this) gateways.delete(key);
    this.#cut();
  }

  /** The task has the socket to itself. */
  async use<Result>(
    { unit, timeout, isUrgent = false, isProbe = false }: Turn,
    task: (client: Client) => Promise<Result>,
  ): Promise<Result> {
    if (this.#isBusy) await new Promise<void>((start) => this.#waiting.push({ isUrgent, start }));
    this.#isBusy = true;
    const giveWay = (): void => {
      cancelTimer = this.#clock.after(PROBE_GRACE, giveWay);
      if (this.#waiting.some((one) => one.isUrgent)) this.#cut();
    };
    let cancelTimer = isProbe ? this.#clock.after(PROBE_GRACE, giveWay) : undefined;
    try {
      const { client, untilClosed } = this.#open ?? (await this.#connect(timeout));
      client.setID(unit);
      client.setTimeout(timeout);
      return await untilClosed(task(client));
    } catch (error) {
      // Transaction ids wrap, so on this socket a late reply could answer another request.
      if (exceptionOf(error) === undefined && !(error instanceof Declined)) this.#cut();
      throw error;
    } finally {
      cancelTimer?.();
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

  async #connect(timeout: number): Promise<Wire> {
    if (this.#users === 0) throw new Declined('the connection is closed');
    const wire: Wire = this.#dial(() => {
      if (this.#open === wire) this.#open = undefined;
    });
    this.#open = wire;
    await withDeadline(timeout, wire.opened, this.#clock);
    return wire;
  }

  #cut(): void {
    this.#open?.cut();
    this.#open = undefined;
  }
}

/** A task has decided to send nothing. The socket is as good as before. */
export class Declined extends Error {}
