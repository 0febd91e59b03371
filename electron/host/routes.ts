import { resolve } from 'node:path';
import { type Context, Hono, type MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { HTTPException } from 'hono/http-exception';
import { CUSTOM_KEY, plcPath, SIMULATOR_PATH } from '#shared/host/link-api.ts';
import { FileError } from '#shared/project/file-error.ts';
import { answering } from '../http/answering.ts';
import { fileResponse } from '../http/file-response.ts';
import { loopbackOnly } from '../http/host-check.ts';
import { loadedOnce, unexpected } from '../http/late-code.ts';
import { type Handlers, refuseUpgrade } from '../http/listener.ts';
import { builtPage } from '../http/pages.ts';
import { Refusal } from '../sources/refusal.ts';
import { distPath } from '../system/paths.ts';
import { hasToken, NO_TOKEN, requireToken } from './access.ts';
import { projectCalls } from './calls.ts';
import { OpenProjects } from './core/open-projects.ts';
import type { ReadAhead } from './core/read-ahead.ts';
import type { FileDialogs } from './file-calls.ts';
import { MAX_RELAYED_MB, relay } from './link/relay.ts';
import { Preferences } from './preferences.ts';
import type { Servers } from './servers.ts';

export interface RouteOptions {
  /** The file that the studio shows first. Without one it shows the example. */
  readonly project?: string;
  /** That file, if the caller has begun to read it. */
  readonly readAhead?: ReadAhead;
  readonly dialogs?: FileDialogs;
  /** The built studio. */
  readonly pageFolder?: string;
}

interface RouteParts extends RouteOptions {
  readonly token: string;
  /** The folder of the user's settings. */
  readonly home: string;
  readonly simulatorUrl: string;
}

export interface Routes extends Handlers {
  /** The first call starts them. The page's first frame does not need them. */
  servers(): Promise<Servers>;
  /** Lets held buttons be released and saves finish. Requests must still get through meanwhile. */
  settle(): Promise<void>;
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
  return context.json({ error: unexpected(error) }, 500);
}

/** What the studio's server answers. */
export function createRoutes({ token, home, simulatorUrl, ...options }: RouteParts): Routes {
  const projects = new OpenProjects(options.readAhead);
  const calls = projectCalls({
    firstProject: options.project && resolve(options.project),
    projects,
    home,
    preferences: new Preferences(home),
    simulatorUrl,
    dialogs: options.dialogs,
  });
  const { get: servers, ifLoaded: startedServers } = loadedOnce(async () =>
    (await import('./servers.ts')).startServers({ projects, home, simulatorUrl }),
  );

  const app = new Hono()
    .use(loopbackOnly, requireToken(token))
    .all(`${SIMULATOR_PATH}/*`, limitTo(MAX_RELAYED_MB), async ({ req }) =>
      relay((await servers()).simulated, req.raw, SIMULATOR_PATH),
    )
    .all('/plc/:id/*', limitTo(MAX_RELAYED_MB), async ({ req }) => {
      const link = (await servers()).links.get(req.param('id'));
      return relay(link, req.raw, plcPath(link.id));
    })
    .post('/webMI/', limitTo(MAX_RELAYED_MB), async ({ req }) => relay((await servers()).simulated, req.raw, ''))
    .use(refuseStrays)
    .post('/api/:name', limitTo(MAX_CALL_MB), async ({ req }) => {
      const [name, body] = [req.param('name'), await req.text()];
      return Response.json(await (calls.has(name) ? calls : (await servers()).calls).run(name, body));
    })
    .get('/files/:handle/:path{.+}', ({ req }) =>
      fileResponse(projects.folderOf(req.param('handle')), req.param('path')),
    )
    .get('*', builtPage(options.pageFolder ?? distPath('studio')))
    .notFound((context) => context.json({ error: `There is nothing at ${context.req.path}.` }, 404))
    .onError(errorResponse);

  return {
    answer: answering(app),
    async upgrade(request, socket, head) {
      if (hasToken(token, request.headers)) (await servers()).upgrade(request, socket, head);
      else refuseUpgrade(socket, 401, NO_TOKEN);
    },
    servers,
    async settle() {
      await (await startedServers())?.links.letGo();
      await projects.saved();
    },
    close: async () => (await startedServers())?.close(),
  };
}
