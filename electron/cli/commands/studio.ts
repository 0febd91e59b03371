import { resolve } from 'node:path';
import { ReadAhead } from '../../host/core/read-ahead.ts';
import { browserCommands, startFirstOf } from '../../host/launch/browser-window.ts';
import { runShell, type ShellOutcome } from '../../host/launch/electron-window.ts';
import { findElectron, hasDisplay, rootFlags } from '../../host/launch/programs.mjs';
import { prepareKey } from '../../server/core/server-key.ts';
import { PACKAGE_FOLDER } from '../../system/paths.ts';
import { stopSignal, untilStopped } from '../../system/stop-signal.ts';
import type { ExitStatus } from '../support/exit-status.ts';

interface StudioOptions {
  readonly window: boolean;
  readonly port?: number;
}

function inElectron(project: string | undefined, port: number | undefined, stop: AbortSignal): Promise<ShellOutcome> {
  const binary = findElectron();
  if (!binary) return Promise.resolve({ opened: false, cause: 'its binary has not been downloaded' });
  const args = [...(project ? [resolve(project)] : []), ...(port ? [`--port=${port}`] : []), ...rootFlags()];
  return runShell([binary, PACKAGE_FOLDER, ...args], console.log, stop);
}

async function inBrowser(url: string, whyNotElectron: string): Promise<void> {
  console.error(`Opening a browser window, since Electron is not available (${whyNotElectron}). Ctrl+C here ends it.`);
  if (!(await startFirstOf(browserCommands(url)))) console.error('No browser would start. Open the URL in one.');
}

export async function studio(project: string | undefined, { window, port }: StudioOptions): Promise<ExitStatus> {
  // Later it would take a core from the browser.
  prepareKey();
  const readAhead = project === undefined ? undefined : new ReadAhead(project);
  // An unusable file is reported here, before any window opens.
  await readAhead?.file;
  const stop = stopSignal();
  const shell = window && hasDisplay() ? await inElectron(project, port, stop) : undefined;
  if (shell?.opened) return shell.crashed ? 2 : 0;
  if (stop.aborted) return 0;

  // Electron has a host of its own.
  const { startHost } = await import('../../host/host.ts');
  const host = await startHost({ project, readAhead, port });
  console.log(host.url);
  if (shell) void inBrowser(host.url, shell.cause);
  else if (window) console.error('There is no display. Open the URL in a browser; Ctrl+C here ends the studio.');
  await untilStopped(stop);
  await host.close();
  return 0;
}
