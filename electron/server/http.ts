import type { HttpBindings } from '@hono/node-server';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { type Context, Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { errorOf, parseReply } from '#shared/webmi/replies.ts';
import { answering } from '../http/answering.ts';
import { loopbackOnly } from '../http/host-check.ts';
import { type Handlers, type Listener, listen } from '../http/listener.ts';
import { fileHeaders } from '../http/pages.ts';
import { type Peer, peerOf } from '../http/peer.ts';
import type { HttpAnswer } from './core/call.ts';
import { LIMITS } from './core/limits.ts';
import { LineCut, type Passage } from './line.ts';
import { projectFile } from './project-files.ts';
import type { WebMIServer } from './server.ts';
import { webMISockets } from './websocket.ts';

/** `POST /webMI/?<command>`, `GET /<method>?<arguments>` and `GET /<language>/<file>`. */
export function webMIRoutes(server: WebMIServer): Hono {
  const errorstring = `A request may have ${LIMITS.requestBytes} bytes at most`;
  const sizeLimit = bodyLimit({
    maxSize: LIMITS.requestBytes,
    onError: (context) => context.json({ error: 413, errorstring }, 413),
  });
  return new Hono()
    .post('/webMI/', sizeLimit, async (context) => {
      const [command = ''] = new URL(context.req.url).search.slice(1).split('&');
      const peer = peerIn(context);
      const exchange = server.handle(
        { command, body: await context.req.text(), signature: signatureOf(context) },
        { peer },
      );
      const reply = exchange.reply.then(({ status, body }) => {
        // The stream of a `Response` would keep each reply in memory until the next full garbage collection.
        const headers = {
          'Content-Type': 'application/json; charset=utf-8',
          'Content-Length': Buffer.byteLength(body),
          'Cache-Control': 'no-store',
          Date: new Date(server.clock.now()).toUTCString(),
        };
        (context.env as HttpBindings).outgoing.writeHead(status, headers).end(body);
        return RESPONSE_ALREADY_SENT;
      });
      return deliver(context, { reply, cancel: exchange.cancel });
    })
    .all('/webMI/', (context) => context.json({ error: 404, errorstring: 'Each webMI call is a POST' }, 404))
    .get('/:method', (context, next) => {
      const [command, signature] = [context.req.param('method'), signatureOf(context)];
      if (signature === undefined || !server.scripts.commandNamed(command.toLowerCase())) return next();
      const answer: HttpAnswer = { type: 'application/octet-stream', chunks: [] };
      const exchange = server.handle(
        { command, body: new URL(context.req.url).search.slice(1), signature },
        { answer, peer: peerIn(context) },
      );
      const reply = exchange.reply.then(({ status, body }) => {
        const isWritten = answer.chunks.length > 0 && !errorOf(parseReply({ status, body }));
        const headers = fileHeaders(isWritten ? answer.type : 'application/json', "sandbox; default-src 'none'");
        return new Response(isWritten ? new Uint8Array(Buffer.concat(answer.chunks)) : body, { status, headers });
      });
      return deliver(context, { reply, cancel: exchange.cancel });
    })
    .get('/:language/:name{.+}', (context, next) => {
      const { language, name } = context.req.param();
      const signature = signatureOf(context);
      // The player's own files lie beside these, and need no session.
      const isExported = /(^|\/)(files|assets)\//.test(name);
      if (['files', 'assets'].includes(language)) return next();
      if (signature === undefined && (isExported || !/\.txt$/i.test(name))) return next();
      const start = (): Passage<Response> => ({
        reply: projectFile(server, name, server.accepts(signature, peerIn(context))),
        cancel() {},
      });
      return deliver(context, server.line.carry(start));
    });
}

export const peerIn = ({ env }: Context): Peer => peerOf((env as HttpBindings).incoming);

/** The header, or the same from the query, where a URL has to do without headers. */
function signatureOf({ req }: Context): string | undefined {
  const [sid, cnonce, digest] = ['sid', 'cnonce', 'digest'].map((name) => req.query(`X-WebMI-${name}`));
  return req.header('X-WebMI') ?? (sid && `sessionid="${sid}", cnonce="${cnonce}", digest="${digest}"`);
}

async function deliver(context: Context, { reply, cancel }: Passage<Response>): Promise<Response> {
  const { signal } = context.req.raw;
  if (signal.aborted) cancel();
  else signal.addEventListener('abort', cancel, { once: true });
  try {
    return await reply;
  } catch (error) {
    if (!(error instanceof LineCut)) throw error;
    (context.env as HttpBindings).incoming.socket.destroy();
    return context.body(null, 503);
  } finally {
    signal.removeEventListener('abort', cancel);
  }
}

export function webMIHandlers(server: WebMIServer, routes?: Hono): Handlers {
  const app = new Hono().use(loopbackOnly).route('/', webMIRoutes(server));
  return { answer: answering(routes ? app.route('/', routes) : app), upgrade: webMISockets(server) };
}

/** Listens on 127.0.0.1, with `routes` beside webMI. Closing the listener leaves the server running. */
export function listenWebMI(
  server: WebMIServer,
  { port, routes }: { port?: number; routes?: Hono } = {},
): Promise<Listener> {
  const { answer, upgrade } = webMIHandlers(server, routes);
  return listen(answer, { port, upgrade });
}
