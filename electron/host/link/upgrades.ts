import { SIMULATOR_PATH } from '#shared/host/link-api.ts';
import { refuseUpgrade } from '../../http/listener.ts';
import type { PlcLinks } from './plc-links.ts';
import { acceptSocket, relaySocket, type Upgrade } from './relay-socket.ts';
import type { Target } from './target.ts';

/** The host's WebSockets, for a request that has the token. */
export function routeUpgrade(upgrade: Upgrade, simulator: Target, links: PlcLinks): void {
  // The browser may have left while the simulator was loading.
  if (upgrade.socket.destroyed) return;
  const path = upgrade.request.url?.replace(/\?$/, '') ?? '';
  const plc = links.find(/^\/plc\/(\w+)\/webMI\/$/.exec(path)?.[1] ?? '');
  const reporting = links.find(/^\/news\/(\w+)$/.exec(path)?.[1] ?? '');
  if (path === '/webMI/' || path === `${SIMULATOR_PATH}/webMI/`) relaySocket(simulator, upgrade);
  else if (plc) relaySocket(plc, upgrade);
  else if (reporting && !reporting.onNews) acceptSocket(upgrade, (window) => links.report(reporting, window));
  else refuseUpgrade(upgrade.socket, 404, 'There is no WebSocket at this path.');
}
