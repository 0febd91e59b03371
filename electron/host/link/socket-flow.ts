import type { RawData, WebSocket } from 'ws';
import type { Clock } from '#shared/base/clock.ts';

const MAX_WAITING_BYTES = 1_000_000;
const PING_INTERVAL = 20_000;
const MAX_UNANSWERED_PINGS = 6;

/** Sends what `from` has caused. While `to` is behind, `from` is not read, so the frames wait with their sender. */
export function pass(from: WebSocket, to: WebSocket, data: RawData | string, binary = false): void {
  to.send(data, { binary }, (error) => {
    if (error || to.bufferedAmount < MAX_WAITING_BYTES) from.resume();
  });
  if (to.bufferedAmount >= MAX_WAITING_BYTES) from.pause();
}

/** The host answers a server's pings, so it must itself find out that a browser has vanished or stopped reading. */
export function endWhenSilent(socket: WebSocket, clock: Clock): void {
  let unanswered = 0;
  const ping = (): void => {
    cancel = clock.after(PING_INTERVAL, ping);
    if (++unanswered < MAX_UNANSWERED_PINGS) socket.ping();
    else socket.terminate();
  };
  let cancel = clock.after(PING_INTERVAL, ping);
  socket
    .on('pong', () => {
      unanswered = 0;
    })
    .once('close', () => cancel());
}
