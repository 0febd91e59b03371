import { once } from 'node:events';
import { get, ServerResponse } from 'node:http';
import { Hono } from 'hono';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { answering } from './answering.ts';
import { loopbackOnly } from './host-check.ts';
import { listen } from './listener.ts';

const app = new Hono().use(loopbackOnly).get('/', (context) => context.text('ok'));
const server = await listen(answering(app));

afterAll(() => server.close());

test.each([
  [{}, 200],
  [{ Host: 'localhost:8000', Origin: 'http://localhost:8000' }, 200],
  [{ Host: 'other.example' }, 403],
  [{ Host: '127.0.0.1.other.example' }, 403],
  [{ Origin: 'http://other.example' }, 403],
  [{ Host: 'localhost:8000', Origin: 'http://localhost:8001' }, 403],
  [{ Origin: 'null' }, 403],
])('a request with the headers %j gets %i', async (headers, status) => {
  const response = await new Promise((resolve) => get(server.url, { headers }, resolve));
  expect(response.resume().statusCode).toBe(status);
});

test('a port that cannot be had gives one clear line', async () => {
  await expect(listen(answering(app), { port: server.port })).rejects.toThrow(`Port ${server.port} is already in use.`);
  await expect(listen(answering(app), { port: 70_000 })).rejects.toThrow('70000 is not a port.');
});

test('a reply that is not read is given up, and a request that is held is not', async () => {
  const { setTimeout } = ServerResponse.prototype;
  const timedOut = new Set<ServerResponse>();
  const spy = vi.spyOn(ServerResponse.prototype, 'setTimeout').mockImplementation(function (_time, task) {
    return setTimeout.call(this, 10, task).once('timeout', () => timedOut.add(this));
  });
  const routes = new Hono()
    .get('/large', (context) => context.body(new Uint8Array(32e6)))
    .get('/held', (context) => vi.waitUntil(() => timedOut.size > 0).then(() => context.text('late')));
  const slow = await listen(answering(routes));
  onTestFinished(() => slow.close().then(() => spy.mockRestore()));
  expect(await (await fetch(`${slow.url}/held`)).text()).toBe('late');
  const [response] = await once(get(`${slow.url}/large`), 'response');
  await vi.waitUntil(() => spy.mock.contexts.at(-1).destroyed, 20_000);
  await expect(response.toArray()).rejects.toThrow('aborted');
});
