import { networkInterfaces } from 'node:os';
import { join, resolve } from 'node:path';
import { systemClock } from '#shared/base/clock.ts';
import { nameKey } from '#shared/base/name-key.ts';
import { plantOf } from '#shared/compile/plant-model.ts';
import { FileError } from '#shared/project/file-error.ts';
import { someOf } from '#shared/text/excerpt.ts';
import { suggestion } from '#shared/text/suggest.ts';
import { addressKey } from '#shared/values/address.ts';
import { endpointOf, exampleUrl, type PlantModel, type PlcConnection } from '#shared/values/connection.ts';
import type { WriteRules } from '../../panel/gate.ts';
import { isOpenToOthers, type Network, readTls } from '../../panel/network.ts';
import type { Revision } from '../../panel/revision.ts';
import { type RunningPanel, startPanel } from '../../panel/start.ts';
import { KIOSK_PROFILE } from '../../server/data/names.ts';
import { opcuaFolder, trust } from '../../sources/opcua/trust.ts';
import { configFolder } from '../../system/config-folder.ts';
import { sha256 } from '../../system/sha256.ts';
import { CRASH, stopSignal, untilStopped } from '../../system/stop-signal.ts';
import type { ExitStatus } from '../support/exit-status.ts';
import { mentionErrors, mentionNotices, printable } from '../support/problem-text.ts';
import { keepHeapSmall } from '../support/v8-flags.ts';

interface RunOptions extends WriteRules {
  readonly port?: number;
  readonly listen?: string;
  readonly hostName?: readonly string[];
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly data?: string;
  readonly keepDays?: number;
  /** In bytes. */
  readonly keepSize?: number;
  readonly kiosk?: boolean;
  /** Each is `NAME=value`. */
  readonly connect?: readonly string[];
  readonly trust?: readonly string[];
}

/** systemd's journal has times of its own. */
function say(text: string): void {
  console.error(`${process.env.JOURNAL_STREAM ? '' : `${new Date().toISOString()} `}${printable(text)}`);
}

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

function mentionUnbound({ variables, bindings = [] }: PlantModel): void {
  const bound = new Set(bindings.map(({ address }) => addressKey(address)));
  const names = variables.flatMap(({ address, expression }) =>
    expression !== undefined || bound.has(addressKey(address)) ? [] : address,
  );
  for (const name of names.slice(0, 50)) say(`${name} has neither a Connection nor an Expression, so it has no value.`);
  if (names.length > 50) say(`The same holds for ${someOf(names.slice(50))}.`);
}

/** Each PLC's URL, with the fingerprint that `--trust` gives for it. */
function trusted(path: string, connections: readonly PlcConnection[], given: readonly string[]): [string, string][] {
  return given.map((text) => {
    const [{ url }, fingerprint] = named(path, '--trust', text, connections);
    if (/^([\da-f]{2}:){31}[\da-f]{2}$/i.test(fingerprint)) return [url, fingerprint.toUpperCase()];
    throw new FileError(path, '--trust takes the SHA-256 fingerprint that run prints.');
  });
}

function mentionNetwork(
  { url, panel }: RunningPanel,
  network: Network,
  { allowWrites, anonymousWrites }: WriteRules,
): void {
  if (!isOpenToOthers(network)) return;
  const addresses = Object.values(networkInterfaces()).flatMap((list = []) =>
    list.flatMap(({ internal, family, address }) => (internal || family !== 'IPv4' ? [] : address)),
  );
  if (url.includes('//127.0.0.1:') && addresses.length > 0)
    say(`Other computers open ${addresses.map((address) => `${url.replace('127.0.0.1', address)}/`).join(' or ')}`);
  if (!network.tls)
    say('Without --tls-cert and --tls-key, whoever can tap the network can read the traffic and act as a user.');
  if (allowWrites && !anonymousWrites && !panel.hasAccounts)
    say('Other computers write only after a login, and there is no account yet. Add one with the command users.');
}

function defaultDataFolder(path: string): string {
  return join(configFolder(), 'panels', sha256(resolve(path)).slice(0, 16));
}

export async function run(path: string, options: RunOptions): Promise<ExitStatus> {
  keepHeapSmall();
  const { port, listen: address, hostName: names, tlsCert, tlsKey, allowWrites, anonymousWrites } = options;
  const tls = tlsCert !== undefined && tlsKey !== undefined ? readTls(tlsCert, tlsKey) : undefined;
  const [network, dataFolder] = [{ port, address, names, tls }, options.data ?? defaultDataFolder(path)];
  const locate = (connections: readonly PlcConnection[]): PlcConnection[] => {
    const located = withUrls(path, connections, options.connect ?? []);
    // Or an update would be taken with which the next start fails.
    trusted(path, located, options.trust ?? []);
    return located;
  };
  const onRead = ({ compiled, notices, errors }: Revision): (() => void) => {
    const model = plantOf(compiled);
    const fingerprints = trusted(path, locate(model.connections ?? []), options.trust ?? []);
    return () => {
      for (const [url, fingerprint] of fingerprints) trust(opcuaFolder(), url, fingerprint);
      mentionNotices(notices);
      mentionErrors(path, [...compiled.problems.filter(({ severity }) => severity !== 'error'), ...errors]);
      mentionUnbound(model);
    };
  };
  // A fault of ours must not leave a jog set, so the server still stops in order.
  const stop = stopSignal({ onCrash: (error) => console.error(error) });
  const retention = { days: options.keepDays, bytes: options.keepSize };
  const site = { path, dataFolder, retention, locate, allowWrites, anonymousWrites, clock: systemClock, say };
  const running = await startPanel({ ...site, ...network, onRead });
  let kiosk: Promise<void> | undefined;
  try {
    if (options.data === undefined) say(`The data folder is ${dataFolder}`);
    mentionNetwork(running, network, options);
    console.log(`${running.url}/`);
    const page = { url: `${running.url}/`, profile: join(dataFolder, KIOSK_PROFILE), certificate: tls?.cert };
    if (options.kiosk) kiosk = import('../support/kiosk.ts').then(({ showKiosk }) => showKiosk(page, stop, say));
    await untilStopped(stop);
  } finally {
    await Promise.all([running.close(), kiosk]);
  }
  say('The server has stopped.');
  return stop.reason === CRASH ? 1 : 0;
}
