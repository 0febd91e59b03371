import { expect, test } from 'vitest';
import { compile } from '#shared/testing/projects.ts';
import { servedSimulator } from '../../simulator/testing/wire-client.ts';

async function start() {
  const served = await servedSimulator(compile('#Page=start\n\n[UserVar] Name Type\na Type=INT').simulation);
  const session = await served.wire.session();
  const send = (cnonce, command, body, times = '') =>
    served.wire.json(command, body, { 'X-WebMI': session.header(cnonce)['X-WebMI'] + times });
  return {
    ...served,
    send,
    write: (cnonce, value, times) => send(cnonce, 'write', `address[]=a&value[]=${value}`, times),
  };
}

test('a write that comes again is answered as before, and not carried out', async () => {
  const { simulator, write } = await start();
  const first = await write(5, 1);
  simulator.set('a', 0);
  expect([await write(5, 1), simulator.get('a')]).toEqual([first, 0]);
});

test('a publish that comes again brings the same changes', async () => {
  const { send } = await start();
  await send(1, 'createsubscription', '');
  await send(2, 'subscribedata', 'subscriptionid=1&address[]=a');
  const first = await send(3, 'publish', 'longpoll=false');
  expect([first.result.length, await send(3, 'publish', 'longpoll=false')]).toEqual([1, first]);
});

test('a write that is late or overtaken is refused, but a release never', async () => {
  const { simulator, clock, send, write } = await start();
  await send(1, 'read', '', ', sent="1000"');
  clock.advance(9000);
  expect((await write(2, 1, ', sent="2000", due="6500"')).errorstring).toContain('too late');
  expect(await write(4, 2, ', sent="2100"')).toEqual({ result: [{ error: 0 }] });
  expect((await write(3, 3, ', sent="10000", due="14500"')).errorstring).toContain('too late');
  expect(simulator.get('a')).toBe(2);
});
