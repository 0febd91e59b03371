import { TOTP } from 'otpauth';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { systemClock } from '#shared/base/clock.ts';
import { DisplayData } from '#shared/webmi/display-data.ts';
import { eventually, realClient } from '#shared/webmi/testing/real-client.ts';
import { secondStepOf } from '#shared/webmi/two-factor.ts';
import { listenWebMI } from '../../server/http.ts';
import { Simulator } from '../simulator.ts';

const [A, B, SECRET, LIST] = ['a', 'b', 'secret', 'list'].map((name) => `AGENT.OBJECTS.${name}`);
const MODEL = {
  variables: [
    { address: A, type: 'INT', initial: 1 },
    { address: B, type: 'INT', initial: 2 },
    { address: LIST, initial: ['x'] },
    { address: SECRET, type: 'INT', initial: 7, readRight: 'service', writeRight: 'service' },
  ],
  patterns: [],
  users: [
    { name: 'op', password: 'pw', rights: ['service'], language: 'de' },
    { name: 'app', password: 'pw', rights: ['service'], twoFactor: 'app' },
    { name: 'mail', password: 'pw', rights: ['service'], twoFactor: 'email' },
  ],
  alarms: [
    { address: 'high', variable: A, condition: [{ operator: '>', limit: 90 }], priority: 800, text: { en: 'High' } },
  ],
};
const VALUES_OF_A = { type: ['v:1'], address: [`v:${A}`] };

/** On a busy machine the client must not give up on the socket, or on the details of a login. */
const patientClock = {
  ...systemClock,
  after: (delay, task) => systemClock.after(delay < 1000 ? delay : delay * 20, task),
};

