import { resolve } from 'node:path';
import type { Hono } from 'hono';
import { systemClock } from '#shared/base/clock.ts';
import { type CompiledProject, compileProject } from '#shared/compile/compile.ts';
import { FileError } from '#shared/project/file-error.ts';
import { describeMessage, type ScriptMessage } from '#shared/scripts/message.ts';
import type { SimulationModel } from '#shared/values/simulation.ts';
import { isFolder } from '../../files/disk/real-path.ts';
import { folderOfProject } from '../../files/folder/text-files.ts';
import type { ProjectFile } from '../../files/project-file.ts';
import { openUsableProject } from '../../files/usable-project.ts';
import { playerRoutes } from '../../player/player-routes.ts';
import { webRootRoutes } from '../../player/web-root.ts';
import { openDataFolder } from '../../server/data/data-folder.ts';
import { listenWebMI } from '../../server/http.ts';
import { keepValues } from '../../server/kept-values.ts';
import { Simulator } from '../../simulator/simulator.ts';
import { distPath } from '../../system/paths.ts';
import { stopSignal, untilStopped } from '../../system/stop-signal.ts';
import type { ExitStatus } from '../support/exit-status.ts';
import { mentionErrors, mentionNotices, printable } from '../support/problem-text.ts';
import { keepHeapSmall } from '../support/v8-flags.ts';

interface ServeOptions {
  readonly port?: number;
  readonly data?: string;
  readonly webRoot?: string;
}

/** All that serving needs. The rows and the compiled pages are left behind. */
interface Served {
  readonly model: SimulationModel;
  readonly routes: Hono;
  readonly problems: CompiledProject['problems'];
  readonly notices: ProjectFile['notices'];
}

async function load(path: string, webRoot: string | undefined): Promise<Served> {
  const { project, notices } = await openUsableProject(path);
  const compiled = compileProject(project);
  if (webRoot !== undefined && !(await isFolder(webRoot))) throw new FileError(webRoot, 'there is no such folder.');
  const routes = webRoot ? webRootRoutes(webRoot) : playerRoutes(compiled, resolve(path), distPath('player'));
  return { model: compiled.simulation, routes, problems: compiled.problems, notices };
}

export async function serve(path: string, options: ServeOptions): Promise<ExitStatus> {
  keepHeapSmall();
  const served = await load(path, options.webRoot);
  const folder = options.data ? openDataFolder(options.data) : undefined;
  try {
    return await simulate(path, served, options);
  } finally {
    folder?.close();
  }
}

async function simulate(path: string, served: Served, { port, data }: ServeOptions): Promise<ExitStatus> {
  const { model, routes, problems, notices } = served;
  const stop = stopSignal();
  const place = folderOfProject(path);
  const simulator = new Simulator({ model, clock: systemClock, place, dataFolder: data });
  simulator.outbox.onMail.add(({ username, to, code }) =>
    console.error(printable(`E-mail to ${to}: the code for ${username} is ${code}`)),
  );
  const report = (message: ScriptMessage): void => console.error(printable(describeMessage(message)));
  for (const early of simulator.scripts.messagesAfter(0).messages) report(early);
  simulator.scripts.onMessage.add(report);
  let stopKeeping: (() => void) | undefined;
  try {
    if (data) stopKeeping = keepValues(simulator, { folder: data, clock: systemClock, warn: console.error });
    if (model.variables.some(({ motion, history }) => motion && history !== false)) simulator.openHistory();
    const server = await listenWebMI(simulator, { port, routes });
    mentionNotices(notices);
    mentionErrors(path, problems);
    console.log(`${server.url}/`);
    await untilStopped(stop);
    await server.close();
  } finally {
    simulator.close();
    stopKeeping?.();
  }
  return 0;
}
