// What crosses the wire, against literal text from the description of the protocol. No simulator takes part.

import { createHash } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { Locale } from '../locale/locale.ts';
import { loginDetailsInWords, passwordRefusalInWords, policyInWords } from './account-words.ts';
import { Capabilities } from './capabilities.ts';
import { SessionKeys } from './session-keys.ts';
import { connectedFake, fakeServer } from './testing/fake-server.ts';

const SCADA = '{"vendorinfo":"Bachmann Visutec GmbH, atvise SCADA 3.13","certificationlevel":"scada"}';

async function ask(fake, name, ...args) {
  let answer = null;
  fake.client[name](...args, (reply) => {
    answer = reply;
  });
  await fake.advance(1000);
  return answer;
}

// biome-ignore format: one exchange a line
test.each([
  [['read', ['a', 'b']], 'read', 'address[]=a&address[]=b', '{"result":[{"value":21.5,"status":0,"timestamp":1700000000000},{"error":-4,"errorstring":"..."}]}', [{ address: 'a', type: 1, value: 21.5, status: 0, timestamp: 1700000000000 }, { address: 'b', error: -4, errorstring: 'b: ...' }]],
  [['write', ['a', 'b'], [1, true]], 'write', 'address[]=a&value[]=1&address[]=b&value[]=true', '{"result":[{"error":0},{"error":0}]}', [{ error: 0 }, { error: 0 }]],
  [['write', 'a', ['on', 'o,ff', [1]]], 'write', 'address[]=a&value[]=[on,o%2Cff,[1]]', '{}', [{ error: 0 }]],
  [['login', 'op', 'pw', { token: 'a b', username: 'x' }], 'login', 'username=op&passwordcipher=&token=a%20b', '{"username":"op"}', { '': { username: 'op' } }],
  [['login', 'op', 'pw'], 'login', 'username=op&passwordcipher=', '{"username":""}', { '': { username: '', error: -1004, errorstring: 'wrong user name or password' } }],
  [['logout'], 'logout', '', '{}', { '': {} }],
  [['changepassword', 'op', 'a', 'b'], 'changepassword', 'username=op&oldpasswordcipher=&newpasswordcipher=', '{"result":[{"error":-1,"errorstring":"Error 1024"}]}', expect.objectContaining({ error: -1, errorstring: 'Error 1024' })],
  [['changeemail', 'a@b.c'], 'changeemail', 'email=a%40b.c', '{}', { '': {} }],
  [['twofactorLogin', '123456'], 'twofactor-login', 'code=123456', '{"username":"op"}', { '': { username: 'op' } }],
  [['twofactorSendMail'], 'twofactor-sendmail', '', '{}', { '': {} }],
  [['twofactorGetOTPAuth', '1'], 'twofactor-getotpauth', 'type=1', '{"result":[{"data":"..."}]}', expect.objectContaining({ result: [{ data: '...' }] })],
  [['getRights', 'a', 'write'], 'getRights', 'address[]=a&value[]=%7B%22userpermission%22%3A4%7D', '{"result":[{"userpermission":true}]}', { address: 'a', value: true }],
  [['getRights', ['a']], 'getRights', 'address[]=a&value[]=undefined', '{"result":[{"userpermission":7}]}', [{ address: 'a', value: 7, rights: ['browse', 'read', 'write'] }]],
  [['queryFilter', { type: ['v:1'], address: ['g:AGENT.OBJECTS.*'], timestamp: ['n:>=1<2'], numrows: ['v:100'] }], 'queryfilter', 'type[]=v%3A1&address[]=g%3AAGENT.OBJECTS.*&timestamp[]=n%3A%3E%3D1%3C2&numrows[]=v%3A100', '{"result":[{"value":1}],"continuationpoint":3,"More":false}', { result: [{ value: 1 }], continuationpoint: 3, More: false }],
  [['readFilter', { address: ['v:a'] }], 'readfilter', 'address[]=v%3Aa', '{"result":[]}', { result: [] }],
  [['call', 'BrowseNodes', { startAddress: 'x', vTypes: ['a', 'b'] }], 'BrowseNodes', 'startAddress=x&vTypes[]=a&vTypes[]=b', '{"error":-1,"errorstring":"BadNodeIdUnknown"}', { error: -1, errorstring: 'BadNodeIdUnknown' }],
  [['call', 'Sum', { on: false, object: { a: 'b' } }], 'Sum', "on=false&object=%7B'a'%3A'b'%7D", '42', 42],
  [['call', 'Text'], 'Text', '', 'no JSON', 'no JSON'],
])('%j is %s with "%s"', async ([name, ...args], command, body, reply, answer) => {
  const fake = fakeServer();
  Object.assign(fake.answers, { info: () => SCADA, [command]: () => reply });
  await fake.connect();
  expect(await ask(fake, name, ...args)).toEqual(answer);
  expect(fake.sent(command).map((request) => request.body)).toEqual([body]);
  expect(fake.sent('createsession').length).toBe(1);
});

