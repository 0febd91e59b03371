import { _electron, type ElectronApplication, expect, type Page } from '@playwright/test';
import { findElectron, OFFLINE_FLAGS } from '../../electron/host/launch/programs.mjs';
import { type CliOptions, ROOT } from './cli.ts';

export const UNDER_ELECTRON = process.env.PANELWRIGHT_E2E === 'electron';

/** Starts the built shell in place of the command line and a browser. */
export async function startShell(
  args: readonly string[],
  { cwd, env }: CliOptions,
): Promise<{ app: ElectronApplication; page: Page; url: string; stop(): Promise<void> }> {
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
  await page.waitForURL(/token=/);
  await expect
    .poll(() => app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.isVisible()))
    .toBe(true);
  await page.setViewportSize({ width: 1366, height: 768 });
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
