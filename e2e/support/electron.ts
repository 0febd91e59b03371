import { _electron, type ElectronApplication, expect, type Page } from '@playwright/test';
import { findElectron, OFFLINE_FLAGS } from '../../electron/host/launch/programs.mjs';
import { type CliOptions, ROOT } from './cli.ts';

export const UNDER_ELECTRON = process.env.PANELWRIGHT_E2E === 'electron';

interface RunningShell {
  readonly app: ElectronApplication;
  readonly page: Page;
  readonly url: string;
  stop(): Promise<void>;
}

/** Starts the built shell in place of the command line and a browser, and waits for its window. */
export async function startShell(args: readonly string[], options: CliOptions): Promise<RunningShell> {
  const shell = await launchShell(args, options);
  // Panels that are laid out already would shrink with the window.
  await shell.page.setViewportSize({ width: 1366, height: 768 });
  await shell.page.waitForLoadState();
  await expect
    .poll(() => shell.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.isVisible()))
    .toBe(true);
  return shell;
}

/** Resolves as soon as the studio's page has begun to load. */
export async function launchShell(args: readonly string[], { cwd, env }: CliOptions): Promise<RunningShell> {
  const executablePath = findElectron();
  if (!executablePath)
    throw new Error(
      "PANELWRIGHT_E2E=electron needs Electron's binary: run npx install-electron, or set PANELWRIGHT_ELECTRON.",
    );
  const { ELECTRON_RUN_AS_NODE: _, ...variables } = env as Record<string, string>;
  const app = await _electron.launch({
    executablePath,
    args: [ROOT, ...args, ...OFFLINE_FLAGS, '--disable-gpu'],
    cwd,
    env: variables,
  });
  const page = await app.firstWindow();
  await page.waitForURL(/token=/, { waitUntil: 'commit' });
  return {
    app,
    page,
    url: page.url(),
    async stop() {
      // Past the guard for unsaved work.
      await app.evaluate(({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0]?.destroy()));
      await app.close();
    },
  };
}
