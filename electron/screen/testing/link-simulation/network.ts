import type { Clock } from '#shared/base/clock.ts';

/** TCP tries again at growing intervals, so after a stall the connections come back one by one. */
const RETRANSMISSION_SPREAD = 4000;

type Side = 'client' | 'server';

/** One TCP connection. What is sent in one direction arrives in order, or not at all. */
export interface Connection {
  sendTo(side: Side, arrive: () => void): void;
  /** Both ends are told at once, and what is on the way is lost. */
  reset(): void;
  /** Nothing arrives any more, and neither end is told. */
  silence(): void;
  /** Its work is done, so later faults pass it by. */
  forget(): void;
}

/** The cable between a panel and its server, with the faults that strike all connections at once. */
export class Network {
  oneWay = 1;
  readonly #clock: Clock;
  readonly #jitter: readonly number[];
  readonly #connections = new Set<Connection>();
  #packets = 0;
  #refusesUntil = 0;
  #swallowsUntil = 0;
  #stallsUntil = 0;

  constructor(clock: Clock, jitter: readonly number[]) {
    this.#clock = clock;
    this.#jitter = jitter;
  }

  /** Resets every connection, and refuses new ones for a while. */
  cut(duration: number): void {
    this.#refusesUntil = Math.max(this.#refusesUntil, this.#clock.now() + duration);
    for (const connection of [...this.#connections]) connection.reset();
  }

  /** Every connection goes dead unnoticed, as when a router forgets them, and so do the new ones for a while. */
  halfOpen(duration: number): void {
    this.#swallowsUntil = Math.max(this.#swallowsUntil, this.#clock.now() + duration);
    for (const connection of [...this.#connections]) connection.silence();
  }

  /** Holds everything back for a while and then delivers it, as when a cable is pulled and plugged in again. */
  stall(duration: number): void {
    this.#stallsUntil = Math.max(this.#stallsUntil, this.#clock.now() + duration);
  }

  connect(onReset: () => void): Connection {
    const queues: Record<Side, (() => void)[]> = { client: [], server: [] };
    const lastArrival: Record<Side, number> = { client: 0, server: 0 };
    const retransmission = this.#nextShare() * RETRANSMISSION_SPREAD;
    let alive = true;
    const deliver = (side: Side): void => {
      const stall = this.#stallsUntil - this.#clock.now();
      if (stall > 0) this.#clock.after(stall + retransmission, () => deliver(side));
      else if (alive) queues[side].shift()?.();
    };
    const connection: Connection = {
      sendTo: (side, arrive) => {
        const now = this.#clock.now();
        lastArrival[side] = Math.max(lastArrival[side], now + Math.round(this.oneWay * (1 + this.#nextShare())));
        queues[side].push(arrive);
        this.#clock.after(lastArrival[side] - now, () => deliver(side));
      },
      reset: () => {
        if (alive) this.#clock.after(0, onReset);
        connection.silence();
      },
      silence: () => {
        alive = false;
        connection.forget();
      },
      forget: () => this.#connections.delete(connection),
    };
    this.#connections.add(connection);
    if (this.#clock.now() < this.#refusesUntil) connection.reset();
    else if (this.#clock.now() < this.#swallowsUntil) connection.silence();
    return connection;
  }

  #nextShare(): number {
    return this.#jitter[this.#packets++ % this.#jitter.length] ?? 0;
  }
}
