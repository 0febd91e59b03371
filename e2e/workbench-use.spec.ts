import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { canvasOf, clickOnCanvas } from './support/canvas.ts';
import { UNDER_ELECTRON } from './support/electron.ts';
import { expect, test } from './support/fixtures.ts';
import { propertyGrid } from './support/grid.ts';
import { runFromPalette } from './support/palette.ts';

const PLANT = `[Project]
#Page=start X=0 Y=0 DX=800 DY=480 Font=Arial12.FNT Color=black Backcolor=white
#Button Text=Tank X=20 Y=20 DX=100 DY=40 Action="#Page=tank"

#Page=tank X=0 Y=0 DX=800 DY=480 Font=Arial12.FNT Color=black Backcolor=white
`;

const tab = (page: Page, name: string) => page.getByRole('tab', { name });
const editorTabs = (page: Page) => page.locator('.editor-strip').getByRole('tab');
const shownTab = (page: Page) => page.locator('.editor-strip').getByRole('tab', { selected: true });
const boxesOf = (page: Page) =>
  page.locator('.dv-groupview').evaluateAll((groups) =>
    groups
      .map((group) => {
        const { x, y, width, height } = group.getBoundingClientRect();
        const tabs = [...group.querySelectorAll('[role=tab]')].map((tab) => `${tab.textContent}:${tab.ariaSelected}`);
        return `${group.querySelector('.editor-area') ? 'Editor' : tabs} ${[x, y, width, height].map(Math.round)}`;
      })
      .sort(),
  );

async function dragBy(page: Page, handle: Locator, dx: number) {
  const { x, y, width, height } = await handle.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 4);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + dx, y + height / 4, { steps: 3 });
  await page.mouse.up();
}

test('panels dock, and another start finds them there', async ({ studio, workspace }) => {
  const plant = await workspace.write('plant.pw', PLANT);
  const settings = join(workspace.env.PANELWRIGHT_HOME, 'settings.json');
  const storedLayout = async () => JSON.parse(await readFile(settings, 'utf8')).settings?.layout;
  let { page } = await studio(plant);
  await expect(tab(page, 'Writes')).toBeInViewport({ ratio: 1 });
  const usual = await boxesOf(page);

  await tab(page, 'Outline').dragTo(page.locator('.properties-panel'), { steps: 5 });
  await dragBy(page, page.locator('.dv-horizontal > .dv-sash-container > .dv-sash').last(), -40);
  await tab(page, 'Tests').click();
  await expect(tab(page, 'Tests')).toHaveAttribute('aria-selected', 'true');
  const arranged = await boxesOf(page);
  expect(arranged).toContainEqual(expect.stringMatching(/^Properties:false,Outline:true 1042,40,324/));

  // Neither Split's taller variables nor a panel that is put away may spoil the stored sizes.
  await page.keyboard.press('ControlOrMeta+2');
  await page.locator('.editor-divider').press('ArrowLeft');
  await page.keyboard.press('ControlOrMeta+b');
  await expect.poll(storedLayout).toMatchObject({ version: 1, hidden: ['pages', 'objects', 'outline'] });
  const second = await studio(plant);
  ({ page } = second);
  await expect(canvasOf(page)).toBeVisible();
  await expect(tab(page, 'Pages')).toBeHidden();
  await page.keyboard.press('ControlOrMeta+b');
  await expect.poll(() => boxesOf(page)).toEqual(arranged);
  await page.keyboard.press('ControlOrMeta+2');
  await expect(page.locator('.editor-divider')).toHaveAttribute('aria-valuenow', '55');

  await expect.poll(storedLayout).toMatchObject({ hidden: [] });
  // A studio that still runs may store its layout over the damaged one.
  await second.stop();
  await writeFile(settings, JSON.stringify({ version: 1, settings: { layout: { version: 1, areas: [null] } } }));
  ({ page } = await studio(plant));
  await expect.poll(() => boxesOf(page)).toEqual(usual);
});

