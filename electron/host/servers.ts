import { systemClock } from '#shared/base/clock.ts';
import type { ServerApi } from '#shared/host/api.ts';
import { TIMEOUT_SECONDS } from '#shared/host/link-api.ts';
import type { Handlers, UpgradeHandler } from '../http/listener.ts';
import { webMIHandlers } from '../server/http.ts';
import { Simulator } from '../simulator/simulator.ts';
import type { OpenProjects } from './core/open-projects.ts';
import { type CheckedCalls, checkedCalls, type Requests } from './core/requests.ts';
import { Connections } from './link/connections.ts';
import { LINK_REQUESTS, linkCalls } from './link/link-calls.ts';
import { PlcLinks } from './link/plc-links.ts';
import type { Target } from './link/target.ts';
import { routeUpgrade } from './link/upgrades.ts';
import { Upstream } from './link/upstream.ts';
import { WriteLog } from './link/write-log.ts';
import { PLANT_REQUESTS, plantCalls } from './plant-calls.ts';
import { SIMULATOR_REQUESTS, simulatorCalls } from './simulator-calls.ts';

interface ServerParts {
  readonly projects: OpenProjects;
  readonly home: string;
  readonly simulatorUrl: string;
}

/** The simulator and the links to PLCs. */
export interface Servers {
  readonly calls: CheckedCalls;
  /** For the simulator's own port. */
  readonly simulator: Handlers;
  /** The way there from the studio's. */
  readonly simulated: Target;
  readonly links: PlcLinks;
  /** For a request that has the token. */
  readonly upgrade: UpgradeHandler;
  close(): Promise<void>;
}

export const SERVER_REQUESTS: Requests<ServerApi> = { ...SIMULATOR_REQUESTS, ...LINK_REQUESTS, ...PLANT_REQUESTS };

export function startServers({ projects, home, simulatorUrl }: ServerParts): Servers {
  const simulator = new Simulator({ model: { variables: [], patterns: [] }, clock: systemClock });
  const simulated = { upstream: new Upstream({ url: simulatorUrl, timeout: TIMEOUT_SECONDS.most * 1000 }) };
  const links = new PlcLinks(new WriteLog(home));
  return {
    calls: checkedCalls<ServerApi>(SERVER_REQUESTS, {
      ...simulatorCalls(simulator, projects),
      ...linkCalls(new Connections(home), links),
      ...plantCalls(links, projects),
    }),
    simulator: webMIHandlers(simulator),
    simulated,
    links,
    upgrade: (request, socket, head) => routeUpgrade({ request, socket, head }, simulated, links),
    async close() {
      simulated.upstream.close();
      simulator.close();
      await links.close();
    },
  };
}
