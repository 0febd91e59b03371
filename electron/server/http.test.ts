import { Hono } from 'hono';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { VirtualClock } from '#shared/base/virtual-clock.ts';
import type { Listener } from '../http/listener.ts';
import { Simulator } from '../simulator/simulator.ts';
import { SECRET, wireClient } from '../simulator/testing/wire-client.ts';
import { listenWebMI } from './http.ts';

const variables = [
  { address: 'AGENT.OBJECTS.level', type: 'REAL', initial: 21.5, description: 'Tank' },
  { address: '/PLC/on', type: 'BOOL', initial: false },
  { address: 'count', type: 'INT', initial: 0 },
  { address: 'text', type: 'STRING', initial: '' },
  { address: 'texts', type: 'STRING[]', initial: [] },
  { address: 'big', type: 'LWORD', initial: 0 },
];
const REFUSED = { error: -1, errorstring: 'Invalid Session or Digest' };
let clock: VirtualClock;
let simulator: Simulator;
let server: Listener;
let wire: ReturnType<typeof wireClient>;

beforeEach(async () => {
  clock = new VirtualClock(1700000000000);
  simulator = new Simulator({ model: { variables, patterns: [] }, clock });
  server = await listenWebMI(simulator, { routes: new Hono().get('/', (context) => context.text('player')) });
  wire = wireClient(server.url);
});

afterEach(() => server.close());

async function subscribed(addresses) {
  const session = await wire.session();
  expect(await session.call('createsubscription', 'Persistent=true')).toEqual({ subscriptionid: '1' });
  await session.call('subscribedata', `subscriptionid=1&${addresses}`);
  await session.call('publish');
  return session;
}

/** Beside the session's expiry, a held poll has a timer of its own. */
const pollIsHeld = (held) =>
  vi.waitFor(() => expect(clock.pending).toBe(held ? 2 : 1), { timeout: 10_000, interval: 5 });
const values = (reply) => reply.result.map((item) => item.value);

test('info names the product and offers only what there is', async () => {
  expect(await wire.json('INFO')).toEqual({
    vendorinfo: 'Panelwright simulator',
    certificationlevel: 'scada',
    encryptionmodulus: expect.stringMatching(/^[\dA-F]{256}$/),
    encryptionexponent: '10001',
    securitysupport: true,
    loginmethod: 'form',
    loginrequired: false,
    accesscontrolversion: 1,
    websocketsupport: true,
    deliveryguard: true,
    computedvariables: true,
    queryorder: true,
    recipestore: true,
    deadman: true,
    audittrail: true,
    useradmin: true,
    cookiesupport: false,
    filtersupport: { queryfilter: true, subscribefilter: true, readfilter: true },
    methodsupport: expect.arrayContaining(['BrowseNodes', 'AlarmAcknowledge']),
    passwordpolicy: expect.objectContaining({ active: true, minLength: 4, requireDigit: false }),
    mailpolicy: { allowCustomEmail: true, whitelist: [] },
  });
});

test('authorize, unknown commands and GET are not found; the routes beside it are', async () => {
  const replies = await Promise.all([
    ...['authorize', 'nosuch', 'constructor', ''].map((command) => wire.post(command)),
    fetch(`${server.url}/webMI/?info`),
    fetch(server.url),
  ]);
  expect(replies.map((reply) => reply.status)).toEqual([404, 404, 404, 404, 404, 200]);
});

test('a page of another origin is refused', async () => {
  expect((await wire.post('info', '', { Origin: 'http://other.example' })).status).toBe(403);
});

test('a bad digest refuses that call only, and cnonces may come in any order', async () => {
  const { header, call } = await wire.session();
  expect(await wire.json('read')).toEqual(REFUSED);
  expect(await wire.json('write', 'address[]=count&value[]=1', header(2, 'wrong'))).toEqual(REFUSED);
  expect(simulator.get('count')).toBe(0);
  expect(await wire.json('read', undefined, header(9))).toEqual({ result: [] });
  expect(await call('deletesession')).toEqual({ error: 0 });
  expect(await call('read')).toEqual(REFUSED);
});

test('takes a cipher without its leading zeros, and no cipher that is not one', async () => {
  const encrypt = await wire.encrypter();
  let cipher = '';
  while (!cipher.startsWith('00')) cipher = encrypt(SECRET);
  expect(await (await wire.session(cipher.slice(2))).call('read')).toEqual({ result: [] });
  for (const bad of ['', 'xyz', '01', 'FF'.repeat(128), 'AB'.repeat(200)]) {
    expect(await wire.json('createsession', `cipher=${bad}`)).toMatchObject({ error: -1 });
  }
});

test('sessions are limited, and idle ones expire', async () => {
  const cipher = (await wire.encrypter())(SECRET);
  const [busy, idle] = [await wire.session(cipher), await wire.session(cipher)];
  for (let i = 2; i < 100; i++) await wire.session(cipher);
  expect((await wire.json('createsession', `cipher=${cipher}`)).errorstring).toContain('100 sessions');
  clock.advance(100_000);
  await busy.call('read');
  clock.advance(20_000);
  expect([await busy.call('read'), await idle.call('read')]).toEqual([{ result: [] }, REFUSED]);
  expect(await wire.json('createsession', `cipher=${cipher}`)).toEqual({ sessionid: '65' });
});