test('a query goes on and is released by its point', async () => {
  const fake = await connectedFake();
  fake.answers.queryfilter = () => '{"result":[],"continuationpoint":3,"More":false}';
  fake.answers.querynext = () => '{"result":[],"continuationpoint":0}';
  await ask(fake, 'queryFilter', {});
  expect(await ask(fake, 'queryNext', 3)).toEqual({ result: [], continuationpoint: 0 });
  fake.client.queryRelease(3);
  expect(fake.requests.slice(-2)).toMatchObject([
    { command: 'querynext', body: 'continuationpoint=3' },
    { command: 'queryrelease', body: 'continuationpoint=3' },
  ]);
});

test('a filter has a subscription of its own, and one publish serves all', async () => {
  const fake = await connectedFake();
  Object.assign(fake.answers, { createsubscription: () => '{"subscriptionid":"2"}', subscribefilter: () => '{}' });
  const [{ items }, filtered] = [fake.listen('AGENT.OBJECTS.x'), []];
  const id = fake.client.subscribeFilter({ type: ['v:3'] }, (item) => filtered.push(item));
  await fake.advance();
  fake.sent('publish')[0].reply(`{"result":[
    {"subscriptionid":["1"],"type":1,"address":"AGENT.OBJECTS.x","value":42,"status":0,"timestamp":1700000000000},
    {"subscriptionid":[2],"type":3,"address":"WebAccessLoginEventType"},
    {"subscriptionid":[""],"username":"op","preferredlanguage":"en","right":["..."],"CCDexceeded":true}]}`);
  await fake.advance();
  fake.client.unsubscribeFilter(id);
  expect([items[0].value, filtered]).toEqual([42, [{ type: 3, address: 'WebAccessLoginEventType' }]]);
  expect(fake.client.clientVariables).toEqual({
    username: 'op',
    preferredlanguage: 'en',
    right: ['...'],
    CCDexceeded: true,
  });
  expect(
    fake.requests
      .slice(4)
      .map(({ command, body }) => `${command} ${body}`)
      .sort(),
  ).toEqual([
    'createsubscription ',
    'deletesubscription subscriptionid=2',
    'subscribedata subscriptionid=1&address[]=AGENT.OBJECTS.x',
    'subscribefilter subscriptionid=2&type[]=v%3A3',
  ]);
});

test('other servers than scada get digests of the passwords and the e-mail address', async ({ onTestFinished }) => {
  const sign = vi.spyOn(SessionKeys.prototype, 'sign');
  onTestFinished(() => sign.mockRestore());
  const fake = await connectedFake();
  const md5 = (text) =>
    createHash('md5').update(`S1:${sign.mock.contexts[0].secret}:${text}`).digest('hex').toUpperCase();
  await ask(fake, 'changepassword', 'op', 'old', 'new');
  await ask(fake, 'changeemail', 'a@b.c');
  expect(fake.sent('changepassword')[0].body).toContain(`&passworddigest=${md5('old:new')}`);
  expect(fake.sent('changeemail')[0].body).toContain(`&maildigest=${md5('a@b.c')}`);
});

