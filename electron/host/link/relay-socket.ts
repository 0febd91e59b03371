import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { type WebSocket, WebSocketServer } from 'ws';
import { z } from 'zod';
import { systemClock } from '#shared/base/clock.ts';
import { parseJson } from '#shared/webmi/replies.ts';
import { refuseUpgrade } from '../../http/listener.ts';
import { MAX_RELAYED_MB } from './relay.ts';
import { endWhenSilent, pass } from './socket-flow.ts';
import { refusalBody, type Target } from './target.ts';

export interface Upgrade {
  readonly request: IncomingMessage;
  readonly socket: Duplex;
  readonly head: Buffer;
}

const NOT_A_FRAME = 1003;
const requestFrame = z.object({
  id: z.union([z.number(), z.string()]).optional(),
  cmd: z.string(),
  data: z.union([z.array(z.string()), z.string(), z.strictObject({})]).optional(),
  xwebmi: z.string().optional(),
});

const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_RELAYED_MB * 2 ** 20 });

export function acceptSocket({ request, socket, head }: Upgrade, then: (browser: WebSocket) => void): void {
  sockets.handleUpgrade(request, socket, head, (browser) => {
    endWhenSilent(browser, systemClock);
    then(browser.on('error', () => browser.terminate()));
  });
}

/** The browser's socket opens only after the server's, so no frame ever waits in the host. */
export function relaySocket(target: Target, upgrade: Upgrade): void {
  const server = target.upstream.openSocket();
  const refuse = (): void => refuseUpgrade(upgrade.socket, 502, 'The server gives no WebSocket.');
  const close = (): void => server.close();
  target.ended?.addEventListener('abort', close);
  upgrade.socket.once('close', close);
  // A close follows each error.
  server.on('error', () => undefined).once('close', refuse);
  server.once('close', () => target.ended?.removeEventListener('abort', close));
  server.once('open', () => {
    server.off('close', refuse);
    acceptSocket(upgrade, (browser) => join(target, browser, server));
  });
}

/** A frame has no arming token, so only harmless commands pass to a PLC. */
function join(target: Target, browser: WebSocket, server: WebSocket): void {
  browser.on('message', (data, isBinary) => {
    const frame = requestFrame.safeParse(isBinary ? undefined : parseJson(String(data))).data;
    if (!frame) return browser.close(NOT_A_FRAME, 'That is not a webMI frame.');
    const { id, cmd } = frame;
    const form = [frame.data].flat().filter((part) => typeof part === 'string');
    const verdict = target.admit?.({ command: cmd, method: 'POST', path: '/webMI/', form: form.join('&') });
    if (typeof verdict === 'string')
      pass(browser, browser, JSON.stringify({ id, cmd, status: 200, responseText: refusalBody(verdict) }));
    // Written anew, so that the server cannot read another command in it than the one that was judged.
    else pass(browser, server, JSON.stringify(frame));
  });
  server.on('message', (data, isBinary) => pass(server, browser, data, isBinary));
  server.once('close', () => {
    if (browser.readyState === browser.OPEN) target.lost?.('The server closed its WebSocket.');
    browser.close();
  });
}
