import { constants, createHash, generateKeyPairSync, privateDecrypt } from 'node:crypto';
import { expect, test } from 'vitest';
import { connectedFake, fakeServer } from './testing/fake-server.ts';

const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 1024 });
const OP = { subscriptionid: [''], username: 'op', right: ['operate'] };

function decrypted(hex) {
  const block = privateDecrypt({ key: privateKey, padding: constants.RSA_NO_PADDING }, Buffer.from(hex, 'hex'));
  return block.subarray(block.indexOf(0, 2) + 1).toString();
}

async function login(fake, reply) {
  fake.answers.login = () => reply;
  const replies = [];
  fake.client.login('op', 'secret', (answer) => replies.push(answer['']));
  await fake.advance(1000);
  return replies;
}

async function loggedIn() {
  const fake = await connectedFake();
  fake.listen('a');
  await login(fake, { username: 'op' });
  await fake.publish(OP);
  return fake;
}

test.each([
  ['A heat pump', true],
  ['Bachmann Visutec GmbH, atvise SCADA 3.13', false],
])('"%s" gets the password encrypted; with a digest: %s', async (vendorinfo, digested) => {
  const fake = fakeServer();
  const encryptionmodulus = Buffer.from(privateKey.export({ format: 'jwk' }).n, 'base64url').toString('hex');
  fake.answers.info = () => ({ vendorinfo, encryptionmodulus, encryptionexponent: '10001' });
  await fake.connect();
  expect(await login(fake, { username: 'op' })).toEqual([{ username: 'op' }]);
  const secret = decrypted(fake.sent('createsession')[0].body.replace('cipher=', ''));
  const digest = createHash('md5').update(`S1:${secret}:secret`).digest('hex').toUpperCase();
  expect(fake.sent('login')[0].body.replace(/[\dA-F]{256}/, decrypted)).toBe(
    `username=op&passwordcipher=secret${digested ? `&passworddigest=${digest}` : ''}`,
  );
});

test('client variables are only what the server says: an item replaces them, an event is merged', async () => {
  const fake = await connectedFake();
  const seen = [];
  fake.client.addEventListener('clientvariableschange', (variables) => seen.push(variables));
  expect(await login(fake, {})).toEqual([{}]);
  await fake.publish(OP, { subscriptionid: [''], event: 1, preferredlanguage: 'de' }, { subscriptionid: [''] });
  const op = { username: 'op', right: ['operate'] };
  expect(seen).toEqual([op, { ...op, preferredlanguage: 'de' }, {}]);
});

test.each([
  [{ username: '' }, 'wrong user name or password'],
  [{ error: -1, errorstring: 'Locked' }, 'Locked'],
])('the refusal %j logs the previous user out, and keeps the session', async (reply, errorstring) => {
  const fake = await loggedIn();
  expect(await login(fake, reply)).toEqual([{ username: '', error: expect.any(Number), errorstring }]);
  expect([fake.sent('logout').length, fake.client.clientVariables, fake.client.linkState]).toEqual([
    1,
    {},
    'connected',
  ]);
});

test('a logout subscribes afresh, and a late publish does not bring the user back', async () => {
  const fake = await loggedIn();
  fake.requests.splice(0, Infinity, fake.sent('publish').at(-1));
  fake.client.logout();
  await fake.advance();
  expect(fake.requests.slice(1).map(({ command }) => command)).toEqual(['logout', 'unsubscribedata', 'subscribedata']);
  await fake.publish(OP);
  expect(fake.client.clientVariables).toEqual({});
});

test('a session that will not log out is given up', async () => {
  const fake = await loggedIn();
  fake.answers.logout = () => ({ error: 5 });
  fake.client.logout();
  await fake.advance(500);
  expect(['deletesession', 'createsession', 'login'].map((command) => fake.sent(command).length)).toEqual([1, 2, 1]);
});

test('a new session logs in before it subscribes, also when the first try got no answer', async () => {
  const fake = await loggedIn();
  fake.answers.login = (request) => (request.signature.includes('S2') ? request.fail() : { username: 'op' });
  fake.sent('publish').at(-1).fail();
  await fake.advance(1500);
  const third = fake.requests.filter(({ signature }) => signature?.includes('S3')).map(({ command }) => command);
  expect(third).toEqual(['createsubscription', 'login', 'subscribedata', 'publish']);
});

test('a code that was taken is not called wrong because older details arrive after its reply', async () => {
  const fake = await connectedFake();
  const awaited = { subscriptionid: [''], username: '', 'twofactor-state': 2, 'twofactor-type': 2 };
  fake.answers['twofactor-login'] = () => ({ username: 'op' });
  await fake.publish(awaited);
  const replies = [];
  fake.client.twofactorLogin('123456', (reply) => replies.push(reply['']));
  await fake.advance();
  await fake.publish(awaited);
  expect(replies).toEqual([]);
  await fake.publish({ subscriptionid: [''], username: 'op', 'twofactor-state': 8 });
  expect(replies).toEqual([{ username: 'op' }]);
});
