import { constants, createHash, generateKeyPairSync, privateDecrypt } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { isGood } from './data.ts';
import { connectedFake, fakeServer } from './testing/fake-server.ts';

describe('the session', () => {
  test('encrypts its secret with the key of the server, and signs each later call', async () => {
    const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 1024 });
    const modulus = Buffer.from(privateKey.export({ format: 'jwk' }).n, 'base64url').toString('hex');
    const fake = fakeServer();
    fake.answers.info = () => ({ encryptionmodulus: modulus, encryptionexponent: '10001', unheardOf: 1 });
    await fake.connect();
    const [info, creation, subscription, publish] = fake.requests;
    const cipher = Buffer.from(/^cipher=([\dA-F]{256})$/.exec(creation.body)[1], 'hex');
    const block = privateDecrypt({ key: privateKey, padding: constants.RSA_NO_PADDING }, cipher);
    const secret = block.subarray(block.indexOf(0, 2) + 1).toString();
    const digest = (cnonce) => createHash('md5').update(`S1:${secret}:${cnonce}`).digest('hex').toUpperCase();
    expect([block[0], block[1], secret.length]).toEqual([0, 2, 32]);
    expect([info.signature, creation.signature]).toEqual([undefined, undefined]);
    expect(subscription).toMatchObject({
      body: 'Persistent=true',
      signature: `sessionid="S1", cnonce="1", digest="${digest(1)}"`,
    });
    expect(publish.signature).toBe(`sessionid="S1", cnonce="2", digest="${digest(2)}"`);
    expect(fake.client.linkState).toBe('connected');
  });

  test('is deleted within the call of close, and leaves no timer', async () => {
    const fake = await connectedFake();
    const closing = fake.client.close();
    expect(fake.sent('deletesession')).toMatchObject([{ lasting: true }]);
    await closing;
    expect(fake.clock.pending).toBe(0);
    await fake.connect();
    expect(fake.client.linkState).toBe('connected');
  });

  test('is deleted when the client closes while it is being created', async () => {
    const fake = fakeServer();
    delete fake.answers.createsession;
    await fake.connect();
    const closing = fake.client.close();
    fake.sent('createsession')[0].reply({ sessionid: 'late' });
    await closing;
    expect(fake.requests.map((request) => request.command)).toEqual(['info', 'createsession', 'deletesession']);
  });
});

describe('reads', () => {
  test('wait for the connection, and share a request', async () => {
    const fake = fakeServer();
    const answers = [];
    fake.client.read('a', (item) => answers.push(item));
    fake.client.read(['b/c', 'd'], (items) => answers.push(items));
    await fake.advance(100);
    expect(answers).toEqual([]);
    await fake.connect();
    expect(fake.sent('read').map((request) => request.body)).toEqual(['address[]=a&address[]=b%2Fc&address[]=d']);
    expect(answers).toMatchObject([{ address: 'a', value: 'a' }, [{ value: 'b/c' }, { value: 'd' }]]);
  });

  test('keep every digit, and give no good value for what is missing', async () => {
    const fake = await connectedFake();
    fake.answers.read = () =>
      '{"result":[{"value":[9223372036854775807,1e21,0.12345678901234568]},{"value":"x: 12345678901234567891"},{"value":null}]}';
    const items = [];
    fake.client.read(['a', 'b', 'c', 'd'], (answer) => items.push(...answer));
    await fake.advance();
    expect(items.map((item) => isGood(item) && item.value)).toEqual([
      ['9223372036854775807', 1e21, 0.12345678901234568],
      'x: 12345678901234567891',
      false,
      false,
    ]);
  });

  test('get an error from a closed client', async () => {
    const fake = fakeServer();
    const reasons = [];
    fake.client.read('a', (item) => reasons.push(item.errorstring));
    await fake.client.close();
    fake.client.read('b', (item) => reasons.push(item.errorstring));
    await fake.advance();
    expect(reasons).toEqual(['a: the connection is closed', 'b: the connection is closed']);
  });
});

