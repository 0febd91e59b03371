import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../host/testing/folders.ts';
import { modbusDevice } from '../testing/modbus-device.ts';
import { cableTo, runPlant, until } from '../testing/plcs.ts';

const io = ({ port }, option = 'Poll=1h', name = 'io') =>
  `${name} Driver=modbus Url=tcp://127.0.0.1:${port} Option=${option}`;
const row = (name, type, item, more = '') => `/PLC/${name} Type=${type} Connection=io Item=${item} ${more}`;

async function connected(...args) {
  const plant = await runPlant(...args);
  await until(() => expect(plant.status().state).toBe('connected'));
  return plant;
}

test('an alarm does not judge a value that has not come', async () => {
  const alarms = ['[Alarms] Address Variable Condition', 'low Variable=/PLC/level Condition=<10'];
  const plant = await connected([io(await modbusDevice([50]))], [row('level', 'INT', 'hr:0'), ...alarms]);
  const level = plant.watch('/PLC/level');
  await until(() => expect(level()).toBe(50));
  expect(plant.server.plant.alarms.all().map(({ trigger }) => trigger)).toEqual([undefined]);
});

test("a script gets the PLC's value, or none", async () => {
  const device = await modbusDevice([500, 7]);
  const folder = folderWith({
    'up.js': "write('/PLC/a', read('/PLC/a') + 1);",
    'guess.js': "write('/PLC/a', read('/PLC/' + 'b'));",
    'good.js': "setStatus('/PLC/b', 0);",
  });
  const scripts = ['[ServerScripts] Name File', 'Up File=up.js', 'Guess File=guess.js', 'Good File=good.js'];
  const plant = await connected([io(device)], [row('a', 'INT', 'hr:0'), row('b', 'INT', 'hr:1'), ...scripts], {
    place: { folder, projectFile: join(folder, 'plant.pw') },
  });
  expect((await plant.call('Guess')).errorstring).toContain('not known');
  expect((await plant.call('Good')).errorstring).toContain('only the simulator');
  await plant.call('Up');
  await until(() => expect(device.writes).toEqual(['hr0=501']));
});

test("a method fails when the PLC refuses its script's write", async () => {
  const device = await modbusDevice([], { refuses: { 6: 2 } });
  const folder = folderWith({ 'set.js': "write('/PLC/a', 1); return { done: true };" });
  const plant = await connected(
    [io(device)],
    [row('a', 'INT', 'hr:0'), '[ServerScripts] Name File', 'Set File=set.js'],
    {
      place: { folder, projectFile: join(folder, 'plant.pw') },
    },
  );
  expect(await plant.call('Set')).toEqual({ error: -4, errorstring: expect.stringContaining('Set: not written') });
  device.refuses = {};
  expect(await plant.call('Set')).toEqual({ done: true });
});

test('a read after a write is no older than that write', async () => {
  const plant = await connected([io(await modbusDevice([3]))], [row('a', 'INT', 'hr:0')]);
  const a = plant.watch('/PLC/a');
  await until(() => expect(a()).toBe(3));
  const { plcs } = plant.server;
  await plcs.write(plant.server.variable('/PLC/a'), 4);
  await plcs.refresh([plant.server.variable('/PLC/a')]);
  expect(a()).toBe(4);
});

test('an element can be read and written before its array was ever fetched', async () => {
  const device = await modbusDevice(Array.from({ length: 40 }, (_, index) => 100 + index));
  const plant = await connected([io(device)], [row('list', 'INT[]', 'hr:0[40]')]);
  expect(await plant.write('/PLC/list[38]', '7')).toEqual({ error: 0 });
  expect((await plant.write('/PLC/list[40]', '7')).error).not.toBe(0);
  expect(await plant.read('/PLC/list[39]')).toMatchObject({ value: 139, status: 0 });
  expect((await plant.read('/PLC/list[40]')).error).not.toBe(0);
  expect(device.writes).toEqual(['hr38=7']);
});

test('a write without an answer has its socket reset, so that the system drops what is stuck', async () => {
  const cable = await cableTo((await modbusDevice()).port);
  const plant = await connected([io(cable)], [row('a', 'INT', 'hr:0')]);
  cable.isDeaf = true;
  expect((await plant.write('/PLC/a', '1')).error).not.toBe(0);
  await until(() => expect(cable.resets).toBeGreaterThan(0));
});

test.each([{}, { 22: 1 }, { 22: 3 }])(
  "a bit of a bounded word is changed in the device's own word (%o)",
  async (refuses) => {
    const device = await modbusDevice([3], { refuses });
    const plant = await connected(
      [io(device)],
      [row('word', 'WORD', 'hr:0', 'Max=255'), '/PLC/bit Type=BOOL Expression={/PLC/word}.1'],
    );
    const word = plant.watch('/PLC/word');
    await until(() => expect(word()).toBe(3));
    device.registers[0] = 6;
    await plant.write('/PLC/bit', 'false');
    expect(device.writes).toEqual(['hr0=4']);
  },
);

test('an array of one coil is switched on, and a write that was only acknowledged is in doubt', async () => {
  const device = await modbusDevice([], { refuses: { 6: 5 } });
  const plant = await connected([io(device)], [row('coils', 'BOOL[]', 'co:0[1]'), row('a', 'INT', 'hr:0')]);
  await plant.write('/PLC/coils', '[true]');
  expect(device.writes).toEqual(['co0=1']);
  expect((await plant.write('/PLC/a', '1')).errorstring).toContain('unknown');
});

test('units behind one port share a socket, and one that lacks function 6 is written with 16', async () => {
  const device = await modbusDevice([], { refuses: { 6: 1 } });
  const plant = await connected(
    [io(device, 'Timeout=60s'), io(device, 'Unit=2,Write=16,Timeout=60s', 'other')],
    [row('a', 'INT', 'hr:0'), '/PLC/b Type=INT Connection=other Item=hr:1'],
  );
  await until(() => expect(plant.server.plcs.statuses[1].state).toBe('connected'));
  expect((await plant.write('/PLC/a', '1')).errorstring).toContain('Write=16');
  expect(await plant.write('/PLC/b', '2')).toEqual({ error: 0 });
  expect(device).toMatchObject({ writes: ['hr1=2'], sockets: 1 });
});

test('a dead unit does not keep a write from its neighbour', async () => {
  const device = await modbusDevice([], { silentUnit: 2 });
  const plant = await connected([io(device), io(device, 'Unit=2,Timeout=60s', 'dead')], [row('a', 'INT', 'hr:0')]);
  expect(await plant.write('/PLC/a', '1')).toEqual({ error: 0 });
});
