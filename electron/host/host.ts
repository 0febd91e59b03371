import { randomBytes } from 'node:crypto';
import { resolve } from 'node:path';
import { type Context, Hono, type MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { HTTPException } from 'hono/http-exception';
import { systemClock } from '#shared/clock.ts';
import { FileError } from '#shared/project/file-error.ts';
import { listenOnLoopback, loopbackOnly } from '../http/loopback.ts';
import { distPath } from '../paths.ts';
import { listenSimulator } from '../simulator/http.ts';
import { Refusal } from '../simulator/refusal.ts';
import { Simulator } from '../simulator/simulator.ts';
import { requireToken } from './access.ts';
import { createCalls, runCall } from './calls.ts';
import { configFolder } from './config-folder.ts';
import type { FileDialogs } from './file-calls.ts';
import { fileResponse } from './images.ts';
import { OpenProjects } from './open-projects.ts';
import { builtPage } from './pages.ts';
import { Preferences } from './preferences.ts';
import { relayTo } from './relay.ts';

export interface HostOptions {
  /** The file that the studio shows first. Without one it shows the example. */
  readonly project?: string;
  readonly port?: number;
  readonly dialogs?: FileDialogs;
  /** The built studio. */
  readonly pageFolder?: string;
}

export interface Host {
  /** Opens the studio: it holds the token. */
  readonly url: string;
  close(): Promise<void>;
}

const MAX_CALL_MB = 256;
const MAX_RELAYED_MB = 16;

function limitTo(megabytes: number): MiddlewareHandler {
  return bodyLimit({
    maxSize: megabytes * 2 ** 20,
    onError: (context) => context.json({ error: `The request is larger than the limit of ${megabytes} MB.` }, 413),
  });
}

function errorResponse(error: Error, context: Context): Response {
  if (error instanceof HTTPException) return context.json({ error: error.message }, error.status);
  if (error instanceof FileError || error instanceof Refusal) return context.json({ error: error.message }, 422);
  console.error(error);
  return context.json({ error: `An internal error occurred: ${error.message}` }, 500);
}

/** Starts the studio's server, and the simulator behind it. */
export async function startHost(options: HostOptions = {}): Promise<Host> {
  const token = randomBytes(24).toString('hex');
  const projects = new OpenProjects();
  const simulator = new Simulator({ model: { variables: [], patterns: [] }, clock: systemClock });
  const simulatorServer = await listenSimulator(simulator);
  const calls = createCalls({
    firstProject: options.project && resolve(options.project),
    projects,
    preferences: new Preferences(configFolder()),
    simulator,
    simulatorUrl: simulatorServer.url,
    dialogs: options.dialogs,
  });

  const app = new Hono()
    .use(loopbackOnly, requireToken(token))
    .post('/api/:name', limitTo(MAX_CALL_MB), async ({ req }) =>
      Response.json(await runCall(calls, req.param('name'), await req.text())),
    )
    .post('/webMI/', limitTo(MAX_RELAYED_MB), relayTo(simulatorServer.url))
    .get('/files/:handle/:path{.+}', ({ req }) =>
      fileResponse(projects.folderOf(req.param('handle')), req.param('path')),
    )
    .get('*', builtPage(options.pageFolder ?? distPath('studio')))
    .notFound((context) => context.json({ error: `There is nothing at ${context.req.path}.` }, 404))
    .onError(errorResponse);

  async function stopSimulator(): Promise<void> {
    simulator.close();
    await simulatorServer.close();
  }

  try {
    const server = await listenOnLoopback(app, options.port);
    return {
      url: new URL(`/?token=${token}`, server.url).href,
      async close() {
        await projects.saved();
        await server.close();
        await stopSimulator();
      },
    };
  } catch (error) {
    await stopSimulator();
    throw error;
  }
}
