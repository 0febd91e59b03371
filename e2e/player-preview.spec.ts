import { clickOnCanvas } from './support/canvas.ts';
import { expect, test } from './support/fixtures.ts';

const PLANT = `[Project]
#Page=overview_of_the_filling_line X=0 Y=0 DX=640 DY=360 Backcolor=white
#Button Text=Guarded X=10 Y=10 DX=100 DY=40 Color=black Backcolor=silver Option=Right=operate
#Button Text=Service X=120 Y=10 Option=PWL=5
#Variable=note Text=%s X=230 Y=10 Action=SetVar VarValue=/note VarType=STRING

[Text] Key English Deutsch
Start English=Start Deutsch=Anlauf

[Users] Name Password Rights
maintenance Password=pw Rights=operate
`;

test('the preview sets the user and the level, and keeps its keys to itself', async ({ studio, workspace }) => {
  const { page } = await studio(await workspace.write('plant.pw', PLANT));
  await page.getByRole('radio', { name: 'Split' }).click();
  const preview = page.getByRole('region', { name: 'Preview' });
  const button = (name: string) => preview.getByRole('button', { name });
  await expect(button('Guarded')).toBeDisabled();
  await button('User: nobody').click();
  await page.getByRole('menuitemradio', { name: 'maintenance' }).click();
  await expect(button('Guarded')).toBeEnabled();
  await button('Password level: 0').click();
  await page.getByRole('menuitemradio', { name: '5', exact: true }).click();
  await expect(button('Service')).toBeEnabled();
  expect(await page.locator('.preview-bar').evaluate((bar) => bar.scrollWidth - bar.clientWidth)).toBe(0);

  await clickOnCanvas(page, { x: 170, y: 30 });
  await button('Guarded').click();
  for (const key of ['Delete', 'ArrowRight', 'ControlOrMeta+d', 'ControlOrMeta+x', '[']) await page.keyboard.press(key);
  await expect(page.getByRole('button', { name: /^Undo/ })).toBeDisabled();
  await page.keyboard.press('Tab');

  await preview.getByRole('textbox', { name: 'note' }).click();
  await expect(preview.getByRole('dialog')).toBeInViewport({ ratio: 1 });
  await page.keyboard.press('Escape');
  await button('User: maintenance').click();
  await page.getByRole('menuitem', { name: 'Log out' }).click();
  await expect(button('Guarded')).toBeDisabled();
});
