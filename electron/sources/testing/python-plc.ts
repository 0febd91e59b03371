import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

/** A Python with asyncua and pymodbus. Without one, the tests that need it are skipped. */
export const PYTHON = process.env.PANELWRIGHT_PLC_PYTHON;

export async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

export async function freePort() {
  const server = createServer();
  const port = await listening(server);
  await once(server.close(), 'close');
  return port;
}

/** `atEnd` gets the function that ends it. `writes` holds what it has printed about them. `within` is a command that runs it. */
export async function spawnPlc(driver, { port = 0, args = [], within = [] }, atEnd) {
  const own = port || (await freePort());
  const [program, ...before] = [...within, PYTHON, fileURLToPath(new URL(`${driver}_plc.py`, import.meta.url))];
  const child = spawn(program, [...before, String(own), ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'exit');
  const kill = async () => {
    child.kill('SIGKILL');
    await ended;
  };
  atEnd(kill);
  const writes = [];
  const lines = createInterface(child.stdout).on('line', (line) => line !== 'ready' && writes.push(line));
  await Promise.race([once(lines, 'line'), ended.then(() => Promise.reject(new Error('The PLC did not start.')))]);
  return { port: own, writes, kill };
}
