import type { Value } from '../values/value.ts';

/** A variable's current properties, or the error that stands in for them. */
export interface DataItem {
  readonly address: string;
  readonly value?: Value;
  /** 0 is good; anything else is an OPC UA status code. The client sets one itself when the link is lost. */
  readonly status?: number;
  readonly timestamp?: number;
  readonly description?: string;
  /** Absent or 0 when all is well. */
  readonly error?: number;
  readonly errorstring?: string;
}

export interface WriteResult {
  /** 0 when the server took the value. */
  readonly error: number;
  readonly errorstring?: string;
}

/** What the server says about this client. Without a `username`, nobody is logged in. */
export interface ClientVariables {
  readonly username?: string;
  readonly right?: readonly string[];
  readonly preferredlanguage?: string;
}

export const ALARM_STATE = {
  quiet: 0,
  onUnacknowledged: 1,
  onAcknowledged: 2,
  offUnacknowledged: 3,
  /** Came again before its last time was acknowledged. */
  onOffUnacknowledged: 5,
} as const;

/** An alarm's current properties, or the error that stands in for them. */
export interface AlarmItem {
  readonly address: string;
  /** One of `ALARM_STATE`. */
  readonly state?: number;
  readonly AlarmId?: string;
  /** By language. */
  readonly eventtext?: Readonly<Record<string, string>> | string;
  readonly priority?: number;
  readonly timestamp?: number;
  readonly activetime?: number;
  readonly inactivetime?: number;
  /** 0 while it is unacknowledged. */
  readonly acktime?: number;
  readonly acknowledged?: boolean;
  /** Belongs in an alarm list. */
  readonly retain?: boolean;
  readonly base?: string;
  readonly eventtype?: string;
  readonly username?: string;
  /** The value that set it off. */
  readonly value?: Value;
  readonly valuestatus?: number;
  readonly valuetimestamp?: number;
  /** Absent or 0 when all is well. */
  readonly error?: number;
  readonly errorstring?: string;
  /** Set by the client when the link is lost: the other properties are then the last known ones. */
  readonly status?: number;
}

/** The key is the server's name, which is empty for the only one. */
export interface LoginReply {
  readonly '': { readonly username?: string; readonly error?: number; readonly errorstring?: string };
}

export interface LogoutReply {
  readonly '': { readonly error?: number; readonly errorstring?: string };
}

export type LinkState = 'connecting' | 'connected' | 'lost';

/** `webMI.data`: the runtime's only way to a variable on a server. */
export interface WebMIData {
  read(address: string, callback: (item: DataItem) => void): void;
  read(addresses: readonly string[], callback: (items: DataItem[]) => void): void;
  /** Sent once or refused at once: never queued, repeated or replayed. The callback gets one result an address. */
  write(address: string, value: Value, callback?: (results: WriteResult[]) => void): void;
  write(addresses: readonly string[], values: readonly Value[], callback?: (results: WriteResult[]) => void): void;
  /** Calls back with the current value, with every change, and when the value stops being good. Never synchronously. */
  subscribe(address: string, callback: (item: DataItem) => void): number;
  /** As `subscribe`. There is always a first item: state 0 for a quiet alarm, an error for an unknown one. */
  subscribeAlarm(address: string, callback: (alarm: AlarmItem) => void): number;
  unsubscribe(subscriptionId: number): void;
  /** Like a write: sent once or refused at once. */
  acknowledge(alarm: AlarmItem, callback?: (result: WriteResult) => void): void;
  /** Only what the server has said. Empty after a logout, and while the link is lost. */
  readonly clientVariables: ClientVariables;
  /** Returns the function that stops listening. */
  addEventListener(name: 'clientvariableschange', listener: (variables: ClientVariables) => void): () => void;
  /** A failure has an `error` and an empty `username`, and afterwards nobody is logged in. */
  login(username: string, password: string, callback?: (reply: LoginReply) => void): void;
  logout(callback?: (reply: LogoutReply) => void): void;
  readonly linkState: LinkState;
  /** Returns the function that stops listening. */
  onLinkChange(listener: (state: LinkState) => void): () => void;
}

export function isGood(item: DataItem | undefined): item is DataItem & { readonly value: Value } {
  return item !== undefined && !item.error && !item.status && item.value !== undefined;
}

export function isActive({ state }: Pick<AlarmItem, 'state'>): boolean {
  return (
    state === ALARM_STATE.onAcknowledged || (state !== ALARM_STATE.offUnacknowledged && needsAcknowledging({ state }))
  );
}

export function needsAcknowledging({ state }: Pick<AlarmItem, 'state'>): boolean {
  const { onUnacknowledged, offUnacknowledged, onOffUnacknowledged } = ALARM_STATE;
  return state === onUnacknowledged || state === offUnacknowledged || state === onOffUnacknowledged;
}

/** The alarm's text in this language, else in the first that has one, else its address. */
export function alarmText({ eventtext, address }: AlarmItem, language: string): string {
  if (typeof eventtext !== 'object') return eventtext || address;
  const texts = Object.entries(eventtext).filter(([, text]) => text !== '');
  return (texts.find(([key]) => key.toLowerCase() === language.toLowerCase()) ?? texts[0])?.[1] ?? address;
}
