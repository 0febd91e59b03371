import { expect, test } from 'vitest';
import { alarmText } from './data.ts';
import { connectedFake, fakeServer } from './testing/fake-server.ts';

test('alarms and values of one address stay apart, and an alarm that is never published is quiet', async () => {
  const fake = await connectedFake();
  const { items } = fake.listen('a');
  const alarms = [];
  const [id] = ['a', 'b'].map((address) => fake.client.subscribeAlarm(address, (alarm) => alarms.push(alarm)));
  await fake.advance();
  expect(fake.sent('subscribealarm')).toMatchObject([{ body: 'subscriptionid=1&address[]=a&address[]=b' }]);
  await fake.publish({
    type: 2,
    address: 'a',
    state: '1',
    AlarmId: 7,
    priority: 'high',
    eventtext: { en: 'Full', x: 1 },
  });
  await fake.advance(3000);
  expect(items).toEqual([]);
  expect(alarms).toEqual([
    { address: 'a', type: 2, state: 1, AlarmId: '7', eventtext: { en: 'Full' } },
    { address: 'b', type: 2, state: 0 },
  ]);
  fake.client.unsubscribe(id);
  await fake.advance();
  expect([fake.sent('unsubscribealarm')[0].addresses, fake.sent('unsubscribedata')]).toEqual([['a'], []]);
});

test.each([
  [['AlarmAcknowledge'], 'AlarmAcknowledge', 'address=7%2F1', { result: [{}] }, undefined],
  [['AlarmAcknowledge'], 'AlarmAcknowledge', 'address=7%2F1', { result: [{ errorstring: 'No' }] }, 'a: No'],
  [['AlarmAcknowledge'], 'AlarmAcknowledge', 'address=7%2F1', { error: -1, errorstring: 'No' }, 'a: No'],
  [undefined, 'acceptalarm', 'address[]=a', { result: [{ error: 0 }] }, undefined],
  [[], 'acceptalarm', 'address[]=a', '<html>', 'a: the reply is not webMI, so it may or may not be acknowledged'],
])(
  'with the methods %j, %s is sent once with %s and answered %j',
  async (methodsupport, command, body, reply, text) => {
    const fake = fakeServer();
    Object.assign(fake.answers, { info: () => ({ methodsupport }), [command]: () => reply });
    await fake.connect();
    const results = [];
    fake.client.acknowledge({ address: 'a', AlarmId: '7/1' }, (result) => results.push(result));
    await fake.advance(1000);
    expect(fake.sent(command)).toMatchObject([{ body }]);
    expect(results.map(({ error, errorstring }) => [error !== 0, errorstring])).toEqual([[text !== undefined, text]]);
    expect(fake.sent('createsession')).toHaveLength(typeof reply === 'string' ? 2 : 1);
  },
);

test('the text is in the language asked for, else in the first, else the address', () => {
  const eventtext = { en: 'Full', DE: 'Voll', fr: '' };
  expect(['de', 'fr'].map((language) => alarmText({ address: 'a', eventtext }, language))).toEqual(['Voll', 'Full']);
  expect([alarmText({ address: 'a', eventtext: 'Full' }, 'de'), alarmText({ address: 'a' }, 'de')]).toEqual([
    'Full',
    'a',
  ]);
});
