import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { canvasOf, clickOnCanvas } from '../support/canvas.ts';
import { expect, test } from '../support/fixtures.ts';
import { atRest, painted } from './support/edit-probes.ts';
import { record } from './support/figures.ts';
import { mainThread } from './support/probes.ts';
import { plantScene } from './support/scenes.ts';

/** The middle of the first object on the first page. */
const SIGNAL = { x: 44, y: 30 };

/** The main thread's time for each turn of `act`, with all that follows it. */
async function recordWork(page: Page, name: string, act: () => Promise<void>, turns = 1): Promise<void> {
  await atRest(page);
  const { busyMs } = await mainThread(page, async () => {
    for (let turn = 0; turn < turns; turn++) {
      await act();
      await page.waitForTimeout(100);
    }
  });
  record(`${name} with 50,000 rows: main thread`, 'ms', busyMs / turns);
}

test('the sheet and the usages of 50,000 rows', async ({ workspace, studio }) => {
  await workspace.write('plant.pw', plantScene(50_000));
  expect(workspace.run('convert', 'plant.pw', 'plant.xlsx').status).toBe(0);
  const { page } = await studio(join(workspace.folder, 'plant.xlsx'));
  await painted(canvasOf(page));
  await atRest(page);
  const { keyboard } = page;
  await clickOnCanvas(page, SIGNAL);
  await keyboard.press('ControlOrMeta+Shift+E');
  const address = page.getByRole('textbox', { name: 'Cell address' });
  await expect(address).toHaveValue('A3');
  await keyboard.press('ArrowRight');
  await recordWork(page, 'An arrow key in the sheet', () => keyboard.press('ArrowDown'), 10);
  await recordWork(page, 'Typing a cell of the sheet', () => keyboard.type('x\n'), 5);
  await expect(address).toHaveValue('B18');

  await recordWork(page, 'Listing all names in Usages', async () => {
    await page.getByRole('tab', { name: 'Usages' }).click();
    await page.getByRole('textbox', { name: 'Search names' }).click();
  });
  await keyboard.type('ink\n');
  await keyboard.press('Shift+F2');
  const dialog = page.getByRole('dialog', { name: 'Rename the colour ink' });
  await dialog.getByRole('textbox').fill('dark');
  await recordWork(page, 'Previewing the rename of a colour', async () => {
    await keyboard.press('Enter');
    await expect(dialog).toContainText(/\d,\d{3} cells change/);
  });
});
