import { get } from 'node:http';
import { Hono } from 'hono';
import { afterAll, expect, test } from 'vitest';
import { listenOnLoopback, loopbackOnly } from './loopback.ts';

const app = new Hono().use(loopbackOnly).get('/', (context) => context.text('ok'));
const server = await listenOnLoopback(app);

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
  await expect(listenOnLoopback(app, server.port)).rejects.toThrow(`Port ${server.port} is already in use.`);
  await expect(listenOnLoopback(app, 70_000)).rejects.toThrow('70000 is not a port.');
});
