import type { CDPSession, Page } from '@playwright/test';
import { canvasOf } from './support/canvas.ts';
import { expect, test } from './support/fixtures.ts';
import { runFromPalette } from './support/palette.ts';

/** Runs in the page before the studio does. It counts what the page has started and not ended. */
function countInPage(): void {
  const timers = new Set<number>();
  const sockets: WeakRef<WebSocket>[] = [];
  const sessions: WeakRef<object>[] = [];
  const { setTimeout: later, setInterval: every, clearTimeout: clear } = window;
  const stop = (id) => {
    timers.delete(id);
    clear(id);
  };
  Object.assign(window, {
    clearTimeout: stop,
    clearInterval: stop,
    setTimeout(task, time, ...args) {
      const id = later(() => timers.delete(id) && task(...args), time);
      timers.add(id);
      return id;
    },
    setInterval(...args) {
      const id = every(...args);
      timers.add(id);
      return id;
    },
    WebSocket: new Proxy(WebSocket, {
      construct: (Real, args) => sockets[sockets.push(new WeakRef(new Real(...args))) - 1].deref(),
    }),
    // React keeps the value of a context in the fiber of its provider, which is near the root.
    noteSession() {
      const root = document.getElementById('root');
      let fiber = root[Object.keys(root).find((key) => key.startsWith('__reactContainer'))].stateNode.current;
      while (!fiber.memoizedProps?.value?.dispose) fiber = fiber.child;
      sessions.push(new WeakRef(fiber.memoizedProps.value));
    },
    counts: () => ({
      timers: timers.size,
      sockets: sockets.filter((socket) => socket.deref()?.readyState < WebSocket.CLOSED).length,
      closedSessions: sessions.filter((session) => session.deref()).length,
    }),
  });
}

async function leftOver(page: Page, devtools: CDPSession) {
  const listeners: string[] = [];
  for (const expression of ['window', 'document', 'document.fonts']) {
    const { result } = await devtools.send('Runtime.evaluate', { expression });
    const found = await devtools.send('DOMDebugger.getEventListeners', { objectId: result.objectId });
    listeners.push(...found.listeners.map(({ type }) => `${expression} ${type}`));
  }
  await devtools.send('HeapProfiler.collectGarbage');
  return { listeners: listeners.sort(), ...(await page.evaluate('counts()')) };
}

/** Another project mounts everything anew, a palette that has been opened meanwhile too. */
async function openAnother(page: Page, command: string): Promise<void> {
  const old = await page.getByRole('radio', { name: 'Split' }).elementHandle();
  await runFromPalette(page, command);
  await expect.poll(() => old?.evaluate((element) => element.isConnected)).toBe(false);
  await old?.dispose();
}

async function closeProject(page: Page): Promise<void> {
  // React holds on to the props of the render before the last, so one more project has to come and go.
  for (let count = 0; count < 2; count++) await openAnother(page, 'New project');
  await expect(page).toHaveTitle(/^Untitled/);
}

async function useProject(page: Page): Promise<void> {
  await openAnother(page, 'Filling line');
  await expect(page).toHaveTitle(/^filling-line/);
  await page.evaluate('noteSession()');
  await runFromPalette(page, 'Split mode');
  await expect(page.getByRole('region', { name: 'Preview' }).getByRole('button').first()).toBeVisible();
  for (const panel of ['Outline', 'Usages', 'Tests', 'Alarms', 'Console', 'Server', 'Traffic', 'Writes', 'Problems'])
    await runFromPalette(page, `Show ${panel}`);
  for (const view of ['Sheet grid', 'Access matrix', 'Translations', 'Edit as text']) await runFromPalette(page, view);
  await expect(page.locator('.monaco-editor').first()).toBeVisible();
  await runFromPalette(page, 'Record a test');
}

test('a project that is closed leaves no listener, timer, socket or subscription', async ({ studio }) => {
  const { page } = await studio();
  await page.addInitScript(countInPage);
  await page.reload();
  await expect(page).toHaveTitle(/^filling-line/);
  const devtools = await page.context().newCDPSession(page);
  const settled = async () => {
    let [before, now] = ['', await leftOver(page, devtools)];
    await expect
      .poll(
        async () => {
          [before, now] = [JSON.stringify(now), await leftOver(page, devtools)];
          return JSON.stringify(now) === before;
        },
        { intervals: [1000] },
      )
      .toBe(true);
    return now;
  };

  // The libraries that the first project loads keep a few listeners for the life of the window.
  await useProject(page);
  await closeProject(page);
  const { listeners, timers } = await settled();

  await useProject(page);
  await closeProject(page);
  await expect.poll(() => leftOver(page, devtools)).toMatchObject({ listeners, sockets: 1, closedSessions: 0 });
  await expect.poll(async () => (await leftOver(page, devtools)).timers).toBeLessThanOrEqual(timers);
});

test('the canvas keeps the keyboard when another project opens', async ({ studio, workspace }) => {
  const { page } = await studio(await workspace.example());
  const old = await canvasOf(page).elementHandle();
  await canvasOf(page).focus();
  await page.keyboard.press('Alt+n');
  await expect.poll(() => old?.evaluate((canvas) => canvas.isConnected)).toBe(false);
  await expect(canvasOf(page)).toBeFocused();
});
