import { randomBytes } from 'node:crypto';
import { loadedOnce } from '../http/late-code.ts';
import { listenAhead } from '../http/listener.ts';
import { prepareKey } from '../server/core/server-key.ts';
import { configFolder } from '../system/config-folder.ts';
import type { RouteOptions, Routes } from './routes.ts';

export interface HostOptions extends RouteOptions {
  readonly port?: number;
}

export interface Host {
  /** Opens the studio: it holds the token. */
  readonly url: string;
  close(): Promise<void>;
}

/**
 * Starts the studio's server, and the simulator behind it. It only takes their ports, so that the browser can start
 * while the routes load. This file's imports hold up the URL, so keep them light.
 */
export async function startHost({ port, ...options }: HostOptions = {}): Promise<Host> {
  prepareKey();
  const token = randomBytes(24).toString('hex');
  const home = configFolder();
  const routes = loadedOnce(
    async (): Promise<Routes> =>
      (await import('./routes.ts')).createRoutes({ ...options, token, home, simulatorUrl: simulator.url }),
  );
  const simulator = await listenAhead(async () => (await (await routes.get()).servers()).simulator);
  try {
    const studio = await listenAhead(routes.get, port);
    const ahead = setImmediate(() => routes.get().catch(console.error));
    return {
      url: new URL(`/?token=${token}`, studio.url).href,
      async close() {
        clearImmediate(ahead);
        await (await routes.ifLoaded())?.settle();
        await Promise.all([studio.close(), simulator.close()]);
        await (await routes.ifLoaded())?.close();
      },
    };
  } catch (error) {
    await simulator.close();
    throw error;
  }
}
