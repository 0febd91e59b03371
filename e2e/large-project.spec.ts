import { clickOnCanvas } from './support/canvas.ts';
import { expect, test } from './support/fixtures.ts';
import { propertyGrid } from './support/grid.ts';

/** Just enough rows for the studio to put work off. */
const LARGE = [
  '[Project]',
  '#Page=start X=0 Y=0 DX=800 DY=480 Color=black Backcolor=white',
  '#Signal=first Text=A X=40 Y=40 DX=120 DY=40 Color=ink',
  '#Signal=second Text=B X=240 Y=40 DX=120 DY=40 Color=ink',
  '#Page=rest X=0 Y=0 DX=800 DY=480 Color=black Backcolor=white',
  ...Array.from({ length: 2000 }, () => '#Signal DX=16 DY=8 Color=ink'),
  '[UserColor] Name Color',
  'ink Color=#1c2430',
].join('\n');

test('in a large project, Properties, the names and a rename all catch up', async ({ studio, workspace }) => {
  const { page } = await studio(await workspace.write('large.pw', LARGE));
  const { keyboard } = page;
  const id = propertyGrid(page).field('ID');
  await clickOnCanvas(page, { x: 100, y: 60 });
  await expect(id).toHaveValue('first');

  // The command must not reach the field of the object that was selected before.
  await clickOnCanvas(page, { x: 300, y: 60 });
  await keyboard.press('F2');
  await expect(id).toBeFocused();
  await expect(id).toHaveValue('second');

  // Nor may the focus go down with that field, when a key brings it back there.
  await clickOnCanvas(page, { x: 100, y: 60 });
  await keyboard.press('F6');
  await keyboard.press('F6');
  await expect(id).toHaveValue('first');
  await expect(page.locator('.properties-panel :focus')).toBeVisible();

  await page.getByRole('tab', { name: 'Usages' }).click();
  await page.getByRole('treeitem', { name: 'ink 2,002 usages' }).click();
  await page.getByRole('button', { name: 'Rename…' }).click();
  const dialog = page.getByRole('dialog', { name: 'Rename the colour ink' });
  await dialog.getByRole('textbox').fill('dark');
  await expect(dialog).toContainText('2,003 cells change');

  // Enter comes before the preview of the longer name can be whole.
  await dialog.getByRole('textbox').evaluate(async (field: HTMLInputElement) => {
    document.execCommand('insertText', false, 'er');
    await Promise.resolve();
    field.form?.requestSubmit();
  });
  await expect(dialog.getByRole('listitem').first()).toContainText('darker');
  await dialog.getByRole('button', { name: 'Rename' }).click();
  await expect(page.getByRole('button', { name: /^Undo/ })).toHaveAccessibleName(/ink to darker/);
});
