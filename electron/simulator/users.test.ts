import { createHash } from 'node:crypto';
import { describe, expect, onTestFinished, test } from 'vitest';
import { compile } from '#shared/testing/projects.ts';
import { isGood } from '#shared/webmi/data.ts';
import { openLocalLink } from './local-link.ts';
import { SECRET, servedSimulator } from './testing/wire-client.ts';

const modelWith = (op = 'op Password=pä&ss Rights="See, operate" Language=de') =>
  compile(`
    #Page=start
    [UserVar] Name Type Value Read Write
    recipe Type=INT Value=7 Read=see
    speed Type=INT Value=1 Write=operate
    [Users] Name Password Rights Language
    ${op}
    guest Password=guest`).simulation;
const OP = { username: 'op', right: ['See', 'operate'], preferredlanguage: 'de' };
const DENIED = { error: -4, errorstring: 'recipe: reading it needs the right "see", and nobody is logged in' };

describe('on the wire', () => {
  async function served() {
    const { wire, simulator } = await servedSimulator(modelWith());
    const [{ call }, encrypt] = [await wire.session(), await wire.encrypter()];
    const login = (user, password, digested = password) => {
      const digest = createHash('md5').update(`1:${SECRET}:${digested}`).digest('hex');
      return call('login', `username=${user}&passwordcipher=${encrypt(password)}&passworddigest=${digest}`);
    };
    return { wire, simulator, call, login };
  }

  test('a login opens what its rights name, to that session only, until the logout', async () => {
    const { wire, call, login } = await served();
    await call('createsubscription', 'Persistent=true');
    const item = { subscriptionid: ['1'], type: 1, address: 'recipe' };
    expect(await call('subscribedata', 'subscriptionid=1&address[]=recipe')).toEqual({ result: [DENIED] });
    expect(await call('write', 'address[]=speed&value[]=2')).toMatchObject({ result: [{ error: -4 }] });

    expect(await login('op', 'pä&ss')).toEqual({ username: 'op' });
    expect((await call('publish')).result).toEqual([
      { subscriptionid: [''], ...OP },
      { ...item, value: 7, status: 0, timestamp: 1700000000000 },
    ]);
    expect(await call('write', 'address[]=speed&value[]=2')).toEqual({ result: [{ error: 0 }] });
    expect(await (await wire.session()).call('read', 'address[]=recipe')).toEqual({ result: [DENIED] });

    expect(await call('logout')).toEqual({ error: 0 });
    expect((await call('publish')).result).toEqual([
      { subscriptionid: [''], username: '' },
      { ...item, ...DENIED },
    ]);
  });

  test.each([
    ['op', 'wrong', 'wrong'],
    ['op', 'wrong', 'pä&ss'],
    ['op', 'pä&ss', 'wrong'],
    ['OP', 'pä&ss', 'pä&ss'],
    ['', '', ''],
  ])('"%s" with cipher "%s" and digest "%s" is refused, which logs out', async (...attempt) => {
    const { call, login } = await served();
    await login('op', 'pä&ss');
    expect(await login(...attempt)).toEqual({ username: '' });
    expect(await call('read', 'address[]=recipe')).toEqual({ result: [DENIED] });
  });

  test('a status is read and published, and outlasts a new value and an edit', async () => {
    const { simulator, call } = await served();
    await call('createsubscription');
    await call('subscribedata', 'subscriptionid=1&address[]=speed');
    simulator.setStatus('speed', 0x80000000);
    simulator.set('speed', 2);
    simulator.update(modelWith());
    expect((await call('read', 'address[]=speed')).result).toMatchObject([{ value: 2, status: 2147483648 }]);
    simulator.update(modelWith(), { reset: true });
    const published = (await call('publish')).result.map(({ value, status }) => `${value} ${status}`);
    expect(published).toEqual(['1 0', '1 2147483648', '2 2147483648', '1 0']);
    for (const code of [-1, 0.5, 2 ** 32]) expect(() => simulator.setStatus('speed', code)).toThrow('speed: a status');
  });
});

describe('through the client', () => {
  async function loggedIn() {
    const link = await openLocalLink(modelWith());
    onTestFinished(link.close);
    let recipe: unknown;
    link.data.subscribe('recipe', (item) => {
      recipe = isGood(item) ? item.value : (item.error ?? 'stale');
    });
    link.data.login('op', 'pä&ss');
    await link.settle();
    const user = ({ tries: _, ...variables }) => variables;
    return { ...link, seen: () => [link.data.linkState, user(link.data.clientVariables), recipe] };
  }

  test('the login is back after a cut line, in no time, and a write made meanwhile is not', async () => {
    const link = await loggedIn();
    const start = link.clock.now();
    await link.setConnected(false);
    expect(link.seen()).toEqual(['lost', {}, 'stale']);
    link.data.write('speed', 9);
    link.simulator.set('recipe', 8);
    await link.advance(600_000);
    await link.setConnected(true);
    expect(link.seen()).toEqual(['connected', OP, 8]);
    expect([link.simulator.get('speed'), link.clock.now() - start]).toEqual([1, 600_000]);
  });

  test.each([
    ['a logout', ({ data }) => data.logout()],
    ['a refused login', ({ data }) => data.login('guest', 'wrong')],
    ['a password too long to send', ({ data }) => data.login('guest', 'x'.repeat(118))],
    ['a logout on the heels of a login', ({ data }) => [data.login('op', 'pä&ss'), data.logout()]],
    ['the removal of the user', ({ simulator }) => simulator.update(modelWith(''))],
    ['a restart', ({ simulator }) => simulator.update(modelWith(), { reset: true })],
  ])('after %s nobody is logged in, nor after the next reconnection', async (_, act) => {
    const link = await loggedIn();
    act(link);
    await link.settle();
    expect(link.seen()).toEqual(['connected', {}, -4]);
    link.simulator.update(modelWith());
    await link.setConnected(false);
    await link.setConnected(true);
    expect(link.seen()).toEqual(['connected', {}, -4]);
  });

  test.each([
    ['a logout', ({ data }) => data.logout()],
    ['a new password', ({ simulator }) => simulator.update(modelWith('op Password=new Rights=see'))],
  ])('after %s while the line is cut, the link returns without a user', async (_, act) => {
    const link = await loggedIn();
    await link.setConnected(false);
    act(link);
    await link.setConnected(true);
    expect(link.seen()).toEqual(['connected', {}, -4]);
  });

  test('writes made before a logout still have the right', async () => {
    const link = await loggedIn();
    for (const value of [2, 3, 4]) link.data.write('speed', value);
    link.data.logout();
    await link.settle();
    expect(link.simulator.get('speed')).toBe(4);
  });

  test('edited rights hold at once', async () => {
    const link = await loggedIn();
    link.simulator.update(modelWith('op Password=pä&ss Rights=operate'));
    await link.settle();
    expect(link.seen()).toEqual(['connected', { username: 'op', right: ['operate'] }, -4]);
  });
});
