import { once } from 'node:events';
import { request } from 'node:http';
import { expect, test, vi } from 'vitest';
import { servedSimulator } from '../simulator/testing/wire-client.ts';
import { wireSocket } from '../simulator/testing/wire-socket.ts';

const variables = [
  { address: 'a', type: 'INT', initial: 42 },
  { address: 'text', type: 'STRING', initial: '' },
  { address: 'locked', type: 'INT', initial: 0, writeRight: 'operate' },
];
const soon = (check) => vi.waitFor(check, { timeout: 20_000, interval: 5 });
const itemsOf = (frame) => JSON.parse(frame.responseText).result;
const values = (frame) => itemsOf(frame).map(({ value }) => value);

async function connected() {
  const served = await servedSimulator({ variables, patterns: [] });
  const session = await served.wire.session();
  await session.call('createsubscription', 'Persistent=true');
  const ws = await wireSocket(served.url);
  const xwebmi = session.header(9)['X-WebMI'].replaceAll(' ', '');
  const frame = (cmd, data?) => ({ id: 7, cmd, data, xwebmi });
  const subscribe = async (address) => {
    const reply = await ws.ask(frame('subscribedata', ['subscriptionid=1', `address[]=${address}`]));
    served.clock.advance(0);
    return [reply, await ws.next()];
  };
  return { ...served, ...session, ws, frame, subscribe };
}

test('a subscription is answered and published in frames, and a held publish comes first', async () => {
  const { subscribe, simulator, clock, call, ws, frame } = await connected();
  expect(await subscribe('a')).toEqual([
    { id: 7, cmd: 'subscribedata', status: 200, responseText: '{"result":[{"error":0}]}' },
    {
      cmd: 'data',
      responseText:
        '{"result":[{"subscriptionid":["1"],"type":1,"address":"a","value":42,"status":0,"timestamp":1700000000000}]}',
    },
  ]);
  const handle = vi.spyOn(simulator, 'handle');
  const poll = call('publish');
  await soon(() => expect(handle).toHaveBeenCalled());
  simulator.set('a', 1);
  clock.advance(0);
  expect((await poll).result).toMatchObject([{ value: 1 }]);
  simulator.set('a', 2);
  clock.advance(0);
  expect(values(await ws.next())).toEqual([2]);
  expect(await ws.ask(frame('deletesession'))).toMatchObject({ responseText: '{"error":0}' });
  expect(await ws.closed).toBe(1000);
});

test('each form of data is taken, under the same rights as over HTTP', async () => {
  const { ws, frame, simulator } = await connected();
  expect(itemsOf(await ws.ask(frame('read', {})))).toEqual([]);
  expect(values(await ws.ask(frame('READ', 'address[]=a&address%5B%5D=a')))).toEqual([42, 42]);
  const write = frame('write', ['address[]=a&value[]=1', 'address[]=locked', 'value[]=1']);
  for (const xwebmi of [undefined, 'sessionid="1",cnonce="9",digest="00"']) {
    expect((await ws.ask({ ...write, xwebmi })).responseText).toBe(
      '{"error":-1,"errorstring":"Invalid Session or Digest"}',
    );
  }
  expect(simulator.get('a')).toBe(42);
  expect(itemsOf(await ws.ask(write))).toMatchObject([{ error: 0 }, { error: -4 }]);
  expect(await ws.ask(frame('connectionstatus', 'otherconnection=swap'))).toMatchObject({ status: 200 });
  expect(await ws.ask(frame('authorize'))).toMatchObject({ id: 7, cmd: 'authorize', status: 404 });
  expect(await ws.ask(frame('read', [1]))).toMatchObject({ id: 7, status: 400 });
  for (const bad of ['{', 'null', '[]']) expect(await ws.ask(bad)).toMatchObject({ status: 400 });
  ws.send('x'.repeat(1_000_001));
  expect(await ws.closed).toBe(1009);
});

test('the upgrade is refused to other pages and hosts, and where it is not offered', async () => {
  const { url, simulator, wire, ws } = await connected();
  await expect(wireSocket(url, { origin: 'http://other.example' })).rejects.toThrow('403');
  await expect(wireSocket(url, { headers: { Host: 'other.example' } })).rejects.toThrow('403');
  await wireSocket(url, { origin: url });
  simulator.configure({ webSocket: false });
  await ws.closed;
  await expect(wireSocket(url)).rejects.toThrow('404');
  expect(await wire.json('info')).toMatchObject({ websocketsupport: false });
});

test('a call that offers HTTP/2 is answered as any other', async () => {
  const { url, header } = await connected();
  const headers = { ...header(3), Connection: 'Upgrade', Upgrade: 'h2c' };
  const [response] = await once(
    request(`${url}/webMI/?read`, { method: 'POST', headers }).end('address[]=a'),
    'response',
  );
  expect(String(await once(response, 'data'))).toContain('"value":42');
});

test('a client that does not read costs a bounded backlog, and still gets the latest value', async () => {
  const { ws, subscribe, simulator, clock } = await connected();
  await subscribe('a');
  for (let i = 1; i <= 20_000; i++) {
    simulator.set('a', i);
    clock.advance(0);
  }
  const got = [];
  while (got.at(-1) !== 20_000) got.push(...values(await ws.next()));
  expect(got.length).toBeLessThan(1100);
});

test('a client that asks and does not read is given up', async () => {
  const { ws, frame, simulator } = await connected();
  simulator.set('text', 'x'.repeat(100_000));
  const handle = vi.spyOn(simulator, 'handle');
  ws.socket.pause();
  await soon(() => {
    ws.send(frame('read', Array(20).fill('address[]=text')));
    expect(ws.socket.readyState).toBe(ws.socket.CLOSED);
  });
  expect(handle.mock.calls.length).toBeLessThan(100);
});

test('pongs keep a session alive, and a silent socket ends with its session', async () => {
  const { ws, frame, clock, url } = await connected();
  const unsigned = await wireSocket(url);
  await ws.ask(frame('read'));
  for (let i = 0; i < 8; i++) {
    clock.advance(20_000);
    await once(ws.socket, 'ping');
    await ws.ask('{}');
  }
  await unsigned.closed;
  expect(itemsOf(await ws.ask(frame('read')))).toEqual([]);
  clock.advance(120_000);
  expect(await ws.closed).toBe(1000);
});
