import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import type { Duplex } from 'node:stream';
import { buffer } from 'node:stream/consumers';

/** `close`: the connection closes in place of the reply. `swallow`: it stays open, and nothing comes. */
type Loss = 'close' | 'swallow';

/** Stands between a browser and a server, and loses replies on demand. */
export interface FaultyProxy {
  readonly url: string;
  /** The command and body of each webMI request over HTTP. */
  readonly requests: string[];
  /** Loses the next reply whose command and body match. */
  lose(reply: RegExp, loss: Loss): void;
  setCut(isCut: boolean): void;
  close(): void;
}

export async function faultyProxy(serverUrl: string, { webSockets }: { webSockets: boolean }): Promise<FaultyProxy> {
  const { port, host } = new URL(serverUrl);
  const requests: string[] = [];
  const sockets = new Set<Duplex>();
  let planned: { reply: RegExp; loss: Loss } | undefined;
  let isCut = false;

  const server = createServer(async (incoming, response) => {
    const body = await buffer(incoming).catch(() => Buffer.alloc(0));
    const command = /^\/webMI\/\?(.*)/.exec(incoming.url ?? '')?.[1];
    if (command) requests.push(`${command} ${body}`);
    const { origin: _, ...headers } = incoming.headers;
    const options = { host: '127.0.0.1', port, method: incoming.method, path: incoming.url, agent: false };
    request({ ...options, headers: { ...headers, host } }, async (reply) => {
      const content = await buffer(reply).catch(() => Buffer.alloc(0));
      const loss = planned?.reply.test(`${command} ${content}`) ? planned.loss : undefined;
      if (loss) planned = undefined;
      const { connection: _, ...passed } = reply.headers;
      if (loss === 'close') incoming.socket.destroy();
      else if (!loss) response.writeHead(reply.statusCode ?? 502, passed).end(content);
    })
      .on('error', () => incoming.socket.destroy())
      .end(body);
  });
  server.keepAliveTimeout = 120_000;
  server.on('connection', (socket) => (isCut ? socket.destroy() : sockets.add(socket)));
  server.on('upgrade', ({ url, headers: { origin: _, ...headers } }, near) => {
    if (!webSockets) return void near.destroy();
    const far = connect(Number(port), '127.0.0.1');
    const lines = Object.entries({ ...headers, host }).map(([name, value]) => `${name}: ${value}\r\n`);
    far.write(`GET ${url} HTTP/1.1\r\n${lines.join('')}\r\n`);
    for (const end of [near, far]) sockets.add(end.on('error', () => end.destroy()));
    near.pipe(far).pipe(near);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const setCut = (cut: boolean): void => {
    isCut = cut;
    if (cut) for (const socket of sockets) socket.destroy();
  };
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    requests,
    lose(reply, loss) {
      planned = { reply, loss };
    },
    setCut,
    close() {
      setCut(true);
      server.close();
    },
  };
}
