import { expect, onTestFinished, test } from 'vitest';
import { VirtualClock } from '#shared/base/virtual-clock.ts';
import { Simulator } from '../../simulator/simulator.ts';
import { wireClient } from '../../simulator/testing/wire-client.ts';
import { listenWebMI } from '../http.ts';

const START = Date.UTC(2013, 10, 20, 23);
const MINUTE = 60_000;
const [A, B, SECRET] = ['AGENT.OBJECTS.MyData.a', 'AGENT.OBJECTS.MyData.b', 'AGENT.OBJECTS.secret'];
const alarmOn = (variable, priority) => ({
  address: `${variable}.ALARM.HIGH`,
  variable,
  condition: [{ operator: '>=', limit: 90 }],
  priority,
  text: { en: 'Too high', de: 'Zu hoch' },
});
const MODEL = {
  variables: [
    { address: A, type: 'REAL', initial: 0, description: 'Level' },
    { address: B, type: 'REAL', initial: 5, history: false },
    { address: SECRET, type: 'REAL', initial: 7, readRight: 'service' },
    { address: '/PLC/Text', type: 'STRING', initial: '' },
    { address: '/PLC/List', type: 'INT[]', initial: [1, 2] },
  ],
  patterns: [{ parts: ['/PLC/Tank', ''], type: 'INT' }],
  users: [{ name: 'service', password: 'pw', rights: ['service'] }],
  alarms: [alarmOn(A, 800), alarmOn(SECRET, 100)],
};

async function plant() {
  const clock = new VirtualClock(START);
  const simulator = new Simulator({ model: MODEL, clock });
  const server = await listenWebMI(simulator);
  onTestFinished(() => server.close().then(() => simulator.close()));
  const wire = wireClient(server.url);
  const connect = async () => {
    const { call } = await wire.session();
    return {
      call,
      query: async (body) => (await call('queryfilter', body)).result,
      login: async () => call('login', `username=service&passwordcipher=${(await wire.encrypter())('pw')}`),
      async subscribe(filter) {
        const { subscriptionid } = await call('createsubscription');
        expect(await call('subscribefilter', `subscriptionid=${subscriptionid}&${filter}`)).toEqual({ error: 0 });
      },
      published: async () =>
        (await call('publish', 'longpoll=false')).result.filter((item) => item.subscriptionid[0] !== ''),
    };
  };
  const setAt = (time, value) => {
    clock.advance(START + time - clock.now());
    simulator.set(A, value);
  };
  return { clock, simulator, connect, setAt };
}
const values = (items) => items.map((item) => item.value);

test('keeps first values, changes and statuses, until a reset', async () => {
  const { simulator, connect, setAt } = await plant();
  const { call, query } = await connect();
  setAt(1000, 12.5);
  simulator.setStatus(A, 0x8000_0000);
  simulator.set(B, 6);
  const item = { type: 1, address: A, description: { en: 'Level' } };
  expect(await call('queryfilter', 'type[]=v:1&address[]=g:AGENT.OBJECTS.MyData.*')).toEqual({
    result: [
      { ...item, value: 0, status: 0, timestamp: START },
      { ...item, value: 12.5, status: 0, timestamp: START + 1000 },
      { ...item, value: 12.5, status: 0x8000_0000, timestamp: START + 1000 },
    ],
    continuationpoint: 0,
    More: false,
  });
  expect(
    await call('queryfilter', 'type[]=v:1&address[]=g:AGENT.OBJECTS.*&timestamp[]=n:>=1<2&numrows[]=v:100'),
  ).toEqual({ result: [], continuationpoint: 0, More: false });
  expect(await query('value%5B%5D=n%3A%3E%3D10%3C20&status[]=v:0&select[]=v:timestamp&select[]=v:value')).toEqual([
    { value: 12.5, timestamp: START + 1000 },
  ]);
  const text = `'; DROP TABLE entries; --"\0ü😀`;
  simulator.set('/PLC/Text', text);
  expect(values(await query(`address[]=g:/plc/TEXT&value[]=v:${encodeURIComponent(text)}`))).toEqual([text]);
  simulator.set('/PLC/List[1]', 9);
  expect(values(await query('address[]=v:/PLC/List[1]'))).toEqual([2, 9]);
  simulator.set('/PLC/Tank4', 3);
  simulator.update(MODEL);
  expect(values(await query('address[]=g:/PLC/Tank?'))).toEqual([0, 3]);
  simulator.update(MODEL, { reset: true });
  expect(await query(`address[]=v:${A}`)).toMatchObject([{ value: 0, timestamp: START + 1000 }]);
});