test('read answers by position', async () => {
  const { call } = await wire.session();
  expect(await call('read', 'address[]=AGENT.OBJECTS.level&address[]=COUNT&address%5B%5D=%2Fplc%2FON')).toEqual({
    result: [
      { value: 21.5, status: 0, timestamp: 1700000000000, description: { en: 'Tank' } },
      { error: 0x80340000, errorstring: 'COUNT: no such variable in the simulator' },
      { value: false, status: 0, timestamp: 1700000000000 },
    ],
  });
});

test.each([
  ['/PLC/on', '1', true],
  ['count', '-12', -12],
  ['text', 'a+b%2B%26%3D%C3%A4=', 'a b+&=ä='],
  ['text', '[1,2]', '[1,2]'],
  ['text', '007', '007'],
  ['texts', '[a%2Cb,,%5Bc%5D]', ['a,b', '', '[c]']],
  ['big', '18446744073709551615', '18446744073709551615'],
])('writing %s=%s gives %j', async (address, encoded, value) => {
  const { call } = await wire.session();
  expect(await call('write', `address[]=${address}&value[]=${encoded}`)).toEqual({ result: [{ error: 0 }] });
  expect(values(await call('read', `address[]=${address}`))).toEqual([value]);
});

test('a write is refused item by item', async () => {
  const { call } = await wire.session();
  simulator.force('/plc/on', true, true);
  const writes = [
    'count=40000',
    'count=%FF',
    '/PLC/on=0',
    `texts=${'['.repeat(5000)}`,
    `text=${'x'.repeat(100_001)}`,
    'text=ok',
  ];
  const reply = await call('write', writes.map((write) => `address[]=${write.replace('=', '&value[]=')}`).join('&'));
  expect(reply.result.map((item) => item.errorstring)).toEqual([
    'count: 40000 is outside INT (-32768 to 32767)',
    '"%FF" is not percent-encoded UTF-8',
    '/PLC/on: it is forced, and takes no writes until it is released',
    'a list may nest 8 deep at most',
    'text: a value may have 100000 encoded characters at most',
    undefined,
  ]);
  expect(await call('write', 'address[]=count&address[]=text&value[]=1')).toMatchObject({ error: 0x80070000 });
  expect(['count', '/PLC/on', 'text'].map((address) => simulator.get(address))).toEqual([0, true, 'ok']);
});

test('a request past the limit is refused', async () => {
  const reply = await wire.post('read', 'x'.repeat(1_000_001));
  expect([reply.status, (await reply.json()).errorstring]).toEqual([413, 'A request may have 1000000 bytes at most']);
});

test('publish gives the first value, then each change, under the address as it was subscribed', async () => {
  const { call } = await wire.session();
  await call('createsubscription', 'Persistent=true');
  expect(await call('subscribedata', 'subscriptionid=2&address[]=count')).toMatchObject({ error: 0x80280000 });
  expect(await call('subscribedata', 'subscriptionid=1&address[]=/plc/ON&address[]=nope')).toMatchObject({
    result: [{ error: 0 }, { error: 0x80340000 }],
  });
  expect(await call('publish')).toEqual({
    result: [{ subscriptionid: ['1'], type: 1, address: '/plc/ON', value: false, status: 0, timestamp: 1700000000000 }],
  });
  for (const value of [1, 1, 0, 1, 0]) simulator.set('/PLC/on', value);
  expect(values(await call('publish', 'maxresults=3'))).toEqual([true, false, true]);
  expect(await call('unsubscribedata', 'subscriptionid=1&address[]=/plc/ON')).toEqual({ result: [{ error: 0 }] });
  simulator.set('/PLC/on', true);
  expect(await call('publish', 'longpoll=false')).toEqual({ result: [] });
  expect(await call('deletesubscription', 'subscriptionid=1')).toEqual({ error: 0 });
});

test.each([
  ['a change', () => simulator.set('count', 1), 0, [1]],
  ['20 s', () => {}, 20_000, []],
  ['the end of the simulator', () => simulator.close(), 0, []],
])('publish is held until %s', async (_, act, wait, expected) => {
  const reply = (await subscribed('address[]=count')).call('publish');
  await pollIsHeld(true);
  act();
  clock.advance(wait);
  expect(values(await reply)).toEqual(expected);
});

test('a poll that its client gave up takes no change with it', async () => {
  const { call } = await subscribed('address[]=count');
  const controller = new AbortController();
  const abandoned = call('publish', '', controller.signal);
  await pollIsHeld(true);
  controller.abort();
  await expect(abandoned).rejects.toThrow();
  await pollIsHeld(false);
  simulator.set('count', 5);
  clock.advance(0);
  expect(values(await call('publish'))).toEqual([5]);
});

test('a client that falls behind gets a bounded reply with every latest value', async () => {
  const { call } = await subscribed('address[]=count&address[]=text');
  simulator.set('text', 'once');
  for (let i = 1; i <= 5000; i++) simulator.set('count', i);
  const published = values(await call('publish'));
  expect(published.length).toBeLessThanOrEqual(1004);
  expect([published[0], published.at(-1)]).toEqual(['once', 5000]);
});

test('closing the server ends a held poll', async () => {
  const reply = (await subscribed('address[]=count')).call('publish');
  await pollIsHeld(true);
  await Promise.all([server.close(), expect(reply).rejects.toThrow()]);
});
