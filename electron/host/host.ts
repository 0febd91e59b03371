import { randomBytes } from 'node:crypto';
import { resolve } from 'node:path';
import { type Context, Hono, type MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { HTTPException } from 'hono/http-exception';
import { systemClock } from '#shared/base/clock.ts';
import { CUSTOM_KEY, plcPath, SIMULATOR_PATH, TIMEOUT_SECONDS } from '#shared/host/link-api.ts';
import { FileError } from '#shared/project/file-error.ts';
import type { ProjectFile } from '../files/project-file.ts';
import { fileResponse } from '../http/file-response.ts';
import { loopbackOnly } from '../http/host-check.ts';
import { listen, refuseUpgrade, type UpgradeHandler } from '../http/listener.ts';
import { builtPage } from '../http/pages.ts';
import { prepareKey } from '../server/core/server-key.ts';
import { listenWebMI } from '../server/http.ts';
import { Simulator } from '../simulator/simulator.ts';
import { Refusal } from '../sources/refusal.ts';
import { configFolder } from '../system/config-folder.ts';
import { distPath } from '../system/paths.ts';
import { hasToken, NO_TOKEN, requireToken } from './access.ts';
import { createCalls, runCall } from './calls.ts';
import { OpenProjects } from './core/open-projects.ts';
import type { FileDialogs } from './file-calls.ts';
import { Connections } from './link/connections.ts';
import { PlcLinks } from './link/plc-links.ts';
import { MAX_RELAYED_MB, relay } from './link/relay.ts';
import { routeUpgrade } from './link/upgrades.ts';
import { Upstream } from './link/upstream.ts';
import { WriteLog } from './link/write-log.ts';
import { Preferences } from './preferences.ts';

export interface HostOptions {
  /** The file that the studio shows first. Without one it shows the example. */
  readonly project?: string;
  /** That file, if the caller has read it already. */
  readonly readAhead?: ProjectFile;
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

function limitTo(megabytes: number): MiddlewareHandler {
  return bodyLimit({
    maxSize: megabytes * 2 ** 20,
    onError: (context) => context.json({ error: `The request is larger than the limit of ${megabytes} MB.` }, 413),
  });
}

/** What a project's script sends is for its server. A path with `..` must not bring it to the host's own routes. */
const refuseStrays: MiddlewareHandler = async (context, next) => {
  const isForServer = context.req.header(CUSTOM_KEY) !== undefined || context.req.header('X-WebMI') !== undefined;
  return isForServer ? context.json({ error: 'A custom request cannot leave its server.' }, 403) : next();
};

function errorResponse(error: Error, context: Context): Response {
  if (error instanceof HTTPException) return context.json({ error: error.message }, error.status);
  if (error instanceof FileError || error instanceof Refusal) return context.json({ error: error.message }, 422);
  console.error(error);
  return context.json({ error: `An internal error occurred: ${error.message}` }, 500);
}

/** Starts the studio's server, and the simulator behind it. */
export async function startHost(options: HostOptions = {}): Promise<Host> {
  prepareKey();
  const token = randomBytes(24).toString('hex');
  const projects = new OpenProjects(options.readAhead);
  const simulator = new Simulator({ model: { variables: [], patterns: [] }, clock: systemClock });
  const simulatorServer = await listenWebMI(simulator);
  const simulated = { upstream: new Upstream({ url: simulatorServer.url, timeout: TIMEOUT_SECONDS.most * 1000 }) };
  const links = new PlcLinks(new WriteLog(configFolder()));
  const calls = createCalls({
    firstProject: options.project && resolve(options.project),
    projects,
    preferences: new Preferences(configFolder()),
    simulator,
    simulatorUrl: simulatorServer.url,
    dialogs: options.dialogs,
    connections: new Connections(configFolder()),
    links,
  });

  const app = new Hono()
    .use(loopbackOnly, requireToken(token))
    .all(`${SIMULATOR_PATH}/*`, limitTo(MAX_RELAYED_MB), ({ req }) => relay(simulated, req.raw, SIMULATOR_PATH))
    .all('/plc/:id/*', limitTo(MAX_RELAYED_MB), ({ req }) => {
      const link = links.get(req.param('id'));
      return relay(link, req.raw, plcPath(link.id));
    })
    .post('/webMI/', limitTo(MAX_RELAYED_MB), ({ req }) => relay(simulated, req.raw, ''))
    .use(refuseStrays)
    .post('/api/:name', limitTo(MAX_CALL_MB), async ({ req }) =>
      Response.json(await runCall(calls, req.param('name'), await req.text())),
    )
    .get('/files/:handle/:path{.+}', ({ req }) =>
      fileResponse(projects.folderOf(req.param('handle')), req.param('path')),
    )
    .get('*', builtPage(options.pageFolder ?? distPath('studio')))
    .notFound((context) => context.json({ error: `There is nothing at ${context.req.path}.` }, 404))
    .onError(errorResponse);

  async function stopServers(): Promise<void> {
    links.close();
    simulated.upstream.close();
    simulator.close();
    await simulatorServer.close();
  }

  try {
    const upgrade: UpgradeHandler = (request, socket, head) => {
      if (hasToken(token, request.headers)) routeUpgrade({ request, socket, head }, simulated, links);
      else refuseUpgrade(socket, 401, NO_TOKEN);
    };
    const server = await listen(app, { port: options.port, upgrade });
    return {
      url: new URL(`/?token=${token}`, server.url).href,
      async close() {
        await projects.saved();
        await server.close();
        await stopServers();
      },
    };
  } catch (error) {
    await stopServers();
    throw error;
  }
}
