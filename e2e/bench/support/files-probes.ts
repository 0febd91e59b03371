import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import type { Workspace } from '../../support/fixtures.ts';

export interface Watched {
  readonly peakMegabytes: number;
  /** When the event loop stood still, and for how long. */
  readonly pauses: readonly { readonly end: number; readonly ms: number }[];
}

/** Watches the workspace's commands from now on. The result reads what was seen of the one that ended last. */
export function watchCommands({ env, folder }: Workspace): () => Promise<Watched> {
  const file = join(folder, '..', 'watched.json');
  env.WATCH_FILE = file;
  env.NODE_OPTIONS = `--import=${new URL('files-watcher.mjs', import.meta.url)}`;
  return async () => JSON.parse(await readFile(file, 'utf8'));
}

export function timed<Result>(task: () => Result): { result: Result; ms: number } {
  const started = performance.now();
  return { result: task(), ms: performance.now() - started };
}

/** Presses the key, and gives the times of that and of the status bar's saying Saved. */
export async function pressSave(page: Page): Promise<{ from: number; to: number }> {
  const watch = await page.getByRole('status', { name: 'Save state' }).evaluateHandle((status) => ({
    span: new Promise<{ from: number; to: number }>((resolve) => {
      let from = Number.NaN;
      const notePress = ({ key, timeStamp }: KeyboardEvent): void => {
        if (key === 's') from = Date.now() - (performance.now() - timeStamp);
      };
      window.addEventListener('keydown', notePress, { capture: true });
      new MutationObserver(() => {
        if (status.textContent === 'Saved') resolve({ from, to: Date.now() });
      }).observe(status, { subtree: true, childList: true, characterData: true });
    }),
  }));
  await page.keyboard.press('ControlOrMeta+s');
  return watch.evaluate(({ span }) => span);
}

/** The XML of a cell on the first sheet, unpacked by another library than the product's. */
export async function storedCell(path: string, address: string): Promise<string | undefined> {
  const sheet = unzipSync(await readFile(path))['xl/worksheets/sheet1.xml'];
  return sheet && new RegExp(`<c r="${address}".*?</c>`).exec(strFromU8(sheet))?.[0];
}
