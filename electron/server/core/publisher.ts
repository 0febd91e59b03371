import type { Clock } from '#shared/base/clock.ts';
import { Listeners } from '#shared/base/listeners.ts';
import { VALUE_ITEM } from '#shared/webmi/filter/parse.ts';
import { attempt, Refusal } from '../../sources/refusal.ts';
import type { Access } from './access.ts';
import { Backlog, type Change } from './backlog.ts';
import { LIMITS } from './limits.ts';
import { Watch, type WatchType } from './watch.ts';

const HOLD_TIME = 20_000;
/** How long a client may take to subscribe afresh after a login or logout. */
const RENEWAL_TIME = 5000;
const FILTERS_PER_SESSION = 100;
/** A filter does not say how many addresses it stands for. */
const BACKLOG_FOR_FILTERS = 20_000;

/** A running `subscribefilter`. It is the owner of the changes that it sends. */
export interface Feed {
  start(send: (change: Change) => void): void;
  userChanged(): void;
  stop(): void;
}

interface Poll {
  readonly maxResults: number;
  readonly respond: (items: object[]) => void;
  cancelTimer(): void;
}

/** One session's subscriptions, and the changes that wait for its next `publish`. */
export class Publisher {
  readonly onClose = new Listeners();
  readonly #access: Access;
  readonly #clock: Clock;
  /** Each one's watches, by `keyOf`. */
  readonly #subscriptions = new Map<string, Map<string, Watch>>();
  /** Each with its subscription's id. */
  readonly #feeds = new Map<Feed, string>();
  readonly #backlog = new Backlog();
  #userChanged = false;
  #watchCount = 0;
  #lastId = 0;
  #poll: Poll | undefined;
  readonly #bridges = new Set<() => void>();

  constructor(access: Access, clock: Clock) {
    this.#access = access;
    this.#clock = clock;
  }

