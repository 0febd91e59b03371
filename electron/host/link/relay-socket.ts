import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { type RawData, type WebSocket, WebSocketServer } from 'ws';
import { z } from 'zod';
import { ARMING_KEY } from '#shared/host/link-api.ts';
import { refuseUpgrade } from '../../http/loopback.ts';
import { MAX_RELAYED_MB } from '../relay.ts';
import { cutOff } from './agent.ts';
import { type Passage, refusalBody, type Target } from './target.ts';

export interface Upgrade {
  readonly request: IncomingMessage;
  readonly socket: Duplex;
  readonly head: Buffer;
}

const NOT_A_FRAME = 1003;
/** What has not reached the server by then never will. */
const CLOSING_TIME = 400;
const frameId = z.union([z.number(), z.string()]).optional();
const requestFrame = z.object({
  id: frameId,
  cmd: z.string(),
  data: z.union([z.array(z.string()), z.string(), z.strictObject({})]).optional(),
  xwebmi: z.string().optional(),
  [ARMING_KEY]: z.string().optional(),
});
const replyFrame = z.object({ id: frameId, status: z.number().default(200), responseText: z.string().default('') });

const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_RELAYED_MB * 2 ** 20 });

export function acceptSocket({ request, socket, head }: Upgrade, then: (browser: WebSocket) => void): void {
  sockets.handleUpgrade(request, socket, head, (browser) => then(browser.on('error', () => browser.terminate())));
}

/** The browser's socket opens only after the server's, so no frame ever waits in the host. */
export function relaySocket(target: Target, upgrade: Upgrade): void {
  const server = target.upstream.openSocket();
  const refuse = (): void => refuseUpgrade(upgrade.socket, 502, 'The server gives no WebSocket.');
  let wire: Duplex | undefined;
  const close = (): void => {
    server.close();
    setTimeout(() => cutOff(wire), CLOSING_TIME).unref();
  };
  server.once('upgrade', (response) => {
    wire = response.socket;
  });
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

function join(target: Target, browser: WebSocket, server: WebSocket): void {
  const awaited = new Map<unknown, Passage>();

  browser.on('message', (data, isBinary) => {
    const parsed = isBinary ? undefined : parse(requestFrame, data);
    if (!parsed) return browser.close(NOT_A_FRAME, 'That is not a webMI frame.');
    if (server.readyState !== server.OPEN) return;
    const { [ARMING_KEY]: token, ...frame } = parsed;
    const { id, cmd } = frame;
    const form = [frame.data].flat().filter((part) => typeof part === 'string');
    const passage = target.admit?.({ command: cmd, method: 'POST', path: '/webMI/', form: form.join('&'), token });
    if (typeof passage === 'string') {
      return browser.send(JSON.stringify({ id, cmd, status: 200, responseText: refusalBody(passage) }));
    }
    if (passage) awaited.set(id, passage);
    // Written anew, so that the server cannot read another command in it than the one that was judged.
    server.send(JSON.stringify(frame));
  });

  server.on('message', (data, isBinary) => {
    const reply = awaited.size > 0 ? parse(replyFrame, data) : undefined;
    if (reply?.id !== undefined) {
      awaited.get(reply.id)?.answered(reply.status, reply.responseText);
      awaited.delete(reply.id);
    }
    browser.send(data, { binary: isBinary });
  });

  server.once('close', () => {
    for (const passage of awaited.values()) passage.failed('The WebSocket closed before the answer.', true);
    if (browser.readyState === browser.OPEN) target.lost?.('The server closed its WebSocket.');
    browser.close();
  });
}

function parse<T>(schema: z.ZodType<T>, data: RawData): T | undefined {
  try {
    return schema.parse(JSON.parse(String(data)));
  } catch {
    return undefined;
  }
}
