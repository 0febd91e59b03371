import { expect } from '@playwright/test';
import { clickOnCanvas, expectSaved } from './support/canvas.ts';
import { test } from './support/fixtures.ts';
import { runFromPalette } from './support/palette.ts';

const PLANT = `[Project]
$Group=pump DX=96 DY=96
#Symbol Text=pump X=24 Y=0 DX=48 DY=48 VarValue={%1}.running VarType=BOOL
#Signal Text={%1} Font=Arial14.FNT X=0 Y=48 DX=96 DY=24
#Variable Text=%.1f X=0 Y=72 VarValue={%1}.flowRate VarType=REAL

#Page=start X=0 Y=0 DX=800 DY=480 Backcolor=#e4e6e9
#Group=pump Text="Feed pump" X=176 Y=200 VarValue=/PLC/feed
#Button=go Text=Start Font=Arial14.FNT X=400 Y=400 DX=120 DY=40 Action=SetVar=1 VarValue=/PLC/go
`;

test('a group gets a faceplate, and the project another panel size in one undo step', async ({ studio, workspace }) => {
  const file = await workspace.write('plant.pw', PLANT);
  const { page } = await studio(file);
  await clickOnCanvas(page, { x: 224, y: 224 });
  await runFromPalette(page, 'Make a faceplate');
  await expect(page.getByRole('option', { name: '$pumpFace' })).toContainText('Faceplate');
  await expectSaved(page, file, /#Symbol Text=pump .*Action=Open=pumpFace/);

  await runFromPalette(page, 'Resize project');
  const dialog = page.getByRole('dialog', { name: 'Resize project' });
  await expect(dialog.getByRole('button', { name: 'Resize' })).toBeDisabled();
  await dialog.getByRole('radio', { name: '480 × 272' }).click();
  await expect(dialog.getByRole('region', { name: 'To check afterwards' })).toContainText('start: go 72 × 22 px');
  await dialog.getByRole('button', { name: 'Resize' }).click();
  await expect(dialog).toBeHidden();
  await expectSaved(page, file, /#Button=go Text=Start Font=Arial8.FNT X=240 Y=227 DX=72 DY=22/);
  await page.keyboard.press('ControlOrMeta+z');
  await expectSaved(page, file, /DX=800 DY=480[\s\S]*Font=Arial14.FNT X=400 Y=400/);
});
