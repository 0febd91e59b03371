import type { Value } from '../values/value.ts';
import type { AlarmItem, ClientVariables, DataItem, Fields, WriteResult } from './data.ts';

export type Callback<T> = (answer: T) => void;

export interface Outcome {
  /** Absent or 0 when all is well. */
  readonly error?: number;
  readonly errorstring?: string;
}

/** The key is the server's name, which is empty for the only one. */
export interface LoginReply {
  readonly '': Outcome & { readonly username?: string };
}

/** A login that the server has taken or refused. One that awaits a code, or that the link has lost, is neither. */
export interface LoginAttempt {
  readonly isRefused: boolean;
  /** Who is logged in now. */
  readonly user: string | undefined;
}

export interface LogoutReply {
  readonly '': Outcome;
}

type AccountOutcome = Outcome & { readonly result?: readonly { readonly data?: string }[] };

/** The manual leaves open whether these replies are wrapped like a login's, so they can be read both ways. */
export type AccountReply = AccountOutcome & { readonly '': AccountOutcome };

/** Each property lists conditions such as `v:1` or `g:AGENT.*`. */
export type Filter = Readonly<Record<string, readonly string[]>>;

/** A value (type 1), an alarm (2) or an event (3), as the server sent it. `select` can leave out any property. */
export type FilterItem = DataItem & AlarmItem & Fields;

export interface QueryResult extends Outcome {
  readonly result?: FilterItem[];
  /** Above 0 while there is more to fetch. */
  readonly continuationpoint?: number;
  /** The server's limit cut the result short. */
  readonly More?: boolean;
}

export interface RightsItem extends Outcome {
  readonly address: string;
  /** Whether the user has all the rights that were asked for. When none were, the bit mask of those the user has. */
  readonly value?: boolean | number;
  /** The names of the bits. */
  readonly rights?: readonly string[];
}

export interface UnfinishedRequest {
  abort(): void;
  /** Follows the reply's bytes. `total` is 0 when the server does not say. */
  onprogress?: Callback<{ readonly loaded: number; readonly total: number }>;
}

/** One that declares the second parameter is also called at once, with the request and no reply. */
export type CustomCallback = (reply: unknown, unfinishedRequest?: UnfinishedRequest) => void;

export type LinkState = 'connecting' | 'connected' | 'lost';

export interface LinkProblem {
  readonly kind: 'unreachable' | 'timeout' | 'not-webmi' | 'unauthorized' | 'passive' | 'refused' | 'closed';
  readonly message: string;
}

