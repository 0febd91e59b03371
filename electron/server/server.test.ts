import { expect, onTestFinished, test } from 'vitest';
import { systemClock } from '#shared/base/clock.ts';
import { eventually, realClient } from '#shared/webmi/testing/real-client.ts';
import { Refusal } from '../sources/refusal.ts';
import type { Variables } from '../sources/variables.ts';
import { listenWebMI } from './http.ts';
import { WebMIServer } from './server.ts';

/** A server over a source that answers later, as one on a network does. */
async function served() {
  const [watched, writes] = [[], []];
  let table: Variables;
  const source = (variables) => {
    table = variables;
    return {
      load: (model, reset) => variables.load(model, reset, () => {}),
      watch(address) {
        watched.push(address);
        return () => watched.splice(watched.indexOf(address), 1);
      },
      write: ({ address }, value) => new Promise((resolve, reject) => writes.push({ address, value, resolve, reject })),
      close() {},
    };
  };
  const server = new WebMIServer({ source, clock: systemClock });
  server.update({ variables: ['/a', '/b'].map((address) => ({ address, type: 'INT', initial: 0 })), patterns: [] });
  const listener = await listenWebMI(server);
  onTestFinished(() => listener.close().then(() => server.close()));
  const panel = realClient(listener.url);
  await panel.connected();
  return { ...panel, watched, writes, store: (address, value) => table.store(table.find(address), value) };
}

test('a source is told what is watched, and clients get what it stores', async () => {
  const { watch, client, watched, store } = await served();
  const { values, id } = watch('/a');
  await eventually(() => [watched, values]).toEqual([['/a'], [0]]);
  store('/a', 7);
  await eventually(() => values).toEqual([0, 7]);
  client.unsubscribe(id);
  await eventually(() => watched).toEqual([]);
});

test("each write is answered with its source's answer, and a value of the wrong type never reaches the source", async () => {
  const { ask, writes } = await served();
  const answer = ask('write', ['/a', '/b', '/a'], ['5', 6, 'text']);
  await eventually(() => writes).toMatchObject([
    { address: '/a', value: 5 },
    { address: '/b', value: 6 },
  ]);
  writes[1].reject(new Refusal('denied', '/b: the PLC protects it'));
  writes[0].resolve();
  expect(await answer).toMatchObject([
    { error: 0 },
    { error: -4, errorstring: '/b: the PLC protects it' },
    { errorstring: expect.stringContaining('not a number') },
  ]);
});
