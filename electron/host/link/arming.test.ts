import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from '../testing/folders.ts';
import { exchange, hostWithPlc } from './testing/fake-plc.ts';
import { WriteLog } from './write-log.ts';

const REFUSED = { error: -4, errorstring: expect.stringContaining('Arm writes') };
const DONE = { result: [{ error: 0 }] };
const set = (address, value) => `address[]=${address}&value[]=${value}`;

test('unarmed, only the commands that change nothing reach the PLC', async () => {
  const { plc, connect, openSocket } = await hostWithPlc();
  const { id, post, send } = await connect();
  const changing = ['write', 'WRITE', 'Read', '%72ead', 'read&write', 'read?write', 'write&read', 'read=1', ''];
  changing.push('acceptalarm', 'AlarmAcknowledge', 'StartPump', 'changepassword', 'changeemail', 'twofactor-reset');
  for (const command of changing) expect(await post(command, set('a', 1), 'guess'), command).toEqual(REFUSED);
  for (const [method, path, headers] of [
    ['GET', '/de/text.txt'],
    ['GET', '/webMI/?read'],
    ['PUT', '/webMI/?read'],
    ['POST', '/other/webMI/?read'],
    ['POST', '/webMI/?read', { 'x-panelwright-custom': '1' }],
  ]) {
    expect(JSON.parse((await send(method, path, '', headers)).text), path).toEqual(REFUSED);
  }
  const socket = await openSocket(`/plc/${id}/webMI/?`);
  for (const cmd of changing) expect(await exchange(socket, { id: 1, cmd, data: [] }), cmd).toEqual(REFUSED);
  expect(plc.heard).toEqual(['WS /webMI/?']);

  expect(await exchange(socket, '{"id":2,"cmd":"write","Cmd":"write","cmd":"read","data":{}}')).toEqual(DONE);
  expect(await post('BrowseNodes', 'startAddress=a')).toEqual(DONE);
  expect(plc.heard.slice(1)).toEqual(['{"id":2,"cmd":"read","data":{}}', 'POST /webMI/?BrowseNodes startAddress=a']);
  socket.send(Buffer.from('{"id":3,"cmd":"read"}'));
  expect((await once(socket, 'close'))[0]).toBe(1003);
});

test('armed, the token lets writes, methods and custom requests through, and never reaches the PLC', async () => {
  const { plc, connect, openSocket } = await hostWithPlc();
  const [link, other] = [await connect(), await connect()];
  const token = await link.arm();
  const socket = await openSocket(`/plc/${link.id}/webMI/?`);
  expect([await link.post('write', set('a', 2)), await other.post('write', set('a', 2), token)]).toEqual([
    REFUSED,
    REFUSED,
  ]);
  await link.post('write', set('a', 3), token);
  await link.post('StartPump', '', token);
  expect(await exchange(socket, { id: 1, cmd: 'write', data: [set('a', 4)] })).toEqual(REFUSED);
  await link.send('PUT', '/recipe?n=1', 'text', { 'x-panelwright-arming': token, Pragma: 'no-cache' });
  expect(plc.heard.slice(1)).toEqual([
    `POST /webMI/?write ${set('a', 3)}`,
    'POST /webMI/?StartPump',
    'PUT /recipe?n=1 text',
  ]);
  expect(plc.headers.pragma).toBe('no-cache');
  expect(JSON.stringify(plc.headers)).not.toContain(token);
});

