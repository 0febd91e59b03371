import type { Clock } from '#shared/clock.ts';
import { LIMITS } from './limits.ts';
import { attempt, Refusal } from './refusal.ts';
import type { Variables } from './variables.ts';

const HOLD_TIME = 20_000;
const VALUE_ITEM = 1;

interface Watch {
  readonly subscriptionid: readonly [string];
  /** As the client spelled it. */
  readonly address: string;
  readonly stop: () => void;
}

interface Poll {
  readonly maxResults: number;
  readonly respond: (items: object[]) => void;
  cancelTimer(): void;
}

/** A variable as `read` and `publish` report it. */
export function describeVariable(variables: Variables, address: string): object {
  return attempt(() => {
    const { value, timestamp, description } = variables.require(address);
    return { value, status: 0, timestamp, description: description || undefined };
  });
}

/** One session's subscriptions, and the changes that wait for its next `publish`. */
export class Publisher {
  readonly #variables: Variables;
  readonly #clock: Clock;
  readonly #subscriptions = new Map<string, Map<string, Watch>>();
  #changes: { watch: Watch; state: object }[] = [];
  #watchCount = 0;
  #lastId = 0;
  #poll: Poll | undefined;

  constructor(variables: Variables, clock: Clock) {
    this.#variables = variables;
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
    this.unsubscribe(id, [...this.#watchesOf(id).keys()]);
    this.#subscriptions.delete(id);
  }

  /** An unknown address is refused but remembered: a live edit may yet create it. */
  subscribe(id: string, addresses: readonly string[]): object[] {
    const watches = this.#watchesOf(id);
    return addresses.map((address) =>
      attempt(() => {
        const watch = watches.get(address) ?? this.#watch(id, address);
        watches.set(address, watch);
        this.#variables.require(address);
        this.#report(watch);
        return { error: 0 };
      }),
    );
  }

  unsubscribe(id: string, addresses: readonly string[]): object[] {
    const watches = this.#watchesOf(id);
    for (const address of addresses) {
      watches.get(address)?.stop();
      if (watches.delete(address)) this.#watchCount--;
    }
    this.#changes = this.#changes.filter(({ watch }) => watch.subscriptionid[0] !== id || watches.has(watch.address));
    return addresses.map(() => ({ error: 0 }));
  }

  /** Responds as soon as there is something to report. Returns the function that withdraws the request. */
  publish(maxResults: number, hold: boolean, respond: (items: object[]) => void): () => void {
    // The client has given up on the earlier request, so that must not carry changes away.
    this.#answer(0);
    const poll = { maxResults, respond, cancelTimer: this.#clock.after(HOLD_TIME, () => this.#answer()) };
    this.#poll = poll;
    if (!hold || this.#changes.length > 0) this.#answer();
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

  #watch(id: string, address: string): Watch {
    if (address.length > LIMITS.addressLength) {
      throw new Refusal('limit', `${address}: an address may have ${LIMITS.addressLength} characters at most`);
    }
    if (this.#watchCount >= LIMITS.addressesPerSession) {
      throw new Refusal('limit', `${address}: a session may subscribe ${LIMITS.addressesPerSession} addresses at most`);
    }
    this.#watchCount++;
    const stop = this.#variables.watch(address, () => this.#report(watch));
    const watch: Watch = { subscriptionid: [id], address, stop };
    return watch;
  }

  #report(watch: Watch): void {
    const count = this.#changes.push({ watch, state: describeVariable(this.#variables, watch.address) });
    if (count > 2 * this.#watchCount + LIMITS.backlog) {
      // A client that has fallen behind loses the steps between, never the latest value.
      this.#changes = [...new Map(this.#changes.map((change) => [change.watch, change])).values()];
    }
    if (this.#poll && count === 1) {
      // Not at once: the other changes of this instant belong in the same reply.
      this.#poll.cancelTimer();
      this.#poll.cancelTimer = this.#clock.after(0, () => this.#answer());
    }
  }

  #answer(count = this.#poll?.maxResults ?? 0): void {
    const poll = this.#poll;
    if (!poll) return;
    this.#poll = undefined;
    poll.cancelTimer();
    const changes = this.#changes.splice(0, count);
    poll.respond(
      changes.map(({ watch: { subscriptionid, address }, state }) => ({
        subscriptionid,
        type: VALUE_ITEM,
        address,
        ...state,
      })),
    );
  }
}
