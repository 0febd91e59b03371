import { expect, test } from 'vitest';
import { systemClock } from '#shared/base/clock.ts';
import { WebMIClient } from '#shared/webmi/client.ts';
import { modbusDevice } from '../sources/testing/modbus-device.ts';
import { runPlant, until } from '../sources/testing/plcs.ts';

async function jogging() {
  const device = await modbusDevice();
  const warnings = [];
  const { server, status } = await runPlant(
    [`io Driver=modbus Url=tcp://127.0.0.1:${device.port} Option=Timeout=60s`],
    ['/PLC/jog Type=INT Connection=io Item=hr:0'],
    { warn: (text) => warnings.push(text) },
  );
  await until(() => expect(status().state).toBe('connected'));
  async function panel() {
    const client = new WebMIClient({ transport: (request) => server.handle(request), clock: systemClock });
    client.connect();
    await until(() => expect(client.linkState).toBe('connected'));
    const session = server.sessions.all().at(-1);
    return {
      write: (value, isPress = false) =>
        new Promise((callback) => client.submit({ addresses: ['/PLC/jog'], values: [value], isPress, callback })),
      vanish() {
        server.sessions.delete(session);
        client.leave();
      },
    };
  }
  return { device, server, warnings, panel };
}

test('a server that stops releases a held button first', async () => {
  const { device, server, warnings, panel } = await jogging();
  const one = await panel();
  await one.write(1, true);
  await server.close();
  one.vanish();
  expect([device.writes, warnings]).toEqual([['hr0=1', 'hr0=0'], []]);
});

test('the end of a session releases its button, as soon as the PLC takes that', async () => {
  const { device, warnings, panel } = await jogging();
  const one = await panel();
  await one.write(1, true);
  device.refuses = { 6: 6 };
  one.vanish();
  await until(() => expect(warnings).toHaveLength(1));
  device.refuses = {};
  await until(() => expect(device.writes).toEqual(['hr0=1', 'hr0=0']));
});

test('a 1 that is no press stays, even after a press', async () => {
  const { device, server, panel } = await jogging();
  const one = await panel();
  await one.write(1, true);
  await one.write(1);
  one.vanish();
  await server.close();
  expect(device.writes).toEqual(['hr0=1', 'hr0=1']);
});

test('an old session does not release the press of a newer one', async () => {
  const { device, server, panel } = await jogging();
  const [old, newer] = [await panel(), await panel()];
  await old.write(1, true);
  await newer.write(1, true);
  old.vanish();
  await newer.write(0);
  newer.vanish();
  await server.close();
  expect(device.writes).toEqual(['hr0=1', 'hr0=1', 'hr0=0']);
});

test('a release that the PLC refuses at the stop is named', async () => {
  const { device, server, warnings, panel } = await jogging();
  const one = await panel();
  await one.write(1, true);
  device.refuses = { 6: 6 };
  await server.close();
  one.vanish();
  expect(warnings.at(-1)).toBe('/PLC/jog may still be set in the PLC.');
});