test('finds alarms by any property, in one language', async () => {
  const { simulator, connect, setAt } = await plant();
  const { query } = await connect();
  setAt(10, 95);
  simulator.acknowledge(`${A}.ALARM.HIGH`);
  setAt(20, 0);
  expect(await query('type[]=v:2&Unheard[]=v:1')).toEqual([]);
  const all = await query('type[]=v:2&BranchId[]=u:&BranchId[]=g:*');
  expect(all.map(({ state }) => state)).toEqual([1, 2, 0]);
  expect(await query(`AlarmId[]=v:${all[0].AlarmId}&state[]=v:1&state[]=v:0&value[]=v:95`)).toEqual([all[0], all[2]]);
  expect(await query('archive[]=v:alarms&eventtext[]=g:Zu*')).toEqual(all);
  expect(await query('eventtext[]=g:Zu*&language[]=v:en')).toEqual([]);
  expect(await query('retain[]=v:false&language[]=v:de&select[]=v:eventtext')).toEqual([
    { eventtext: { de: 'Zu hoch' } },
  ]);
});

test('records and publishes events', async () => {
  const { connect } = await plant();
  const { query, login, subscribe, published } = await connect();
  await subscribe('type[]=v:3');
  await login();
  const events = await query('username[]=v:service');
  expect(events).toMatchObject([{ type: 3, address: 'WebAccessLoginEventType', timestamp: START }]);
  expect(await published()).toMatchObject(events);
});

test('works out each aggregate, for empty and bad intervals too', async () => {
  const { clock, simulator, connect, setAt } = await plant();
  setAt(MINUTE, 10);
  setAt(2 * MINUTE, 50);
  setAt(11 * MINUTE, 20);
  simulator.setStatus(A, 0x8000_0000);
  setAt(16 * MINUTE, 80);
  clock.advance(MINUTE);
  const { call, query } = await connect();
  const span = `type[]=v:1&timestamp[]=n:>=${START}<${START + 30 * MINUTE}&address[]=g:AGENT.OBJECTS.MyData.*`;
  const by = (name) => query(`${span}&aggregate[]=v:${name}&interval[]=v:5&unit[]=v:m`);
  const averages = await by('Average');
  expect(averages[1]).toEqual({
    ...{ type: 1, address: A, description: { en: 'Level' }, value: 50, status: 0, timestamp: START + 5 * MINUTE },
    ...{ aggregate: 'Average', interval: 5, unit: 'm' },
  });
  expect(values(averages)).toEqual([20, 50, 20, undefined]);
  expect(averages[3].status).toBe(0x8000_0000);
  expect(values(await by('Minimum'))).toEqual([0, 50, 20, undefined]);
  expect(values(await by('Maximum'))).toEqual([50, 50, 20, undefined]);
  expect(values(await by('Total'))).toEqual([60, 0, 20, undefined]);
  expect(values(await by('Count'))).toEqual([3, 0, 1, 0]);
  expect(values(await by('Sampled'))).toEqual([0, 50, 50, 20]);
  expect(await query(`address[]=v:${A}&aggregate[]=v:Count&unit[]=v:M`)).toMatchObject([
    { value: 4, timestamp: Date.UTC(2013, 10) },
  ]);
  const current = async (body) =>
    values((await call('readfilter', `address[]=g:AGENT.OBJECTS.MyData.*${body}`)).result);
  expect(await current('&type[]=v:2&value[]=v:1')).toEqual([80, 5]);
  expect(await current('&aggregate[]=v:Average&unit[]=v:h')).toEqual([20]);
});

test('pages stably, and points are private, released, limited and expire', async () => {
  const { clock, simulator, connect } = await plant();
  const [{ call }, other] = [await connect(), await connect()];
  for (const value of [1, 2, 3]) simulator.set(A, value);
  const start = () => call('queryfilter', `address[]=v:${A}&numrows[]=v:2`);
  const next = ({ continuationpoint }, caller = call) => caller('querynext', `continuationpoint=${continuationpoint}`);
  const gone = { errorstring: expect.stringContaining('no continuation point') };
  const first = await start();
  simulator.set(A, 4);
  expect(await next(first, other.call)).toMatchObject(gone);
  const second = await next(first);
  expect([values(first.result), values(second.result), second.continuationpoint]).toEqual([[0, 1], [2, 3], 0]);
  expect(await next(first)).toMatchObject(gone);

  const open = await Promise.all(Array.from({ length: 20 }, start));
  expect((await start()).errorstring).toContain('20 continuation points');
  expect(await call('queryrelease', `continuationpoint=${open[0].continuationpoint}`)).toEqual({ error: 0 });
  expect(await next(open[0])).toMatchObject(gone);
  clock.advance(MINUTE);
  expect(await next(open[1])).toMatchObject(gone);
  const timers = clock.pending;
  await start();
  await call('deletesession');
  expect(clock.pending).toBe(timers - 1);
});

