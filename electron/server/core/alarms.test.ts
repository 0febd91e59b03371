import { expect, onTestFinished, test } from 'vitest';
import { VirtualClock } from '#shared/base/virtual-clock.ts';
import { compile } from '#shared/testing/projects.ts';
import { openLocalLink } from '../../simulator/local-link.ts';
import { Simulator } from '../../simulator/simulator.ts';
import { servedSimulator } from '../../simulator/testing/wire-client.ts';

const modelWith = (condition = '>=90', level = '') =>
  compile(`
    #Page=start
    [UserVar] Name Type Value Read Description
    level Type=INT Description=Tank ${level}
    [Alarms] Address Variable Condition Priority Text Display
    level.high Variable=level Condition=${condition} Priority=700 Text=Full Display=start`).simulation;
const NOW = 1700000000000;

test.each([
  ['on ack off', [1, 2, 0]],
  ['on off ack', [1, 3, 0]],
  ['on off on ack off', [1, 3, 5, 2, 0]],
  ['on off on off ack on', [1, 3, 5, 3, 0, 1]],
  ['ack on on ack ack', [0, 1, 1, 2, 2]],
])('%s goes through the states %j', (steps, states) => {
  const simulator = new Simulator({ model: modelWith(), clock: new VirtualClock() });
  const seen = steps.split(' ').map((step, index) => {
    if (step === 'ack') simulator.acknowledge('level.high');
    else simulator.set('level', step === 'on' ? 90 + index : 89);
    return simulator.alarmState('level.high');
  });
  expect(seen).toEqual(states);
});

test('an edit keeps the state and goes on under the new condition; a restart does not', () => {
  const simulator = new Simulator({ model: modelWith('>=90', 'Value=95'), clock: new VirtualClock() });
  simulator.acknowledge('level.high');
  const after = (...edit) => {
    simulator.update(...edit);
    return simulator.alarmState('level.high');
  };
  expect([after(modelWith('<5', 'Value=1')), after(modelWith()), after(modelWith('=0'))]).toEqual([2, 0, 1]);
  simulator.set('level', 1);
  simulator.restartAlarms();
  expect(simulator.alarmState('level.high')).toBe(0);
  expect([after(modelWith('=1')), after(modelWith('=1'), { reset: true })]).toEqual([1, 0]);
  expect(() => simulator.acknowledge('other')).toThrow('other: no such alarm');
});

test('on the wire, an alarm is subscribed, acknowledged both ways and unsubscribed', async () => {
  const { wire, simulator } = await servedSimulator(modelWith());
  const { call } = await wire.session();
  const published = async () => (await call('publish', 'longpoll=false')).result;
  await call('createsubscription', 'Persistent=true');
  expect(await call('subscribealarm', 'subscriptionid=1&address[]=level.high&address[]=level')).toEqual({
    result: [{ error: 0 }, { error: 0x80340000, errorstring: 'level: no such alarm in the simulator' }],
  });
  expect(await published()).toMatchObject([{ type: 2, address: 'level.high', state: 0, retain: false }]);
  simulator.set('level', 95);
  const AlarmId = `alarm-${NOW}-1`;
  expect(await published()).toEqual([
    {
      subscriptionid: ['1'],
      type: 2,
      address: 'level.high',
      AlarmId,
      state: 1,
      acknowledged: false,
      retain: true,
      acktime: 0,
      activetime: NOW,
      timestamp: NOW,
      base: 'level',
      eventtext: { en: 'Full' },
      eventtype: 'AlarmConditionStateType',
      priority: 700,
      value: 95,
      valuestatus: 0,
      valuetimestamp: NOW,
      valueservertimestamp: NOW,
      confirmed: false,
      display: 'start',
      description: { en: 'Tank' },
      AckedState: { en: 'Unacknowledged', de: 'Unquittiert' },
      ActiveState: { en: 'Active', de: 'Aktiv' },
      ActiveStateId: true,
      ConfirmedState: { en: 'Unconfirmed', de: 'Unbestätigt' },
      EnabledState: { en: 'Enabled', de: 'Freigegeben' },
      EnabledStateId: true,
      EventId: `change-${NOW}-1`,
      ConditionName: 'high',
      InputNode: 'level',
      SourceName: 'level',
      SourceNode: 'level',
      ReceiveTime: NOW,
      SuppressedOrShelved: false,
    },
  ]);
  expect(await call('AlarmAcknowledge', `address=${AlarmId}&comment=seen`)).toEqual({ result: [{ error: 0 }] });
  expect(await published()).toMatchObject([{ state: 2, acktime: NOW, acknowledged: true, Comment: 'seen' }]);

  for (const value of [0, 95]) simulator.set('level', value);
  expect(await call('AlarmAcknowledge', `address=${AlarmId}`)).toMatchObject({ result: [{ error: 0x80340000 }] });
  expect(await call('acceptalarm', 'address[]=level.high')).toEqual({ result: [{ error: 0 }] });
  expect((await published()).map(({ state }) => state)).toEqual([0, 1, 2]);
  expect(await call('unsubscribealarm', 'subscriptionid=1&address[]=level.high')).toEqual({ result: [{ error: 0 }] });
  simulator.set('level', 0);
  expect(await published()).toEqual([]);
});

test('the client follows an alarm through an edit and a cut line, and sees no value that it may not read', async () => {
  const link = await openLocalLink({ variables: [], patterns: [] });
  onTestFinished(link.close);
  const alarms = [];
  link.data.subscribeAlarm('level.high', (alarm) => alarms.push(alarm));
  await link.settle();
  link.simulator.update(modelWith('>=90', 'Value=95 Read=see'));
  await link.setConnected(false);
  link.data.acknowledge(alarms.at(-1));
  await link.setConnected(true);
  link.data.acknowledge(alarms.at(-1));
  await link.advance(10_000);
  expect(alarms.map(({ error, status, state }) => error ?? status ?? state)).toEqual([0x80340000, 1, 0x80310000, 1, 2]);
  expect(alarms.filter((alarm) => 'value' in alarm)).toEqual([]);
});
