// Loaded into a command by `node --import`. Tells each caller what the process holds.
import { Session } from 'node:inspector/promises';
import { createServer } from 'node:net';
import { census } from './census.mjs';

/** Waits from this length on, such as a session's expiry, pass ten times as fast: what is abandoned goes in seconds. */
const LONG_WAIT = 20_000;

const realSetTimeout = globalThis.setTimeout;
globalThis.setTimeout = (task, delay, ...args) =>
  realSetTimeout(task, delay >= LONG_WAIT ? delay / 10 : delay, ...args);

const inspector = new Session();
inspector.connect();

const server = createServer(async (socket) => {
  const kinds = await census((method, parameters) => inspector.post(method, parameters));
  const timers = process.getActiveResourcesInfo().filter((name) => name === 'Timeout').length;
  socket.end(JSON.stringify({ kinds, timers, ...process.memoryUsage() }));
});
server.listen(0, '127.0.0.1', () => console.error(`Probe on port ${server.address().port}`)).unref();
