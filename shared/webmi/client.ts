import type { Clock } from '../clock.ts';
import type { Value } from '../values/value.ts';
import { Account } from './account.ts';
import { acknowledge } from './acknowledge.ts';
import type {
  AlarmItem,
  ClientVariables,
  DataItem,
  LinkState,
  LoginReply,
  LogoutReply,
  WebMIData,
  WriteResult,
} from './data.ts';
import { ALARMS, VALUES } from './feeds.ts';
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
  readonly #values: Subscriptions<DataItem>;
  readonly #alarms: Subscriptions<AlarmItem>;
  readonly #account: Account;
  readonly #reads: Reads;
  readonly #writes: Writes;
  readonly #linkListeners = new Set<(state: LinkState) => void>();
  readonly #variablesListeners = new Set<(variables: ClientVariables) => void>();
  #lastSubscriptionId = 0;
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
    this.#values = new Subscriptions(VALUES, clock);
    this.#alarms = new Subscriptions(ALARMS, clock);
    this.#reads = new Reads(clock);
    this.#writes = new Writes(clock);
    this.#account = new Account({
      writesDone: () => this.#writes.drained,
      onUserChange: () => this.#renew(),
      onVariablesChange: (variables) => tell(this.#variablesListeners, variables, () => this.clientVariables),
    });
  }

  get clientVariables(): ClientVariables {
    return this.#account.variables;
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

  /** Lets the writes under way finish, then deletes the session and forgets the login. Never rejects. */
  async close(): Promise<void> {
    this.#closed = true;
    this.#cancelRetry?.();
    this.#retryDelay = FIRST_RETRY;
    this.#drop(CLOSED);
    this.#account.forget();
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
    this.#writes.add(this.#connectedSession(), {
      addresses: single ? [target] : [...target],
      values: single ? [value] : [value].flat(),
      callback: this.#guarded((results) => callback?.(results)),
    });
  }

  subscribe(address: string, callback: (item: DataItem) => void): number {
    this.#values.add(++this.#lastSubscriptionId, address, this.#guarded(callback));
    return this.#lastSubscriptionId;
  }

  subscribeAlarm(address: string, callback: (alarm: AlarmItem) => void): number {
    this.#alarms.add(++this.#lastSubscriptionId, address, this.#guarded(callback));
    return this.#lastSubscriptionId;
  }

  unsubscribe(subscriptionId: number): void {
    this.#values.remove(subscriptionId);
    this.#alarms.remove(subscriptionId);
  }

  acknowledge(alarm: AlarmItem, callback?: (result: WriteResult) => void): void {
    void acknowledge(this.#connectedSession(), alarm).then(this.#guarded((result) => callback?.(result)));
  }

  login(username: string, password: string, callback?: (reply: LoginReply) => void): void {
    void this.#account.login(username, password).then(this.#guarded((reply) => callback?.({ '': reply })));
  }

  logout(callback?: (reply: LogoutReply) => void): void {
    void this.#account.logout().then(this.#guarded((reply) => callback?.({ '': reply })));
  }

  addEventListener(_name: 'clientvariableschange', listener: (variables: ClientVariables) => void): () => void {
    return this.#listen(this.#variablesListeners, listener);
  }

  onLinkChange(listener: (state: LinkState) => void): () => void {
    return this.#listen(this.#linkListeners, listener);
  }

  #listen<T>(listeners: Set<(news: T) => void>, listener: (news: T) => void): () => void {
    const guarded = this.#guarded(listener);
    listeners.add(guarded);
    return () => listeners.delete(guarded);
  }

  #connectedSession(): Session | undefined {
    return this.#linkState === 'connected' ? this.#session : undefined;
  }

  /** Says whether there is a value to expect. */
  #renew(): boolean {
    this.#alarms.renew();
    return this.#values.renew();
  }

  async #run(session: Session): Promise<void> {
    await session.open();
    // First, so that nothing is asked for without the user's rights.
    if (!session.ended) await this.#account.attach(session);
    if (session.ended) return;
    this.#values.attach(session);
    this.#alarms.attach(session);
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
      valuesDue = silent && this.#renew();
      if (!silent && errorOf(reply)) session.fail(reasonOf(reply));
      else for (const receiver of [this.#account, this.#values, this.#alarms]) receiver.receive(session, reply);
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
    this.#values.detach(reason);
    this.#alarms.detach(reason);
    this.#account.detach();
    if (changed) this.#setLinkState('lost');
  }

  #setLinkState(state: LinkState): void {
    this.#linkState = state;
    tell(this.#linkListeners, state, () => this.#linkState);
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

/** A listener may remove another, or make the news old. */
function tell<T>(listeners: ReadonlySet<(news: T) => void>, news: T, current: () => T): void {
  for (const listener of [...listeners]) if (current() === news && listeners.has(listener)) listener(news);
}
