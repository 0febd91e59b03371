import { createHash, createHmac } from 'node:crypto';
import jsQR from 'jsqr';
import { expect, test } from 'vitest';
import { compile } from '#shared/testing/projects.ts';
import { SECRET, servedSimulator } from '../../simulator/testing/wire-client.ts';

const projectWith = (op = 'Password=first') =>
  compile(`
    #Page=start
    [UserVar] Name Type Write
    speed Type=INT Write=operate
    [Users] Name Password Rights Email TwoFactor
    op Rights=operate ${op}`);
const md5 = (text) => createHash('md5').update(`1:${SECRET}:${text}`).digest('hex');

async function served(op?) {
  const server = await servedSimulator(projectWith(op).simulation);
  const [{ call }, encrypt] = [await server.wire.session(), await server.wire.encrypter()];
  return {
    ...server,
    call,
    login: async (password, name = 'op') =>
      (await call('login', `username=${name}&passwordcipher=${encrypt(password)}&token=extra`)).username,
    code: async (code) => (await call('twofactor-login', `code=${code}`)).username,
    change: (old, next, { name = 'op', digest = md5(`${old}:${next}`) } = {}) =>
      call(
        'changepassword',
        `username=${name}&oldpasswordcipher=${encrypt(old)}&newpasswordcipher=${encrypt(next)}&passworddigest=${digest}`,
      ),
    async told() {
      const { subscriptionid, ...variables } = (await call('publish', 'longpoll=false')).result[0];
      expect(subscriptionid).toEqual(['']);
      return variables;
    },
    mayWrite: async () => (await call('write', 'address[]=speed&value[]=1')).result[0].error === 0,
  };
}

/** RFC 6238, without the library that the simulator uses. */
function totp(seed, time) {
  const bits = [...seed].map((letter) =>
    'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'.indexOf(letter).toString(2).padStart(5, '0'),
  );
  const key = Buffer.from(
    bits
      .join('')
      .match(/.{8}/g)
      .map((byte) => Number.parseInt(byte, 2)),
  );
  const counter = Buffer.alloc(8);
  counter.writeUInt32BE(Math.floor(time / 30_000), 4);
  const hash = createHmac('sha1', key).update(counter).digest();
  return String((hash.readUInt32BE(hash[19] & 15) & 0x7fffffff) % 1e6).padStart(6, '0');
}

async function scan(base64) {
  const { createCanvas, loadImage } = await import('@napi-rs/canvas');
  const svg = Buffer.from(base64, 'base64').toString().replace('<svg ', '<svg width="400" height="400" ');
  const context = createCanvas(400, 400).getContext('2d');
  context.drawImage(await loadImage(Buffer.from(svg)), 0, 0, 400, 400);
  return new URL(jsQR(context.getImageData(0, 0, 400, 400).data, 400, 400).data);
}

test.each([
  ['TwoFactor=TOTP', 'app', []],
  ['TwoFactor=yes Email=op@example.com', 'app', []],
  ['TwoFactor=Mail Email=op@example.com', 'email', []],
  ['TwoFactor=no', undefined, []],
  ['TwoFactor=sms', 'app', ['bad-two-factor 4']],
  ['TwoFactor=email', 'email', ['bad-email 3']],
  ['Email=nobody', undefined, ['bad-email 3']],
])('the cells %s mean %s, with the problems %j', (cells, twoFactor, expected) => {
  const { simulation, problems } = projectWith(`Password=first ${cells}`);
  expect(simulation.users[0].twoFactor).toBe(twoFactor);
  const own = problems.filter(({ code }) => /^bad-(email|two-factor)$/.test(code));
  expect(own.map(({ code, at }) => `${code} ${at.column}`)).toEqual(expected);
});

test.each(['op', 'stranger'])('wrong passwords for %s use up tries, then are delayed, then lock', async (name) => {
  const { login, told, clock, change } = await served();
  await login('wrong', name);
  expect(await told()).toEqual({ username: '', tries: 9 });
  for (let i = 0; i < 4; i++) await login('wrong', name);
  expect([await login('first', name), await told()]).toEqual(['', { username: '', tries: 4, logindelayed: true }]);
  for (let i = 0; i < 4; i++) await login('wrong', name);
  clock.advance(100_000);
  expect([await login('first', name), await told()]).toEqual(['', { username: '', tries: 0, locktime: 200 }]);
  expect((await change('first', 'second', { name })).errorstring).toBe(name === 'op' ? 'Error 8192' : 'Error 512');
  for (let i = 0; i < 2; i++) {
    clock.advance(100_000);
    expect(await login('first', name)).toBe(i === 1 && name === 'op' ? 'op' : '');
  }
});

