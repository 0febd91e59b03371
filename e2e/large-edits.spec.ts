import { canvasColor, clickOnCanvas } from './support/canvas.ts';
import { expect, test } from './support/fixtures.ts';
import { propertyGrid } from './support/grid.ts';
import { runFromPalette } from './support/palette.ts';

const crowded = (name: string): string => `#Page=${name}\n${'#Group=lamp X=0 Y=0\n'.repeat(300)}`;
const PLANT = `[Project]
#Page=start DX=400 DY=300 Color=black Backcolor=white
#Variable=count Text=%d X=10 Y=10 DX=100 DY=40 VarValue=/PLC/old VarType=INT InitAction=SetVar=7
#Group=lamp X=200 Y=10
${Array.from({ length: 10 }, (_, page) => crowded(`p${page}`)).join('')}
$Group=lamp DX=100 DY=40
#Signal X=0 Y=0 DX=100 DY=40 Backcolor=#ff0000
`;

test('in a large project, Run starts with the last edit, and a group reaches the other pages', async ({
  studio,
  workspace,
}) => {
  const { page } = await studio(await workspace.write('large.pw', PLANT));
  const grid = propertyGrid(page);
  await clickOnCanvas(page, { x: 50, y: 30 });
  await grid.field('Variable').click();
  await grid.field('Variable').fill('/PLC/new');
  // This click also commits the field. The old version would write its 7 to the old variable.
  await page.getByRole('radio', { name: 'Run' }).click();
  await expect(page.getByRole('region', { name: 'Preview' }).getByLabel('count')).toHaveText('7');

  await page.getByRole('radio', { name: 'Design' }).click();
  const pages = page.getByRole('listbox', { name: 'Pages and groups' });
  await pages.press('End');
  await expect(page.getByRole('option', { name: '$lamp', selected: true })).toBeVisible();
  await clickOnCanvas(page, { x: 50, y: 20 });
  // Properties follows the canvas after a pause, and takes no click until then.
  await grid.field('Background').click();
  await grid.type('Background', '#0000ff');
  await pages.press('ArrowUp');
  await expect(page.getByRole('option', { name: 'p9', selected: true })).toBeVisible();
  await expect.poll(() => canvasColor(page, { x: 50, y: 20 })).toBe('#0000ff');
});

test('in a large project, a variable’s form keeps its keys while the pages are compiled', async ({
  studio,
  workspace,
}) => {
  const { page } = await studio(await workspace.write('large.pw', PLANT));
  await runFromPalette(page, 'Edit variables');
  await page.getByRole('button', { name: 'Add a variable' }).click();
  const name = page.locator('.variable-form').getByLabel('Name', { exact: true });
  await expect(name).toBeFocused();
  await name.fill('/PLC/Tank/level');
  await page.keyboard.press('Tab');
  await page.keyboard.type('Of the tank\n');
  await expect(page.getByRole('treegrid')).toHaveAttribute('aria-busy', 'false');
  await expect(page.getByRole('row', { selected: true })).toHaveAccessibleName('/PLC/Tank/level');
  await expect(page.locator('.variable-form').getByLabel('Description')).toHaveValue('Of the tank');
  await expect(page.getByRole('row', { name: /value1/ })).toHaveCount(0);
});
