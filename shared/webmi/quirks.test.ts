// The client on real HTTP, against small servers that behave as devices in the field are known to.
import { expect, test } from 'vitest';
import { systemClock } from '../base/clock.ts';
import { eventually, realClient } from './testing/real-client.ts';
import { smallServer } from './testing/small-server.ts';

const OFFERS_SOCKET = { info: () => '{"certificationlevel":"scada","websocketsupport":true}' };
const BASIC = { info: () => '{"certificationlevel":"basic"}' };

/** Timers wait until the test fires them, so that no timeout comes by chance. */
function handClock() {
  const timers = new Set();
  return {
    now: Date.now,
    monotonic: systemClock.monotonic,
    after(delay, task) {
      if (delay <= 500) return systemClock.after(delay / 10, task);
      const timer = { delay, task };
      timers.add(timer);
      return () => timers.delete(timer);
    },
    async fire(delay) {
      const due = () => [...timers].filter((timer) => timer.delay === delay);
      await eventually(() => due().length).toBeGreaterThan(0);
      for (const timer of due()) if (timers.delete(timer)) timer.task();
    },
  };
}

async function start(quirks, serverOptions, options) {
  const server = await smallServer(quirks, serverOptions);
  const clock = handClock();
  return { server, clock, ...realClient(server.url, { clock, ...options }) };
}

test('a heat pump: cookies, slashes, error 0, a digest, its own clock, and no client variables', async () => {
  const headers = { 'Set-Cookie': 'sid=7; Path=/', Date: new Date(Date.now() + 3_600_000).toUTCString() };
  const read = () => '{"error":0,"result":[{"error":0,"value":21.5,"unheardOf":1}]}';
  const { server, clock, client, ask } = await start(
    { read, login: () => '{"username":"op"}' },
    { headers },
    { publishInterval: 50 },
  );
  expect(await ask('read', 'webregler/mp/247/value')).toMatchObject({ value: 21.5, status: 0 });
  expect(server.got('read')[0]).toMatchObject({ addresses: ['webregler/mp/247/value'], headers: { cookie: 'sid=7' } });
  const login = ask('login', 'op', 'pw');
  await clock.fire(1000);
  expect(await login).toEqual({ '': { username: 'op' } });
  expect(server.got('login')[0].body).toMatch(/&passworddigest=[\dA-F]{32}$/);
  expect(Math.round(client.serverTimeOffset / 60_000)).toBe(60);
  await client.close();
  expect([server.got('createsession').length, server.got('deletesession').length, server.upgrades]).toEqual([1, 1, []]);
});

test('a login that names no user leaves the session anonymous', async () => {
  const { clock, client, ask, connected } = await start({ login: () => '{}' });
  await connected();
  const login = ask('login', 'op', 'pw');
  await clock.fire(1000);
  expect([await login, client.clientVariables]).toEqual([{ '': {} }, {}]);
});

test.each([
  ['says that it is basic', BASIC],
  ['lists its features', { info: () => '{"certificationlevel":"scada","features":["read"]}' }],
  ['knows no info', { info: () => 404 }],
])('a meter that %s is polled without a session, and one bad address spoils no other', async (_, quirks) => {
  let value = 1;
  const read = ({ addresses }) =>
    JSON.stringify(addresses.includes('typo') ? { error: -1 } : { result: addresses.map(() => ({ value })) });
  const { server, client, watch } = await start({ ...quirks, read });
  const [good, bad] = [watch('F_255'), watch('typo')];
  await eventually(() => server.got('read').length).toBeGreaterThan(7);
  value = 2;
  await eventually(() => good.values).toEqual([1, 2]);
  expect(server.requests.filter(({ command, headers }) => headers['x-webmi'] || !/read|info/.test(command))).toEqual(
    [],
  );
  expect(bad.values).toEqual(['bad']);
  server.stop();
  await eventually(() => [good.values, client.linkProblem?.kind]).toEqual([[1, 2, 'bad'], 'unreachable']);
});

test('a process image is listed once and read whole', async () => {
  const { server, watch } = await start({
    info: () => '{"features":["read","processimage"]}',
    listprocessimage: () => '{"result":[{"address":"a"},{"address":"b"}]}',
    readprocessimage: () => '{"result":[{"value":10},{"value":20}]}',
  });
  const watched = [watch('b'), watch('outside')];
  await eventually(() => server.got('readprocessimage').length).toBeGreaterThan(2);
  expect([watched.map(({ values }) => values), server.got('listprocessimage').length]).toEqual([[[20], [1]], 1]);
});

test.each([
  ['resets the upgrade', { onUpgrade: (socket) => socket.destroy() }, false],
  ['lets the upgrade hang', { onUpgrade() {} }, true],
  ['swallows frames', { onFrame() {} }, true],
])('behind a proxy that %s, the client polls', async (name, options, hangs) => {
  const { server, clock, watch, sent } = await start(OFFERS_SOCKET, options);
  const { values } = watch('a');
  await eventually(() => (name.includes('frames') ? sent('read') : server.upgrades).length).toBe(1);
  if (hangs) await clock.fire(3000);
  await eventually(() => values).toEqual([1]);
  expect(server.got('createsession').length).toBe(1);
});

