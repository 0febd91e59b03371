import { Listeners } from '../base/listeners.ts';
import type { Value } from '../values/value.ts';
import { askAccount, sendEmailChange } from './account-requests.ts';
import { acknowledge } from './acknowledge.ts';
import type * as Api from './api.ts';
import type { Callback } from './api.ts';
import { subscribeBlock } from './blocks.ts';
import { Callbacks, splitCallback } from './callbacks.ts';
import { ClientCore, type CoreOptions } from './client-core.ts';
import { customRequest } from './custom-request.ts';
import type { AlarmItem, ClientVariables, DataItem, Fields, WriteResult } from './data.ts';
import { encodeFilter } from './filter-subscriptions.ts';
import { CLOSED } from './link.ts';
import { callMethod } from './methods.ts';
import { getRights } from './rights.ts';

export interface ClientOptions extends CoreOptions {
  /** Gets what a callback throws. By default that goes to the console. */
  readonly onCallbackError?: Callback<unknown>;
}

type Target = string | readonly string[];

export type UserRequest =
  | { readonly kind: 'login'; readonly user: string; readonly password: string }
  | { readonly kind: 'logout' }
  | { readonly kind: 'acknowledge'; readonly address: string };

/** `webMI.data` on a real protocol. This class gives the functions their shapes; `WebMIData` says what they do. */
export class WebMIClient implements Api.WebMIData {
  /** Told before the request is sent. */
  readonly onUserRequest = new Listeners<UserRequest>();
  readonly #onLeave = new Listeners();
  readonly #core: ClientCore;
  readonly #callbacks: Callbacks;
  readonly #blocks = new Map<number, () => void>();
  #lastId = 0;

  constructor(options: ClientOptions) {
    this.#core = new ClientCore(options);
    this.#callbacks = new Callbacks(options.onCallbackError);
  }

  get clientVariables(): ClientVariables {
    return this.#core.account.variables;
  }

  get lostLogin(): string | undefined {
    return this.#core.account.lostLogin;
  }

  get linkState(): Api.LinkState {
    return this.#core.link.state;
  }

  get linkProblem(): Api.LinkProblem | undefined {
    return this.#core.link.problem;
  }

  get serverInfo(): Fields {
    return this.#core.link.server?.info ?? {};
  }

  get serverTimeOffset(): number {
    return this.#core.line.serverTimeOffset;
  }

  supports(feature: string): boolean {
    const { server } = this.#core.link;
    return server !== undefined && (server.has(feature) || server.hasMethod(feature));
  }

  /** Keeps trying until `close`, and may be called again after it. */
  connect(): void {
    this.#core.writes.setLeaving(false);
    this.#core.link.connect();
  }

  retry(): void {
    this.#core.link.retry();
  }

  onLeave(listener: () => void): () => void {
    return this.#onLeave.add(this.#callbacks.guard(listener));
  }

  /** As `close`, for a page that will not live to hear an answer. */
  leave(): void {
    this.#core.writes.setLeaving(true);
    this.#onLeave.emit();
    void this.close();
  }

  /** Lets the writes under way finish, then deletes the session and forgets the login. Never rejects. */
  close(): Promise<void> {
    return this.#core.close();
  }