  createSubscription(): string {
    if (this.#subscriptions.size >= LIMITS.subscriptionsPerSession) {
      throw new Refusal('limit', `A session may have ${LIMITS.subscriptionsPerSession} subscriptions at most`);
    }
    const id = String(++this.#lastId);
    this.#subscriptions.set(id, new Map());
    return id;
  }

  deleteSubscription(id: string): void {
    this.#remove(id, [...this.#watchesOf(id).keys()]);
    this.removeFeeds(id);
    this.#subscriptions.delete(id);
  }

  /** An unknown or forbidden address is refused but remembered: a live edit or a login may yet change that. */
  subscribe(id: string, type: WatchType, addresses: readonly string[]): object[] {
    const watches = this.#watchesOf(id);
    const subscriptionid = [id] as const;
    const source = type === VALUE_ITEM ? this.#access.variables : this.#access.alarms;
    return addresses.map((address) =>
      attempt(() => {
        const watch = watches.get(keyOf(type, address)) ?? this.#watch(subscriptionid, type, address);
        watches.set(keyOf(type, address), watch);
        source.require(address);
        // A denial is published too, so that no value still on its way can be the last word.
        if (!watch.isPending) this.#queue(watch.report());
        if (type === VALUE_ITEM) this.#access.variableFor('reading', address);
        return { error: 0 };
      }),
    );
  }

  unsubscribe(id: string, type: WatchType, addresses: readonly string[]): object[] {
    const keys = addresses.map((address) => keyOf(type, address));
    this.#remove(id, keys);
    return keys.map(() => ({ error: 0 }));
  }

  addFeed(id: string, feed: Feed): void {
    this.#watchesOf(id);
    if (this.#feeds.size >= FILTERS_PER_SESSION) {
      throw new Refusal('limit', `A session may subscribe ${FILTERS_PER_SESSION} filters at most`);
    }
    this.#feeds.set(feed, id);
    feed.start(this.#queue);
  }

  removeFeeds(id: string): void {
    this.#watchesOf(id);
    const feeds = new Set([...this.#feeds.keys()].filter((feed) => this.#feeds.get(feed) === id));
    for (const feed of feeds) {
      feed.stop();
      this.#feeds.delete(feed);
    }
    this.#backlog.dropFor(feeds);
  }

  /** Publishes who is logged in, and afresh each value that needs a right. */
  userChanged(): void {
    const isGuarded = ({ type, address }: Watch): boolean =>
      type === VALUE_ITEM && Boolean(this.#access.variables.find(address)?.readRight);
    const guarded = [...this.#subscriptions.values()].flatMap((watches) => [...watches.values()].filter(isGuarded));
    this.#backlog.dropFor(new Set(guarded));
    this.#userChanged = true;
    this.#answerSoon();
    for (const watch of guarded) this.#queue(watch.report());
    for (const feed of this.#feeds.keys()) feed.userChanged();
    if (this.#access.variables.isReal) this.#bridgeRenewal();
  }

  /** A client unsubscribes and subscribes everything for a new user. In between, the PLCs would not be asked, and no value be good. */
  #bridgeRenewal(): void {
    const stops = [...this.#subscriptions.values()]
      .flatMap((watches) => [...watches.values()])
      .flatMap(({ type, address }) => (type === VALUE_ITEM ? this.#access.variables.watch(address, () => {}) : []));
    if (stops.length === 0) return;
    // A second change may come in the middle of the first one's renewal, so that bridge stays too.
    const end = (): void => {
      this.#bridges.delete(end);
      cancel();
      for (const stop of stops) stop();
    };
    const cancel = this.#clock.after(RENEWAL_TIME, end);
    this.#bridges.add(end);
    for (const oldest of this.#bridges) if (this.#bridges.size > 2) oldest();
  }

  /** Responds as soon as there is news, or after `hold` milliseconds. Returns the function that withdraws the request. */
  publish(maxResults: number, hold: number, respond: (items: object[]) => void): () => void {
    // The client has given up on the earlier request, so that must not carry changes away.
    this.#answer(0);
    const poll = {
      maxResults,
      respond,
      cancelTimer: this.#clock.after(Math.min(hold, HOLD_TIME), () => this.#answer()),
    };
    this.#poll = poll;
    if (hold === 0 || this.#userChanged || this.#backlog.size > 0) this.#answer();
    return () => {
      if (this.#poll === poll) this.#answer(0);
    };
  }

  close(): void {
    for (const end of this.#bridges) end();
    for (const id of this.#subscriptions.keys()) this.deleteSubscription(id);
    this.#answer(0);
    this.onClose.emit();
  }

  #watchesOf(id: string): Map<string, Watch> {
    const watches = this.#subscriptions.get(id);
    if (!watches) throw new Refusal('unknownSubscription', `This session has no subscription "${id.slice(0, 40)}"`);
    return watches;
  }

  #remove(id: string, keys: readonly string[]): void {
    const watches = this.#watchesOf(id);
    const removed = new Set(keys.flatMap((key) => watches.get(key) ?? []));
    for (const watch of removed) watch.stop();
    for (const key of keys) watches.delete(key);
    this.#watchCount -= removed.size;
    this.#backlog.dropFor(removed);
  }

  #watch(id: readonly [string], type: WatchType, address: string): Watch {
    if (address.length > LIMITS.addressLength) {
      throw new Refusal('limit', `${address}: an address may have ${LIMITS.addressLength} characters at most`);
    }
    if (this.#watchCount >= LIMITS.addressesPerSession) {
      throw new Refusal('limit', `${address}: a session may subscribe ${LIMITS.addressesPerSession} addresses at most`);
    }
    this.#watchCount++;
    return new Watch(this.#access, id, type, address, this.#queue);
  }

  readonly #queue = (change: Change): void => {
    this.#backlog.add(change, 2 * this.#watchCount + (this.#feeds.size > 0 ? BACKLOG_FOR_FILTERS : 0));
    if (this.#backlog.size === 1) this.#answerSoon();
  };

  /** Not at once: the other changes of this instant belong in the same reply. */
  #answerSoon(): void {
    if (!this.#poll) return;
    this.#poll.cancelTimer();
    this.#poll.cancelTimer = this.#clock.after(0, () => this.#answer());
  }

  #answer(count = this.#poll?.maxResults ?? 0): void {
    const poll = this.#poll;
    if (!poll) return;
    this.#poll = undefined;
    poll.cancelTimer();
    const user = this.#userChanged && count > 0 ? [{ subscriptionid: [''], ...this.#access.clientVariables() }] : [];
    if (count > 0) this.#userChanged = false;
    poll.respond([...user, ...this.#backlog.take(count - user.length)]);
  }
}

/** A variable and an alarm may have the same address. */
function keyOf(type: WatchType, address: string): string {
  return `${type} ${address}`;
}