test('frames are as described, and a write on a socket that breaks is not sent again', async () => {
  const frames = [];
  function onFrame(text, socket) {
    frames.push(text);
    const { id, cmd } = JSON.parse(text);
    if (cmd === 'write') return socket.terminate();
    socket.send(`{"id":${id},"cmd":"${cmd}","status":200,"responseText":"{\\"result\\":[{\\"error\\":0}]}"}`);
    const item = '{\\"subscriptionid\\":[\\"1\\"],\\"type\\":1,\\"address\\":\\"a\\",\\"value\\":42,\\"status\\":0}';
    if (cmd === 'subscribedata') socket.send(`{"cmd":"data","responseText":"{\\"result\\":[${item}]}"}`);
  }
  const { server, ask, watch } = await start(OFFERS_SOCKET, { onFrame });
  const { values } = watch('a');
  await eventually(() => values).toEqual([42]);
  expect(frames[1].replace(/[\dA-F]{32}/, '...')).toBe(
    String.raw`{"id":2,"cmd":"subscribedata","data":["subscriptionid=1","address[]=a"],"xwebmi":"sessionid=\"1\",cnonce=\"3\",digest=\"...\""}`,
  );
  expect((await ask('write', 'a', 1))[0].errorstring).toContain('may or may not have been written');
  await eventually(() => values).toEqual([42, 'bad', 42]);
  expect(frames.filter((frame) => frame.includes('"write"')).length).toBe(1);
  expect([server.got('write'), server.got('publish')]).toEqual([[], []]);
});

test('sockets that keep breaking are given up for polling', async () => {
  const onFrame = (text, socket) =>
    text.includes('"read"') ? socket.send(`{"id":1,"status":200,"responseText":"{}"}`) : socket.terminate();
  const { server, client, watch } = await start(OFFERS_SOCKET, { onFrame });
  const { values } = watch('a');
  await eventually(() => client.connect() ?? values.at(-1)).toBe(1);
  expect(server.upgrades.length).toBe(3);
});

test('a server that answers publish at once is not flooded', async () => {
  const { server, clock } = await start({ publish: () => '{"result":[]}' }, {}, { publishInterval: 600 });
  await eventually(() => server.got('publish').length).toBe(1);
  await clock.fire(600);
  await eventually(() => server.got('publish').length).toBe(2);
});

test.each([
  '{"error":454}',
  '{"result":[{"error":462}]}',
  '{"error":-2}',
  '{"error":-1,"errorstring":"Invalid Session or Digest"}',
])('a write answered %s ends the session, which is deleted, and is not repeated', async (reply) => {
  const { server, ask, watch } = await start({ write: () => reply });
  const { values } = watch('a');
  await eventually(() => values).toEqual([1]);
  expect((await ask('write', 'a', 2))[0].error).not.toBe(0);
  await eventually(() => [
    values.slice(0, 2),
    server.got('deletesession').length,
    server.got('subscribedata').length,
  ]).toEqual([[1, 'bad'], 1, 2]);
  expect([server.got('write').length, server.got('createsession').length]).toEqual([1, 2]);
});

test('a licence that counts variables: its warning is no refusal, and what nobody wants is unsubscribed', async () => {
  const { server, client, watch } = await start({ unsubscribedata: () => '{"result":[{"error":0}]}' });
  const { subscribedata } = server.answers;
  server.answers.subscribedata = (request) => subscribedata(request).replace('0', '-3');
  const watched = [watch('a'), watch('a')];
  await eventually(() => watched.map(({ values }) => values)).toEqual([[1], [1]]);
  for (const { id } of watched) client.unsubscribe(id);
  await eventually(() => server.got('unsubscribedata')).toMatchObject([{ addresses: ['a'] }]);
  expect(server.got('subscribedata')).toMatchObject([{ addresses: ['a'] }]);
});

test.each([
  ['timeout', { info() {} }],
  ['not-webmi', { info: () => '<html>' }],
  ['not-webmi', { info: () => 404, read: () => 404 }],
  ['unauthorized', { info: () => 401 }],
  ['passive', { createsession: () => '{"error":-2}' }],
  ['refused', { createsession: () => '{"error":5,"errorstring":"Too many sessions"}' }],
])('the problem "%s" is named', async (kind, quirks) => {
  const { client, clock } = await start(quirks, {}, { timeout: 45_000 });
  if (kind === 'timeout') await clock.fire(45_000);
  await eventually(() => client.linkProblem?.kind).toBe(kind);
  client.close();
});

test('a custom request takes header lines, a body and a response type, and can be followed and aborted', async () => {
  const guard = ({ command }) =>
    command === 'Start' ? { query: { arm: 'a b' }, headers: { 'X-Arm': '1' } } : undefined;
  const { server, client, ask, connected } = await start(
    { '/de/test.txt': () => 'Grüße', '/': ({ body }) => body, '/slow'() {}, 'Start&arm=a%20b': () => '{}' },
    {},
    { guard },
  );
  await connected();
  expect(await ask('customRequest', 'GET', '/de/test.txt', 'Accept: a/b, c/d, Pragma: no-cache')).toBe('Grüße');
  expect(server.got('/de/test.txt')[0].headers).toMatchObject({
    accept: 'a/b, c/d',
    pragma: 'no-cache',
    'x-webmi': expect.stringContaining('sessionid="1"'),
  });
  expect((await ask('customRequest', 'GET', 'de/test.txt', 'responseType=arraybuffer')).byteLength).toBe(7);
  expect(await (await ask('customRequest', 'GET', 'de/test.txt', 'responseType=blob')).text()).toBe('Grüße');

  const seen = [];
  client.customRequest('PUT', '', '', new Blob(['[1]']), (e, unfinished) => {
    if (unfinished) unfinished.onprogress = ({ loaded }) => seen.push(loaded);
    else seen.push(e);
  });
  await eventually(() => seen).toEqual([3, [1]]);
  client.customRequest('GET', '/slow', (e, unfinished) => (unfinished ? unfinished.abort() : seen.push(e.errorstring)));
  await eventually(() => seen[2]).toContain('aborted');
  expect(await ask('call', 'Start', {})).toEqual({});
  expect([server.got('Start&arm=a%20b')[0].headers['x-arm'], server.got('createsession').length]).toEqual(['1', 1]);
});
