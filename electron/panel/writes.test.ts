import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { TOTP } from 'otpauth';
import { expect, test } from 'vitest';
import { systemClock } from '#shared/base/clock.ts';
import { VirtualClock } from '#shared/base/virtual-clock.ts';
import { compile } from '#shared/testing/projects.ts';
import { AccountFiles } from '../server/accounts/account-files.ts';
import { until } from '../sources/testing/plcs.ts';
import { PanelGate, RATES } from './gate.ts';
import { addUser, ELSEWHERE, site } from './testing/site.ts';
import { WritePolicy } from './write-policy.ts';

test('without being told, the server changes nothing and notes each attempt', async () => {
  const { device, trail, start } = await site();
  const panel = await (await start()).client();
  expect(await panel.write('/PLC/speed', 5)).toMatch(/read-only/);
  expect((await panel.ask('call', 'AlarmAcknowledge', { address: 'full' })).errorstring).toMatch(/read-only/);
  expect(device.writes).toEqual([]);
  expect(trail().map(({ kind, outcome }) => `${kind} ${outcome}`)).toEqual([
    'start done',
    'write refused',
    'acknowledge refused',
  ]);
});

test('the server decides each write, and has it in the trail before it answers', async () => {
  const { device, dataFolder, trail, start } = await site();
  await addUser(dataFolder, 'anna');
  await addUser(dataFolder, 'tom', ['Tune']);
  const { client } = await start({ allowWrites: true });
  const [here, there] = [await client(), await client(ELSEWHERE)];

  expect(await here.write('/PLC/level', 1)).toMatch(/no object of the project writes it/);
  expect(await here.write('/PLC/speed', 101)).toMatch(/above the maximum/);
  expect(await here.write('/PLC/gain', 2)).toMatch(/needs the right "Tune"/);
  expect(await here.write('/PLC/speed', 41)).toBe('done');
  expect(await there.write('/PLC/speed', 42)).toBe('/PLC/speed: not written: log in first');
  expect(await there.login('sheet', 'sheet')).toBe('');
  expect(await there.login('anna')).toBe('anna');
  expect(await there.write('/PLC/gain', 2)).toMatch(/which anna does not have/);
  expect(await there.login('tom')).toBe('tom');
  expect(await there.write('/PLC/gain', 2)).toBe('done');

  expect(device.writes).toEqual(['hr1=41', 'hr3=2']);
  expect(trail().at(-1)).toMatchObject({
    kind: 'write',
    user: 'tom',
    from: '192.0.2.7',
    subject: '/PLC/gain',
    value: '2',
  });
  expect(trail().map(({ kind, outcome, user = '-' }) => `${kind} ${outcome} ${user}`)).toEqual([
    'start done -',
    ...Array(3).fill('write refused -'),
    'write done -',
    'write refused -',
    'login refused -',
    'login done anna',
    'write refused anna',
    'logout done anna',
    'login done tom',
    'write done tom',
  ]);
});

test('--anonymous-writes opens no right, and a signature is of no use from another machine', async () => {
  const { start } = await site();
  const { client, server } = await start({ allowWrites: true, anonymousWrites: true });
  const there = await client(ELSEWHERE);
  const handle = server.handle.bind(server);
  let overheard = {};
  server.handle = (request, origin) => {
    if (request.command === 'write') overheard = request;
    return handle(request, origin);
  };
  expect(await there.write('/PLC/gain', 2)).toMatch(/needs the right/);
  expect(await there.write('/PLC/speed', 2)).toBe('done');
  const { body } = await handle(overheard, { peer: { address: '192.0.2.8', isLocal: false } }).reply;
  expect(body).toContain('Invalid Session');
});

test('a password, a role and a second factor outlast a restart, and no file holds the password', async () => {
  const { dataFolder, start } = await site();
  await addUser(dataFolder, 'anna', ['PWL2']);
  await addUser(dataFolder, 'boss', ['PWL5', 'UserAdmin'], { twoFactor: 'app' });
  const first = await start({ allowWrites: true });
  const panel = await first.client();
  expect((await panel.ask('changepassword', 'anna', 'secret-anna', 'her own')).error).toBeFalsy();
  await panel.login('boss');
  const totp = new TOTP({ secret: (await panel.ask('twofactorGetOTPAuth', 1)).result[0].data });
  const code = totp.generate();
  expect((await panel.ask('twofactorLogin', code))[''].username).toBe('boss');
  expect(await panel.ask('call', 'useradmin-change', { user: 'anna', level: 5 })).toEqual({ error: 0 });
  await first.close();

  const again = await (await start()).client();
  expect([await again.login('anna'), await again.login('anna', 'her own')]).toEqual(['', 'anna']);
  expect(again.data.clientVariables.right).toEqual(['PWL5']);
  await again.login('boss');
  expect((await again.ask('twofactorLogin', code))[''].username).toBe('');
  const next = totp.generate({ timestamp: Date.now() + 30_000 });
  expect((await again.ask('twofactorLogin', next))[''].username).toBe('boss');
  const stored = ['accounts', 'audit'].flatMap((name) =>
    readdirSync(join(dataFolder, name)).map((file) => readFileSync(join(dataFolder, name, file), 'utf8')),
  );
  expect(stored.join()).not.toMatch(/her own|secret-/);
});

