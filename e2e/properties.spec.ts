import { readFile } from 'node:fs/promises';
import type { Locator, Page } from '@playwright/test';
import { clickOnCanvas } from './support/canvas.ts';
import { expect, test } from './support/fixtures.ts';

const PROJECT = `[Project]
$Group=pump DX=80 DY=48 Backcolor=silver
#Signal=name Text=Pump X=0 Y=0 DX=80 DY=48

#Page=start X=0 Y=0 DX=480 DY=320 Color=black Backcolor=white
#Signal=lamp Text=Off X=40 Y=40 DX=80 DY=40 VarValue=/PLC/lamp
#Button=go Text=Go X=200 Y=40 DX=80 DY=40 VarValue=/PLC/speed VarType=REAL
#Group=pump X=40 Y=120
#Group=pump X=40 Y=200
#VBar=one Text=Level.txt X=300 Y=100 DX=60 DY=200 Limit1=0 Limit2=200 VarValue=/PLC/a VarType=INT
#VBar=two Text=Level.txt X=400 Y=100 DX=60 DY=200 Limit1=0 Limit2=200 VarValue=/PLC/b VarType=INT

#Page=help

[Level] Option Parameter1 Parameter2
#Range1 Parameter1=Limit1 Parameter2=green
// too full
#Range2 Parameter1=80% Parameter2=red
#Range3 Parameter1=Limit2
`;

const LAMP = { x: 80, y: 60 };
const BUTTON = { x: 240, y: 60 };

const gridOf = (page: Page): Locator => page.locator('.properties-panel');
const field = (page: Page, label: string): Locator => gridOf(page).getByLabel(label, { exact: true });

async function type(page: Page, label: string, text: string, key: string | null = 'Enter'): Promise<void> {
  await field(page, label).click();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.type(text);
  if (key) await page.keyboard.press(key);
}

async function choose(page: Page, label: string, option: string): Promise<void> {
  await field(page, label).click();
  await page.getByRole('listbox', { name: 'Suggestions' }).getByRole('option', { name: option }).click();
}

async function expectSaved(page: Page, file: string, text: string): Promise<void> {
  await page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => readFile(file, 'utf8')).toContain(text);
}

test('a field commits once, to the object that it was typed for', async ({ workspace, studio }) => {
  const file = await workspace.write('line.pw', PROJECT);
  const { page } = await studio(file);

  await clickOnCanvas(page, LAMP);
  await type(page, 'Text', 'Off, cold', null);
  await clickOnCanvas(page, BUTTON);
  await expect(field(page, 'Text')).toHaveValue('Go');
  await type(page, 'Text', 'Never', 'Escape');
  await expect(field(page, 'Text')).toHaveValue('Go');

  await type(page, 'Width', 'wide', 'Tab');
  await expect(gridOf(page).getByRole('alert')).toContainText('Enter a number');
  await expect(field(page, 'Width')).toHaveValue('wide');
  await type(page, 'Width', '90');
  for (const key of ['ArrowUp', 'Shift+ArrowUp']) await page.keyboard.press(key);
  await expect(field(page, 'Width')).toHaveValue('101');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(field(page, 'Width')).toHaveValue('90');

  const label = await gridOf(page).getByText('H', { exact: true }).boundingBox();
  const [x, y] = [(label?.x ?? 0) + 8, (label?.y ?? 0) + 8];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 41, y, { steps: 5 });
  await page.mouse.up();
  await expect(field(page, 'Height')).toHaveValue('60');
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 21, y, { steps: 2 });
  await expect(field(page, 'Height')).toHaveValue('70');
  await page.keyboard.press('Escape');
  await page.mouse.move(x + 41, y);
  await page.mouse.up();
  await expect(field(page, 'Height')).toHaveValue('60');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(field(page, 'Height')).toHaveValue('40');

  await clickOnCanvas(page, LAMP);
  await field(page, 'Add a state to Text').click();
  await type(page, 'Text 1', 'On');
  await page.keyboard.down('Shift');
  await clickOnCanvas(page, BUTTON);
  await page.keyboard.up('Shift');
  await expect(field(page, 'X')).toHaveAttribute('placeholder', 'Mixed');
  await expect(field(page, 'Background')).toHaveAttribute('placeholder', 'white');
  await type(page, 'Background', '8000ff00');
  await field(page, 'Pick Text colour').click();
  await page.getByRole('button', { name: 'Alarm red' }).click();
  const shades = page.getByRole('slider', { name: 'Color' });
  await shades.dragTo(shades, { sourcePosition: { x: 20, y: 20 }, targetPosition: { x: 90, y: 90 }, steps: 3 });
  await expect(field(page, 'Text colour')).not.toHaveValue('#d62b20');
  await page.keyboard.press('Escape');
  await page.keyboard.press('ControlOrMeta+Z');
  await field(page, 'Font bold').click();
  const look = 'Color=#d62b20 Backcolor=#8000ff00';
  await expectSaved(page, file, `#Signal=lamp Text="{Off, cold},On" Font=Arial12F.FNT X=40 Y=40 DX=80 DY=40 ${look} `);
  await expectSaved(page, file, `#Button=go Text=Go Font=Arial12F.FNT X=200 Y=40 DX=90 DY=40 ${look} `);
});

