import { expect, test, vi } from 'vitest';
import { servedSimulator } from './testing/wire-client.ts';
import { wireSocket } from './testing/wire-socket.ts';

const model = { variables: ['a', 'b'].map((address) => ({ address, type: 'INT', initial: 0 })), patterns: [] };

async function connected() {
  const served = await servedSimulator(model);
  const session = await served.wire.session();
  await session.call('createsubscription');
  await session.call('subscribedata', 'subscriptionid=1&address[]=a');
  await session.call('publish');
  const handle = vi.spyOn(served.simulator, 'handle');
  /** Resolves once the simulator has what `send` sends. */
  const arrived = async (send) => {
    handle.mockClear();
    const reply = Promise.resolve(send()).catch(() => 'cut');
    await vi.waitFor(() => expect(handle).toHaveBeenCalled(), { timeout: 20_000, interval: 5 });
    return { reply };
  };
  const frame = (cmd, data?) => ({ id: 1, cmd, data, xwebmi: session.header(9)['X-WebMI'] });
  return { ...served, ...session, faults: served.simulator.faults, arrived, frame };
}

test.each(['hang', 'drop'])('a write during a %s is never carried out, and no change is lost', async (link) => {
  const { simulator, faults, clock, call, arrived, url, frame } = await connected();
  const ws = await wireSocket(url);
  await ws.ask(frame('read'));
  const poll = await arrived(() => call('publish'));
  faults.set({ link });
  ws.send(frame('write', 'address[]=b&value[]=1'));
  const write = await arrived(() => call('write', 'address[]=b&value[]=2'));
  simulator.set('a', 5);
  clock.advance(30_000);
  if (link === 'hang') {
    expect([await Promise.race([poll.reply, write.reply, 'waiting']), ws.socket.readyState]).toEqual(['waiting', 1]);
  } else await expect(wireSocket(url)).rejects.toThrow();
  faults.set({ link: 'none' });
  expect(await Promise.all([poll.reply, write.reply, ws.closed])).toEqual(['cut', 'cut', 1006]);
  expect(await call('publish')).toMatchObject({ result: [{ value: 5 }] });
  expect(simulator.get('b')).toBe(0);
});

test('a delay holds back requests and changes on both transports, in order', async () => {
  const { simulator, faults, clock, call, arrived, url, frame } = await connected();
  const ws = await wireSocket(url);
  faults.set({ delay: 2000 });
  const write = await arrived(() => call('write', 'address[]=b&value[]=1'));
  await arrived(() => ws.send(frame('write', 'address[]=b&value[]=2')));
  simulator.set('a', 5);
  clock.advance(1999);
  expect([simulator.get('b'), await Promise.race([write.reply, 'waiting'])]).toEqual([0, 'waiting']);
  clock.advance(1);
  expect([simulator.get('b'), await write.reply]).toEqual([2, { result: [{ error: 0 }] }]);
  expect([(await ws.next()).cmd, (await ws.next()).cmd].sort()).toEqual(['data', 'write']);
  await arrived(() => call('write', 'address[]=b&value[]=3'));
  faults.set({ delay: 0 });
  expect(simulator.get('b')).toBe(3);
});

test.each([
  ['a hang', ({ faults }) => faults.set({ link: 'hang' })],
  ['a restart', ({ faults }) => faults.restart()],
  ['another project', ({ simulator }) => simulator.update(model, { reset: true })],
])('a delayed write does not outlive %s', async (_, act) => {
  const served = await connected();
  served.faults.set({ delay: 2000 });
  const write = await served.arrived(() => served.call('write', 'address[]=b&value[]=1'));
  act(served);
  served.faults.set({ link: 'none', delay: 0 });
  served.clock.advance(10_000);
  expect([await write.reply, served.simulator.get('b')]).toEqual(['cut', 0]);
});

test('a restart is away for 3 s, loses the sessions and keeps the values', async () => {
  const { simulator, faults, clock, call, wire } = await connected();
  simulator.set('a', 5);
  faults.restart();
  clock.advance(2999);
  await expect(wire.json('info')).rejects.toThrow();
  clock.advance(1);
  expect(await call('read')).toEqual({ error: -1, errorstring: 'Invalid Session or Digest' });
  expect(await (await wire.session()).call('read', 'address[]=a')).toMatchObject({ result: [{ value: 5 }] });
});

test('a bad status for all reaches new variables, and gives each its own back', async () => {
  const { simulator, faults } = await connected();
  const statuses = () => simulator.variables().map(({ status }) => status);
  simulator.setStatus('b', 0x40000000);
  faults.set({ badStatus: true });
  simulator.update({ ...model, variables: [...model.variables, { address: 'c', initial: 0 }] });
  expect(statuses()).toEqual([0x808b0000, 0x808b0000, 0x808b0000]);
  faults.set({ badStatus: false });
  expect(statuses()).toEqual([0, 0x40000000, 0]);
  faults.set({ badStatus: true, link: 'hang', delay: 500 });
  faults.restart();
  simulator.update(model, { reset: true });
  expect([faults.state, statuses()]).toEqual([{ link: 'none', delay: 0, badStatus: false, restarting: false }, [0, 0]]);
});
