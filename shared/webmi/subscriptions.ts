import type { Clock } from '../base/clock.ts';
import type { Fields } from './data.ts';
import { type AlarmItem, type DataItem, isGood } from './data.ts';
import { ADDRESSES_PER_REQUEST, encodeAddresses, encodeValue } from './encode.ts';
import { type Feed, VALUES } from './feeds.ts';
import { belongsTo, errorOf, itemAt, itemsOf, NOT_SENT } from './replies.ts';
import type { Session } from './session.ts';

/** OPC UA's BadNoCommunication. */
const LINK_LOST_STATUS = 0x8031_0000;
/** OPC UA's BadOutOfService. */
const PAUSED_STATUS = 0x808d_0000;
/** A `subscribedata` item with this code is subscribed all the same. */
const WARNING = -3;
/** How long a first item may take before a feed's `silence` stands in for it. */
const FIRST_ITEM_TIME = 3000;

interface Listener<Item> {
  readonly address: string;
  readonly callback: (item: Item) => void;
}

interface Subscription<Item> {
  readonly listeners: Set<Listener<Item>>;
  /** The listeners as they were at the last item, if they still are so. */
  told: readonly Listener<Item>[] | undefined;
  item: Item | undefined;
}

/** Who listens to which address, and keeping the server's subscription in step with that. */
export class Subscriptions<Item extends DataItem | AlarmItem> {
  readonly #feed: Feed<Item>;
  readonly #clock: Clock;
  readonly #listeners = new Map<number, Listener<Item>>();
  readonly #entries = new Map<string, Subscription<Item>>();
  /** Have had no item yet. */
  readonly #newcomers = new Set<Listener<Item>>();
  /** Refused addresses too, since a server may deliver them once they exist. */
  readonly #onServer = new Set<string>();
  readonly #toRemove = new Set<string>();
  readonly #toAdd = new Set<string>();
  #session: Session | undefined;
  #syncing: Session | undefined;
  #lostBecause: string | undefined;
  #flushScheduled = false;
  #paused = false;

  constructor(feed: Feed<Item>, clock: Clock) {
    this.#feed = feed;
    this.#clock = clock;
  }

  add(id: number, address: string, callback: (item: Item) => void): void {
    const listener = { address, callback };
    const entry = this.#entries.get(address) ?? { listeners: new Set(), told: undefined, item: undefined };
    entry.listeners.add(listener);
    entry.told = undefined;
    this.#entries.set(address, entry);
    this.#listeners.set(id, listener);
    this.#newcomers.add(listener);
    this.#scheduleFlush();
  }

  remove(id: number): void {
    const listener = this.#listeners.get(id);
    if (!listener) return;
    this.#listeners.delete(id);
    this.#newcomers.delete(listener);
    const entry = this.#entries.get(listener.address);
    entry?.listeners.delete(listener);
    if (entry) entry.told = undefined;
    this.#scheduleFlush();
  }

  attach(session: Session): void {
    this.#session = session;
    this.#lostBecause = undefined;
    this.#flush();
  }