test('an action reaches the file only when it is whole', async ({ workspace, studio }) => {
  const file = await workspace.write('line.pw', PROJECT);
  const { page } = await studio(file);

  await clickOnCanvas(page, BUTTON);
  await choose(page, 'On press', 'Write a value');
  await type(page, 'On press value', '12,5');
  await choose(page, 'On press 2', 'Write another variable');
  await type(page, 'On press 2 variable', 'lam', 'ArrowDown');
  await page.keyboard.press('Enter');
  await expect(gridOf(page).getByText('Not applied until it is filled in.')).toBeVisible();
  await expectSaved(page, file, ' Action=SetVar=12.5 ');

  await type(page, 'On press 2 value', '1');
  await choose(page, 'On press 3', 'Open a page');
  await choose(page, 'On press 3 page', 'help');
  await expectSaved(page, file, ' Action=SetVar=12.5&SetVar:/PLC/lamp=1&#Page=help ');

  await field(page, 'Edit On press as text').click();
  await type(page, 'On press', 'SetVar=');
  await expect(gridOf(page).getByRole('alert')).toContainText('is not finished');
  await type(page, 'On press', '#Page=hepl,Close');
  await expect(gridOf(page).getByText('There is no page "hepl"')).toBeVisible();
  // Saving takes what is still being typed, also while its suggestions show.
  await type(page, 'Variable', '/PLC/l', null);
  await expectSaved(page, file, ' Action=#Page=hepl,Close VarValue=/PLC/l ');
});

test('a value becomes a parameter, and an instance takes an argument and a lock', async ({ workspace, studio }) => {
  const file = await workspace.write('line.pw', PROJECT);
  const { page } = await studio(file);

  await clickOnCanvas(page, { x: 80, y: 140 });
  await type(page, 'Password level', '3');
  await gridOf(page).getByRole('button', { name: 'Edit definition' }).click();
  await expect(gridOf(page).getByText('2 instances')).toBeVisible();
  await clickOnCanvas(page, { x: 40, y: 24 });
  await field(page, 'Make Text a parameter').click();
  await expect(field(page, 'Text')).toHaveValue('{%1}');
  await type(page, 'Background', '{%1}');

  await page.getByRole('tab', { name: 'start' }).click();
  await clickOnCanvas(page, { x: 80, y: 220 });
  await expect(gridOf(page).getByText('Text of name')).toBeVisible();
  await type(page, 'Text', 'Feed, left');
  await type(page, 'Background', 'gold');
  await expectSaved(page, file, '#Group=pump Text="{Feed, left}" X=40 Y=200 Backcolor=gold\n');
  await expectSaved(page, file, '#Group=pump Text=Pump X=40 Y=120 Option=PWL=3\n');
  await expectSaved(page, file, 'Backcolor=silver Option={%1}\n#Signal=name Text={%1} ');
});

test("a bar's ranges are edited in a sheet of its own", async ({ workspace, studio }) => {
  const file = await workspace.write('line.pw', PROJECT);
  const { page } = await studio(file);

  await clickOnCanvas(page, { x: 330, y: 200 });
  await expect(field(page, 'Range 3 start')).toBeInViewport({ ratio: 1 });
  await expect(field(page, 'Range 3 colour')).toHaveCount(0);
  await expect(gridOf(page).getByText('VBar', { exact: true })).toHaveCount(1);
  await expect(gridOf(page).getByText('160', { exact: true })).toBeVisible();
  await gridOf(page).getByRole('button', { name: 'Make a copy' }).click();
  await expect(gridOf(page).getByText('other object')).toBeHidden();
  await field(page, 'Add a range').click();
  await type(page, 'Range 3 start', '100');
  await expect(gridOf(page).getByText('The ranges must ascend')).toBeVisible();
  await field(page, 'Remove range 2').click();
  await type(page, 'Range 2 colour', 'orange');
  await type(page, 'Range 2 text', 'High');
  await choose(page, 'Style', 'bar filled');
  await expectSaved(
    page,
    file,
    `#Range3 Parameter1=Limit2

[Level2] Option Parameter1 Parameter2 Text
#Range1 Parameter1=Limit1 Parameter2=green
// too full
#Range2 Parameter1=100 Parameter2=orange Text=High
#Range3 Parameter1=Limit2
#Style Parameter1="bar filled"
`,
  );

  await type(page, 'Sheet', 'Flow');
  await gridOf(page).getByRole('button', { name: 'Create this sheet' }).click();
  await expect(field(page, 'Range 1 start')).toHaveValue('Limit1');
  await expectSaved(page, file, '#VBar=one Text=Flow.txt ');
});

test('an action is found by typing, and a search never reaches the cell', async ({ studio, workspace }) => {
  const source = '[Project]\n#Page=start X=0 Y=0 DX=640 DY=400\n#Button X=8 Y=8 DX=80 DY=40 VarValue=/a Action=Close\n';
  const file = await workspace.write('plant.pw', source);
  const { page } = await studio(file);
  await clickOnCanvas(page, { x: 40, y: 30 });
  await field(page, 'On press').focus();
  await page.keyboard.type('no such');
  await expect(page.getByRole('option', { name: 'Nothing matches' })).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(field(page, 'On press')).toHaveValue('Close the window');
  await page.keyboard.type('tog val\n');
  await expectSaved(page, file, 'Action=SetVar=NotVar');
});
