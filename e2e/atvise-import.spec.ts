import { readdir, readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { expect, test } from './support/fixtures.ts';

const svg = (size, body) =>
  `<svg ${size} xmlns="http://www.w3.org/2000/svg" xmlns:atv="http://webmi.atvise.com/2007/svgext" xmlns:xlink="http://www.w3.org/1999/xlink">${body}</svg>`;
const TANK = svg(
  'width="100" height="200"',
  `<metadata><atv:parameter name="base" valuetype="address"/></metadata>
  <svg x="10" y="10" width="75" height="180" xlink:href="SYSTEM.LIBRARY.ATVISE.OBJECTDISPLAYS.Advanced.bar_vertical">
    <atv:argument name="base" prefix="base" value=".level"/>
  </svg>`,
);
const CELLAR = svg(
  'width="640" height="360"',
  `<path d="M240 120Q300 20 360 120z" fill="steelblue"/><text x="20" y="30" font-size="20">Cellar</text>
  <svg x="20" y="50" width="100" height="200" xlink:href="SYSTEM.LIBRARY.PROJECT.OBJECTDISPLAYS.tank">
    <atv:argument name="base" value="AGENT.OBJECTS.T1"/>
  </svg><script>start(;</script>`,
);
const PLANT = '[Project]\n#Page=start X=0 Y=0 DX=640 DY=360 Backcolor=white\n';

async function importInto(page, files) {
  await page.getByRole('menuitem', { name: 'File' }).click();
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('menuitem', { name: 'Import atvise displays…' }).click();
  await (await chooser).setFiles(files);
}

test('displays are imported as one undo step, with a list of what is left out', async ({ studio, workspace }) => {
  const files = [await workspace.write('cellar.svg', CELLAR), await workspace.write('tank.svg', TANK)];
  const other = await workspace.write('cellar-drawing1.svg', TANK);
  const path = await workspace.write('plant.pw', PLANT);
  const { page } = await studio(path);
  const saved = async () => {
    await page.keyboard.press('Control+s');
    return readFile(path, 'utf8');
  };

  await importInto(page, files);
  const dialog = page.getByRole('alertdialog', { name: 'Imported 1 page and 1 group' });
  await expect(dialog).toContainText('cellar.svg: the script cannot be read at line 4');
  await dialog.getByRole('button', { name: 'Close' }).click();
  await expect
    .poll(saved)
    .toMatch(
      /#Page=cellar.*Text=cellar-drawing1_2.svg.*Text=Cellar.*VarValue=AGENT.OBJECTS.T1.*VarValue=\{%1\}.level/s,
    );
  expect(await readFile(other, 'utf8')).toBe(TANK);
  expect(await readdir(dirname(path))).toContain('cellar-drawing1_2.svg');
  await page.keyboard.press('Control+z');
  await expect.poll(saved).toBe(PLANT);
});
