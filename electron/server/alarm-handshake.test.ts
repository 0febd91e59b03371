import { expect, test } from 'vitest';
import { plantOf } from '#shared/compile/plant-model.ts';
import { compile } from '#shared/testing/projects.ts';
import { modbusDevice } from '../sources/testing/modbus-device.ts';
import { runPlant, until } from '../sources/testing/plcs.ts';

async function started(options = {}) {
  const device = await modbusDevice([0x100, 0, 1, 0, 1]);
  const model = plantOf(
    compile(`#Page=Init
#Alarm Text=Faults VarValue=/PLC/al
#Page=start
[Connections] Name Driver Url
io Driver=modbus Url=tcp://127.0.0.1:${device.port}
[UserVar] Name Type Connection Item
/PLC/al Type=WORD[] Connection=io Item=hr:0[5]
[Alarms] Address Variable Condition Delay
late Variable=/PLC/al[4] Condition=>0 Delay=200ms
[Faults] Variable Number
"[4].0" Number=7`),
  );
  const { alarms } = (await runPlant([], [], { model, ...options })).server.plant;
  await until(() => expect(alarms.find('late').course.state).toBe(1));
  return { device, alarms };
}

test('a PLC is told the status, and a request from before the start acknowledges nothing', async () => {
  const { device, alarms } = await started();
  await until(() => expect(device.writes[0]).toBe('hr0=261'));
  alarms.acknowledge(alarms.find('Faults.7'));
  await until(() => expect(device.writes).toEqual(['hr0=261', 'hr1=7', 'hr0=259']));
});

test.each([
  ['in the studio', { skipsHandshakes: true }],
  ['while the source objects', { objection: () => 'it is read-only' }],
])('nothing is written %s', async (_, options) => {
  const { device, alarms } = await started(options);
  expect([alarms.find('Faults.7').course.state, device.writes]).toEqual([1, []]);
});
