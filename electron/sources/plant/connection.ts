import type { Clock } from '#shared/base/clock.ts';
import type { ConnectFailure, ConnectionStatus } from '#shared/host/plant-api.ts';
import type { PlcConnection } from '#shared/values/connection.ts';
import { type Channel, type Connect, ConnectFault, type Point } from '../driver.ts';

const FIRST_RETRY = 500;
/** By what went wrong. A silent unit holds up the others behind its gateway, and a wrong password may lock an account. */
const LONGEST_RETRY: Readonly<Record<ConnectFailure['kind'], number>> = {
  failed: 2000,
  untrusted: 5000,
  changed: 5000,
  silent: 15_000,
  login: 300_000,
};

export interface ConnectionOptions {
  readonly settings: PlcConnection;
  readonly connect: Connect;
  readonly clock: Clock;
  readonly folder: string;
  readonly password: string | undefined;
  sample(): Point | undefined;
  onChange(): void;
}

/** One row of Connections. It keeps trying until it is closed, with a new channel each time. */
export class Connection {
  readonly settings: PlcConnection;
  /** Resolves when the first attempt has succeeded or failed. */
  readonly tried: Promise<void>;
  readonly #options: ConnectionOptions;
  readonly #notes = new Set<string>();
  #channel: Channel | undefined;
  #failure: ConnectFailure | undefined;
  #watched: readonly Point[] = [];
  #failures = 0;
  #attempt: Promise<void>;
  #cancelRetry: (() => void) | undefined;
  #isClosed = false;

  constructor(options: ConnectionOptions) {
    this.settings = options.settings;
    this.#options = options;
    this.#attempt = this.#open();
    this.tried = this.#attempt;
  }

  /** Nothing while it is not connected. */
  get channel(): Channel | undefined {
    return this.#channel;
  }

  get status(): ConnectionStatus {
    const state = this.#channel ? 'connected' : this.#failure ? 'down' : 'connecting';
    return { name: this.settings.name, state, failure: this.#failure, notes: [...this.#notes] };
  }

  watch(points: readonly Point[]): void {
    this.#watched = points;
    this.#channel?.watch(points);
  }

  async close(): Promise<void> {
    const channel = this.#channel;
    [this.#isClosed, this.#channel] = [true, undefined];
    this.#cancelRetry?.();
    await Promise.all([channel?.close(), this.#attempt]);
  }

  async #open(): Promise<void> {
    const { settings, connect, clock, folder, password, sample, onChange } = this.#options;
    let channel: Channel | undefined;
    let lostEarly: string | undefined;
    const lost = (reason: string): void => {
      lostEarly ??= reason;
      if (!channel || channel !== this.#channel) return;
      this.#channel = undefined;
      void channel.close();
      this.#fail({
        kind: 'failed',
        message: `The connection to ${settings.name} was lost: ${reason.replace(/\.$/, '')}.`,
      });
    };
    const note = (text: string): void => {
      if (this.#notes.has(text)) return;
      this.#notes.add(text);
      onChange();
    };
    try {
      // The owner has its points by then.
      await Promise.resolve();
      this.#notes.clear();
      channel = await connect(settings, { clock, folder, password, sample: sample(), lost, note });
    } catch (error) {
      return this.#fail(
        error instanceof ConnectFault
          ? error.failure
          : { kind: 'failed', message: `${settings.name}: ${(error as Error).message}` },
      );
    }
    if (this.#isClosed) return channel.close();
    [this.#channel, this.#failure, this.#failures] = [channel, undefined, 0];
    if (lostEarly !== undefined) return lost(lostEarly);
    channel.watch(this.#watched);
    onChange();
  }

  #fail(failure: ConnectFailure): void {
    if (this.#isClosed) return;
    this.#failure = failure;
    const longest = LONGEST_RETRY[failure.kind];
    const pause = failure.kind === 'login' ? longest : Math.min(longest, FIRST_RETRY * 2 ** this.#failures++);
    this.#cancelRetry = this.#options.clock.after(pause, () => {
      this.#attempt = this.#open();
    });
    this.#options.onChange();
  }
}
