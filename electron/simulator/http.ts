import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { type LoopbackServer, listenOnLoopback, loopbackOnly } from '../http/loopback.ts';
import { LIMITS } from './limits.ts';
import type { Simulator } from './simulator.ts';

/** `POST /webMI/?<command>`. Mount it at `/`, behind `loopbackOnly`. */
export function webMIRoutes(simulator: Simulator): Hono {
  const errorstring = `A request may have ${LIMITS.requestBytes} bytes at most`;
  const sizeLimit = bodyLimit({
    maxSize: LIMITS.requestBytes,
    onError: (context) => context.json({ error: 413, errorstring }, 413),
  });
  return new Hono()
    .post('/webMI/', sizeLimit, async (context) => {
      const exchange = simulator.handle({
        command: new URL(context.req.url).search.slice(1),
        body: await context.req.text(),
        signature: context.req.header('X-WebMI'),
      });
      const { signal } = context.req.raw;
      if (signal.aborted) exchange.cancel();
      else signal.addEventListener('abort', exchange.cancel, { once: true });
      const { status, body } = await exchange.reply;
      const headers = { 'Content-Type': 'application/json; charset=utf-8', 'Cache-Control': 'no-store' };
      return new Response(body, { status, headers });
    })
    .all('/webMI/', (context) => context.json({ error: 404, errorstring: 'Each webMI call is a POST' }, 404));
}

/** Serves the simulator on 127.0.0.1, with `routes` beside it. Closing the server leaves the simulator running. */
export function listenSimulator(
  simulator: Simulator,
  { port, routes }: { port?: number; routes?: Hono } = {},
): Promise<LoopbackServer> {
  const app = new Hono().use(loopbackOnly).route('/', webMIRoutes(simulator));
  return listenOnLoopback(routes ? app.route('/', routes) : app, port);
}
