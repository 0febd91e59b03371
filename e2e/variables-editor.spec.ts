import type { Page } from '@playwright/test';
import { canvasOf, dragFromPalette, expectSaved, moveOnCanvas, paletteItem } from './support/canvas.ts';
import { seriousFindings } from './support/findings.ts';
import { expect, test } from './support/fixtures.ts';
import { runFromPalette } from './support/palette.ts';

const members = (name: string) => `/PLC/${name}.run Type=BOOL\n/PLC/${name}.speed Type=REAL Unit=rpm Value=1450\n`;
const PROJECT = `[Project]
$Group=drive DX=120 DY=60
#Signal Text={%1} X=0 Y=0 DX=120 DY=30
#Signal Text=Stopped,Running X=0 Y=30 DX=120 DY=30 VarValue=/PLC/{%1}.run

#Page=start X=0 Y=0 DX=640 DY=400 Color=black Backcolor=white
#Variable Text=%d X=8 Y=8 DX=80 DY=30 VarValue=/PLC/raw

[UserVar] Name Type Value Unit
/PLC/raw Type=INT Value=420
${['pumps[1]', 'pumps[2]', 'pumps[3]'].map(members).join('')}/PLC/tank.level Type=REAL
/PLC/tank.high Type=BOOL
`;

test('variables are added, computed with completion, edited together and deleted', async ({ studio, workspace }) => {
  const file = await workspace.write('plant.pw', PROJECT);
  const { page } = await studio(file);
  await runFromPalette(page, 'Edit variables');
  const editor = page.locator('.variables-editor');
  const row = (name: string) => editor.getByRole('row', { name, exact: true });
  const field = (label: string) => editor.getByLabel(label, { exact: true });
  await expect(row('/PLC/raw')).toContainText('420');
  await expect(row('/PLC/raw').getByRole('button', { name: '1 use of /PLC/raw' })).toBeVisible();

  await row('/PLC/raw').click({ position: { x: 60, y: 10 } });
  await editor.getByRole('button', { name: 'Add a variable' }).click();
  await expect(field('Name')).toBeFocused();
  // The keys after a new name reach the next field.
  await page.keyboard.type('/PLC/temperature');
  await page.keyboard.press('Tab');
  await page.keyboard.type('Inlet\n');
  await expect(field('Description')).toHaveValue('Inlet');
  await expect(row('/PLC/temperature')).toHaveAttribute('aria-selected', 'true');
  await field('Expression').click();
  await page.keyboard.type('ra');
  await expect(page.getByRole('option', { name: /^\/PLC\/raw/ })).toBeVisible();
  await page.keyboard.press('Tab');
  await page.keyboard.type(' * \n');
  await expect(editor.getByText(/The expression/)).toBeVisible();
  await page.keyboard.press('End');
  await page.keyboard.type(' 0.1\n');
  await expect(row('/PLC/temperature').getByRole('gridcell', { name: '42', exact: true })).toBeVisible();
  await expectSaved(page, file, /\/PLC\/temperature Type=REAL Description=Inlet Expression="{\/PLC\/raw} \* 0.1"/);
  expect(await seriousFindings(page, '.variables-editor')).toEqual([]);

  await field('Search variables').fill('pumps speed');
  await expect(editor.getByText('3 of 10 variables')).toBeVisible();
  await row('/PLC/pumps[1].speed').click({ position: { x: 60, y: 10 } });
  await page.keyboard.press('Shift+End');
  await field('Max').fill('3000');
  await page.keyboard.press('Enter');
  await expectSaved(page, file, /(speed .*Max=3000[\s\S]*){3}/);

  await field('Search variables').fill('');
  await row('/PLC/raw').click({ position: { x: 60, y: 10 } });
  await page.keyboard.press('Delete');
  await page.getByRole('alertdialog').getByRole('button', { name: 'Delete' }).click();
  await expect(row('/PLC/raw')).toContainText('Not declared');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(row('/PLC/raw')).toContainText('420');
});

async function pickUp(page: Page, name: string): Promise<void> {
  await runFromPalette(page, 'Edit variables');
  await page.getByRole('row', { name, exact: true }).hover({ position: { x: 80, y: 10 } });
  await page.mouse.down();
  await page.mouse.move(600, 300, { steps: 3 });
  await expect(canvasOf(page)).toBeVisible();
}

