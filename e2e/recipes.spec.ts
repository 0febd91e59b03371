import { readFile } from 'node:fs/promises';
import { expect, test } from './support/fixtures.ts';
import { Screen } from './support/screen.ts';

const PROJECT = `[Project]
#Page=Init
#Recipe Text=Product

#Page=start X=0 Y=0 DX=800 DY=600
#RecipeList X=0 Y=100 DX=500 DY=300 VarValue=/S/APP/row VarType=INT
#Button X=0 Y=0 DX=100 DY=50 Action=RecipeList:import
#Button X=100 Y=0 DX=100 DY=50 Action=RecipeList:export

[Product] Variable VarType Value
/speed VarType=INT Value=10
/label VarType=WSTRING
`;

test('a recipe goes in through the file picker, and out as a download', async ({ serve, workspace, page }) => {
  await page.goto((await serve(await workspace.write('panel.pw', PROJECT))).url);
  const screen = new Screen(page, 800);
  const key = (name) => page.getByRole('button', { name, exact: true });
  await expect(page.getByText('Selected, Default')).toBeAttached();

  await screen.click(50, 25);
  const chooser = page.waitForEvent('filechooser');
  await key('Choose a file').click();
  await (await chooser).setFiles(await workspace.write('Süß.csv', 'Variable;Value\n/speed;5\n/label;=1+1\n/gone;1\n'));
  await expect(page.getByRole('alertdialog')).toContainText('/gone is no longer in the recipe');
  await key('Yes').click();
  await key('OK').click();
  await expect(page.getByText('Süß is saved.')).toBeAttached();

  await screen.click(50, 180);
  await expect(page.getByText('Selected, Süß')).toBeAttached();
  const download = page.waitForEvent('download');
  await screen.click(150, 25);
  expect(await readFile(await (await download).path(), 'utf8')).toContain("/speed,INT,5\r\n/label,WSTRING,'=1+1");
});
