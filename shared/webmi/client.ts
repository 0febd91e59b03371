import type { Clock } from '../clock.ts';
import type { Value } from '../values/value.ts';
import type { DataItem, LinkState, WebMIData, WriteResult } from './data.ts';
import { Reads } from './reads.ts';
import { errorOf, reasonOf, TIMED_OUT } from './replies.ts';
import { type Line, Session } from './session.ts';
import { Subscriptions } from './subscriptions.ts';
import type { Transport } from './transport.ts';
import { Writes } from './writes.ts';

declare const console: { error(error: unknown): void };

export interface ClientOptions {
  readonly transport: Transport;
  readonly clock: Clock;
  /** How long the server may take to answer. 20 s by default, since small PLCs are slow. */
  readonly timeout?: number;
  /** The least time from one `publish` to the next. 50 ms by default. */
  readonly publishInterval?: number;
  /** Gets what a callback throws. By default that goes to the console. */
  readonly onCallbackError?: (error: unknown) => void;
}

const KEEPALIVE_INTERVAL = 4000;
const PUBLISH_TIMEOUT = 65_000;
const FIRST_RETRY = 500;
const LONGEST_RETRY = 30_000;
const CLOSED = 'the connection is closed';

/** `webMI.data` on a real protocol: keeps one session alive, and makes a new one when the link is lost. */
export class WebMIClient implements WebMIData {
  readonly #line: Line;
  readonly #publishInterval: number;
  readonly #onCallbackError: (error: unknown) => void;
  readonly #subscriptions: Subscriptions;
  readonly #reads: Reads;
  readonly #writes: Writes;
  readonly #linkListeners = new Set<(state: LinkState) => void>();
  #linkState: LinkState = 'connecting';
  #session: Session | undefined;
  #closed = false;
  #retryDelay = FIRST_RETRY;
  #cancelRetry: (() => void) | undefined;
  #deletions: Promise<unknown> = Promise.resolve();

  constructor({ transport, clock, timeout = 20_000, publishInterval = 50, onCallbackError }: ClientOptions) {
    this.#line = { transport, clock, timeout };
    this.#publishInterval = publishInterval;
    this.#onCallbackError = onCallbackError ?? ((error) => console.error(error));
    this.#subscriptions = new Subscriptions(clock);
    this.#reads = new Reads(clock);
    this.#writes = new Writes(clock);
  }

  get linkState(): LinkState {
    return this.#linkState;
  }

  /** Keeps trying until `close`, and may be called again after it. */
  connect(): void {
    this.#closed = false;
    if (this.#session) return;
    this.#cancelRetry?.();
    const session = new Session(this.#line, (reason) => {
      this.#cancelRetry = this.#line.clock.after(this.#retryDelay, () => this.connect());
      this.#retryDelay = Math.min(this.#retryDelay * 2, LONGEST_RETRY);
      this.#drop(reason);
    });
    this.#session = session;
    void this.#run(session);
  }

  /** Lets the writes under way finish, then deletes the session. Never rejects. */
  async close(): Promise<void> {
    this.#closed = true;
    this.#cancelRetry?.();
    this.#retryDelay = FIRST_RETRY;
    this.#drop(CLOSED);
    this.#reads.refuse(CLOSED);
    await this.#deletions;
  }

  read(address: string, callback: (item: DataItem) => void): void;
  read(addresses: readonly string[], callback: (items: DataItem[]) => void): void;
  read(target: string | readonly string[], callback: (answer: DataItem & DataItem[]) => void): void {
    const single = typeof target === 'string';
    const answer = this.#guarded(callback as (answer: DataItem | DataItem[] | undefined) => void);
    this.#reads.add(single ? [target] : [...target], (items) => answer(single ? items[0] : items));
    if (this.#closed) this.#line.clock.after(0, () => this.#closed && this.#reads.refuse(CLOSED));
  }

  write(address: string, value: Value, callback?: (results: WriteResult[]) => void): void;
  write(addresses: readonly string[], values: readonly Value[], callback?: (results: WriteResult[]) => void): void;
  write(target: string | readonly string[], value: Value, callback?: (results: WriteResult[]) => void): void {
    const single = typeof target === 'string';
    this.#writes.add(this.#linkState === 'connected' ? this.#session : undefined, {
      addresses: single ? [target] : [...target],
      values: single ? [value] : [value].flat(),
      callback: this.#guarded((results) => callback?.(results)),
    });
  }

  subscribe(address: string, callback: (item: DataItem) => void): number {
    return this.#subscriptions.add(address, this.#guarded(callback));
  }

  unsubscribe(subscriptionId: number): void {
    this.#subscriptions.remove(subscriptionId);
  }

  onLinkChange(listener: (state: LinkState) => void): () => void {
    const guarded = this.#guarded(listener);
    this.#linkListeners.add(guarded);
    return () => this.#linkListeners.delete(guarded);
  }

  async #run(session: Session): Promise<void> {
    await session.open();
    if (session.ended) return;
    this.#subscriptions.attach(session);
    this.#reads.attach(session);
    void this.#publish(session);
    void this.#keepAlive(session);
    if (!session.ended) this.#setLinkState('connected');
  }

  async #publish(session: Session): Promise<void> {
    let valuesDue = false;
    while (!session.ended) {
      const interval = session.pause(this.#publishInterval);
      const reply = await session.call('publish', '', valuesDue ? {} : { timeout: PUBLISH_TIMEOUT, mayTimeOut: true });
      if (session.ended) return;
      // Either nothing changed or the reply went astray with changes in it. Asking for every value again tells which.
      const silent: boolean = errorOf(reply) === TIMED_OUT;
      valuesDue = silent && this.#subscriptions.renew();
      if (!silent && errorOf(reply)) session.fail(reasonOf(reply));
      else this.#subscriptions.receive(session, reply);
      await interval;
    }
  }

  /** A server that hangs looks just like one with nothing to publish. */
  async #keepAlive(session: Session): Promise<void> {
    while (!session.ended) {
      await session.pause(KEEPALIVE_INTERVAL);
      await session.call('read');
      // Not on connecting: a server that drops each new session must not be hammered.
      if (!session.ended) this.#retryDelay = FIRST_RETRY;
    }
  }

  #drop(reason: string): void {
    const session = this.#session;
    this.#session = undefined;
    if (session) {
      session.end();
      const deletion = this.#writes.drained?.then(() => session.delete()) ?? session.delete();
      this.#deletions = this.#deletions.then(() => deletion);
    }
    // Callbacks for values must already see the link as lost, and those for the link no value as good.
    const changed = this.#linkState !== 'lost';
    this.#linkState = 'lost';
    this.#subscriptions.detach(reason);
    if (changed) this.#setLinkState('lost');
  }

  #setLinkState(state: LinkState): void {
    this.#linkState = state;
    for (const listener of [...this.#linkListeners]) {
      if (this.#linkState === state && this.#linkListeners.has(listener)) listener(state);
    }
  }

  #guarded<T>(callback: (argument: T) => void): (argument: T) => void {
    return (argument) => {
      try {
        callback(argument);
      } catch (error) {
        this.#onCallbackError(error);
      }
    };
  }
}