test('the welcome page waits behind the example, and starts projects', async ({ studio }) => {
  const { page } = await studio();
  await expect(canvasOf(page)).toBeVisible();
  await expect(editorTabs(page)).toHaveText(['overview', 'Welcome']);
  await tab(page, 'Welcome').click();
  await expect(page.getByRole('button', { name: /^Filling line \d+ pages, 1024 × 600/ }).locator('img')).toBeVisible();
  await page.getByRole('radio', { name: 'Portrait' }).click();
  await page.getByRole('button', { name: '4.3″ 272 × 480' }).click();
  await expect(editorTabs(page)).toHaveText(['start']);
  await expect(propertyGrid(page).field('Width')).toHaveValue('272');

  await runFromPalette(page, 'Other size');
  await page.keyboard.type('9');
  await expect(page.getByRole('alert')).toHaveText('Each side is a whole number from 64 to 8192.');
  await page.keyboard.type('60\n');
  await expect(propertyGrid(page).field('Width')).toHaveValue('960');

  await runFromPalette(page, 'Welcome');
  await page.getByRole('button', { name: 'Add a page' }).click();
  await expect(page.getByLabel('Name of the page')).toBeFocused();
  await expect(canvasOf(page)).toBeVisible();
});

test('documents and pages share one row of tabs', async ({ studio, workspace }) => {
  const { page } = await studio(await workspace.write('plant.pw', PLANT));
  await clickOnCanvas(page, { x: 60, y: 40 });
  await page.keyboard.press('ArrowRight');
  for (const name of ['Navigation map', 'tank', 'Welcome']) await runFromPalette(page, name);
  await expect(editorTabs(page)).toHaveText(['start', 'Navigation', 'tank', 'Welcome']);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(page.getByText(/^Undone on start: /)).toBeVisible();
  await expect(shownTab(page)).toHaveText('Welcome');

  await shownTab(page).press('ArrowLeft');
  await expect(tab(page, 'tank')).toBeFocused();
  await page.keyboard.press('Alt+PageUp');
  await expect(shownTab(page)).toHaveText('Navigation');
  await tab(page, 'Welcome').click({ button: 'middle' });
  await expect(editorTabs(page)).toHaveText(['start', 'Navigation', 'tank']);
  await shownTab(page).focus();
  await page.keyboard.press('ContextMenu');
  await page.getByRole('menuitem', { name: 'Close other tabs' }).press('Enter');
  await expect(editorTabs(page)).toHaveText(['Navigation']);

  await page.setViewportSize({ width: 860, height: 600 });
  for (const name of ['start', 'tank', 'Welcome', 'Access matrix']) await runFromPalette(page, name);
  await page.getByRole('button', { name: 'All open tabs' }).click();
  await page.getByRole('menuitemcheckbox', { name: 'Navigation' }).click();
  await expect(tab(page, 'Navigation')).toBeInViewport({ ratio: 0.9 });
  await page.keyboard.press('Alt+x');
  await expect(shownTab(page)).toHaveText('Access matrix');
});

test('the keyboard reaches every region, the menus and the keys of views', async ({ studio, workspace }) => {
  test.skip(UNDER_ELECTRON, 'The shell has a native menu.');
  const { page } = await studio(await workspace.write('plant.pw', PLANT));
  await expect(canvasOf(page)).toBeVisible();
  const region = () =>
    page.evaluate(() => {
      const place = document.activeElement.closest('.editor-pane, .dv-groupview, .workbench > *');
      return place.querySelector('[role=tab]')?.textContent ?? place.localName;
    });
  const visited = [];
  for (let step = 0; step < 8; step++) {
    await page.keyboard.press('F6');
    visited.push(await region());
  }
  expect(visited).toEqual(['start', 'Problems', 'Properties', 'footer', 'header', 'Pages', 'Objects', 'start']);

  for (const key of ['F10', 'Alt']) {
    await page.keyboard.press(key);
    await expect(page.getByRole('menuitem', { name: 'File' })).toBeFocused();
    await page.keyboard.press('Escape');
    await expect(canvasOf(page)).toBeFocused();
  }
  await page.keyboard.press('Shift+F1');
  await page.keyboard.type('alt+r');
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText([/^Reset the field/]);
  await page.keyboard.press('Escape');
  await expect(canvasOf(page)).toBeFocused();

  await page.keyboard.press('Enter');
  await propertyGrid(page).field('Text').focus();
  await runFromPalette(page, 'Reset the field');
  await expect(propertyGrid(page).field('Text')).toHaveValue('');

  await page.getByRole('radio', { name: 'Split' }).click();
  await expect(page.getByRole('region', { name: 'Preview' }).locator('canvas')).toBeVisible();
  const restarted = page.waitForRequest(
    (request) => request.url().endsWith('/simulate') && request.postDataJSON().reset,
  );
  await page.keyboard.press('ControlOrMeta+Shift+Enter');
  await restarted;
});
