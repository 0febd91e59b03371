import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../host/testing/folders.ts';
import { modbusDevice } from '../testing/modbus-device.ts';
import { runPlant, until } from '../testing/plcs.ts';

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

test('a dead unit does not keep a write from its neighbour', async () => {
  const device = await modbusDevice([], { silentUnit: 2 });
  const plant = await connected([io(device), io(device, 'Unit=2,Timeout=60s', 'dead')], [row('a', 'INT', 'hr:0')]);
  expect(await plant.write('/PLC/a', '1')).toEqual({ error: 0 });
});