test('says More at the query limit, and refuses a filter that is malformed or too costly', async () => {
  const { clock, simulator, connect } = await plant();
  clock.advance(7 * 24 * 60 * MINUTE);
  const { call } = await connect();
  const sampled = `address[]=v:${A}&aggregate[]=v:Sampled&unit[]=v:s&select[]=v:value`;
  const { result, More } = await call('queryfilter', sampled);
  expect([result.length, More]).toEqual([100_000, true]);
  simulator.set('/PLC/Text', 'a'.repeat(90_000));
  expect((await call('queryfilter', `value[]=g:*${'?'.repeat(1000)}b&`.repeat(10))).errorstring).toContain(
    '200000 steps',
  );
  const rare = `${sampled}&timestamp[]=n:<${START + 130_000_000}&value[]=v:1&numrows[]=v:10`;
  const { continuationpoint, ...short } = await call('queryfilter', rare);
  expect(short.result).toEqual([]);
  expect(await call('querynext', `continuationpoint=${continuationpoint}`)).toMatchObject({ continuationpoint: 0 });
  expect((await call('queryfilter', 'value[]=x:1')).errorstring).toMatch(/"value": "x:1" does not start with/);
}, 30_000);

test('publishes initial and live values, alarms and completed aggregates until the subscription ends', async () => {
  const { clock, simulator, connect, setAt } = await plant();
  const { call, subscribe, published } = await connect();
  setAt(10, 95);
  await subscribe('address[]=g:AGENT.OBJECTS.MyData.*&type[]=v:1&type[]=v:2&init[]=v:true&value[]=n:>50');
  expect(await published()).toMatchObject([
    { subscriptionid: ['1'], type: 2, state: 1, retain: true },
    { type: 1, address: A, value: 95 },
    { type: 1, address: B, value: 5 },
  ]);
  setAt(20, 25);
  simulator.set(B, 60);
  simulator.update({ ...MODEL, alarms: [] });
  expect(await published()).toMatchObject([{ state: 3 }, { value: 60 }, { type: 2, retain: false }]);
  await call('deletesubscription', 'subscriptionid=1');
  simulator.set(B, 70);
  await subscribe(`address[]=v:${A}&aggregate[]=v:Average&interval[]=v:1&unit[]=v:m`);
  expect(await published()).toEqual([]);
  clock.advance(MINUTE);
  expect(await published()).toMatchObject([{ subscriptionid: ['2'], value: 40, timestamp: START, unit: 'm' }]);
  await call('deletesession');
  expect(clock.pending).toBe(0);
});

test('a client that falls behind loses steps of values, and no alarm', async () => {
  const { simulator, connect } = await plant();
  const { subscribe, published } = await connect();
  await subscribe('type[]=v:1&type[]=v:2');
  for (const value of [95, 0]) simulator.set(A, value);
  for (let value = 1; value <= 30_000; value++) simulator.set(B, value);
  const items = await published();
  expect(items.length).toBeLessThan(21_000);
  expect(items.slice(0, 3)).toMatchObject([{ state: 1 }, { address: A, value: 0 }, { state: 3 }]);
  expect(items.at(-1).value).toBe(30_000);
});

test('read rights hold in every command, through login and logout', async () => {
  const { simulator, connect } = await plant();
  const { call, query, login, subscribe, published } = await connect();
  const filter = 'address[]=g:*secret*';
  await subscribe(`${filter}&init[]=v:true`);
  simulator.set(SECRET, 99);
  for (const items of [await query(filter), await published()]) {
    expect(items.map(({ type, value }) => [type, value])).toEqual([[2, undefined]]);
  }
  expect(await query('value[]=v:99')).toEqual([]);
  expect(await query(`${filter}&aggregate[]=v:Maximum`)).toEqual([]);
  expect(await call('readfilter', filter)).toEqual({ result: [] });

  await login();
  expect(values(await published())).toEqual([99, 99]);
  const first = await call('queryfilter', `${filter}&type[]=v:1&numrows[]=v:1`);
  expect(values(first.result)).toEqual([7]);
  simulator.set(SECRET, 98);
  await call('logout');
  expect(values(await published())).toEqual([undefined]);
  expect((await call('querynext', `continuationpoint=${first.continuationpoint}`)).result).toEqual([]);
  simulator.update({ variables: [], patterns: [] });
  expect(values(await query(filter))).toEqual([undefined, undefined]);
});
