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
  unsubscribe(subscriptionId: number): void;
  readonly linkState: LinkState;
  /** Returns the function that stops listening. */
  onLinkChange(listener: (state: LinkState) => void): () => void;
}

export function isGood(item: DataItem | undefined): item is DataItem & { readonly value: Value } {
  return item !== undefined && !item.error && !item.status && item.value !== undefined;
}
