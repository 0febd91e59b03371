// A frame holds its items as JSON in a text of JSON. Writing values so at once costs far less than two passes over them.

import type { Texts } from '#shared/values/simulation.ts';
import type { Value } from '#shared/values/value.ts';
import { VALUE_ITEM } from '#shared/webmi/filter/parse.ts';

/** Its JSON, as that stands within a text of JSON. */
function nested(part: unknown): string {
  return JSON.stringify(JSON.stringify(part)).slice(1, -1);
}

/** What all items of one subscribed variable begin with. */
export class ItemHead {
  readonly subscriptionid: readonly [string];
  readonly address: string;
  #text: string | undefined;

  constructor(subscriptionid: readonly [string], address: string) {
    this.subscriptionid = subscriptionid;
    this.address = address;
  }

  /** Up to the value. */
  get text(): string {
    const { subscriptionid, address } = this;
    this.#text ??= nested({ subscriptionid, type: VALUE_ITEM, address, value: 0 }).slice(0, -'0}'.length);
    return this.#text;
  }
}

/** The values of one reply of a PLC share this. */
const latestTail = { status: 0, timestamp: Number.NaN, text: '' };

function tailOf(status: number, timestamp: number): string {
  if (status !== latestTail.status || timestamp !== latestTail.timestamp)
    Object.assign(latestTail, { status, timestamp, text: `,\\"status\\":${status},\\"timestamp\\":${timestamp}` });
  return latestTail.text;
}

/** A variable's state as it is published. Its public fields are those of the wire, in their order. */
export class ValueItem {
  readonly subscriptionid: readonly [string];
  readonly type = VALUE_ITEM;
  readonly address: string;
  readonly value: Value;
  readonly status: number;
  readonly timestamp: number;
  readonly description: Texts | undefined;
  readonly #head: ItemHead;

  constructor(head: ItemHead, value: Value, status: number, timestamp: number, description: Texts | undefined) {
    this.subscriptionid = head.subscriptionid;
    this.address = head.address;
    this.value = value;
    this.status = status;
    this.timestamp = timestamp;
    this.description = description;
    this.#head = head;
  }

  get text(): string {
    const { value, description } = this;
    const isPlain = typeof value === 'boolean' || Number.isFinite(value);
    const end = description ? `,\\"description\\":${nested(description)}}` : '}';
    return this.#head.text + (isPlain ? String(value) : nested(value)) + tailOf(this.status, this.timestamp) + end;
  }
}

/** The WebSocket's frame with these items. */
export function dataFrame(items: readonly object[]): string {
  let list = '';
  for (const item of items) list += (list && ',') + (item instanceof ValueItem ? item.text : nested(item));
  return `{"cmd":"data","responseText":"{\\"result\\":[${list}]}"}`;
}
