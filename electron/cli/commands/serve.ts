import { dirname, resolve } from 'node:path';
import { systemClock } from '#shared/clock.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { FileError } from '#shared/project/file-error.ts';
import { describeMessage, type ScriptMessage } from '#shared/scripts/message.ts';
import { isFolder } from '../../host/browse.ts';
import { keepValues } from '../../host/player/kept-values.ts';
import { playerRoutes } from '../../host/player/player-routes.ts';
import { webRootRoutes } from '../../host/player/web-root.ts';
import { stopSignal, untilStopped } from '../../host/stop-signal.ts';
import { openUsableProject } from '../../host/usable-project.ts';
import { distPath } from '../../paths.ts';
import { listenSimulator } from '../../simulator/http.ts';
import { Simulator } from '../../simulator/simulator.ts';
import type { ExitStatus } from '../main.ts';
import { mentionErrors, mentionNotices, printable } from '../problem-text.ts';

interface ServeOptions {
  readonly port?: number;
  readonly data?: string;
  readonly webRoot?: string;
}

export async function serve(path: string, { port, data, webRoot }: ServeOptions): Promise<ExitStatus> {
  const { project, notices } = await openUsableProject(path);
  const { simulation: model, problems } = compileProject(project);
  if (webRoot !== undefined && !(await isFolder(webRoot))) throw new FileError(webRoot, 'there is no such folder.');
  const routes = webRoot ? webRootRoutes(webRoot) : playerRoutes(project, resolve(path), distPath('player'));
  const stop = stopSignal();
  const place = { folder: dirname(resolve(path)), projectFile: resolve(path) };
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
    const server = await listenSimulator(simulator, { port, routes });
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
