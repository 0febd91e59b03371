import { existsSync } from 'node:fs';
import { Hono } from 'hono';
import { connectionsOf } from '#shared/compile/plant-model.ts';
import { FileError } from '#shared/project/file-error.ts';
import { answering } from '../http/answering.ts';
import { guardedBy } from '../http/host-check.ts';
import { listen, refuseUpgrade, type UpgradeHandler } from '../http/listener.ts';
import { openDataFolder } from '../server/data/data-folder.ts';
import { webMISockets } from '../server/websocket.ts';
import { deploy } from './deployment.ts';
import { lastGoodCopy } from './installed.ts';
import { checkFor, type Network } from './network.ts';
import { faultOf, Panel, type PanelOptions } from './panel.ts';
import { namesIn, type Revision, readRevision, stamper } from './revision.ts';
import { Updates } from './updates.ts';

export interface StartOptions extends PanelOptions, Network {
  /**
   * Sees the project before anything is opened or changed, and may throw. What it returns is called once the port and
   * the data folder are this process's, before a PLC is asked.
   */
  onRead?(revision: Revision): () => void;
}

export interface RunningPanel {
  readonly url: string;
  readonly port: number;
  readonly panel: Panel;
  close(): Promise<void>;
}

interface Choice {
  readonly revision: Revision;
  /** The files to watch, beside the project. */
  readonly names: readonly string[];
  /** Why `revision` is the last good copy, and not the project that was given. */
  readonly fault?: FileError;
}

function asFault(error: unknown): FileError {
  if (error instanceof FileError) return error;
  throw error;
}

/** The site's settings may name a connection that this revision lacks. */
function misfitOf({ compiled }: Revision, locate: StartOptions['locate']): FileError | undefined {
  try {
    locate(connectionsOf(compiled));
    return undefined;
  } catch (error) {
    return asFault(error);
  }
}

/** After a power cut, an update that was refused must not take over either. */
async function choose({ path, dataFolder, locate }: StartOptions): Promise<Choice> {
  const given = await readRevision(path).catch(asFault);
  const [names, fault] =
    given instanceof FileError ? [[], given] : [namesIn(given), faultOf(path, given) ?? misfitOf(given, locate)];
  const copy = fault && lastGoodCopy(dataFolder, path);
  if (fault && copy !== undefined && existsSync(copy)) return { revision: await readRevision(copy), names, fault };
  if (given instanceof FileError) throw given;
  return { revision: given, names };
}

/** Throws one error that says why it cannot start. The port comes first, so that one in use leaves the data folder alone. */
export async function startPanel(options: StartOptions): Promise<RunningPanel> {
  const { path, dataFolder, clock, port, address, tls } = options;
  const since = stamper(path, [])();
  const { revision, names, fault } = await choose(options);
  const onOpen = options.onRead?.(revision);

  let serving: { readonly routes: Hono; readonly upgrade: UpgradeHandler } | undefined;
  const [check, starting] = [checkFor(options), 'The server is starting.'];
  const app = new Hono()
    .use(guardedBy(check))
    .all(
      '*',
      (context) => serving?.routes.fetch(context.req.raw, context.env) ?? context.json({ error: starting }, 503),
    );
  const upgrade: UpgradeHandler = (request, socket, head) =>
    serving ? serving.upgrade(request, socket, head) : refuseUpgrade(socket, 503, starting);
  const listener = await listen(answering(app), { port, address, tls, check, upgrade });

  const opened: { close(): void | Promise<void> }[] = [];
  async function close(): Promise<void> {
    await listener.close();
    for (const part of opened.splice(0).reverse()) await part.close();
  }
  try {
    opened.push(openDataFolder(dataFolder));
    onOpen?.();
    const panel = new Panel(deploy(revision, options), options);
    opened.push(panel);
    panel.start();
    if (fault) panel.refuseUpdate(fault);
    opened.push(watch(path, names, since, panel, clock));
    serving = { routes: panel.routes, upgrade: webMISockets(panel.server) };
    return { url: listener.url, port: listener.port, panel, close };
  } catch (error) {
    await close();
    throw error;
  }
}

function watch(
  path: string,
  names: readonly string[],
  since: string,
  panel: Panel,
  clock: StartOptions['clock'],
): Updates {
  return new Updates(path, names, since, {
    clock,
    isBusy: () => panel.isBusy,
    take: (revision) => panel.update(revision),
    refuse: (error) => panel.refuseUpdate(error),
  });
}