test('arming ends on demand and with the session, the link and the window; only a release still passes', async () => {
  const { host, plc, connect, openSocket } = await hostWithPlc();
  const { id, arm, post } = await connect();
  const news = await openSocket(`/news/${id}`);
  const socket = await openSocket(`/plc/${id}/webMI/?`);
  const { answer } = plc;
  const endings = {
    demand: (token) => host.call('disarmPlc', { id, token }),
    'new session': () => post('createsession'),
    'deleted session': () => post('deletesession'),
    'dropped call': async () => {
      plc.answer = (request) => request.socket.destroy();
      await post('read');
      plc.answer = answer;
    },
    'dropped socket': () => {
      for (const client of plc.sockets.clients) client.terminate();
      return once(socket, 'close');
    },
    window: async (token) => {
      news.terminate();
      await expect.poll(() => post('Ping', '', token)).toEqual(REFUSED);
    },
  };
  let earlier = '';
  for (const [name, end] of Object.entries(endings)) {
    const token = await arm();
    await host.call('disarmPlc', { id, token: earlier });
    expect(await post('write', set('jog', true), token), name).toEqual(DONE);
    await end(token);
    for (const form of [
      set('jog', 1),
      set('other', 0),
      `${set('jog', 0)}&${set('other', 0)}`,
      `${set('jog', 0)}&x=1`,
    ]) {
      expect(await post('write', form, token), `${name}: ${form}`).toEqual(REFUSED);
    }
    expect(await post('write', set('jog', false)), name).toEqual(REFUSED);
    expect(await post('write', set('jog', false), token), name).toEqual(DONE);
    expect(await post('write', set('jog', false), token), name).toEqual(REFUSED);
    earlier = token;
  }

  await host.call('disconnectPlc', { id });
  const next = await connect();
  expect(next.id).not.toBe(id);
  expect(await post('read')).toEqual({ error: expect.stringContaining('has ended') });
  expect(plc.heard).toEqual([]);
});

test('logs which values of a write failed, and quotes no server beside a password', async () => {
  const { host, plc, connect } = await hostWithPlc();
  const { arm, post } = await connect();
  const token = await arm();
  plc.answer = (_, response) => response.end('{"result":[{},{"error":-5,"errorstring":"Too much"}]}');
  const failuresOf = async (second) => {
    await post('write', `${set('a', 7)}&${set(second, 8)}`, token);
    return (await host.call('writeLog')).entries[0].failures;
  };
  expect(await failuresOf('b')).toEqual([{ index: 1, outcome: 'failed', reason: 'Too much' }]);
  expect(await failuresOf('password')).toEqual([{ index: 1, outcome: 'failed' }]);
});

test('logs each write with its user and outcome, and no password', async () => {
  const { host, plc, connect, openSocket } = await hostWithPlc();
  const { id, arm, post } = await connect();
  const { answer } = plc;
  await host.call('hidePlcValues', { id, addresses: ['Panel.key'] });
  plc.answer = (_, response) => response.end('{"username":"operator"}');
  await post('login', 'username=operator&passwordcipher=SECRET');
  plc.answer = answer;
  await exchange(await openSocket(`/plc/${id}/webMI/?`), { id: 1, cmd: 'write', data: [set('a', 1)] });
  const token = await arm();
  await post('changepassword', 'username=operator&newpasswordcipher=SECRET', token);
  await post('write', set('b', '%C3%A4'), token);
  plc.answer = (_, response) => response.end('{"result":[{"error":-5,"errorstring":"SECRET is no number"}]}');
  await post('write', set('Panel.key', 'SECRET'), token);
  plc.answer = (request) => request.socket.destroy();
  await post('write', set('c', 2), token);

  const { entries, path } = await host.call('writeLog');
  expect(entries.map(({ command, values, outcome }) => `${command} ${values.join(' ')}: ${outcome}`)).toEqual([
    'write c,2: unknown',
    'write Panel.key,(hidden): failed',
    'write b,ä: done',
    'changepassword username,operator newpasswordcipher,(hidden): done',
    'write a,1: refused',
  ]);
  expect(entries[0]).toMatchObject({ connection: 'Line', url: plc.url, user: 'operator' });
  expect(plc.heard.filter((line) => line.includes('=c&'))).toHaveLength(1);
  expect(readFileSync(path, 'utf8')).toMatch(/^\{"version":1,/);
  expect(readFileSync(path, 'utf8')).not.toContain('SECRET');

  const small = new WriteLog(folderWith(), 1000);
  for (let n = 0; n < 40; n++) small.add({ ...entries[0], id: String(n) });
  expect(statSync(small.path).size).toBeLessThanOrEqual(1000);
  expect(small.latest()[0].id).toBe('39');
  expect(small.latest().length).toBeLessThan(10);
});

test('what cannot be logged is not sent', async () => {
  const { plc, connect } = await hostWithPlc({ files: { 'home/plc-writes.jsonl/in-the-way': '' } });
  const { arm, post } = await connect();
  expect((await post('write', set('a', 1), await arm())).errorstring).toContain('cannot be logged');
  expect(plc.heard).toEqual([]);
});
