import type { Listeners } from '../base/listeners.ts';
import type { Callback, DataFunctions, Filter, FilterItem, QueryResult, WebMIData } from './api.ts';
import type { ClientVariables, DataItem } from './data.ts';

export interface DisplayOptions {
  /** Opens the login dialog, for `login()` without a user. */
  askForLogin?(): void;
  /** The operator has chosen another language. */
  readonly onLanguage?: Listeners<string>;
}

interface Subscription {
  readonly isFilter: boolean;
  /** Subscribes on the client, and gives the id there. */
  start(): number;
  /** Missing while the display is paused. */
  clientId?: number;
}

/**
 * `webMI.data` as one display's script sees it. It can pause and end only its own subscriptions, and after `dispose`
 * it neither sends nor calls back.
 */
export class DisplayData implements DataFunctions {
  readonly #data: WebMIData;
  readonly #options: DisplayOptions;
  readonly #subscriptions = new Map<number, Subscription>();
  readonly #listeners = new Set<() => void>();
  /** Continuation points that the script has not used up. */
  readonly #points = new Set<number>();
  #lastId = 0;
  #paused = false;
  #disposed = false;

  readonly call = this.#passOn('call');
  readonly read = this.#passOn('read');
  readonly write = this.#passOn('write');
  readonly logout = this.#passOn('logout');
  readonly changeemail = this.#passOn('changeemail');
  readonly changepassword = this.#passOn('changepassword');
  readonly twofactorLogin = this.#passOn('twofactorLogin');
  readonly twofactorSendMail = this.#passOn('twofactorSendMail');
  readonly twofactorGetOTPAuth = this.#passOn('twofactorGetOTPAuth');
  readonly readFilter = this.#passOn('readFilter');
  readonly customRequest = this.#passOn('customRequest');
  readonly getRights = this.#passOn('getRights');

  constructor(data: WebMIData, options: DisplayOptions = {}) {
    this.#data = data;
    this.#options = options;
  }

  login(...args: unknown[]): void {
    if (typeof args[0] === 'string') Reflect.apply(this.#passOn('login'), undefined, args);
    else if (!this.#disposed) this.#options.askForLogin?.();
  }

  subscribe(address: string, callback: Callback<DataItem>): number {
    return this.#add(false, () => this.#data.subscribe(address, callback));
  }

  subscribeBlock(addresses: readonly string[], alarms: readonly string[], callback: Callback<FilterItem[]>): number {
    return this.#add(false, () => this.#data.subscribeBlock(addresses, alarms, callback));
  }

  subscribeFilter(filter: Filter, callback: Callback<FilterItem>): number {
    return this.#add(true, () => this.#data.subscribeFilter(filter, callback));
  }

  unsubscribe(subscriptionId: number): void {
    this.#remove(subscriptionId, false);
  }

  unsubscribeFilter(subscriptionId: number): boolean {
    return this.#remove(subscriptionId, true);
  }

  addEventListener(name: 'clientvariableschange', listener: Callback<ClientVariables>): () => void {
    let hadUser = this.#data.clientVariables.username !== undefined;
    const stops = [
      this.#data.addEventListener(name, (variables) => {
        // The manual's listener looks for the key, so a logout has it too.
        const told = hadUser ? { username: '', ...variables } : variables;
        hadUser = variables.username !== undefined;
        listener(told);
      }),
      this.#options.onLanguage?.add((preferredlanguage) =>
        listener({ ...this.#data.clientVariables, preferredlanguage }),
      ),
    ];
    const stop = (): void => {
      for (const each of stops) each?.();
    };
    if (this.#disposed) stop();
    else this.#listeners.add(stop);
    return stop;
  }

  queryFilter(filter: Filter, callback: Callback<QueryResult>): void {
    if (!this.#disposed) this.#data.queryFilter(filter, this.#notingPoint(callback));
  }

  queryNext(continuationpoint: number, callback: Callback<QueryResult>): void {
    this.#points.delete(continuationpoint);
    if (!this.#disposed) this.#data.queryNext(continuationpoint, this.#notingPoint(callback));
  }

  queryRelease(continuationpoint: number): void {
    if (this.#points.delete(continuationpoint)) this.#data.queryRelease(continuationpoint);
  }

  pause(): void {
    this.#paused = true;
    for (const subscription of this.#subscriptions.values()) this.#stop(subscription);
  }

  /** Each subscription starts with its current value again. */
  resume(): void {
    this.#paused = false;
    for (const subscription of this.#subscriptions.values()) subscription.clientId ??= subscription.start();
  }

  isPaused(): boolean {
    return this.#paused;
  }

  dispose(): void {
    this.#disposed = true;
    for (const [id, { isFilter }] of this.#subscriptions) this.#remove(id, isFilter);
    for (const stop of this.#listeners) stop();
    for (const point of this.#points) this.queryRelease(point);
  }

  #passOn<Name extends keyof DataFunctions>(name: Name): DataFunctions[Name] {
    const passOn = (...args: unknown[]): void => {
      if (this.#disposed) return;
      const passed = args.map((argument) => {
        if (typeof argument !== 'function') return argument;
        const callback = (...answer: unknown[]): void => this.#disposed || argument(...answer);
        // `customRequest` goes by the number of parameters.
        return Object.defineProperty(callback, 'length', { value: argument.length });
      });
      Reflect.apply(this.#data[name], this.#data, passed);
    };
    return passOn as DataFunctions[Name];
  }

  #notingPoint(callback: Callback<QueryResult>): Callback<QueryResult> {
    return (answer) => {
      const point = answer.continuationpoint ?? 0;
      if (point > 0) this.#points.add(point);
      if (this.#disposed) this.queryRelease(point);
      else callback(answer);
    };
  }

  #add(isFilter: boolean, start: () => number): number {
    const id = ++this.#lastId;
    if (!this.#disposed) this.#subscriptions.set(id, { isFilter, start, clientId: this.#paused ? undefined : start() });
    return id;
  }

  #remove(id: number, isFilter: boolean): boolean {
    const subscription = this.#subscriptions.get(id);
    if (subscription?.isFilter !== isFilter) return false;
    this.#stop(subscription);
    return this.#subscriptions.delete(id);
  }

  #stop(subscription: Subscription): void {
    const { clientId, isFilter } = subscription;
    subscription.clientId = undefined;
    if (clientId === undefined) return;
    if (isFilter) this.#data.unsubscribeFilter(clientId);
    else this.#data.unsubscribe(clientId);
  }
}