describe.each(['socket', 'http'])('against the simulator, by %s', (via) => {
  async function start(options) {
    const simulator = new Simulator({ model: MODEL, clock: systemClock });
    simulator.configure({ webSocket: via === 'socket' });
    const server = await listenWebMI(simulator);
    onTestFinished(async () => {
      await server.close();
      simulator.close();
    });
    const rig = realClient(server.url, { clock: patientClock, ...options });
    await rig.connected();
    async function cut() {
      // Between two polls there is nothing to cut.
      await eventually(() => simulator.line.cut() ?? rig.client.linkState).toBe('lost');
    }
    async function reconnect() {
      await cut();
      rig.client.connect();
      await rig.connected();
    }
    return { ...rig, simulator, cut, reconnect };
  }

  test('read, write, subscribe, unsubscribe, pause, resume and isPaused', async () => {
    const { client, ask, watch, sent, simulator } = await start();
    const [a, b] = [watch(A), watch(B)];
    await eventually(() => [a.values, b.values]).toEqual([[1], [2]]);
    expect(await ask('write', [A, LIST], [5, ['on,off', 'b']])).toEqual([{ error: 0 }, { error: 0 }]);
    expect(await ask('read', A)).toMatchObject({ address: A, type: 1, value: 5, status: 0 });
    expect(await ask('read', [LIST, SECRET])).toMatchObject([{ value: ['on,off', 'b'] }, { error: -4 }]);
    await eventually(() => a.values).toEqual([1, 5]);
    client.unsubscribe(b.id);
    client.pause();
    simulator.set(A, 6);
    simulator.set(B, 6);
    await eventually(() => sent('unsubscribedata').length).toBe(1);
    expect([client.isPaused(), a.values]).toEqual([true, [1, 5, 'bad']]);
    client.resume();
    // The 6 may come twice: as the change that was on its way, and as the first value.
    await eventually(() => [...new Set(a.values)]).toEqual([1, 5, 'bad', 6]);
    expect([client.isPaused(), b.values]).toEqual([false, [2]]);
    expect([sent('write')[0].via, sent('publish').length > 0]).toEqual([via, via === 'http']);
  });

  test('a display pauses and ends only what is its own', async () => {
    const { client, watch, simulator } = await start();
    const askForLogin = vi.fn();
    const display = new DisplayData(client, { askForLogin });
    const [own, other] = [watch(A, display), watch(A)];
    await eventually(() => own.values).toEqual([1]);
    display.pause();
    simulator.set(A, 2);
    await eventually(() => other.values).toEqual([1, 2]);
    expect([own.values, display.isPaused(), client.isPaused()]).toEqual([[1], true, false]);
    display.resume();
    await eventually(() => own.values).toEqual([1, 2]);
    display.login();
    const late = vi.fn();
    display.read(A, late);
    display.unsubscribe(other.id);
    display.dispose();
    display.write(B, 9);
    client.write(A, 3);
    await eventually(() => other.values).toEqual([1, 2, 3]);
    expect([own.values, simulator.get(B), late.mock.calls, askForLogin.mock.calls]).toEqual([[1, 2], 2, [], [[]]]);
  });

  test('login, logout, addEventListener, getRights, subscribeBlock and changepassword', async () => {
    const { client, ask, watch, reconnect } = await start();
    const [blocks, users] = [[], []];
    client.addEventListener('clientvariableschange', (e) => users.push([e.username, e.preferredlanguage]));
    const id = client.subscribeBlock([A, SECRET], ['high'], (e) => blocks.push([e[0].value, e[1].value, e[2].state]));
    const secret = watch(SECRET);
    expect(await ask('login', 'op', 'no')).toMatchObject({ '': { username: '', error: expect.any(Number) } });
    expect(client.clientVariables.tries).toBe(9);
    expect(await ask('getRights', SECRET, 'write')).toEqual({ address: SECRET, value: false });
    expect([blocks, secret.values[0]]).toEqual([[], 'bad']);

    expect(await ask('login', 'op', 'pw', { token: 'a&b' })).toEqual({ '': { username: 'op' } });
    await eventually(() => blocks[0]).toEqual([1, 7, 0]);
    client.unsubscribe(id);
    expect(users.at(-1)).toEqual(['op', 'de']);
    expect(await ask('getRights', [SECRET, 'typo'], ['read', 'write'])).toMatchObject([{ value: true }, {}]);
    expect((await ask('getRights', A)).rights).toEqual(expect.arrayContaining(['read', 'write']));

    expect(await ask('changepassword', 'op', 'pw', 'x')).toMatchObject({ '': { errorstring: 'Error 3' } });
    expect(await ask('changepassword', 'op', 'pw', 'longer', {})).toEqual({ '': {} });
    await reconnect();
    await eventually(() => [client.clientVariables.username, secret.values.at(-1)]).toEqual(['op', 7]);
    expect(await ask('logout')).toEqual({ '': {} });
    await eventually(() => [client.clientVariables.username, secret.values.at(-1)]).toEqual([undefined, 'bad']);
  });

  test('twofactorGetOTPAuth, twofactorLogin, changeemail and twofactorSendMail', async () => {
    const { client, ask, sent, simulator, reconnect } = await start();
    const step = () => [secondStepOf(client.clientVariables), client.clientVariables.username];
    await ask('login', 'op', 'pw');
    expect((await ask('login', 'app', 'pw'))[''].username).toBe('');
    expect([step(), (await ask('read', SECRET)).error]).toEqual([['set-up-app', undefined], -4]);
    expect(atob((await ask('twofactorGetOTPAuth', '0')).result[0].data)).toContain('<svg');
    const secret = (await ask('twofactorGetOTPAuth', '1'))[''].result[0].data;
    expect((await ask('twofactorLogin', '1'))[''].errorstring).toBe('wrong code');
    expect(await ask('twofactorLogin', new TOTP({ secret }).generate())).toEqual({ '': { username: 'app' } });

    await reconnect();
    expect([step(), client.lostLogin, sent('login').length]).toEqual([[undefined, undefined], 'app', 2]);
    await ask('login', 'mail', 'pw');
    expect(step()).toEqual(['enter-email', undefined]);
    expect([await ask('changeemail', 'a@example.com'), await ask('twofactorSendMail')]).toEqual([
      { '': {} },
      { '': {} },
    ]);
    expect(simulator.outbox.mails.length).toBe(2);
    await ask('twofactorLogin', simulator.outbox.mails[0].code);
    expect([step(), client.lostLogin, (await ask('read', SECRET)).value]).toEqual([[undefined, 'mail'], undefined, 7]);
  });

  test('queryFilter, queryNext, queryRelease and readFilter', async () => {
    const { client, ask, sent, simulator, reconnect } = await start();
    for (const value of [2, 3, 4, 5]) simulator.set(A, value);
    const query = () => ask('queryFilter', { ...VALUES_OF_A, numrows: ['v:2'] });
    const first = await query();
    const second = await ask('queryNext', first.continuationpoint);
    expect([...first.result, ...second.result].map((item) => item.value)).toEqual([1, 2, 3, 4]);
    client.queryRelease(second.continuationpoint);
    await eventually(async () => (await ask('queryNext', second.continuationpoint)).error).toBeTruthy();
    expect((await ask('readFilter', VALUES_OF_A)).result).toMatchObject([{ address: A, value: 5 }]);

    const old = await query();
    await reconnect();
    const [fresh, asked] = [await query(), sent('querynext').length];
    expect((await ask('queryNext', old.continuationpoint)).errorstring).toContain('not of this connection');
    expect(sent('querynext').length).toBe(asked);
    expect((await ask('queryNext', fresh.continuationpoint)).result.map((item) => item.value)).toEqual([3, 4]);
  });

  test('subscribeFilter survives a reconnection, until unsubscribeFilter', async () => {
    const { client, watch, simulator, reconnect } = await start();
    const [items, refusals] = [[], []];
    const id = client.subscribeFilter({ ...VALUES_OF_A, init: ['v:true'] }, (item) => items.push(item.value));
    client.subscribeFilter({ address: ['nonsense'] }, (item) => refusals.push(item.error));
    await eventually(() => [items, refusals.filter(Boolean).length]).toEqual([[1], 1]);
    simulator.set(A, 2);
    await eventually(() => items).toEqual([1, 2]);
    await reconnect();
    await eventually(() => items).toEqual([1, 2, 2]);
    expect([client.unsubscribeFilter(id), client.unsubscribeFilter(id)]).toEqual([true, false]);
    simulator.set(A, 3);
    const { values } = watch(A);
    await eventually(() => [values, items]).toEqual([[3], [1, 2, 2]]);
  });

  test('call and customRequest are signed, and refused without a link or by the guard', async () => {
    const guard = ({ body }) => (body.includes('value[]=99') ? { refuse: 'not armed' } : undefined);
    const { client, ask, sent, simulator, cut, connected } = await start({ guard });
    expect(['BrowseNodes', 'queryfilter', 'getRights', 'nothing'].map((name) => client.supports(name))).toEqual([
      true,
      true,
      true,
      false,
    ]);
    expect(await ask('call', 'BrowseNodes', { startAddress: 'AGENT.OBJECTS' })).toMatchObject({ a: { name: A } });
    expect(await ask('call', 'BrowseNodes', { startAddress: 'no.such.node' })).toMatchObject({ error: -1 });
    expect(await ask('call', 'Missing', {})).toMatchObject({ error: -1404, httpstatus: 404 });
    expect(await ask('customRequest', 'POST', '/webMI/?info')).toEqual(client.serverInfo);
    expect(await ask('customRequest', 'POST', '/webMI/?read', '', `address[]=${B}`)).toMatchObject({
      result: [{ value: 2 }],
    });
    expect(await ask('write', A, 99)).toEqual([{ error: -1003, errorstring: `${A}: not armed` }]);
    expect(sent('createsession').length).toBe(1);

    await cut();
    const answers = [
      ask('call', 'write', { address: [A], value: [8] }),
      ask('customRequest', 'POST', '/webMI/?write', '', `address[]=${A}&value[]=8`),
    ];
    client.connect();
    await connected();
    expect(await Promise.all(answers)).toMatchObject([{ error: -1003 }, { error: -1003 }]);
    expect([sent('write').length, simulator.get(A)]).toEqual([1, 1]);
  });
});
