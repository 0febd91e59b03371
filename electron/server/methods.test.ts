import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { servedSimulator } from '../simulator/testing/wire-client.ts';

const LEVEL = 'AGENT.OBJECTS.Tank.level';
const model = {
  variables: [
    { address: LEVEL, type: 'REAL', initial: 21.5, description: 'Level' },
    { address: 'AGENT.OBJECTS.Secret.recipe', type: 'INT', initial: 7, readRight: 'see', writeRight: 'see' },
    { address: '/PLC/Main/__proto__', type: 'BOOL', initial: false, writeRight: 'operate' },
    { address: 'webregler/mp/247', type: 'INT', initial: 0 },
  ],
  patterns: [],
  alarms: [
    { address: 'Alarms.high', variable: LEVEL, condition: [{ operator: '>', limit: 90 }], priority: 1, text: {} },
  ],
};

async function served(options?) {
  const server = await servedSimulator(model, options);
  return { ...server, ...(await server.wire.session()) };
}

test('BrowseNodes gives the tree that the session may read', async () => {
  const { call } = await served();
  const browse = (body) => call('BrowseNodes', `startAddress=${body}`);
  const tank = {
    name: 'AGENT.OBJECTS.Tank',
    text: 'Tank',
    childs: { level: { name: LEVEL, text: 'level', childs: null } },
  };
  expect(await browse('AGENT.OBJECTS&endLevel=0')).toEqual({ Tank: tank });
  expect(await browse('AGENT.OBJECTS&endLevel=1')).toEqual({ Tank: { ...tank, childs: 'ondemand' } });
  expect(await browse('AGENT.OBJECTS.Tank&endLevel=1&includeStartAddress=true')).toEqual({ Tank: tank });
  expect(await browse('AGENT.OBJECTS&vTypes[]=i%3D61')).toEqual({ Tank: { ...tank, childs: null } });
  expect(Object.keys(await browse('&endLevel=1'))).toEqual(['AGENT', 'PLC', 'webregler', 'Alarms']);
  expect(Object.keys(await browse('&vTypes[]=Alarm'))).toEqual(['Alarms']);
  expect(Object.entries(await browse('/plc/main/'))).toEqual([
    ['__proto__', { name: '/PLC/Main/__proto__', text: '__proto__', childs: null }],
  ]);
  expect(await browse('webregler/mp')).toMatchObject({ 247: { name: 'webregler/mp/247' } });
  const mapping = [
    'id:nodeid',
    'b:browsename',
    'd:description',
    't:datatype',
    'k:typedefinition',
    'c:nodeclass',
    'v:value',
  ];
  expect(await browse(`AGENT.OBJECTS.Tank&mapping[]=${mapping.join('&mapping[]=')}`)).toEqual({
    level: {
      ...tank.childs.level,
      id: `ns=1;s=${LEVEL}`,
      b: 'level',
      d: 'Level',
      t: 'Float',
      k: 'i=62',
      c: 'Variable',
      v: 21.5,
    },
  });
  expect([await browse('AGENT.OBJECTS.nope'), await browse('AGENT.OBJECTS.Secret')]).toEqual([{}, {}]);
  expect(await browse('AGENT.nope.nope')).toEqual({ error: -1, errorstring: 'BadNodeIdUnknown' });
  expect(await browse('AGENT&endLevel=-1')).toMatchObject({ error: 0x80070000 });
});

test('getRights gives all rights, or tests those that are asked for', async () => {
  const { call } = await served();
  const rights = async (addresses, value) =>
    (await call('getRights', addresses.map((address) => `address[]=${address}&value[]=${value}`).join('&'))).result.map(
      (item) => item.userpermission ?? item.error,
    );
  expect(await call('getRights', `address[]=${LEVEL}&value[]=undefined`)).toEqual({ result: [{ userpermission: 7 }] });
  const others = ['/PLC/Main/__proto__', 'AGENT.OBJECTS.Secret.recipe', 'AGENT', 'Alarms.high', 'nope'];
  expect(await rights(others, 'undefined')).toEqual([3, 0, 1, 3587, 0x80340000]);
  const question = encodeURIComponent('{"userpermission":4}');
  for (const value of [question, encodeURIComponent(question), "%7B'userpermission'%3A4%7D"]) {
    expect(await rights([LEVEL, others[0]], value)).toEqual([true, false]);
  }
  expect(await rights([LEVEL], 'write')).toEqual([0x80070000]);
});

test('the small methods tell of nodes, and comment on and confirm alarms', async () => {
  const { call, simulator, wire } = await served();
  const exists = async (address) => (await call('CheckNodeExists', `address=${address}`)).result;
  expect([await exists(LEVEL), await exists('/PLC'), await exists('nope')]).toEqual([true, true, false]);
  expect(await call('GetDataType', `node=${LEVEL}`)).toEqual({ result: 'Float' });
  const alarm = async () => (await call('AlarmConditions')).result[0];
  for (const value of [95, 0]) simulator.set(LEVEL, value);
  const first = await alarm();
  simulator.set(LEVEL, 96);
  const { AlarmId, ...again } = await alarm();
  expect(again).toMatchObject({ address: 'Alarms.high', state: 5, ParentId: first.AlarmId, value: 96 });
  expect(await call('AlarmConfirm', `address=${AlarmId}`)).toMatchObject({ result: [{ error: -4 }] });
  await call('AlarmComment', `address=${AlarmId}&comment=on+it`);
  for (const method of ['AlarmAcknowledge', 'AlarmConfirm']) await call(method, `address=${AlarmId}`);
  expect(await alarm()).toMatchObject({ state: 2, confirmed: true, Comment: 'on it' });
  for (const method of (await wire.json('info')).methodsupport)
    expect(await wire.json(method)).toMatchObject({ error: -1 });
});

test('a signed GET gives a text file of the project, and the query can carry the signature', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'served-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of ['test.txt', 'plant.txt', 'plant.xlsx']) writeFileSync(join(folder, name), 'Grüße\r\n');
  const { url, header, wire } = await served({ place: { folder, projectFile: join(folder, 'plant.txt') } });
  const query = header(-3)['X-WebMI'].replace(
    /sessionid="(.*)", cnonce="(.*)", digest="(.*)"/,
    'X-WebMI-sid=$1&X-WebMI-cnonce=$2&X-WebMI-digest=$3',
  );
  const get = (path, headers = header(2)) => fetch(`${url}/de/${path}`, { headers });
  expect([await (await get('test.txt')).text(), await (await get(`test.txt?${query}`, {})).text()]).toEqual([
    'Grüße\r\n',
    'Grüße\r\n',
  ]);
  const refused = [
    get('test.txt', {}),
    get('test.txt', header(2, 'wrong')),
    ...['plant.txt', 'plant.xlsx', '..%2Ftest.txt'].map((path) => get(path)),
  ];
  expect((await Promise.all(refused)).map(({ status }) => status)).toEqual([403, 403, 422, 404, 404]);
  const reply = await wire.post(`read&${query}`);
  expect([await reply.json(), reply.headers.get('Date')]).toEqual([{ result: [] }, 'Tue, 14 Nov 2023 22:13:20 GMT']);
});
