import { expect, onTestFinished, test, vi } from 'vitest';
import { Watch } from '../server/core/watch.ts';
import { LiveFilter } from '../server/history/live-filter.ts';
import { servedSimulator } from './testing/wire-client.ts';
import { wireSocket } from './testing/wire-socket.ts';

const model = { variables: [{ address: 'a', type: 'DINT', initial: 0, history: false }], patterns: [] };

async function subscribed() {
  const served = await servedSimulator(model);
  const timersAtRest = served.clock.pending;
  const session = await served.wire.session();
  await session.call('createsubscription');
  await session.call('subscribedata', 'subscriptionid=1&address[]=a');
  await session.call('subscribefilter', 'subscriptionid=1&address[]=g:*');
  await session.call('subscribefilter', 'subscriptionid=1&aggregate[]=v:Average');
  const openSocket = async () => {
    const ws = await wireSocket(served.url);
    await ws.ask({ id: 1, cmd: 'read', xwebmi: session.header(1)['X-WebMI'] });
    return ws;
  };
  return { ...served, ...session, timersAtRest, openSocket };
}

test.each([
  ['never publishes', async () => {}],
  ['stops reading its WebSocket', async ({ openSocket }) => (await openSocket()).socket.pause()],
  [
    'leaves a publish waiting',
    async ({ call, simulator }) => {
      await call('publish');
      const handle = vi.spyOn(simulator, 'handle');
      call('publish').catch(() => {});
      await vi.waitUntil(() => handle.mock.calls.length > 0, 20_000);
    },
  ],
])('a client that %s and vanishes leaves no session, timer, watch or filter', async (_, misbehave) => {
  const client = await subscribed();
  const { simulator, clock, call, timersAtRest } = client;
  await misbehave(client);
  const [report, stop] = [vi.spyOn(Watch.prototype, 'report'), vi.spyOn(LiveFilter.prototype, 'stop')];
  onTestFinished(() => void vi.restoreAllMocks());
  simulator.set('a', 1);
  clock.advance(120_000);
  simulator.set('a', 2);
  expect([report.mock.calls.length, stop.mock.calls.length, clock.pending]).toEqual([1, 2, timersAtRest]);
  expect(await call('read')).toMatchObject({ error: -1 });
});

test('a filter on a WebSocket that is not read costs a bounded backlog, and gives the latest value', async () => {
  const { simulator, clock, openSocket } = await subscribed();
  const ws = await openSocket();
  for (let value = 1; value <= 30_000; value++) {
    simulator.set('a', value);
    clock.advance(0);
  }
  const items = [];
  while (items.at(-1)?.value !== 30_000) items.push(...JSON.parse((await ws.next()).responseText).result);
  expect(items.length).toBeLessThan(21_010);
});