  /** Every value stops being good. */
  detach(reason: string): void {
    this.#session = undefined;
    this.#lostBecause = reason;
    for (const addresses of [this.#onServer, this.#toRemove, this.#toAdd]) addresses.clear();
    for (const [address, entry] of [...this.#entries]) this.#markStale(address, entry);
  }

  /** While it is paused nothing is subscribed on the server, and no value is good. */
  setPaused(paused: boolean): void {
    this.#paused = paused;
    this.#toAdd.clear();
    if (paused) for (const [address, entry] of [...this.#entries]) this.#markStale(address, entry);
    this.renew();
  }

  /** What a server without subscriptions must be asked for. */
  get addresses(): string[] {
    return [...this.#onServer];
  }

  /** Takes a polled item, and passes it on if it is news. */
  offer(item: Item): void {
    const entry = this.#entries.get(item.address);
    if (entry && !this.#paused && !isSameItem(item, entry.item)) this.#deliver(entry, item);
  }

  itemOf(address: string): Item | undefined {
    return this.#entries.get(address)?.item;
  }

  /** Takes the reply to a `publish`. */
  receive(session: Session, reply: Fields): void {
    if (this.#entries.size === 0) return;
    for (const fields of itemsOf(reply)) {
      const { address, type = VALUES.type } = fields;
      if (session.ended || Number(type) !== this.#feed.type || typeof address !== 'string') continue;
      if (fields.subscriptionid !== undefined && !belongsTo(fields, session.subscriptionId)) continue;
      const entry = this.#entries.get(address);
      if (entry && !this.#paused) this.#deliver(entry, this.#feed.itemOf(address, fields));
    }
  }

  /** Subscribes afresh, which makes the server send every value again. Says whether there is one to expect. */
  renew(): boolean {
    for (const address of this.#onServer) this.#toRemove.add(address);
    this.#onServer.clear();
    this.#flush();
    return [...this.#entries.values()].some((entry) => isGood(entry.item));
  }

  #scheduleFlush(): void {
    if (this.#flushScheduled) return;
    this.#flushScheduled = true;
    this.#clock.after(0, () => {
      this.#flushScheduled = false;
      this.#flush();
    });
  }

  #flush(): void {
    for (const [address, entry] of this.#entries) {
      if (entry.listeners.size === 0) {
        this.#entries.delete(address);
        this.#toAdd.delete(address);
        if (this.#onServer.delete(address)) this.#toRemove.add(address);
      } else if (this.#session && !this.#paused && !this.#onServer.has(address)) {
        this.#toAdd.add(address);
      }
    }
    for (const listener of [...this.#newcomers]) {
      const entry = this.#entries.get(listener.address);
      if (entry && (this.#paused || this.#lostBecause !== undefined)) this.#markStale(listener.address, entry);
      if (this.#newcomers.delete(listener) && entry?.item) listener.callback(entry.item);
    }
    if (this.#session && this.#syncing !== this.#session) void this.#sync(this.#session);
  }

  /** One request at a time, so that none overtakes another. Removals first: a licence counts subscribed variables. */
  async #sync(session: Session): Promise<void> {
    this.#syncing = session;
    while (!session.ended && this.#toRemove.size + this.#toAdd.size > 0) {
      if (this.#toRemove.size > 0) await this.#request(session, this.#feed.unsubscribe, takeBatch(this.#toRemove));
      else await this.#subscribe(session, takeBatch(this.#toAdd));
    }
    if (this.#syncing === session) this.#syncing = undefined;
  }

  async #subscribe(session: Session, addresses: readonly string[]): Promise<void> {
    for (const address of addresses) this.#onServer.add(address);
    const before = addresses.map((address) => this.#entries.get(address)?.item);
    const reply = await this.#request(session, this.#feed.subscribe, addresses);
    addresses.forEach((address, index) => {
      const fields = itemAt(reply, index);
      const entry = this.#entries.get(address);
      const refused = ![0, WARNING].includes(errorOf(fields));
      // What was published meanwhile is newer than the refusal.
      if (refused && !session.ended && !this.#paused && entry && entry.item === before[index]) {
        this.#deliver(entry, this.#feed.itemOf(address, fields));
      }
    });
    const { silence } = this.#feed;
    const taken = addresses.filter((_, index) => !errorOf(itemAt(reply, index)));
    if (silence) void this.#fillSilence(session, taken, silence);
  }

  #request(session: Session, command: string, addresses: readonly string[]): Promise<Fields> {
    if (session.server.publishes) {
      return session.call(
        command,
        `subscriptionid=${encodeValue(session.subscriptionId)}&${encodeAddresses(addresses)}`,
      );
    }
    // Values are polled instead.
    return Promise.resolve(this.#feed === VALUES ? {} : { error: NOT_SENT, errorstring: 'this server has no alarms' });
  }

  async #fillSilence(session: Session, addresses: readonly string[], silence: Fields): Promise<void> {
    const waiting = addresses.flatMap((address) => {
      const entry = this.#entries.get(address);
      const item = entry?.item;
      return entry && (!item || item.status || item.error) ? [{ address, entry, item }] : [];
    });
    if (waiting.length > 0) await session.pause(FIRST_ITEM_TIME);
    for (const { address, entry, item } of waiting) {
      if (session.ended || this.#paused || entry.item !== item) continue;
      this.#deliver(entry, this.#feed.itemOf(address, silence));
    }
  }

  #markStale(address: string, entry: Subscription<Item>): void {
    const status = this.#lostBecause === undefined ? PAUSED_STATUS : LINK_LOST_STATUS;
    if (entry.item?.status === status) return;
    const { error: _, ...last } = entry.item ?? { address };
    this.#deliver(entry, { ...last, status, errorstring: `${address}: ${this.#lostBecause ?? 'paused'}` } as Item);
  }

  #deliver(entry: Subscription<Item>, item: Item): void {
    entry.item = item;
    entry.told ??= [...entry.listeners];
    const { told } = entry;
    for (const listener of told) {
      // An earlier callback may have unsubscribed this one, or closed the client.
      if ((entry.told !== told && !entry.listeners.has(listener)) || entry.item !== item) continue;
      if (this.#newcomers.size > 0) this.#newcomers.delete(listener);
      listener.callback(item);
    }
  }
}

export function isSameItem(a: DataItem, b: DataItem | undefined): boolean {
  const gist = (of?: DataItem): string => JSON.stringify([of?.value, of?.status, of?.error]);
  return gist(a) === gist(b);
}

function takeBatch(addresses: Set<string>): string[] {
  const batch = [...addresses].slice(0, ADDRESSES_PER_REQUEST);
  for (const address of batch) addresses.delete(address);
  return batch;
}
