import { expect, onTestFinished, test, vi } from 'vitest';
import { systemClock } from '#shared/base/clock.ts';
import { WebMIClient } from '#shared/webmi/client.ts';
import { isGood } from '#shared/webmi/data.ts';
import { httpTransport } from '#shared/webmi/http-transport.ts';
import { listenWebMI } from '../server/http.ts';
import { Simulator } from './simulator.ts';

test('over HTTP, the client outlives a restart of the server and replays no write', async () => {
  const model = { variables: [{ address: 'a', type: 'INT', initial: 1 }], patterns: [] };
  const simulator = new Simulator({ model, clock: systemClock });
  let server = await listenWebMI(simulator);
  const client = new WebMIClient({ transport: httpTransport(server.url), clock: systemClock });
  onTestFinished(async () => {
    await client.close();
    await server.close();
    simulator.close();
  });
  const seen = [];
  const sees = (...values) => vi.waitFor(() => expect(seen).toEqual(values), { timeout: 20_000 });
  const write = (value) => new Promise((resolve) => client.write('a', value, ([result]) => resolve(!result.error)));
  client.subscribe('a', (item) => seen.push(isGood(item) ? item.value : 'bad'));
  client.connect();
  await sees(1);
  expect(await Promise.all([2, 3, 4].map(write))).toEqual([true, true, true]);
  await sees(1, 2, 3, 4);

  await server.close();
  expect([await write(5), await write(6)]).toEqual([false, false]);
  server = await listenWebMI(simulator, { port: server.port });
  await sees(1, 2, 3, 4, 'bad', 4);
  expect(await write(7)).toBe(true);
  await sees(1, 2, 3, 4, 'bad', 4, 7);
});
