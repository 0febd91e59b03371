import type { Clock } from '../clock.ts';
import { type DataItem, isGood } from './data.ts';
import { ADDRESSES_PER_REQUEST, encodeAddresses, encodeValue } from './encode.ts';
import { dataItemOf, errorOf, type Fields, itemAt, itemsOf } from './replies.ts';
import type { Session } from './session.ts';

/** OPC UA's BadNoCommunication. */
const LINK_LOST_STATUS = 0x8031_0000;
/** On a `subscribedata` item this is no refusal. */
const WARNING = -3;
const VALUE_ITEM = 1;

interface Listener {
  readonly address: string;
  readonly callback: (item: DataItem) => void;
}

interface Entry {
  readonly listeners: Set<Listener>;
  item?: DataItem;
}

/** Who listens to which address, and keeping the server's subscription in step with that. */
export class Subscriptions {
  readonly #clock: Clock;
  readonly #listeners = new Map<number, Listener>();
  readonly #entries = new Map<string, Entry>();
  /** Have had no item yet. */
  readonly #newcomers = new Set<Listener>();
  /** Refused addresses too, since a server may deliver them once they exist. */
  readonly #onServer = new Set<string>();
  readonly #toRemove = new Set<string>();
  readonly #toAdd = new Set<string>();
  #session: Session | undefined;
  #syncing: Session | undefined;
  #lostBecause: string | undefined;
  #flushScheduled = false;
  #lastId = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  add(address: string, callback: (item: DataItem) => void): number {
    const listener = { address, callback };
    const entry = this.#entries.get(address) ?? { listeners: new Set() };
    entry.listeners.add(listener);
    this.#entries.set(address, entry);
    this.#listeners.set(++this.#lastId, listener);
    this.#newcomers.add(listener);
    this.#scheduleFlush();
    return this.#lastId;
  }

  remove(id: number): void {
    const listener = this.#listeners.get(id);
    if (!listener) return;
    this.#listeners.delete(id);
    this.#newcomers.delete(listener);
    this.#entries.get(listener.address)?.listeners.delete(listener);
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
    for (const [address, entry] of [...this.#entries]) this.#markLost(address, entry);
  }

  /** Takes the reply to a `publish`. */
  receive(session: Session, reply: Fields): void {
    for (const fields of itemsOf(reply)) {
      const { address, type = VALUE_ITEM, subscriptionid = session.subscriptionId } = fields;
      const ours = [subscriptionid].flat().some((id) => String(id) === session.subscriptionId);
      if (session.ended || !ours || Number(type) !== VALUE_ITEM || typeof address !== 'string') continue;
      const entry = this.#entries.get(address);
      if (entry) this.#deliver(entry, dataItemOf(address, fields));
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
      } else if (this.#session && !this.#onServer.has(address)) {
        this.#toAdd.add(address);
      }
    }
    for (const listener of [...this.#newcomers]) {
      const entry = this.#entries.get(listener.address);
      if (entry && this.#lostBecause !== undefined) this.#markLost(listener.address, entry);
      if (this.#newcomers.delete(listener) && entry?.item) listener.callback(entry.item);
    }
    if (this.#session && this.#syncing !== this.#session) void this.#sync(this.#session);
  }

  /** One request at a time, so that none overtakes another. Removals first: a licence counts subscribed variables. */
  async #sync(session: Session): Promise<void> {
    this.#syncing = session;
    while (!session.ended && this.#toRemove.size + this.#toAdd.size > 0) {
      if (this.#toRemove.size > 0) await request(session, 'unsubscribedata', takeBatch(this.#toRemove));
      else await this.#subscribe(session, takeBatch(this.#toAdd));
    }
    if (this.#syncing === session) this.#syncing = undefined;
  }

  async #subscribe(session: Session, addresses: readonly string[]): Promise<void> {
    for (const address of addresses) this.#onServer.add(address);
    const before = addresses.map((address) => this.#entries.get(address)?.item);
    const reply = await request(session, 'subscribedata', addresses);
    addresses.forEach((address, index) => {
      const fields = itemAt(reply, index);
      const entry = this.#entries.get(address);
      const refused = ![0, WARNING].includes(errorOf(fields));
      // What was published meanwhile is newer than the refusal.
      if (refused && !session.ended && entry && entry.item === before[index]) {
        this.#deliver(entry, dataItemOf(address, fields));
      }
    });
  }

  #markLost(address: string, entry: Entry): void {
    if (entry.item?.status === LINK_LOST_STATUS) return;
    const { error: _, ...last } = entry.item ?? { address };
    this.#deliver(entry, { ...last, status: LINK_LOST_STATUS, errorstring: `${address}: ${this.#lostBecause}` });
  }

  #deliver(entry: Entry, item: DataItem): void {
    entry.item = item;
    for (const listener of [...entry.listeners]) {
      // An earlier callback may have unsubscribed this one, or closed the client.
      if (!entry.listeners.has(listener) || entry.item !== item) continue;
      this.#newcomers.delete(listener);
      listener.callback(item);
    }
  }
}

function takeBatch(addresses: Set<string>): string[] {
  const batch = [...addresses].slice(0, ADDRESSES_PER_REQUEST);
  for (const address of batch) addresses.delete(address);
  return batch;
}

function request(session: Session, command: string, addresses: readonly string[]): Promise<Fields> {
  return session.call(command, `subscriptionid=${encodeValue(session.subscriptionId)}&${encodeAddresses(addresses)}`);
}