test('a password changes within the policy, and lasts until its cell is edited or the simulation restarts', async () => {
  const { change, login, simulator } = await served();
  const refusal = async (...attempt) => (await change(...attempt)).errorstring;
  expect([
    await refusal('wrong', 'second'),
    await refusal('first', 'second', { digest: md5('other') }),
    await refusal('first', 'first'),
    await refusal('first', 'ab '),
  ]).toEqual(['Error 1024', 'Error 1024', 'Error 65', 'Error 2051']);
  simulator.configure({ strictPasswords: true });
  expect([await refusal('first', 'op'), await refusal('first', 'LONG-ENOUGH-1')]).toEqual(['Error 187', 'Error 5']);
  expect(await change('first', 'Zwei&zwö1f')).toEqual({});
  simulator.update(projectWith('Password=first Email=op@example.com').simulation);
  expect([await login('first'), await login('Zwei&zwö1f')]).toEqual(['', 'op']);
  simulator.update(projectWith().simulation, { reset: true });
  expect(await change('first', 'Zwei&zwö1f')).toEqual({});
  simulator.update(projectWith('Password=edited').simulation);
  expect([await login('Zwei&zwö1f'), await login('edited')]).toEqual(['', 'op']);
});

test('an app is set up once from the QR code, and each code opens one login', async () => {
  const { call, login, code, told, mayWrite, clock, change } = await served('Password=first TwoFactor=app');
  const otpAuth = async (type) => (await call('twofactor-getotpauth', `type=${type}`)).result?.[0].data;
  await login('wrong');
  expect([await otpAuth(1), await code('123456'), await told()]).toEqual([
    undefined,
    '',
    { username: '', 'twofactor-state': 1 },
  ]);
  expect([await login('first'), await mayWrite()]).toEqual(['', false]);
  expect(await told()).toEqual({ username: '', 'twofactor-state': 2, 'twofactor-type': 1, 'twofactor-error': 8 });
  const [seed, link] = [await otpAuth(1), await scan(await otpAuth(0))];
  expect([link.protocol, link.host, link.searchParams.get('secret')]).toEqual(['otpauth:', 'totp', seed]);

  expect(await code(totp(seed, clock.now() - 90_000))).toBe('');
  expect(await told()).toMatchObject({ username: '', 'twofactor-state': 6, tries: 8 });
  expect([await code(totp(seed, clock.now())), await mayWrite()]).toEqual(['op', true]);
  expect(await told()).toMatchObject({
    username: 'op',
    right: ['operate'],
    'twofactor-state': 8,
    'twofactor-error': 1,
  });

  await login('first');
  expect([await otpAuth(1), await code(totp(seed, clock.now())), await mayWrite()]).toEqual([undefined, '', false]);
  expect([(await call('twofactor-reset')).error, (await change('first', 'second')).error]).toEqual([-4, -4]);
  clock.advance(30_000);
  expect([await code(totp(seed, clock.now())), await call('twofactor-reset')]).toEqual(['op', {}]);
  await login('first');
  expect(await otpAuth(1)).toMatch(new RegExp(`^(?!${seed})[A-Z2-7]{32}$`));
});

test('e-mailed codes go to the outbox, and only the last one counts, once', async () => {
  const { call, login, code, told, simulator, clock } = await served('Password=first TwoFactor=email');
  const email = (address, digest = md5(address)) =>
    call('changeemail', `email=${encodeURIComponent(address)}&maildigest=${digest}`);
  const latest = () => simulator.outbox.mails[0];
  expect((await email('op@example.com')).error).toBe(-4);
  await login('first');
  expect(await told()).toMatchObject({ 'twofactor-type': 2, 'twofactor-error': 2 });
  for (const refused of [call('twofactor-sendmail'), email('op\n@example.com'), email('op@example.com', '00')]) {
    expect(await refused).toHaveProperty('errorstring');
  }
  expect(await email('op@example.com')).toEqual({});
  expect((await email('other@example.com')).error).toBe(-4);
  const first = latest();
  expect(first).toMatchObject({ to: 'op@example.com', username: 'op', code: expect.stringMatching(/^\d{6}$/) });
  while (latest().code === first.code || latest().id <= 51) expect(await call('twofactor-sendmail')).toEqual({});
  expect([simulator.outbox.mails.length, await code(first.code), await code(latest().code)]).toEqual([50, '', 'op']);
  expect(await email('new@example.com')).toEqual({});
  expect(await told()).toMatchObject({ username: 'op', email: 'new@example.com' });
  await call('logout');
  expect(await code(latest().code)).toBe('');

  await login('first');
  for (let i = 0; i < 6; i++) {
    clock.advance(100_000);
    await call('read');
  }
  expect([latest().to, await code(latest().code)]).toEqual(['new@example.com', '']);
});

test('logins, failures and changes are events', async () => {
  const { call, login, change } = await served();
  await login('first', 'my-password');
  await login('first');
  await change('first', 'second');
  await call('logout');
  const { result } = await call('queryfilter', 'type[]=v:3');
  expect(result.map(({ eventtext }) => eventtext.en)).toEqual([
    'Login failed',
    'Logged in: op',
    'Password changed: op',
    'Logged out: op',
  ]);
  expect(result[1]).toMatchObject({
    type: 3,
    address: 'WebAccessLoginEventType',
    eventtype: 'WebAccessLoginEventType',
    SourceNode: 'WebAccessLoginEventType',
    SourceName: 'Server/WebAccess/Login',
    EventId: expect.any(String),
    username: 'op',
    priority: 100,
    timestamp: 1700000000000,
    ReceiveTime: 1700000000000,
  });
});
