import { createServer, type IncomingMessage, type RequestListener, type Server, STATUS_CODES } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { type HostCheck, LOOPBACK_CHECK } from './host-check.ts';
import { unexpected } from './late-code.ts';
import { peerOfSocket } from './peer.ts';

export interface ListenOptions {
  /** Without one, a free one is taken. */
  readonly port?: number | undefined;
  /** 127.0.0.1 by default. */
  readonly address?: string | undefined;
  /** In PEM form. */
  readonly tls?: { readonly cert: string; readonly key: string } | undefined;
  /** For WebSockets. The app guards its other requests itself. */
  readonly check?: HostCheck | undefined;
  readonly upgrade?: UpgradeHandler | undefined;
}

export interface Listener {
  /** Such as `http://127.0.0.1:1234`. */
  readonly url: string;
  readonly port: number;
  /** Also ends the requests and WebSockets that are still open. */
  close(): Promise<void>;
}

/** How long a reply waits for a client that has stopped reading it. */
const UNREAD_TIME = 60_000;

/** Open connections. A browser takes six and a WebSocket, and a process may have only 1,024 files. */
export const CONNECTIONS = { fromOneMachine: 100, fromAllOthers: 700 };

/** Takes over the connection of a request for a WebSocket. */
export type UpgradeHandler = (request: IncomingMessage, socket: Duplex, head: Buffer) => void;

export interface Handlers {
  readonly answer: RequestListener;
  readonly upgrade: UpgradeHandler;
}

/** Answers a request for a WebSocket with an HTTP error. */
export function refuseUpgrade(socket: Duplex, status: number, error: string): void {
  const body = JSON.stringify({ error });
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    'Connection: close',
    'Content-Type: application/json',
    `Content-Length: ${Buffer.byteLength(body)}`,
  ];
  socket.end(`${head.join('\r\n')}\r\n\r\n${body}`, () => socket.destroy());
}

function passUpgrades(server: Server, { tls, check = LOOPBACK_CHECK }: ListenOptions, upgrade: UpgradeHandler): void {
  server.on('upgrade', (request, socket, head) => {
    // Some clients offer HTTP/2 with every request. Without the offer it is an ordinary one.
    if (request.headers.upgrade?.toLowerCase() !== 'websocket') {
      const headers = Object.entries(request.headers).filter(([name]) => name !== 'upgrade');
      const lines = [`${request.method} ${request.url} HTTP/1.1`, ...headers.map((header) => header.join(': '))];
      socket.unshift(Buffer.concat([Buffer.from(`${lines.join('\r\n')}\r\n\r\n`, 'latin1'), head]));
      server.emit(tls ? 'secureConnection' : 'connection', socket);
      return;
    }
    socket.on('error', () => socket.destroy());
    const objection = check(request.headers.host ?? '', request.headers.origin);
    if (objection) refuseUpgrade(socket, 403, objection);
    else upgrade(request, socket, head);
  });
}

/** Gives the open connections. Other machines get a bounded share, so that the server's own can always come in. */
function trackConnections(server: Server): Set<Socket> {
  const sockets = new Set<Socket>();
  const others = new Map<Socket, string>();
  server.on('connection', (socket: Socket) => {
    if (sockets.has(socket)) return;
    const { address, isLocal } = peerOfSocket(socket);
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket) && others.delete(socket));
    if (isLocal) return;
    const own = [...others.values()].filter((other) => other === address).length;
    if (own >= CONNECTIONS.fromOneMachine || others.size >= CONNECTIONS.fromAllOthers) socket.destroy();
    // A panel that is switched off closes nothing.
    else others.set(socket.setKeepAlive(true, 30_000), address);
  });
  return sockets;
}

/** `upgrade` gets what passed the Host and Origin checks. */
export async function listen(answer: RequestListener, options: ListenOptions = {}): Promise<Listener> {
  const { port = 0, address = '127.0.0.1', tls, upgrade } = options;
  if (!Number.isInteger(port) || port < 0 || port > 65_535) {
    throw new Error(`${port} is not a port. Choose a whole number from 1 to 65535.`);
  }
  const server = tls
    ? (await import('node:https')).createServer({ ...tls, handshakeTimeout: 20_000 }, answer)
    : createServer(answer);
  // A write is never repeated, so it must not meet a connection that is just being closed for idleness.
  server.keepAliveTimeout = 60_000;
  server.prependListener('request', (_request, response) =>
    // A request that is still being worked on, or held, may take as long as it needs.
    response.setTimeout(UNREAD_TIME, () => response.writableLength > 0 && response.destroy()),
  );
  const sockets = trackConnections(server);
  if (upgrade) passUpgrades(server, options, upgrade);
  await new Promise<void>((resolve, reject) => {
    server.on('error', (error) => reject(new Error(listenFailure(error, address, port), { cause: error })));
    server.listen(port, address, resolve);
  });
  const chosen = (server.address() as AddressInfo).port;
  const host = ['0.0.0.0', '::'].includes(address) ? '127.0.0.1' : address.includes(':') ? `[${address}]` : address;
  return {
    url: `${tls ? 'https' : 'http'}://${host}:${chosen}`,
    port: chosen,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        for (const socket of sockets) socket.destroy();
      }),
  };
}

/**
 * Takes a port on 127.0.0.1 before the code that serves it is loaded. Each request waits for `loaded`, and they keep
 * their order. If that fails, the request is refused and the process goes on.
 */
export function listenAhead(loaded: () => Promise<Handlers>, port?: number): Promise<Listener> {
  const answer: RequestListener = (request, response) =>
    loaded().then(
      (handlers) => handlers.answer(request, response),
      (error: Error) =>
        response
          .writeHead(503, { 'Content-Type': 'application/json' })
          .end(JSON.stringify({ error: unexpected(error) })),
    );
  const upgrade: UpgradeHandler = (request, socket, head) =>
    loaded()
      .then((handlers) => handlers.upgrade(request, socket, head))
      .catch((error: Error) => refuseUpgrade(socket, 503, unexpected(error)));
  return listen(answer, { port, upgrade });
}

function listenFailure(error: NodeJS.ErrnoException, address: string, port: number): string {
  if (error.code === 'EADDRINUSE') return `Port ${port} is already in use. Choose another port.`;
  if (error.code === 'EACCES') return `Port ${port} is reserved on this computer. Choose another port.`;
  if (error.code === 'EADDRNOTAVAIL') return `${address} is not an address of this computer.`;
  return `Cannot listen on port ${port}: ${error.message}`;
}
