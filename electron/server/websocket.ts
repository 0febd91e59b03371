import { type RawData, type WebSocket, WebSocketServer } from 'ws';
import { z } from 'zod';
import type { WireReply } from '#shared/webmi/transport.ts';
import { refuseUpgrade, type UpgradeHandler } from '../http/listener.ts';
import { IN_PROCESS, type Peer, peerOf } from '../http/peer.ts';
import { dataFrame } from './core/data-frame.ts';
import type { Stream } from './core/delivery.ts';
import { LIMITS } from './core/limits.ts';
import { httpError } from './http-error.ts';
import { LineCut } from './line.ts';
import type { WebMIServer } from './server.ts';

const PING_INTERVAL = 20_000;
const CLOSE_CODES = { normal: 1000, unsupportedData: 1003 } as const;

const envelope = z.object({ id: z.union([z.number(), z.string()]).optional(), cmd: z.string().optional() });
const requestFrame = envelope.extend({
  cmd: z.string(),
  data: z.union([z.array(z.string()), z.string(), z.strictObject({})]).nullish(),
  xwebmi: z.string().nullish(),
});

/** Serves `ws://…/webMI/?`. */
export function webMISockets(server: WebMIServer): UpgradeHandler {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LIMITS.requestBytes, autoPong: false });
  const { line } = server;
  return (request, socket, head) => {
    const stopWatching = line.onCut.add(() => socket.destroy());
    socket.once('close', stopWatching);
    if (line.fault === 'drop') socket.destroy();
    else if (line.fault === 'hang') socket.resume().once('end', () => socket.destroy());
    else if (request.url?.split('?')[0] !== '/webMI/' || !server.settings.webSocket) {
      refuseUpgrade(socket, 404, 'This server offers no WebSocket here.');
    } else if (sockets.clients.size >= LIMITS.sockets) {
      refuseUpgrade(socket, 503, `This server takes ${LIMITS.sockets} WebSockets at most.`);
    } else sockets.handleUpgrade(request, socket, head, (webSocket) => serveSocket(server, webSocket, peerOf(request)));
  };
}

/** Takes over a WebSocket whose handshake is done. */
export function serveSocket(server: WebMIServer, socket: WebSocket, peer = IN_PROCESS): void {
  new Connection(server, socket, peer);
}

/** One WebSocket. Each request is signed as over HTTP; the first good signature tells whose changes it gets. */
class Connection implements Stream {
  readonly #server: WebMIServer;
  readonly #socket: WebSocket;
  readonly #peer: Peer;
  #tie: ReturnType<WebMIServer['tie']>;
  #cancelTimer: () => void;

  constructor(server: WebMIServer, socket: WebSocket, peer: Peer) {
    this.#peer = peer;
    this.#server = server;
    this.#socket = socket;
    this.#cancelTimer = server.clock.after(LIMITS.sessionIdleTime, () => socket.terminate());
    const stopWatching = server.line.onStall.add(() => this.#tie?.detach());
    socket
      .on('message', (data, isBinary) => {
        if (isBinary) socket.close(CLOSE_CODES.unsupportedData, 'Frames are JSON text');
        else if (this.#isListening()) void this.#answer(parsed(data));
      })
      .on('ping', (data) => this.#isListening() && socket.pong(data))
      .on('pong', () => this.#tie?.renew())
      // The library has closed the socket with the fitting code.
      .on('error', () => this.#tie?.detach())
      .on('close', () => {
        this.#cancelTimer();
        this.#tie?.detach();
        stopWatching();
      });
  }

  send(items: object[], done: () => void): void {
    const frame = dataFrame(items);
    this.#server.line.afterDelay(() => this.#socket.send(frame, (error) => error || done()));
  }

  end(): void {
    this.#cancelTimer();
    // The reply to `deletesession` goes first.
    setImmediate(() => this.#socket.close(CLOSE_CODES.normal, 'The session has ended, or has a newer WebSocket'));
  }

  /** Gives up a client that keeps asking and does not read the answers. */
  #isListening(): boolean {
    if (this.#socket.bufferedAmount > LIMITS.unreadBytes) this.#socket.terminate();
    return this.#socket.readyState === this.#socket.OPEN && this.#server.line.fault === 'none';
  }

  async #answer(frame: unknown): Promise<void> {
    const { status, body } = await this.#carryOut(frame).catch((error: Error) => {
      if (error instanceof LineCut) this.#socket.terminate();
      return httpError(500, error.message);
    });
    const { id, cmd } = envelope.safeParse(frame).data ?? {};
    if (this.#isListening()) this.#socket.send(JSON.stringify({ id, cmd, status, responseText: body }));
  }

  async #carryOut(frame: unknown): Promise<WireReply> {
    const request = requestFrame.safeParse(frame).data;
    if (!request) return httpError(400, 'A frame is a JSON object with id, cmd, data and xwebmi');
    const { cmd, data, xwebmi } = request;
    const signature = xwebmi ?? undefined;
    if (!this.#tie) {
      this.#tie = this.#server.tie(signature, this, this.#peer);
      if (this.#tie) this.#pingLater();
    }
    const body = Array.isArray(data) ? data.join('&') : typeof data === 'string' ? data : '';
    return this.#server.handle({ command: cmd, body, signature }, { peer: this.#peer }).reply;
  }

  /** A pong keeps the session alive. The session of a client that has vanished expires, and that ends the socket. */
  #pingLater(): void {
    this.#cancelTimer();
    this.#cancelTimer = this.#server.clock.after(PING_INTERVAL, () => {
      if (this.#isListening()) this.#socket.ping();
      this.#pingLater();
    });
  }
}

function parsed(data: RawData): unknown {
  try {
    return JSON.parse(String(data));
  } catch {
    return undefined;
  }
}