test('structures are dropped onto a page and onto a group, and each gets a bound instance', async ({
  studio,
  workspace,
}) => {
  const file = await workspace.write('plant.pw', PROJECT);
  const { page } = await studio(file);
  await pickUp(page, '/PLC/pumps');
  await moveOnCanvas(page, { x: 100, y: 100 }, 2);
  await page.mouse.up();
  await expectSaved(page, file, /(#Group=drive Text="pumps (\d)" .*VarValue=pumps\[\2\]\n){3}/);

  await pickUp(page, '/PLC/tank');
  await moveOnCanvas(page, { x: 200, y: 260 }, 2);
  await page.mouse.up();
  await expectSaved(page, file, /#Group=tank Text=tank .*VarValue=\/PLC\/tank\n/);

  await pickUp(page, '/PLC/pumps[2]');
  await paletteItem(page, 'drive').hover({ force: true });
  await expect(paletteItem(page, 'drive')).toHaveAttribute('data-takes-drop');
  await page.mouse.up();
  await expectSaved(page, file, /#Group=tank .*\n#Group=drive Text="pumps 2"/);
});

test('a device is matched to a structure that names its members otherwise', async ({ studio, workspace }) => {
  const feed = '[UserVar] Name Type\n/PLC/Feed.Start Type=BOOL\n/PLC/Feed.Running Type=BOOL\n';
  const file = await workspace.write('plant.pw', `[Project]\n#Page=start X=0 Y=0 DX=640 DY=400\n${feed}`);
  const { page } = await studio(file);
  await page.getByLabel('Search objects and symbols').fill('pump device');
  await dragFromPalette(page, 'Pump device', { x: 200, y: 200 });
  await pickUp(page, '/PLC/Feed');
  await moveOnCanvas(page, { x: 200, y: 200 }, 2);
  await page.mouse.up();
  const dialog = page.getByRole('dialog', { name: 'Match pump to Feed' });
  await expect(dialog.getByLabel('.running', { exact: true })).toHaveValue('.Running');
  await dialog.getByLabel('.command', { exact: true }).click();
  await page.getByRole('option', { name: '.Start' }).click();
  await expect(dialog.getByLabel('.command', { exact: true })).toHaveValue('.Start');
  await dialog.getByRole('button', { name: 'Bind' }).click();
  await expectSaved(page, file, /#Group=pump .*VarValue=\/PLC\/Feed\b/);
  await expectSaved(page, file, /#Button=start .*VarValue=\{%1\}\.Start\b/);
});

test('an imported enumeration shows its names, and a change of its states alone can be imported', async ({
  studio,
  workspace,
}) => {
  const file = await workspace.write('plant.pw', '[Project]\n#Page=start X=0 Y=0 DX=640 DY=400\n');
  const { page } = await studio(file);
  async function importStates(states: string): Promise<void> {
    const source = await workspace.write('plc.st', `TYPE E : (${states}); END_TYPE\nVAR_GLOBAL mode : E; END_VAR`);
    await runFromPalette(page, 'Import PLC tags');
    await page.getByRole('dialog').locator('input[type=file]').setInputFiles(source);
    await expect(page.getByRole('dialog').getByRole('status')).toContainText('1 sheet of state names');
    await page.getByRole('button', { name: 'Import', exact: true }).click();
  }
  await importStates('Idle, Filling');
  await pickUp(page, '/PLC/mode');
  await moveOnCanvas(page, { x: 200, y: 100 }, 2);
  await page.mouse.up();
  await expectSaved(page, file, /#Message Text=E.txt /);
  await importStates('Off, Idle, Filling');
  await runFromPalette(page, 'Edit variables');
  const row = page.getByRole('row', { name: '/PLC/mode', exact: true });
  await expect(row).toContainText('Off (0)');
  await row.click({ position: { x: 60, y: 10 } });
  await page.getByRole('button', { name: 'Open the sheet E' }).click();
  await expect(page.getByRole('tab', { name: /^E\b/ })).toBeVisible();
});
