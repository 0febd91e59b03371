import { createServer, type IncomingMessage, type Server, STATUS_CODES } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { getRequestListener } from '@hono/node-server';
import type { Hono, MiddlewareHandler } from 'hono';

export interface LoopbackServer {
  /** Such as `http://127.0.0.1:1234`. */
  readonly url: string;
  readonly port: number;
  /** Also ends the requests and WebSockets that are still open. */
  close(): Promise<void>;
}

/** How long a reply waits for a client that has stopped reading it. */
const UNREAD_TIME = 60_000;

const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/** Takes over the connection of a request for a WebSocket. */
export type UpgradeHandler = (request: IncomingMessage, socket: Duplex, head: Buffer) => void;

/** Any web page can reach a loopback port, directly or by pointing its own name at it. Origin and Host tell. */
function objectionTo(host: string, origin: string | undefined): string | undefined {
  if (!LOOPBACK_HOST.test(host)) return 'This server answers only to 127.0.0.1 and localhost.';
  const isForeign = origin !== undefined && origin.toLowerCase() !== `http://${host.toLowerCase()}`;
  return isForeign ? 'This server answers only to its own pages.' : undefined;
}

export const loopbackOnly: MiddlewareHandler = async (context, next) => {
  const error = objectionTo(context.req.header('host') ?? new URL(context.req.url).host, context.req.header('origin'));
  return error ? context.json({ error }, 403) : next();
};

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

/** Returns the connections that were handed over, which the server no longer closes by itself. */
function passUpgrades(server: Server, upgrade: UpgradeHandler): Set<Duplex> {
  const sockets = new Set<Duplex>();
  server.on('upgrade', (request, socket, head) => {
    // Some clients offer HTTP/2 with every request. Without the offer it is an ordinary one.
    if (request.headers.upgrade?.toLowerCase() !== 'websocket') {
      const headers = Object.entries(request.headers).filter(([name]) => name !== 'upgrade');
      const lines = [`${request.method} ${request.url} HTTP/1.1`, ...headers.map((header) => header.join(': '))];
      socket.unshift(Buffer.concat([Buffer.from(`${lines.join('\r\n')}\r\n\r\n`, 'latin1'), head]));
      server.emit('connection', socket);
      return;
    }
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket)).on('error', () => socket.destroy());
    const objection = objectionTo(request.headers.host ?? '', request.headers.origin);
    if (objection) refuseUpgrade(socket, 403, objection);
    else upgrade(request, socket, head);
  });
  return sockets;
}

/** Serves the app on 127.0.0.1. Without a port, on a free one. `upgrade` gets what passed the Host and Origin checks. */
export async function listenOnLoopback(app: Hono, port = 0, upgrade?: UpgradeHandler): Promise<LoopbackServer> {
  if (!Number.isInteger(port) || port < 0 || port > 65_535) {
    throw new Error(`${port} is not a port. Choose a whole number from 1 to 65535.`);
  }
  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  // A write is never repeated, so it must not meet a connection that is just being closed for idleness.
  server.keepAliveTimeout = 60_000;
  server.prependListener('request', (_request, response) =>
    // A request that is still being worked on, or held, may take as long as it needs.
    response.setTimeout(UNREAD_TIME, () => response.writableLength > 0 && response.destroy()),
  );
  const upgraded = upgrade ? passUpgrades(server, upgrade) : [];
  await new Promise<void>((resolve, reject) => {
    server.once('error', (error) => reject(new Error(listenFailure(error, port), { cause: error })));
    server.listen(port, '127.0.0.1', resolve);
  });
  const chosen = (server.address() as AddressInfo).port;
  return {
    url: `http://127.0.0.1:${chosen}`,
    port: chosen,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
        for (const socket of upgraded) socket.destroy();
      }),
  };
}

function listenFailure(error: NodeJS.ErrnoException, port: number): string {
  if (error.code === 'EADDRINUSE') return `Port ${port} is already in use. Choose another port.`;
  if (error.code === 'EACCES') return `Port ${port} is reserved on this computer. Choose another port.`;
  return `Cannot listen on port ${port}: ${error.message}`;
}