test.each(['{"username":"op"}', '{}', '{"username":""}'])(
  'a login answered %s is nobody while its code is awaited',
  async (reply) => {
    const fake = await connectedFake();
    const [names, replies] = [[], []];
    fake.answers.login = () => reply;
    fake.client.addEventListener('clientvariableschange', ({ username, right }) => names.push(username ?? right));
    fake.client.login('op', 'pw', (e) => replies.push(e['']));
    await fake.advance(100);
    await fake.publish({ subscriptionid: [''], username: 'op', right: ['all'], 'twofactor-state': 2 });
    expect([names, replies]).toMatchObject([
      [undefined],
      [{ username: '', errorstring: 'a two-factor code is needed' }],
    ]);
    expect(fake.sent('logout')).toEqual([]);
    fake.sent('publish').at(-1).fail();
    await fake.advance(500);
    expect([fake.client.linkState, fake.sent('login').length]).toEqual(['connected', 1]);
  },
);

test.each([
  ['call', 'a&write'],
  ['call', '../x'],
  ['call', 'a#'],
  ['call', ''],
  ['call', 'authorize'],
  ['call', 'Logout'],
  ...['http://localhost/', '//localhost/', '/\\localhost', '/a/../b', '/%2E%2e/b', '/.\t./b', '.. '].map((url) => [
    'customRequest',
    'GET',
    url,
  ]),
  ['customRequest', 'TRACE', '/'],
  ['customRequest', 'POST', '/webMI/?deletesession'],
  ...['X-WebMI: mine', 'A: b\r\nC: d', 'responseType=stream'].map((line) => ['customRequest', 'GET', '/', line]),
])('%s(%j, %j) is not sent', async (name, ...args) => {
  const fake = await connectedFake();
  const count = fake.requests.length;
  expect(await ask(fake, name, ...args)).toMatchObject({ error: -1003 });
  expect(fake.requests.length).toBe(count);
});

test.each([
  [{ certificationlevel: 'basic' }, 'read'],
  [{ certificationlevel: 'advanced', securitysupport: true }, 'read session login'],
  [{ certificationlevel: 'scada', accesscontrolversion: 1 }, 'read session queryfilter getRights'],
  [{ filtersupport: { queryfilter: false } }, 'read session multipoint'],
  [{ certificationlevel: 'scada', securitysupport: true, features: ['read'] }, 'read'],
])('%j can do: %s', (info, features) => {
  const all = ['read', 'session', 'queryfilter', 'multipoint', 'login', 'getRights'];
  expect(all.filter((feature) => new Capabilities(info).has(feature)).join(' ')).toBe(features);
});

test('masks and counts become words', () => {
  const info = { passwordpolicy: { active: true, minLength: 8, requireDigit: true } };
  const { t } = new Locale('en');
  expect(policyInWords(info, t)).toBe('The new password needs at least 8 characters and a digit.');
  expect(
    ['Error 171', 'Error 1024', 'Error 1', 'Down'].map((errorstring) =>
      passwordRefusalInWords({ errorstring }, info, t),
    ),
  ).toEqual([
    'Not changed. The new password needs at least 8 characters, an upper-case letter and a special character. It must not contain the user name.',
    'Not changed. The old password is wrong.',
    "Not changed. The server's policy forbids this password.",
    'Not changed: Down.',
  ]);
  expect(
    [{}, { tries: 1, logindelayed: true }, { tries: 0, locktime: -1 }, { locktime: 5 }].map((told) =>
      loginDetailsInWords(told, t),
    ),
  ).toEqual([
    '',
    '1 try left. Wait a moment before the next.',
    'The account is locked. An administrator must unlock it.',
    'The account is locked for now. Try again later.',
  ]);
});
