import { canvasOf, clickOnCanvas } from './support/canvas.ts';
import { seriousFindings } from './support/findings.ts';
import { expect, test } from './support/fixtures.ts';
import { propertyGrid } from './support/grid.ts';
import { runFromPalette } from './support/palette.ts';

const PLANT = '[Project]\n#Page=start X=0 Y=0 DX=640 DY=400\n#Button Text=Go X=40 Y=40 DX=120 DY=48\n';

test('F1 opens the manual at the selected object, where links, the way back and the search work', async ({
  studio,
  workspace,
}) => {
  const { page } = await studio(await workspace.write('plant.pw', PLANT));
  const manual = page.getByRole('region', { name: 'Manual' });
  const heading = (name: string) => manual.getByRole('heading', { name, exact: true });
  const isLoaded = () =>
    page.evaluate(() => performance.getEntriesByType('resource').some(({ name }) => name.includes('manual-view')));

  expect(await isLoaded()).toBe(false);
  await page.keyboard.press('F1');
  await expect(heading('The Panelwright manual')).toBeFocused();
  expect(await isLoaded()).toBe(true);
  await page.getByRole('tab', { name: 'start' }).click();
  await clickOnCanvas(page, { x: 100, y: 60 });
  // What is being typed on the canvas is kept.
  await page.keyboard.press('Enter');
  await page.getByLabel('Text on the canvas').fill('Start');
  await page.keyboard.press('F1');
  await expect(heading('#Button')).toBeFocused();
  await expect(propertyGrid(page).field('Text')).toHaveValue('Start');
  await expect(manual.getByRole('cell', { name: 'Momentary', exact: true })).toBeVisible();
  await expect
    .poll(() =>
      manual
        .locator('img')
        .first()
        .evaluate((image) => image.naturalWidth),
    )
    .toBeGreaterThan(0);

  const link = manual.getByRole('link', { name: 'Common properties' });
  await link.click();
  await expect(heading('Common properties')).toBeFocused();
  await page.keyboard.press('Alt+ArrowLeft');
  await expect(link).toBeInViewport();

  await page.keyboard.press('ControlOrMeta+f');
  await page.keyboard.type('stamp out');
  await page.keyboard.press('Enter');
  await expect(manual.locator('[data-anchor]:focus-within')).toContainText('Stamping out');
  await expect(manual.locator(':focus')).toBeInViewport();
  expect(await seriousFindings(page, '.manual')).toEqual([]);

  // Beside the canvas it stays when another project opens, as the guide's steps need.
  await manual.getByRole('button', { name: 'Keep beside the canvas' }).click();
  await expect(manual.locator(':focus')).toBeVisible();
  await page.keyboard.press('Delete');
  await expect(propertyGrid(page).field('Text')).toHaveValue('Start');
  await page.keyboard.press('ControlOrMeta+s');
  await expect(page).toHaveTitle(/^plant/);
  await runFromPalette(page, 'New project');
  await expect(page).not.toHaveTitle(/plant/);
  await page.getByRole('tab', { name: 'Tests' }).click();
  await page.getByRole('menuitem', { name: 'Help' }).click();
  await page.getByRole('menuitem', { name: 'Help on the selection' }).click();
  await expect(heading('Test the screens')).toBeFocused();
  await page.getByRole('button', { name: 'Read about it in the manual' }).click();
  await expect(heading('#Page')).toBeFocused();
  await manual.getByRole('button', { name: 'Close the manual' }).click();
  await expect(canvasOf(page)).toBeFocused();
});
