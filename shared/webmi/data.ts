import type { Value } from '../values/value.ts';

/** One text, or one for each language. */
export type Texts = Readonly<Record<string, string>> | string;

/** A variable's current properties, or the error that stands in for them. */
export interface DataItem {
  readonly address: string;
  readonly value?: Value;
  /** 0 is good; anything else is an OPC UA status code. The client sets one itself when the link is lost. */
  readonly status?: number;
  readonly timestamp?: number;
  readonly description?: Texts;
  /** 1 for a value, 2 for an alarm, 3 for an event. */
  readonly type?: number;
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
  /** Attempts that are left before the account is locked. */
  readonly tries?: number;
  /** -1 is for good. */
  readonly locktime?: number;
  /** In days. 0 or less is expired. */
  readonly passwordvalidity?: number;
  readonly [other: string]: unknown;
}

/** OPC UA's status Bad, which names no cause. */
export const BAD = 0x8000_0000;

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
  /** The `AlarmId` of its last time, if that is unacknowledged too. */
  readonly ParentId?: string;
  // Only our own server sends these three.
  readonly class?: string;
  readonly help?: Texts;
  readonly number?: number;
  readonly type?: number;
  readonly eventtext?: Texts;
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

/** A reply or one of its items, as any server may send it. */
export type Fields = Readonly<Record<string, unknown>>;
