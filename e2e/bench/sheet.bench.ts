import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { canvasOf, clickOnCanvas } from '../support/canvas.ts';
import { expect, test } from '../support/fixtures.ts';
import { propertyGrid } from '../support/grid.ts';
import { atRest, painted } from './support/edit-probes.ts';
import { record, type Target } from './support/figures.ts';
import { longestTaskDuring, untilShown } from './support/input-probes.ts';
import { mainThread } from './support/probes.ts';
import { plantScene } from './support/scenes.ts';

/** The middle of the first object on the first page. */
const SIGNAL = { x: 44, y: 30 };
const KEY_PAUSE_MS = 100;
const AT_ONCE: Target = { atMost: 100 };

test.beforeEach(async ({ workspace, studio }) => {
  await workspace.write('plant.pw', plantScene(50_000));
  const { page } = await studio(join(workspace.folder, 'plant.pw'));
  await painted(canvasOf(page));
  await checked(page);
});

/** The project's checks have ended, and the window rests. */
async function checked(page: Page): Promise<void> {
  await page.waitForFunction(() => !document.querySelector('.status-bar [aria-busy=true]'), null, { polling: 200 });
  await atRest(page);
}

async function recordLongestTask(page: Page, name: string, act: () => Promise<unknown>): Promise<void> {
  record(`${name} with 50,000 rows: longest task`, 'ms', await longestTaskDuring(page, act), AT_ONCE);
}

/** The main thread's time for each turn of `act`, until Properties has followed the last. */
async function recordWork(
  page: Page,
  name: string,
  act: () => Promise<void>,
  turns: number,
  target?: Target,
): Promise<void> {
  await recordLongestTask(page, name, async () => {
    const { busyMs } = await mainThread(page, async () => {
      for (let turn = 0; turn < turns; turn++) {
        await act();
        await page.waitForTimeout(KEY_PAUSE_MS);
      }
      await page.waitForTimeout(2 * KEY_PAUSE_MS);
    });
    record(`${name} with 50,000 rows: main thread`, 'ms', busyMs / turns, target);
    await checked(page);
  });
}

test('the sheet of 50,000 rows', async ({ page }) => {
  const { keyboard } = page;
  await clickOnCanvas(page, SIGNAL);
  await keyboard.press('ControlOrMeta+Shift+E');
  const address = page.getByRole('textbox', { name: 'Cell address' });
  await expect(address).toHaveValue('A3');
  await keyboard.press('ArrowRight');
  await atRest(page);

  const down = (): Promise<void> => keyboard.press('ArrowDown');
  await recordWork(page, 'An arrow key in the sheet', down, 10, { atMost: 16 });
  await expect(propertyGrid(page).field('ID')).toHaveValue('o10');
  await recordWork(page, 'Typing a cell of the sheet', () => keyboard.type('x\n'), 5, { atMost: 50 });
  await expect(address).toHaveValue('B18');
  await expect(page.locator('[data-row="16"][data-column="1"]')).toHaveText('x');

  await keyboard.press('PageDown');
  await atRest(page);
  await recordWork(page, 'An arrow key that scrolls the sheet', down, 10, { atMost: 16 });
  await recordWork(page, 'A lone arrow key and then Properties,', down, 1);

  const first = Number((await address.inputValue()).slice(1));
  for (let row = first; row < first + 5; row++) {
    const shownMs = await untilShown(page, 'keydown', `[data-row="${row}"][aria-selected=true]`, down);
    record('An arrow key in the sheet with 50,000 rows: to the screen', 'ms', shownMs);
    await page.waitForTimeout(3 * KEY_PAUSE_MS);
  }
  for (let row = first + 5; row < first + 10; row++) {
    await keyboard.press('y');
    await page.waitForTimeout(KEY_PAUSE_MS);
    const enter = (): Promise<void> => keyboard.press('Enter');
    const shownMs = await untilShown(page, 'keydown', `[data-row="${row}"][aria-selected=true]`, enter);
    record('Typing a cell of the sheet with 50,000 rows: Enter to the screen', 'ms', shownMs, { atMost: 50 });
    await expect(page.locator(`[data-row="${row - 1}"][data-column="1"]`)).toHaveText('y');
    await page.waitForTimeout(3 * KEY_PAUSE_MS);
  }
});

/** `act` causes an event of this type, after which `results` appear in `holder`, which is busy until it has them all. */
async function recordResults(
  page: Page,
  name: string,
  { type, holder, results }: { type: string; holder: string; results: string },
  act: () => Promise<unknown>,
): Promise<void> {
  await atRest(page);
  await recordLongestTask(page, name, async () => {
    const started = performance.now();
    const firstMs = await untilShown(page, type, `${holder} ${results}`, act);
    record(`${name} with 50,000 rows: first results`, 'ms', firstMs, AT_ONCE);
    await page.waitForFunction((busy) => !document.querySelector(busy), `${holder} [aria-busy=true]`, { polling: 100 });
    record(`${name} with 50,000 rows: all results`, 'ms', performance.now() - started);
  });
}

test('the usages of 50,000 rows', async ({ page }) => {
  const { keyboard, mouse } = page;
  const tab = await page.getByRole('tab', { name: 'Usages' }).boundingBox();
  if (!tab) throw new Error('The window has no tab for the usages.');
  const names = { type: 'pointerdown', holder: '.usages', results: '[role=treeitem][aria-level="2"]' };
  await recordResults(page, 'Listing all names', names, () => mouse.click(tab.x + tab.width / 2, tab.y + 8));
  await expect(page.locator('.usages-row').first()).toHaveText(/Variables\s*\d\d,\d{3}$/);

  await page.getByRole('textbox', { name: 'Search names' }).click();
  await recordLongestTask(page, 'Finding the usages of a colour', async () => {
    await keyboard.type('ink\n', { delay: KEY_PAUSE_MS });
    await expect(page.locator('[aria-label="Usages of ink"]')).toBeFocused();
    await atRest(page);
  });
  await keyboard.press('Shift+F2');
  const dialog = page.getByRole('dialog', { name: 'Rename the colour ink' });
  await expect(dialog.getByRole('textbox')).toBeFocused();
  const cells = { type: 'beforeinput', holder: '.rename', results: 'li ins' };
  await recordResults(page, 'Previewing the rename of a colour', cells, () => keyboard.insertText('dark'));
  await expect(dialog).toContainText(/\d,\d{3} cells change/);
  await expect(dialog.getByRole('button', { name: 'Rename' })).toBeEnabled();
});
