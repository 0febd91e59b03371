import { request } from 'node:http';
import { accessTo, openSession, openSocket, type WireSession } from '../support/webmi.ts';
import { FAST_ADDRESSES } from './plant.ts';

const SIGN_OF_LIFE_INTERVAL = 1000;

/** Clients that subscribe to much and take none of it. */
export class BadClients {
  readonly #url: string;
  readonly #stops: (() => void)[] = [];
  #idler: WireSession | undefined;

  constructor(url: string) {
    this.#url = url;
  }

  /** Adds one that keeps its session alive for the whole soak, and does not publish. */
  async addIdler(): Promise<void> {
    const idler = await this.#subscribed();
    // It fails while the link is dropped.
    const timer = setInterval(() => idler('connectionstatus').catch(() => undefined), SIGN_OF_LIFE_INTERVAL);
    this.#stops.push(() => clearInterval(timer));
    this.#idler = idler;
  }

  /** Adds some that vanish: one without a word, and others that leave a connection open and never read it. */
  async addVanishing(withWebSocket: boolean): Promise<void> {
    await this.#subscribed();
    const headers = { ...accessTo(this.#url), 'X-WebMI': (await this.#subscribed()).sign() };
    const poll = request(new URL('/webMI/?publish', this.#url), { method: 'POST', headers });
    poll.on('response', (response) => response.pause().on('error', () => undefined));
    poll.on('error', () => undefined).end();
    this.#stops.push(() => poll.destroy());
    if (!withWebSocket) return;
    const socket = await openSocket(this.#url, await this.#subscribed());
    socket.on('error', () => undefined).pause();
    this.#stops.push(() => socket.terminate());
  }

  /** Empties the server's two queues that have a limit, and gives how many changes had waited for the idler. */
  async drain(): Promise<number> {
    if (!this.#idler) throw new Error('There is no idler.');
    // A query writes the history's waiting entries.
    await this.#idler('queryfilter', { 'type[]': 'v:3', 'timestamp[]': 'n:<0' });
    return ((await this.#idler('publish', { longpoll: 'false' })).result as unknown[]).length;
  }

  close(): void {
    for (const stop of this.#stops) stop();
  }

  async #subscribed(): Promise<WireSession> {
    const call = await openSession(this.#url);
    const subscriptionid = String((await call('createsubscription')).subscriptionid);
    await call('subscribedata', { subscriptionid, 'address[]': FAST_ADDRESSES });
    await call('subscribefilter', { subscriptionid, 'address[]': 'g:*' });
    return call;
  }
}