  read(address: string, callback: Callback<DataItem>): void;
  read(addresses: readonly string[], callback: Callback<DataItem[]>): void;
  read(target: Target, callback: Callback<never>): void {
    const { reads, link, line } = this.#core;
    reads.add([target].flat(), this.#callbacks.guard(shapedLike(target, callback)));
    if (link.closed) line.clock.after(0, () => link.closed && reads.refuse(CLOSED));
  }

  write(address: string, value: Value, callback?: Callback<WriteResult[]>): void;
  write(addresses: readonly string[], values: readonly Value[], callback?: Callback<WriteResult[]>): void;
  write(target: Target, value: Value, callback?: Callback<WriteResult[]>): void {
    const values = typeof target === 'string' ? [value] : [value].flat();
    const addresses = [target].flat();
    this.submit(this.#core.writes.marked({ addresses, values, callback: (results) => callback?.(results) }));
  }

  submit(submission: Api.Submission): void {
    const callback = this.#callbacks.guard(submission.callback);
    this.#core.writes.add(this.#core.link.session, { ...submission, callback });
  }

  call(name: string, args?: object, callback?: Callback<unknown>): void;
  call(name: string, ...rest: unknown[]): void {
    const [[args], callback] = splitCallback(rest);
    this.#callbacks.answer(callMethod(this.#core.link.session, name, Object(args)), callback);
  }

  customRequest(method: string, subUrl: string, ...rest: unknown[]): void {
    const [[headers, data], callback] = splitCallback(rest);
    const wantsRequest = (callback?.length ?? 0) > 1;
    const args = { method, subUrl, headerLines: String(headers ?? ''), data, wantsRequest };
    customRequest(this.#core.link.session, args, this.#callbacks.guard(callback));
  }

  getRights(target: Target, ...rest: unknown[]): void {
    const [[rights], callback] = splitCallback(rest);
    const [addresses, names] = [[target].flat(), [rights ?? []].flat().map(String)];
    const items = this.#core.link.whenConnected().then((session) => getRights(session, addresses, names));
    this.#callbacks.answer(items, callback && shapedLike(target, callback));
  }

  subscribe(address: string, callback: Callback<DataItem>): number {
    this.#core.values.add(++this.#lastId, address, this.#callbacks.guard(callback));
    return this.#lastId;
  }

  subscribeAlarm(address: string, callback: Callback<AlarmItem>): number {
    this.#core.alarms.add(++this.#lastId, address, this.#callbacks.guard(callback));
    return this.#lastId;
  }

  subscribeBlock(
    addresses: readonly string[],
    alarms: readonly string[],
    callback: Callback<Api.FilterItem[]>,
  ): number {
    const block = { addresses: addresses ?? [], alarms: alarms ?? [] };
    const end = subscribeBlock(this, this.#core.line.clock, block, this.#callbacks.guard(callback));
    this.#blocks.set(++this.#lastId, end);
    return this.#lastId;
  }

  unsubscribe(subscriptionId: number): void {
    this.#core.values.remove(subscriptionId);
    this.#core.alarms.remove(subscriptionId);
    this.#blocks.get(subscriptionId)?.();
    this.#blocks.delete(subscriptionId);
  }

  subscribeFilter(filter: Api.Filter, callback: Callback<Api.FilterItem>): number {
    const id = ++this.#lastId;
    this.#core.filters.add(id, filter, this.#callbacks.guard(callback));
    return id;
  }

  unsubscribeFilter(subscriptionId: number): boolean {
    return this.#core.filters.remove(subscriptionId);
  }

  /** Until `resume`, every subscribed value and alarm has a bad status. */
  pause(): void {
    this.#core.setPaused(true);
  }

  resume(): void {
    this.#core.setPaused(false);
  }

  isPaused(): boolean {
    return this.#core.paused;
  }

  queryFilter(filter: Api.Filter, callback: Callback<Api.QueryResult>): void {
    this.#callbacks.answer(this.#core.queries.start('queryfilter', encodeFilter(filter)), callback);
  }

  readFilter(filter: Api.Filter, callback: Callback<Api.QueryResult>): void {
    this.#callbacks.answer(this.#core.queries.start('readfilter', encodeFilter(filter)), callback);
  }

  queryNext(continuationpoint: number, callback: Callback<Api.QueryResult>): void {
    this.#callbacks.answer(this.#core.queries.continue('querynext', continuationpoint), callback);
  }

  queryRelease(continuationpoint: number): void {
    void this.#core.queries.continue('queryrelease', continuationpoint);
  }

  acknowledge(alarm: AlarmItem, callback?: Callback<WriteResult>): void {
    this.onUserRequest.emit({ kind: 'acknowledge', address: alarm.address });
    this.#callbacks.answer(acknowledge(this.#core.link.session, alarm), callback);
  }

  login(username: string, password: string, callback?: Callback<Api.LoginReply>): void;
  login(username: string, password: string, data: object, callback?: Callback<Api.LoginReply>): void;
  login(username: string, password: string, ...rest: unknown[]): void {
    const [[data], callback] = splitCallback(rest);
    this.onUserRequest.emit({ kind: 'login', user: username, password });
    this.#callbacks.answer(
      this.#core.account.login({ username, password, data: Object(data) }).then(wrapped),
      callback,
    );
  }

  onLogin(listener: Callback<Api.LoginAttempt>): () => void {
    return this.#core.account.onLogin.add((attempt) => this.#callbacks.guard(listener)(attempt));
  }

  get keepsUser(): boolean {
    return this.#core.account.keepsUser;
  }

  set keepsUser(keeps: boolean) {
    this.#core.account.keepsUser = keeps;
  }

  twofactorLogin(code: string, callback?: Callback<Api.LoginReply>): void {
    this.#callbacks.answer(this.#core.account.sendCode(code).then(wrapped), callback);
  }

  logout(callback?: Callback<Api.LogoutReply>): void {
    this.onUserRequest.emit({ kind: 'logout' });
    this.#callbacks.answer(this.#core.account.logout().then(wrapped), callback);
  }

  changepassword(username: string, old: string, password: string, ...rest: unknown[]): void {
    const [[data], callback] = splitCallback(rest);
    this.#answerAccount(this.#core.account.changePassword(old, { username, password, data: Object(data) }), callback);
  }

  changeemail(email: string, callback?: Callback<Api.AccountReply>): void {
    this.#answerAccount(sendEmailChange(this.#core.link.session, email), callback);
  }

  twofactorSendMail(callback?: Callback<Api.AccountReply>): void {
    this.#answerAccount(askAccount(this.#core.link.session, 'twofactor-sendmail'), callback);
  }

  twofactorGetOTPAuth(type: string | number, callback?: Callback<Api.AccountReply>): void {
    this.#answerAccount(askAccount(this.#core.link.session, 'twofactor-getotpauth', { type }), callback);
  }

  addEventListener(name: 'clientvariableschange', listener: Callback<ClientVariables>): () => void {
    if (name !== 'clientvariableschange')
      throw new TypeError(`The only event is "clientvariableschange", not "${name}".`);
    return this.#callbacks.listen(this.#core.variablesListeners, listener);
  }

  onLinkChange(listener: Callback<Api.LinkState>): () => void {
    return this.#callbacks.listen(this.#core.linkListeners, listener);
  }

  #answerAccount(reply: Promise<Fields>, callback: Callback<Api.AccountReply> | undefined): void {
    this.#callbacks.answer(
      reply.then((fields) => ({ ...fields, ...wrapped(fields) })),
      callback,
    );
  }
}

function wrapped<T>(reply: T): { readonly '': T } {
  return { '': reply };
}

/** One address gets one item, and a list gets a list. */
function shapedLike(target: Target, callback: Callback<never>): Callback<readonly unknown[]> {
  return (items) => callback((typeof target === 'string' ? items[0] : items) as never);
}
