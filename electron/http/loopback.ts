import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import type { Hono, MiddlewareHandler } from 'hono';

export interface LoopbackServer {
  /** Such as `http://127.0.0.1:1234`. */
  readonly url: string;
  readonly port: number;
  /** Also ends the requests that are still open. */
  close(): Promise<void>;
}

const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/** Any web page can reach a loopback port, directly or by pointing its own name at it. Origin and Host tell. */
export const loopbackOnly: MiddlewareHandler = async (context, next) => {
  const host = context.req.header('host') ?? new URL(context.req.url).host;
  const origin = context.req.header('origin');
  if (!LOOPBACK_HOST.test(host)) {
    return context.json({ error: 'This server answers only to 127.0.0.1 and localhost.' }, 403);
  }
  if (origin !== undefined && origin.toLowerCase() !== `http://${host.toLowerCase()}`) {
    return context.json({ error: 'This server answers only to its own pages.' }, 403);
  }
  return next();
};

/** Serves the app on 127.0.0.1. Without a port, on a free one. */
export async function listenOnLoopback(app: Hono, port = 0): Promise<LoopbackServer> {
  if (!Number.isInteger(port) || port < 0 || port > 65_535) {
    throw new Error(`${port} is not a port. Choose a whole number from 1 to 65535.`);
  }
  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  // A write is never repeated, so it must not meet a connection that is just being closed for idleness.
  server.keepAliveTimeout = 60_000;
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
      }),
  };
}

function listenFailure(error: NodeJS.ErrnoException, port: number): string {
  if (error.code === 'EADDRINUSE') return `Port ${port} is already in use. Choose another port.`;
  if (error.code === 'EACCES') return `Port ${port} is reserved on this computer. Choose another port.`;
  return `Cannot listen on port ${port}: ${error.message}`;
}
