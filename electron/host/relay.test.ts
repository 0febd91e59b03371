import { once } from 'node:events';
import { createServer } from 'node:http';
import { Hono } from 'hono';
import { expect, onTestFinished, test } from 'vitest';
import { listenOnLoopback } from '../http/loopback.ts';
import { relayTo } from './relay.ts';

async function relayed() {
  const upstream = createServer();
  await once(upstream.listen(0, '127.0.0.1'), 'listening');
  const relay = await listenOnLoopback(
    new Hono().post('/webMI/', relayTo(`http://127.0.0.1:${upstream.address().port}`)),
  );
  onTestFinished(async () => {
    await relay.close();
    upstream.close().closeAllConnections();
  });
  return async (command: string, init: RequestInit = {}) => {
    const reply = fetch(`${relay.url}/webMI/?${command}`, { method: 'POST', ...init });
    const [request, response] = await once(upstream, 'request');
    return { reply, request, response };
  };
}

test("passes the call and its signature on, but neither side's cookie nor the token", async () => {
  const headers = { 'X-WebMI': 'sessionid="1"', Cookie: 'a=secret', Authorization: 'Bearer secret' };
  const { reply, request, response } = await (await relayed())('write', { headers, body: 'value[]=ä' });
  expect([request.url, request.headers['x-webmi']]).toEqual(['/webMI/?write', 'sessionid="1"']);
  expect(JSON.stringify(request.headers)).not.toContain('secret');
  expect(Buffer.concat(await request.toArray()).toString()).toBe('value[]=ä');
  response.writeHead(404, { 'Set-Cookie': 'b=1' }).end('{"error":404}');
  const answer = await reply;
  expect([answer.status, answer.headers.get('set-cookie'), await answer.text()]).toEqual([404, null, '{"error":404}']);
});

test('gives a long poll up when the browser does', async () => {
  const browser = new AbortController();
  const { reply, response } = await (await relayed())('publish', { signal: browser.signal });
  const upstreamClosed = once(response, 'close');
  browser.abort();
  await expect(reply).rejects.toThrow();
  await upstreamClosed;
  expect(response.writableEnded).toBe(false);
});

test('a server that drops the call gives 502', async () => {
  const { reply, request } = await (await relayed())('write');
  request.socket.destroy();
  expect((await reply).status).toBe(502);
});
