import { createHash } from 'node:crypto';
import { dirname, join, resolve } from 'node:path';
import { systemClock } from '#shared/base/clock.ts';
import { nameKey } from '#shared/base/name-key.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { plantOf } from '#shared/compile/plant-model.ts';
import { someOf } from '#shared/edit/core/edit.ts';
import type { ConnectionStatus } from '#shared/host/plant-api.ts';
import { FileError } from '#shared/project/file-error.ts';
import { describeMessage } from '#shared/scripts/message.ts';
import { suggestion } from '#shared/text/suggest.ts';
import { addressKey } from '#shared/values/address.ts';
import { endpointOf, exampleUrl, type PlantModel, type PlcConnection } from '#shared/values/connection.ts';
import { openUsableProject } from '../../files/usable-project.ts';
import { playerRoutes } from '../../player/player-routes.ts';
import { openDataFolder } from '../../server/data/data-folder.ts';
import { listenWebMI } from '../../server/http.ts';
import { keepValues } from '../../server/kept-values.ts';
import { PlantServer } from '../../server/plant-server.ts';
import { opcuaFolder, trust } from '../../sources/opcua/trust.ts';
import { configFolder } from '../../system/config-folder.ts';
import { distPath } from '../../system/paths.ts';
import { stopSignal, untilStopped } from '../../system/stop-signal.ts';
import type { ExitStatus } from '../support/exit-status.ts';
import { mentionErrors, mentionNotices, printable } from '../support/problem-text.ts';
import { keepHeapSmall } from '../support/small-heap.ts';

interface RunOptions {
  readonly port?: number;
  readonly data?: string;
  readonly keepDays?: number;
  /** In bytes. */
  readonly keepSize?: number;
  readonly allowWrites?: boolean;
  /** Each is `NAME=value`. */
  readonly connect?: readonly string[];
  readonly trust?: readonly string[];
}

const say = (text: string): void => console.error(printable(text));

const passwordVariable = (name: string): string =>
  `PANELWRIGHT_PASSWORD_${name.toUpperCase().replace(/[^A-Z\d]/g, '_')}`;

function named(
  path: string,
  flag: string,
  text: string,
  connections: readonly PlcConnection[],
): [PlcConnection, string] {
  const [, name = text, value = ''] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  const connection = connections.find((one) => nameKey(one.name) === nameKey(name));
  if (connection) return [connection, value.trim()];
  const hint = suggestion(
    name,
    connections.map((one) => one.name),
  );
  throw new FileError(
    path,
    `${flag} names "${name}", but the sheet Connections has no usable row of that name.${hint}`,
  );
}

function withUrls(path: string, connections: readonly PlcConnection[], given: readonly string[]): PlcConnection[] {
  const urls = new Map(given.map((text) => named(path, '--connect', text, connections)));
  for (const [{ name, driver }, url] of urls)
    if (!endpointOf(driver, url)) throw new FileError(path, `--connect must look like ${name}=${exampleUrl(driver)}.`);
  return connections.map((connection) => ({ ...connection, url: urls.get(connection) ?? connection.url }));
}

function lineFor({ name, state, failure, notes }: ConnectionStatus): string {
  if (!failure) return state === 'connected' ? [`${name} is connected.`, ...notes].join(' ') : '';
  const { message, kind, certificate } = failure;
  if (kind === 'login') return `${message} Set ${passwordVariable(name)}.`;
  if (!certificate) return message;
  const { subject, validFrom, validTo, fingerprint } = certificate;
  return `${message} It is for ${subject}, from ${validFrom} to ${validTo}. To trust it, add --trust ${name}=${fingerprint}`;
}

function mentionUnbound({ variables, bindings = [] }: PlantModel): void {
  const bound = new Set(bindings.map(({ address }) => addressKey(address)));
  const names = variables.flatMap(({ address, expression }) =>
    expression !== undefined || bound.has(addressKey(address)) ? [] : address,
  );
  for (const name of names.slice(0, 50)) say(`${name} has neither a Connection nor an Expression, so it has no value.`);
  if (names.length > 50) say(`The same holds for ${someOf(names.slice(50))}.`);
}

export async function run(path: string, options: RunOptions): Promise<ExitStatus> {
  keepHeapSmall();
  const { project, notices } = await openUsableProject(path);
  const compiled = compileProject(project);
  const [projectFile, folder] = [resolve(path), opcuaFolder()];
  const plant = plantOf(compiled);
  const connections = withUrls(path, plant.connections ?? [], options.connect ?? []);
  for (const [{ url }, fingerprint] of (options.trust ?? []).map((text) => named(path, '--trust', text, connections))) {
    if (!/^([\da-f]{2}:){31}[\da-f]{2}$/i.test(fingerprint))
      throw new FileError(path, '--trust takes the SHA-256 fingerprint that run prints.');
    trust(folder, url, fingerprint.toUpperCase());
  }
  // The passwords of the Users sheet are for the simulator, and open nothing on a machine.
  const model = { ...plant, connections, users: [] };
  const stop = stopSignal();
  const own = join(configFolder(), 'memory', createHash('sha256').update(projectFile).digest('hex').slice(0, 16));
  const data = options.data ? openDataFolder(options.data) : undefined;
  const server = new PlantServer({
    model,
    folder,
    clock: systemClock,
    dataFolder: options.data,
    retention: { days: options.keepDays, bytes: options.keepSize },
    memoryFolder: options.data ?? own,
    place: { folder: dirname(projectFile), projectFile },
    passwordOf: ({ name }) => process.env[passwordVariable(name)],
    objection: () => (options.allowWrites ? undefined : 'this server is read-only. Start it with --allow-writes'),
    releasesButtons: true,
    warn: say,
  });
  const said = new Map<string, string>();
  server.plcs.onStatus.add(() => {
    for (const status of server.plcs.statuses) {
      const line = lineFor(status);
      if (line !== '' && line !== said.get(status.name)) say(line);
      said.set(status.name, line);
    }
  });
  server.scripts.onMessage.add((message) => say(describeMessage(message)));
  let stopKeeping: (() => void) | undefined;
  try {
    if (server.kept().length > 0)
      stopKeeping = keepValues(server, { folder: options.data ?? own, clock: systemClock, warn: say });
    const listener = await listenWebMI(server, {
      port: options.port,
      routes: playerRoutes(compiled, projectFile, distPath('player')),
    });
    mentionNotices(notices);
    mentionErrors(path, compiled.problems);
    mentionUnbound(model);
    console.log(`${listener.url}/`);
    await untilStopped(stop);
    await listener.close();
  } finally {
    stopKeeping?.();
    await server.close();
    data?.close();
  }
  return 0;
}