/** The functions of the manual, but for `loadScript`, which belongs to a script's sandbox. */
export interface DataFunctions {
  /** Like a write: sent once or refused at once. The callback gets what the method returned, or an `Outcome`. */
  call(name: string, args?: object, callback?: Callback<unknown>): void;
  read(address: string, callback: Callback<DataItem>): void;
  read(addresses: readonly string[], callback: Callback<DataItem[]>): void;
  /** Sent once and soon, or refused: never kept for later, repeated or replayed. The callback gets one result an address. */
  write(address: string, value: Value, callback?: Callback<WriteResult[]>): void;
  write(addresses: readonly string[], values: readonly Value[], callback?: Callback<WriteResult[]>): void;
  /** Calls back with the current value, with every change, and when the value stops being good. Never synchronously. */
  subscribe(address: string, callback: Callback<DataItem>): number;
  /** Calls back with the values and then the alarms, once all are known. Silent while the user may not read one. */
  subscribeBlock(addresses: readonly string[], alarms: readonly string[], callback: Callback<FilterItem[]>): number;
  unsubscribe(subscriptionId: number): void;
  /** Returns the function that stops listening. */
  addEventListener(name: 'clientvariableschange', listener: Callback<ClientVariables>): () => void;
  /** A failure has an `error` and an empty `username`, and afterwards nobody is logged in. So has an awaited code. */
  login(username: string, password: string, callback?: Callback<LoginReply>): void;
  login(username: string, password: string, data: object, callback?: Callback<LoginReply>): void;
  logout(callback?: Callback<LogoutReply>): void;
  changeemail(email: string, callback?: Callback<AccountReply>): void;
  changepassword(username: string, old: string, password: string, callback?: Callback<AccountReply>): void;
  changepassword(
    username: string,
    old: string,
    password: string,
    data: object,
    callback?: Callback<AccountReply>,
  ): void;
  twofactorLogin(code: string, callback?: Callback<LoginReply>): void;
  twofactorSendMail(callback?: Callback<AccountReply>): void;
  /** `result[0].data` is a base64 SVG image for type 0, and the seed for type 1. */
  twofactorGetOTPAuth(type: string | number, callback?: Callback<AccountReply>): void;
  pause(): void;
  resume(): void;
  isPaused(): boolean;
  /** Waits for the connection, like a read. */
  queryFilter(filter: Filter, callback: Callback<QueryResult>): void;
  queryNext(continuationpoint: number, callback: Callback<QueryResult>): void;
  queryRelease(continuationpoint: number): void;
  readFilter(filter: Filter, callback: Callback<QueryResult>): void;
  /** Survives reconnection and login. A refusal arrives as an item with `error`. */
  subscribeFilter(filter: Filter, callback: Callback<FilterItem>): number;
  unsubscribeFilter(subscriptionId: number): boolean;
  /** Like a write: sent once or refused at once. */
  customRequest(method: string, subUrl: string, callback?: CustomCallback): void;
  customRequest(method: string, subUrl: string, headers: string, callback?: CustomCallback): void;
  customRequest(method: string, subUrl: string, headers: string, data: unknown, callback?: CustomCallback): void;
  getRights(address: string, callback: Callback<RightsItem>): void;
  getRights(addresses: readonly string[], callback: Callback<RightsItem[]>): void;
  getRights(address: string, rights: string | readonly string[], callback: Callback<RightsItem>): void;
  getRights(addresses: readonly string[], rights: string | readonly string[], callback: Callback<RightsItem[]>): void;
}

/** A write, with what decides whether it still leaves when its turn comes. */
export interface Submission {
  readonly addresses: readonly string[];
  readonly values: readonly Value[];
  /** It stops what a press has started, so it is never too late, and leaves even a closing page. */
  readonly isRelease?: boolean | undefined;
  /** It is a momentary button's 1. Our server sets that back if the session ends first. */
  readonly isPress?: boolean | undefined;
  /** Asked just before it leaves. Gives the reason why it must not. */
  readonly objection?: (() => string | undefined) | undefined;
  readonly callback: Callback<WriteResult[]>;
}

/** `webMI.data`: the runtime's only way to a variable on a server. */
export interface WebMIData extends DataFunctions {
  /** Writes as `write` does, with all that the runtime knows of the write. */
  submit(submission: Submission): void;
  /** The page is closing. What the listener submits still leaves. Returns the function that stops listening. */
  onLeave(listener: () => void): () => void;
  /** Returns the function that stops listening. */
  onLogin(listener: Callback<LoginAttempt>): () => void;
  /** After a refused login, the previous user is logged in again, unless that took a code. */
  keepsUser: boolean;
  /** Tries a lost link again, without waiting for the next attempt. */
  retry(): void;
  /** As `subscribe`. There is always a first item: state 0 for a quiet alarm, an error for an unknown one. */
  subscribeAlarm(address: string, callback: Callback<AlarmItem>): number;
  /** Like a write: sent once or refused at once. */
  acknowledge(alarm: AlarmItem, callback?: Callback<WriteResult>): void;
  /** Only what the server has said. Empty while the link is lost. */
  readonly clientVariables: ClientVariables;
  /** The user whose login ended with the link and could not be made again, until the next login or logout. */
  readonly lostLogin: string | undefined;
  readonly linkState: LinkState;
  /** Why the link is lost. */
  readonly linkProblem: LinkProblem | undefined;
  /** Returns the function that stops listening. */
  onLinkChange(listener: Callback<LinkState>): () => void;
  /** The last reply to `info`. Empty before the first. */
  readonly serverInfo: Fields;
  /** Whether `info` names this capability or method. Nothing is supported before the first connection. */
  supports(feature: string): boolean;
  /** Milliseconds that the server's clock is ahead, to about a second. */
  readonly serverTimeOffset: number;
}
