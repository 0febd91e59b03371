import { expect, test } from 'vitest';
import { connectedFake } from './testing/fake-server.ts';
import { realClient } from './testing/real-client.ts';
import { smallServer } from './testing/small-server.ts';

const each = (item) => (request) => ({ result: request.addresses.map(() => item) });

test('an empty reply means that all went well', async () => {
  const fake = await connectedFake();
  fake.answers.write = (request) => request.reply('');
  const results = fake.write('a', 1);
  await fake.advance();
  expect([results, fake.client.linkState]).toEqual([[{ error: 0 }], 'connected']);
});

test.each([-1, -2])('the error %i on an item makes a new session', async (error) => {
  const fake = await connectedFake();
  fake.answers.write = each({ error });
  fake.write('a', 1);
  await fake.advance(1000);
  expect([fake.sent('createsession').length, fake.sent('write').length]).toEqual([2, 1]);
});

test('an address that always gets -1 costs one session, not each', async () => {
  const fake = await connectedFake();
  fake.answers.subscribedata = each({ error: -1, errorstring: 'BadNodeIdUnknown' });
  const { items } = fake.listen('typo');
  await fake.advance(60_000);
  expect([fake.sent('createsession').length, items.at(-1).errorstring]).toEqual([2, 'typo: BadNodeIdUnknown']);
});

test.each([
  [{ error: -1 }, 200],
  ['', 400],
  ['', 500],
])('a server that answers a read without addresses with %j and HTTP %i keeps its link', async (body, status) => {
  const fake = await connectedFake();
  fake.answers.read = (request) =>
    request.addresses.length > 0 ? each({ value: 1 })(request) : request.reply(body, status);
  fake.listen('a');
  await fake.advance(30_000);
  expect([fake.client.linkState, fake.sent('createsession').length]).toEqual(['connected', 1]);
  delete fake.answers.read;
  await fake.advance(24_000);
  expect(fake.sent('deletesession').length).toBeGreaterThan(0);
});

test('a change whose publish was lost is found by reading', async () => {
  const fake = await connectedFake();
  const { items } = fake.listen('a');
  await fake.advance();
  await fake.publish({ address: 'a', value: 10 });
  fake.answers.read = each({ value: 99, status: 0 });
  await fake.advance(10_000);
  expect(items.map(({ value }) => value)).toEqual([10, 99]);
});

test('"Try now" gives up an attempt that hangs', async () => {
  const fake = await connectedFake();
  const { info } = fake.answers;
  delete fake.answers.info;
  fake.sent('publish')[0].fail();
  await fake.advance(1000);
  fake.answers.info = info;
  fake.client.retry();
  await fake.advance();
  expect(fake.client.linkState).toBe('connected');
});

test('the signature is sent as X-WebMI, letter by letter', async () => {
  const names = [];
  const read = (_, response) => {
    names.push(...response.req.rawHeaders);
    return '{"result":[{"value":1}]}';
  };
  await realClient((await smallServer({ read })).url).ask('read', 'a');
  expect(names).toEqual(expect.arrayContaining(['X-WebMI', 'Content-Type']));
});
