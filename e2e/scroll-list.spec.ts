import { readFile } from 'node:fs/promises';
import { paletteItem } from './support/canvas.ts';
import { expect, test } from './support/fixtures.ts';

const PROJECT = `[Project]
#Page=start X=0 Y=0 DX=800 DY=480 Color=black Backcolor=white

$Group=point DX=320 DY=40 Font=Arial14.FNT
#Signal=name Text={%1} X=0 Y=0 DX=200 DY=40
#Variable=value Text=%d X=200 Y=4 DX=110 DY=32 Format=Border=Standard Action=SetVar VarValue={%1} VarType=INT
`;

test('a list from the palette takes 40 set-points, and the player scrolls to the last', async ({
  context,
  workspace,
  studio,
  serve,
}) => {
  const file = await workspace.write('line.pw', PROJECT);
  const { page } = await studio(file);
  await paletteItem(page, 'Scrollist').press('Enter');
  await expect(page.getByRole('button', { name: 'Edit definition' })).toBeVisible();
  await page.getByRole('menuitem', { name: 'Arrange' }).click();
  await page.getByRole('menuitem', { name: 'Stamp out instances' }).click();
  await page.getByRole('dialog').getByLabel('Table').click();
  await page.keyboard.insertText(Array.from({ length: 40 }, (_, at) => `Zone ${at}\t/PLC/zone${at}`).join('\n'));
  await page.getByRole('button', { name: 'Add 40 instances' }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => readFile(file, 'utf8')).toMatch('Text="Zone 39" X=0 Y=1560');

  const player = await context.newPage();
  await player.goto((await serve(file)).url);
  const last = player.locator('[data-object="list1/point[40]/value"]');
  await expect(player.locator('[data-object="list1/point/value"]')).toHaveText('0');
  await expect(last).toBeHidden();
  await player.locator('[data-object=list1]').press('End');
  await expect(last).toHaveText('0');
  await expect(last).toBeInViewport();
});
