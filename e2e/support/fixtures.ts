import type { SpawnSyncReturns } from 'node:child_process';
import { cp, mkdir, mkdtemp, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test as base, expect, type Page } from '@playwright/test';
import { ROOT, type RunningCli, runCli, startCli } from './cli.ts';
import { HAS_VIRTUAL_DISPLAY, startDisplay, type VirtualDisplay } from './display.ts';
import { startShell, UNDER_ELECTRON } from './electron.ts';

export { expect };

/** A test's own project folder and settings, and the built command line running in them. */
export interface Workspace {
  readonly folder: string;
  readonly env: NodeJS.ProcessEnv;
  /** Gives the new file's path. */
  write(name: string, content: string | Uint8Array): Promise<string>;
  /** Copies the bundled examples in, and gives the path of the named one. */
  example(name?: string): Promise<string>;
  run(...args: string[]): SpawnSyncReturns<string>;
  /** For `serve` and `studio`, which are stopped when the test ends. */
  start(...args: string[]): Promise<RunningCli>;
}

export interface RunningStudio {
  readonly page: Page;
  readonly url: string;
  readonly token: string;
  readonly simulatorUrl: string;
  stop(): Promise<unknown>;
}

interface Fixtures {
  workspace: Workspace;
  /** Starts the studio on a file, or on the example, and loads its page. */
  studio(file?: string): Promise<RunningStudio>;
  /** Starts `serve`. The player is at its URL, for `page.goto`. */
  serve(file: string, ...flags: string[]): Promise<RunningCli>;
}

/** Gathers a page's uncaught errors, and what its content security policy refused. */
function collectErrors(page: Page, errors: string[]): void {
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  page.on('console', (message) => {
    if (message.type() === 'error' && message.text().includes('Content Security Policy')) errors.push(message.text());
  });
}

async function accessTo(url: string): Promise<Pick<RunningStudio, 'token' | 'simulatorUrl'>> {
  const token = new URL(url).searchParams.get('token') ?? '';
  const headers = { Authorization: `Bearer ${token}` };
  const response = await fetch(new URL('/api/session', url), { method: 'POST', headers, body: '{}' });
  const { simulatorUrl } = (await response.json()) as { simulatorUrl: string };
  return { token, simulatorUrl };
}

/** A key that is pressed before this is there reaches nothing. */
const STARTED = '.workbench .dv-groupview:visible >> nth=0';

export const test = base.extend<Fixtures, { display: VirtualDisplay | undefined }>({
  display: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const display = UNDER_ELECTRON && HAS_VIRTUAL_DISPLAY ? await startDisplay() : undefined;
      await use(display);
      display?.stop();
    },
    { scope: 'worker' },
  ],

  page: async ({ page }, use) => {
    const errors: string[] = [];
    collectErrors(page, errors);
    await use(page);
    expect(errors, 'errors in the page').toEqual([]);
  },

  workspace: async ({ display }, use) => {
    const root = await realpath(await mkdtemp(join(tmpdir(), 'panelwright e2e ')));
    const folder = join(root, 'project');
    await mkdir(folder);
    // Playwright sets this for its workers, and Node warns of it on standard error where NO_COLOR is set too.
    const { FORCE_COLOR: _, ...inherited } = process.env;
    const options = {
      cwd: folder,
      env: { ...inherited, PANELWRIGHT_HOME: join(root, 'home'), ...(display && { DISPLAY: display.name }) },
    };
    const started: RunningCli[] = [];
    await use({
      folder,
      env: options.env,
      async write(name, content) {
        const path = join(folder, name);
        await mkdir(dirname(path), { recursive: true });
        await writeFile(path, content);
        return path;
      },
      async example(name = 'filling-line.xlsx') {
        await cp(join(ROOT, 'resources', 'examples'), folder, { recursive: true, force: false });
        return join(folder, name);
      },
      run: (...args) => runCli(args, options),
      async start(...args) {
        const running = await startCli(args, options);
        started.push(running);
        return running;
      },
    });
    await Promise.all(started.map((running) => running.stop()));
    await rm(root, { recursive: true, force: true, maxRetries: 3 });
  },

  studio: async ({ workspace, page }, use, testInfo) => {
    const shells: { page: Page; stop(): Promise<void> }[] = [];
    const shellErrors: string[] = [];
    await use(async (file) => {
      const args = file === undefined ? [] : [file];
      if (UNDER_ELECTRON) {
        const shell = await startShell([...args, '--page-ui'], { cwd: workspace.folder, env: workspace.env });
        shells.push(shell);
        collectErrors(shell.page, shellErrors);
        await shell.page.locator(STARTED).waitFor();
        return { ...shell, ...(await accessTo(shell.url)) };
      }
      const { url, stop } = await workspace.start('studio', ...args, '--no-window');
      await page.goto(url);
      await page.locator(STARTED).waitFor();
      return { page, url, stop, ...(await accessTo(url)) };
    });
    const last = shells.at(-1)?.page;
    if (testInfo.status !== testInfo.expectedStatus && last && !last.isClosed())
      await last.screenshot({ path: testInfo.outputPath('electron.png') });
    await Promise.allSettled(shells.map((shell) => shell.stop()));
    expect(shellErrors, 'errors in the page').toEqual([]);
  },

  serve: ({ workspace }, use) => use((file, ...flags) => workspace.start('serve', file, ...flags)),
});
