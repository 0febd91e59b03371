import { systemClock } from '#shared/base/clock.ts';
import { PROJECT_PLCS, TIMEOUT_SECONDS } from '#shared/host/link-api.ts';
import { listenWebMI } from '../../server/http.ts';
import { PlantServer, type PlantServerOptions } from '../../server/plant-server.ts';
import { PlcLink } from './plc-link.ts';
import { Upstream } from './upstream.ts';
import type { WriteLog } from './write-log.ts';

export interface PlantLink {
  readonly link: PlcLink;
  readonly server: PlantServer;
}

/** A server over the project's PLCs behind an ordinary link, so that arming and the write log are the same as for webMI. */
export async function openPlantLink(
  options: Pick<PlantServerOptions, 'model' | 'place' | 'folder' | 'passwordOf'>,
  log: WriteLog,
): Promise<PlantLink> {
  let link: PlcLink | undefined;
  const server = new PlantServer({
    ...options,
    clock: systemClock,
    skipsHandshakes: true,
    aroundRelease: (address, send) => link?.release(address, send),
    warn: (message) => link?.onNews?.({ kind: 'warning', message }),
    objection: () => (link ? link.objection : 'the link is not open yet'),
  });
  const { plcs } = server;
  const listener = await listenWebMI(server);
  const connection = {
    name: PROJECT_PLCS,
    get url(): string {
      return plcs.connections.map(({ settings }) => settings.url).join(', ');
    },
  };
  const opened = new PlcLink(
    connection,
    new Upstream({ url: listener.url, timeout: TIMEOUT_SECONDS.most * 1000 }),
    log,
  );
  link = opened;
  let wereUp: string[] = [];
  const tell = (): void => {
    const { statuses } = plcs;
    const lost = statuses.find(({ name, state }) => state !== 'connected' && wereUp.includes(name));
    wereUp = statuses.flatMap(({ name, state }) => (state === 'connected' ? name : []));
    if (lost) opened.disarm(`The link to ${lost.name} was lost.`);
    opened.onNews?.({ kind: 'plcs', statuses });
  };
  plcs.onStatus.add(tell);
  opened.onListened.add(tell);
  opened.stopServer = () => listener.close().finally(() => server.close());
  await Promise.all(plcs.connections.map(({ tried }) => tried));
  return { link: opened, server };
}