test('a user who is removed while the server runs is logged out', async () => {
  const { dataFolder, trail, start } = await site();
  const panel = await (await start({ allowWrites: true })).client(ELSEWHERE);
  await addUser(dataFolder, 'anna');
  expect(await panel.login('anna')).toBe('anna');
  new AccountFiles(dataFolder).remove('anna');
  await until(() => expect(panel.data.clientVariables.username).toBeUndefined());
  expect(await panel.write('/PLC/speed', 1)).toMatch(/log in first/);
  expect(trail()).toContainEqual(expect.objectContaining({ kind: 'account', subject: 'anna', value: 'removed' }));
});

test('a jog stops when its panel falls silent, and when its release is refused', async () => {
  const { device, dataFolder, trail, start } = await site();
  await addUser(dataFolder, 'anna');
  const { client } = await start({ allowWrites: true });
  const [one, two] = [await client(ELSEWHERE), await client(ELSEWHERE)];
  await one.login('anna');
  await one.write('/PLC/jog', 1, { isPress: true });
  one.link.isCut = true;
  await until(() =>
    expect(trail().at(-1)).toMatchObject({ kind: 'release', user: 'anna', from: '192.0.2.7', value: '0' }),
  );
  expect(device.writes).toEqual(['hr0=1', 'hr0=0']);

  await two.login('anna');
  await two.write('/PLC/jog', 1, { isPress: true });
  await two.ask('logout');
  expect(await two.write('/PLC/jog', 0, { isRelease: true })).toMatch(/log in first/);
  await until(() => expect(device.writes.slice(2)).toEqual(['hr0=1', 'hr0=0']));
});

test('values stay good through a login, so the jog that follows has its old value', async () => {
  const { dataFolder, trail, start } = await site();
  await addUser(dataFolder, 'anna');
  // The bridge's time never runs out, however slow the machine is.
  const after = (time, task) => systemClock.after(time === 5000 ? 600_000 : time, task);
  const { client, server } = await start({ allowWrites: true, clock: { ...systemClock, after } });
  const [panel, statuses, handle] = [await client(ELSEWHERE), [], server.handle.bind(server)];
  panel.data.subscribe('/PLC/jog', ({ status }) => statuses.push(status));
  await until(() => expect(statuses.at(-1)).toBe(0));
  statuses.length = 0;
  const onServer = [];
  server.plant.variables.onChange.add(({ status }) => onServer.push(status));
  // As over a network, the server has a turn between two requests.
  server.handle = (...request) => ({ reply: setTimeout(10).then(() => handle(...request).reply), cancel() {} });
  await panel.login('anna');
  await until(() => expect(statuses.length).toBeGreaterThan(0));
  await panel.write('/PLC/jog', 1, { isPress: true });
  expect(trail().find(({ kind }) => kind === 'write')).toMatchObject({ old: '0', value: '1' });
  expect([...statuses, ...onServer].filter(Boolean)).toEqual([]);
});

test('a project opens what its objects write, and no more', () => {
  const compiled = compile(`#Page=Init
#Page=start DX=800 DY=600
#Button X=0 Y=0 DX=9 DY=9 Action=SetVar=1 VarValue=/PLC/word.3
#Button Action=SetVar=1 VarValue=/PLC/list[2]
#Button Action=SetVar=1 VarValue=/PLC/axis%/S/APP/n%/go
#Button Action=SetVar=1 VarValue=/PLC/table[%/S/APP/n%]
#Button Action=SetVar=1 VarValue=/PLC/scaled
#Button Action=SetVar:/PLC/other=/PLC/source
[UserVar] Name Type Expression Write
/PLC/word Type=WORD
/PLC/list Type=INT_ARRAY
/PLC/table Type=INT_ARRAY
/PLC/axis1/go Type=BOOL
/PLC/axis1/stop Type=BOOL
/PLC/raw Type=INT
/PLC/scaled Type=REAL Expression="{/PLC/raw} * 0.1"`);
  const policy = new WritePolicy(compiled, ['/PLC/scripted']);
  const open = 'word.3 LIST[2] axis1/go table[7] scaled other scripted'.split(' ');
  const shut = 'word word.2 list list[1] axis1/stop table raw source'.split(' ');
  expect([...open, ...shut].filter((name) => policy.allows({ address: `/PLC/${name}` }))).toEqual(open);
});

test('one machine that asks too often holds no other up', () => {
  const clock = new VirtualClock();
  const gate = new PanelGate(clock, {}, undefined);
  const admitted = (command, peer, count) =>
    Array.from({ length: count }).filter(() => {
      try {
        return gate.admit(command, peer) ?? true;
      } catch {
        return false;
      }
    }).length;
  expect(admitted('read', ELSEWHERE, 3000)).toBe(RATES.requests.burst);
  expect(admitted('login', { address: '192.0.2.8', isLocal: false }, 100)).toBe(RATES.passwords.burst);
  clock.advance(1000);
  expect(admitted('read', ELSEWHERE, 3000)).toBe(RATES.requests.perSecond);
});
