import { expect, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { systemClock } from '../../base/clock.ts';
import { WebMIClient } from '../client.ts';
import { isGood } from '../data.ts';
import { httpTransport, webSockets } from '../http-transport.ts';

export function eventually(probe) {
  return expect.poll(probe, { timeout: 20_000, interval: 5 });
}

/** A client on real HTTP and WebSocket, which is closed with the test. */
export function realClient(url, options = {}) {
  const traffic = [];
  const client = new WebMIClient({
    transport: httpTransport(url),
    sockets: webSockets(url, WebSocket),
    clock: systemClock,
    publishInterval: 5,
    tap: (entry) => traffic.push(entry),
    ...options,
  });
  onTestFinished(() => client.close());
  client.connect();
  return {
    client,
    /** Calls a function of the client, and gives what its callback gets. */
    ask: (name, ...args) => new Promise((resolve) => client[name](...args, resolve)),
    sent: (command) => traffic.filter(({ request }) => request?.command === command),
    connected: () => vi.waitUntil(() => client.linkState === 'connected', { timeout: 20_000, interval: 5 }),
    watch(address, data = client) {
      const values = [];
      return { values, id: data.subscribe(address, (item) => values.push(isGood(item) ? item.value : 'bad')) };
    },
  };
}
