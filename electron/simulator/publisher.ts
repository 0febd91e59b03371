import type { Clock } from '#shared/clock.ts';
import type { Access } from './access.ts';
import { LIMITS } from './limits.ts';
import { attempt, Refusal } from './refusal.ts';

const HOLD_TIME = 20_000;
export const VALUE_ITEM = 1;
export const ALARM_ITEM = 2;
type ItemType = typeof VALUE_ITEM | typeof ALARM_ITEM;

interface Watch {
  readonly subscriptionid: readonly [string];
  readonly type: ItemType;
  /** As the client spelled it. */
  readonly address: string;
  readonly stop: () => void;
}

interface Poll {
  readonly maxResults: number;
  readonly respond: (items: object[]) => void;
  cancelTimer(): void;
}

/** One session's subscriptions, and the changes that wait for its next `publish`. */
export class Publisher {
  readonly #access: Access;
  readonly #clock: Clock;
  /** Each one's watches, by `keyOf`. */
  readonly #subscriptions = new Map<string, Map<string, Watch>>();
  #changes: { watch: Watch; state: object }[] = [];
  #userChanged = false;
  #watchCount = 0;
  #lastId = 0;
  #poll: Poll | undefined;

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
    this.#subscriptions.delete(id);
  }

  /** An unknown or forbidden address is refused but remembered: a live edit or a login may yet change that. */
  subscribe(id: string, type: ItemType, addresses: readonly string[]): object[] {
    const watches = this.#watchesOf(id);
    return addresses.map((address) =>
      attempt(() => {
        const watch = watches.get(keyOf(type, address)) ?? this.#watch(id, type, address);
        watches.set(keyOf(type, address), watch);
        this.#sourceOf(type).require(address);
        // A denial is published too, so that no value still on its way can be the last word.
        this.#report(watch);
        if (type === VALUE_ITEM) this.#access.variableFor('reading', address);
        return { error: 0 };
      }),
    );
  }

  unsubscribe(id: string, type: ItemType, addresses: readonly string[]): object[] {
    const keys = addresses.map((address) => keyOf(type, address));
    this.#remove(id, keys);
    return keys.map(() => ({ error: 0 }));
  }

  /** Publishes who is logged in, and afresh each value that needs a right. */
  userChanged(): void {
    const isGuarded = ({ type, address }: Watch): boolean =>
      type === VALUE_ITEM && Boolean(this.#access.variables.find(address)?.readRight);
    this.#changes = this.#changes.filter(({ watch }) => !isGuarded(watch));
    this.#userChanged = true;
    this.#answerSoon();
    for (const watches of this.#subscriptions.values()) {
      for (const watch of watches.values()) if (isGuarded(watch)) this.#report(watch);
    }
  }

  /** Responds as soon as there is something to report. Returns the function that withdraws the request. */
  publish(maxResults: number, hold: boolean, respond: (items: object[]) => void): () => void {
    // The client has given up on the earlier request, so that must not carry changes away.
    this.#answer(0);
    const poll = { maxResults, respond, cancelTimer: this.#clock.after(HOLD_TIME, () => this.#answer()) };
    this.#poll = poll;
    if (!hold || this.#userChanged || this.#changes.length > 0) this.#answer();
    return () => {
      if (this.#poll === poll) this.#answer(0);
    };
  }

  close(): void {
    for (const id of this.#subscriptions.keys()) this.deleteSubscription(id);
    this.#answer(0);
  }

  #watchesOf(id: string): Map<string, Watch> {
    const watches = this.#subscriptions.get(id);
    if (!watches) throw new Refusal('unknownSubscription', `This session has no subscription "${id.slice(0, 40)}"`);
    return watches;
  }

  #remove(id: string, keys: readonly string[]): void {
    const watches = this.#watchesOf(id);
    for (const key of keys) {
      watches.get(key)?.stop();
      if (watches.delete(key)) this.#watchCount--;
    }
    this.#changes = this.#changes.filter(
      ({ watch }) => watch.subscriptionid[0] !== id || watches.has(keyOf(watch.type, watch.address)),
    );
  }

  #sourceOf(type: ItemType): Access['variables' | 'alarms'] {
    return type === VALUE_ITEM ? this.#access.variables : this.#access.alarms;
  }

  #watch(id: string, type: ItemType, address: string): Watch {
    if (address.length > LIMITS.addressLength) {
      throw new Refusal('limit', `${address}: an address may have ${LIMITS.addressLength} characters at most`);
    }
    if (this.#watchCount >= LIMITS.addressesPerSession) {
      throw new Refusal('limit', `${address}: a session may subscribe ${LIMITS.addressesPerSession} addresses at most`);
    }
    this.#watchCount++;
    const stop = this.#sourceOf(type).watch(address, () => this.#report(watch));
    const watch: Watch = { subscriptionid: [id], type, address, stop };
    return watch;
  }

  #report(watch: Watch): void {
    const { type, address } = watch;
    const state = type === VALUE_ITEM ? this.#access.describeVariable(address) : this.#access.describeAlarm(address);
    const count = this.#changes.push({ watch, state });
    if (count > 2 * this.#watchCount + LIMITS.backlog) {
      // A client that has fallen behind loses the steps between, never the latest value.
      this.#changes = [...new Map(this.#changes.map((change) => [change.watch, change])).values()];
    }
    if (count === 1) this.#answerSoon();
  }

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
    const changes = this.#changes
      .splice(0, count - user.length)
      .map(({ watch: { subscriptionid, type, address }, state }) => ({ subscriptionid, type, address, ...state }));
    poll.respond([...user, ...changes]);
  }
}

/** A variable and an alarm may have the same address. */
function keyOf(type: ItemType, address: string): string {
  return `${type} ${address}`;
}
