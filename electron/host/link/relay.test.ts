import { once } from 'node:events';
import { expect, test } from 'vitest';
import { hostWithPlc } from './testing/fake-plc.ts';

test("passes the call and its signature on, keeps the PLC's cookie, and holds back the studio's secrets", async () => {
  const { host, plc, connect, openSocket } = await hostWithPlc();
  const { id, send, arm } = await connect();
  plc.answer = (_, response) =>
    response.writeHead(404, { 'Set-Cookie': 'b=1; Path=/', 'Content-Type': 'text/html' }).end('<script>');
  const own = { 'X-WebMI': 'sessionid="1"', Cookie: `a=${host.token}`, Referer: host.url.href };
  const reply = await send('POST', '/webMI/?read', 'address[]=ä', { ...own, 'X-HTTP-Method-Override': 'PUT' });
  expect(plc.heard).toEqual(['POST /webMI/?read address[]=ä']);
  expect(Object.keys(plc.headers).sort()).toEqual(['connection', 'content-length', 'content-type', 'host', 'x-webmi']);
  expect([reply.status, reply.text, reply.headers['set-cookie']]).toEqual([404, '<script>', undefined]);
  expect(reply.headers['content-security-policy']).toContain('sandbox');

  const armed = { ...own, 'x-panelwright-arming': await arm() };
  for (const request of [() => send('GET', '//other/page', '', armed), () => openSocket(`/plc/${id}/webMI/?`)]) {
    await request();
    expect(plc.headers).toMatchObject({ cookie: 'b=1', host: new URL(plc.url).host });
    expect(JSON.stringify(plc.headers)).not.toContain(host.token);
  }
  for (const kind of ['document', 'script']) {
    expect((await send('GET', '/page', '', { ...armed, 'Sec-Fetch-Dest': kind })).status).toBe(403);
  }
  expect((await send('POST', '/../../api/session', '', { 'x-panelwright-custom': '1' })).status).toBe(403);
  for (const path of [`/plc/${id}/webMI/?`, `/news/${id}`, '/simulator/webMI/?']) {
    await expect(openSocket(path, {})).rejects.toThrow('401');
  }
  expect((await host.send('POST', '/simulator/webMI/?info')).text).toContain('Panelwright');
  expect(plc.heard).toHaveLength(3);
});

test('gives a long poll up when the browser does', async () => {
  const { host, plc, connect } = await hostWithPlc();
  const { id } = await connect();
  const browser = new AbortController();
  const held = new Promise((resolve) => {
    plc.answer = (_, response) => resolve(response);
  });
  const init = { method: 'POST', headers: host.bearer, signal: browser.signal };
  const reply = fetch(new URL(`/plc/${id}/webMI/?publish`, host.url), init);
  const closed = once(await held, 'close');
  browser.abort();
  await expect(reply).rejects.toThrow();
  await closed;
});
