import { on, once } from 'node:events';
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';

/** A WebSocket to the simulator, spoken by hand like `wireClient`. */
export async function wireSocket(url, options = {}) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/webMI/?`, options);
  const closed = new Promise((resolve) => socket.on('close', resolve).on('error', () => {}));
  onTestFinished(() => socket.terminate());
  await once(socket, 'open');
  const frames = on(socket, 'message');
  const next = async () => JSON.parse(String((await frames.next()).value[0]));
  const send = (frame) => socket.send(typeof frame === 'string' ? frame : JSON.stringify(frame));
  const ask = (frame) => {
    send(frame);
    return next();
  };
  return { socket, closed, next, send, ask };
}
