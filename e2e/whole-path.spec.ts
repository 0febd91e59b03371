import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { unzipSync, zipSync } from 'fflate';
import { clickOnCanvas, dragFromPalette } from './support/canvas.ts';
import { expect, test } from './support/fixtures.ts';
import { Screen } from './support/screen.ts';
import { readVariable } from './support/webmi.ts';

const PLANT = `[Project]
#Page=start X=0 Y=0 DX=640 DY=400 Color=black Backcolor=white
#Signal Text="Line 1" X=8 Y=8 DX=120 DY=24

[Notes] Topic Remark
Wiring Remark="Not part of the screens"
`;

const field = (page: Page, label: string) => page.locator('.properties-panel').getByLabel(label, { exact: true });
const setMode = (page: Page, mode: string) => page.getByRole('radio', { name: mode }).click();

async function enter(page: Page, label: string, text: string) {
  await field(page, label).fill(text);
  await page.keyboard.press('Enter');
}

test('open a workbook, build a screen, run it, undo, save and find it all again', async ({ studio, workspace }) => {
  await workspace.write('plant.pw', PLANT);
  workspace.run('convert', 'plant.pw', 'made.xlsx');
  const original = {
    ...unzipSync(await readFile(`${workspace.folder}/made.xlsx`)),
    'customXml/item1.xml': new TextEncoder().encode('<own/>'),
  };
  const file = await workspace.write('plant.xlsx', zipSync(original));
  const { page, simulatorUrl, stop } = await studio(file);
  const screen = new Screen(page, 640);

  await test.step('define a group with placeholders', async () => {
    await page.getByRole('button', { name: 'New group' }).click();
    await page.getByLabel('Name of the group').fill('pump');
    await page.keyboard.press('Enter');
    await dragFromPalette(page, 'Button', { x: 76, y: 36 });
    await enter(page, 'Text', 'Start {%1}');
    await enter(page, 'Variable', '/PLC/{%1}/start');
    await field(page, 'Edit On press as text').click();
    await enter(page, 'On press', 'SetVar=1');
  });

  await test.step('drag two instances and a VBar onto the page, and change a range', async () => {
    await page.getByRole('tab', { name: 'start' }).click();
    for (const [name, y] of [
      ['P1', 120],
      ['P2', 240],
    ] as const) {
      await dragFromPalette(page, 'pump', { x: 160, y });
      await enter(page, 'Text', name);
      await enter(page, 'Variable', name);
    }
    await dragFromPalette(page, 'VBar', { x: 440, y: 180 });
    await enter(page, 'Range 2 start', '40');
  });

  await test.step('run, force a value and press a button', async () => {
    await setMode(page, 'Run');
    await expect.poll(() => screen.colorAt(460, 170)).toBe('#ffffff');
    await page.getByLabel('Value of /PLC/Main/level1').fill('70');
    await page.keyboard.press('Enter');
    await expect.poll(() => screen.colorAt(460, 170)).toBe('#f0a020');
    await screen.click(150, 230);
    await expect.poll(() => readVariable(simulatorUrl, '/PLC/P2/start')).toBe(1);
    expect(await readVariable(simulatorUrl, '/PLC/P1/start')).toBe(0);
  });

  await test.step('the preview follows undo and redo, and keeps its values', async () => {
    await setMode(page, 'Split');
    await page.keyboard.press('ControlOrMeta+z');
    await expect.poll(() => screen.colorAt(460, 170)).toBe('#4a6a8a');
    await page.keyboard.press('ControlOrMeta+y');
    await expect.poll(() => screen.colorAt(460, 170)).toBe('#f0a020');
  });

  await test.step('save, leaving the other parts of the file as they were', async () => {
    await page.keyboard.press('ControlOrMeta+s');
    await expect(page.getByRole('status', { name: 'Save state' })).toHaveText('Saved');
    const saved = unzipSync(await readFile(file));
    const changed = Object.keys(original).filter(
      (part) => !part.endsWith('/') && !Buffer.from(original[part]).equals(saved[part] ?? Buffer.of()),
    );
    // The Project sheet, and the three lists that name the VBar's new sheet.
    expect(changed.sort()).toEqual([
      '[Content_Types].xml',
      'xl/_rels/workbook.xml.rels',
      'xl/workbook.xml',
      'xl/worksheets/sheet1.xml',
    ]);
  });

  await test.step('reopen', async () => {
    await stop();
    const { page: reopened } = await studio(file);
    await expect(
      reopened.getByRole('listbox', { name: 'Pages and groups' }).getByRole('option', { name: 'pump' }),
    ).toBeVisible();
    await clickOnCanvas(reopened, { x: 160, y: 240 });
    await expect(field(reopened, 'Variable')).toHaveValue('P2');
    await clickOnCanvas(reopened, { x: 440, y: 180 });
    await expect(field(reopened, 'Range 2 start')).toHaveValue('40');
    expect(JSON.parse(workspace.run('inspect', file, '--json').stdout)).toMatchObject([
      { object: 'Signal', text: 'Line 1' },
      { object: 'pump', box: [80, 80, 160, 80] },
      { object: 'pump/Button', text: 'Start P1' },
      { object: 'pump[2]', box: [80, 200, 160, 80] },
      { object: 'pump[2]/Button', text: 'Start P2' },
      { object: 'VBar', box: [400, 80, 80, 200], ranges: [{ to: 40 }, { from: 40, to: 100 }] },
    ]);
  });
});
