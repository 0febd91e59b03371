import { connect, createServer } from 'node:net';
import { onTestFinished, vi } from 'vitest';
import { systemClock } from '#shared/base/clock.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { plantOf } from '#shared/compile/plant-model.ts';
import { parseText } from '#shared/project/text-form/parse.ts';
import { folderWith } from '../../host/testing/folders.ts';
import { listenWebMI } from '../../server/http.ts';
import { PlantServer } from '../../server/plant-server.ts';
import { wireClient } from '../../simulator/testing/wire-client.ts';
import { listening, spawnPlc } from './python-plc.ts';

export const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

export const startPlc = (driver, options = {}) => spawnPlc(driver, options, onTestFinished);

/** A cable to a port. While it is deaf, requests arrive and answers do not. */
export async function cableTo(port) {
  const sockets = new Set();
  const cable = {
    port: 0,
    isDeaf: false,
    /** How often the client has reset its end. */
    resets: 0,
    cut() {
      for (const socket of sockets) socket.destroy();
      sockets.clear();
      cable.isDeaf = false;
    },
  };
  const server = createServer((near) => {
    const far = connect(port, '127.0.0.1');
    for (const [one, other] of [
      [near, far],
      [far, near],
    ])
      sockets.add(one.on('error', () => undefined).on('close', () => other.destroy()));
    near.on('error', ({ code }) => code === 'ECONNRESET' && cable.resets++);
    near.on('data', (data) => far.write(data));
    far.on('data', (data) => cable.isDeaf || near.write(data));
  });
  cable.port = await listening(server);
  onTestFinished(() => {
    cable.cut();
    server.close();
  });
  return cable;
}

class Observed extends PlantServer {
  variable = (address) => this.plant.variables.require(address);
}

/** The server that `run` starts, for these rows of Connections and UserVar, and a client's view of it. */
export async function runPlant(connections, variables, options = {}) {
  const text = [
    '[Project]\n#Page=start',
    '[Connections] Name Driver Url Option',
    ...connections,
    '[UserVar] Name Type Connection Item Min Max Expression',
    ...variables,
  ];
  const compiled = compileProject(parseText(text.join('\n'), 'plant.pw'));
  const server = new Observed({
    model: plantOf(compiled),
    clock: systemClock,
    folder: options.folder ?? folderWith(),
    passwordOf: () => undefined,
    objection: () => undefined,
    ...options,
  });
  const listener = await listenWebMI(server);
  onTestFinished(async () => {
    await listener.close();
    await server.close();
  });
  const { call } = await wireClient(listener.url).session();
  const first = async (command, fields) => (await call(command, new URLSearchParams(fields).toString())).result[0];
  return {
    server,
    call,
    problems: compiled.problems.map(({ message }) => message),
    status: () => server.plcs.statuses[0],
    read: (address) => first('read', { 'address[]': address }),
    write: (address, value) => first('write', { 'address[]': address, 'value[]': value }),
    /** Gives the variable's value while it is good, as a subscriber would see it. */
    watch(address) {
      server.plcs.watch(address);
      return () => {
        const { value, status } = server.variable(address);
        return status === 0 ? value : undefined;
      };
    },
  };
}
