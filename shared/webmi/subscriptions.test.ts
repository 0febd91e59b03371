import { expect, test } from 'vitest';
import { connectedFake, fakeServer } from './testing/fake-server.ts';

const values = (listener) => listener.items.map((item) => item.value);

test('subscribes each address once, in one batch, when connected', async () => {
  const fake = fakeServer();
  const listeners = ['a', 'b', 'a'].map(fake.listen);
  await fake.connect();
  await fake.publish({ address: 'a', value: 1 }, { address: 'b', value: 2 }, { address: 'a', value: 3 });
  expect(fake.sent('subscribedata')).toMatchObject([{ body: 'subscriptionid=1&address[]=a&address[]=b' }]);
  expect(listeners.map(values)).toEqual([[1, 3], [2], [1, 3]]);
});

test('splits a large batch', async () => {
  const fake = await connectedFake();
  for (let i = 0; i < 2500; i++) fake.listen(`v${i}`);
  await fake.advance();
  expect(fake.sent('subscribedata').map((request) => request.addresses.length)).toEqual([1000, 1000, 500]);
});

test('a listener that takes over within one tick gets the cached item, later and without traffic', async () => {
  const fake = await connectedFake();
  const first = fake.listen('a');
  await fake.advance();
  await fake.publish({ address: 'a', value: 1 });
  const requestCount = fake.requests.length;
  fake.client.unsubscribe(first.id);
  const second = fake.listen('a');
  expect(second.items).toEqual([]);
  await fake.advance();
  expect([values(first), values(second), fake.requests.length]).toEqual([[1], [1], requestCount]);
});

test('forgets the value of an address that nobody wants, and subscribes again only after the removal', async () => {
  const fake = await connectedFake();
  const first = fake.listen('a');
  await fake.advance();
  await fake.publish({ address: 'a', value: 1 });
  delete fake.answers.unsubscribedata;
  fake.client.unsubscribe(first.id);
  await fake.advance();
  const second = fake.listen('a');
  await fake.advance();
  expect([second.items, fake.sent('subscribedata').length]).toEqual([[], 1]);
  fake.sent('unsubscribedata')[0].reply({ result: [{ error: 0 }] });
  await fake.advance();
  expect(fake.sent('subscribedata')).toHaveLength(2);
});

test('a refused address affects only its own listeners, and a warning none', async () => {
  const fake = await connectedFake();
  fake.answers.subscribedata = () => ({ result: [{ error: -1, errorstring: 'BadNodeIdUnknown' }, { error: -3 }] });
  const [bad, good] = ['typo', 'b'].map(fake.listen);
  await fake.advance();
  await fake.publish({ address: 'b', value: 1 });
  expect(bad.items).toEqual([{ address: 'typo', error: -1, errorstring: 'typo: BadNodeIdUnknown' }]);
  expect(good.items).toEqual([{ address: 'b', type: 1, value: 1, status: 0 }]);
});

test('ignores alarms, client variables and other subscriptions', async () => {
  const fake = await connectedFake();
  const listener = fake.listen('a');
  await fake.advance();
  await fake.publish(
    { address: 'a', value: 1, type: 2 },
    { subscriptionid: [''], username: 'op' },
    { address: 'a', value: 2, subscriptionid: ['2'] },
    { address: 'a', value: 3, subscriptionid: [2, 1] },
  );
  expect(values(listener)).toEqual([3]);
});

test('a listener that throws or unsubscribes another does not disturb the rest', async () => {
  const fake = await connectedFake();
  fake.client.subscribe('a', () => {
    fake.client.unsubscribe(removed.id);
    throw new Error('broken');
  });
  const [removed, kept] = ['a', 'a'].map(fake.listen);
  await fake.advance();
  await fake.publish({ address: 'a', value: 1 });
  expect([values(removed), values(kept), fake.thrown]).toEqual([[], [1], [new Error('broken')]]);
});

test('does not flood a server that answers publish at once', async () => {
  const fake = fakeServer();
  fake.answers.publish = () => ({ result: [] });
  await fake.connect();
  await fake.advance(999);
  expect(fake.sent('publish')).toHaveLength(20);
});