describe('a lost link', () => {
  test.each([
    ['a reset', (request) => request.fail()],
    ['a refused session', (request) => request.reply({ error: -1, errorstring: 'Invalid Session or Digest' })],
    ['a dead session on an item', (request) => request.reply({ result: [{ error: 454 }] })],
    ['a gateway error', (request) => request.reply('Bad Gateway', 502)],
    ['a login page', (request) => request.reply('<html>')],
  ])('after %s makes every value bad at once, and all is subscribed again', async (_, breakLink) => {
    const fake = await connectedFake();
    const { items } = fake.listen('a');
    const states = [];
    fake.client.onLinkChange((state) => states.push([state, isGood(items.at(-1))]));
    await fake.advance();
    await fake.publish({ address: 'a', value: 1 });
    breakLink(fake.sent('publish').at(-1));
    await fake.advance();
    expect(states).toEqual([['lost', false]]);
    await fake.advance(500);
    expect(states[1]).toEqual(['connected', false]);
    expect(fake.sent('deletesession')[0].signature).toContain('S1');
    expect(fake.sent('subscribedata')[1]).toMatchObject({ addresses: ['a'], signature: expect.stringContaining('S2') });
    await fake.publish({ address: 'a', value: 1 });
    expect(items.map(isGood)).toEqual([true, false, true]);
  });

  test('is noticed when the server hangs, and its late replies are dropped', async () => {
    const fake = await connectedFake();
    const { items } = fake.listen('a');
    const [held] = fake.sent('publish');
    delete fake.answers.read;
    await fake.advance(23_999);
    expect(fake.client.linkState).toBe('connected');
    await fake.advance(1000);
    held.reply({ result: [{ subscriptionid: ['1'], type: 1, address: 'a', value: 1, status: 0 }] });
    await fake.advance();
    expect(items).toEqual([
      { address: 'a', status: 0x80310000, errorstring: 'a: the server did not answer within 20 s' },
    ]);
  });

  test('is noticed when only the replies to publish go astray', async () => {
    const fake = await connectedFake();
    const { items } = fake.listen('a');
    const hold = (value) => {
      fake.answers.read = ({ addresses }) => ({ result: addresses.map(() => ({ value, status: 0 })) });
      return fake.publish({ address: 'a', value });
    };
    await fake.advance();
    await hold(1);
    await fake.advance(65_000);
    await hold(2);
    expect([fake.sent('createsession').length, fake.sent('subscribedata').length]).toEqual([1, 2]);
    await fake.advance(85_000);
    expect(items.map(isGood)).toEqual([true, true, false]);
  });

  test.each(['info', 'publish'])('is retried ever more slowly, up to 30 s, while %s fails', async (command) => {
    const fake = fakeServer();
    fake.answers[command] = (request) => request.fail();
    await fake.connect();
    await fake.advance(100_000);
    const times = fake.sent('info').map((request) => request.at);
    expect(times.slice(1).map((time, i) => time - times[i])).toEqual([500, 1000, 2000, 4000, 8000, 16e3, 30e3, 30e3]);
  });

  test('is retried within 4 s while each session stands for a second', async () => {
    const fake = await connectedFake();
    const waits = [];
    for (let drop = 0; drop < 6; drop++) {
      await fake.advance(1000);
      const droppedAt = fake.clock.now();
      fake.sent('publish').at(-1).fail();
      do await fake.advance(500);
      while (fake.client.linkState !== 'connected');
      waits.push(fake.sent('info').at(-1).at - droppedAt);
    }
    expect(waits).toEqual([500, 1000, 2000, 4000, 4000, 4000]);
  });

  test('is told to a listener that comes meanwhile', async () => {
    const fake = fakeServer();
    fake.answers.info = () => ({ encryptionmodulus: 'not hex', encryptionexponent: '3' });
    await fake.connect();
    const { items } = fake.listen('a');
    await fake.advance();
    expect(items).toMatchObject([{ status: 0x80310000, errorstring: "a: the server's key is unusable" }]);
  });
});
