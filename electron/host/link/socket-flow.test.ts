import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { VirtualClock } from '#shared/base/virtual-clock.ts';
import { endWhenSilent } from './socket-flow.ts';
import { fakePlc, hostWithPlc } from './testing/fake-plc.ts';

const FRAMES = 80;

test.each(['browser', 'server'])('frames wait with their sender while the %s does not read', async (slowSide) => {
  const { plc, connect, openSocket } = await hostWithPlc();
  const browser = await openSocket(`/plc/${(await connect()).id}/webMI/?`);
  const [server] = plc.sockets.clients;
  server.removeAllListeners('message');
  const [reader, sender] = slowSide === 'browser' ? [browser, server] : [server, browser];
  const ids = [];
  reader.on('message', (data) => ids.push(JSON.parse(String(data)).id)).pause();
  const pause = vi.spyOn(WebSocket.prototype, 'pause');
  onTestFinished(() => pause.mockRestore());
  for (let id = 0; id < FRAMES; id++) sender.send(JSON.stringify({ id, cmd: 'read', data: 'x'.repeat(500_000) }));
  await vi.waitUntil(() => pause.mock.contexts.some((socket) => socket.isPaused), 20_000);
  expect(sender.bufferedAmount).toBeGreaterThan(0);
  reader.resume();
  await vi.waitUntil(() => ids.length === FRAMES, 20_000);
  expect(ids).toEqual([...Array(FRAMES).keys()]);
});

test('a socket lasts while it answers pings, and ends 2 min after its last answer', async () => {
  const [plc, clock] = [await fakePlc(), new VirtualClock()];
  const browser = new WebSocket(plc.url);
  onTestFinished(() => browser.terminate());
  const [[socket]] = await Promise.all([once(plc.sockets, 'connection'), once(browser, 'open')]);
  endWhenSilent(socket, clock);
  for (let pings = 0; pings < 10; pings++) {
    clock.advance(20_000);
    await once(socket, 'pong');
  }
  browser.pause();
  clock.advance(119_000);
  expect(socket.readyState).toBe(socket.OPEN);
  clock.advance(1000);
  await once(socket, 'close');
  expect(clock.pending).toBe(0);
});
