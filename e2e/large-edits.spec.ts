import { canvasColor, clickOnCanvas } from './support/canvas.ts';
import { expect, test } from './support/fixtures.ts';
import { propertyGrid } from './support/grid.ts';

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
