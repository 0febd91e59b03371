import { readFile } from 'node:fs/promises';
import type { Locator, Page } from '@playwright/test';
import { canvasColor, canvasOf, clickOnCanvas, dragOnCanvas, screenPoint } from './support/canvas.ts';
import { axeIn } from './support/findings.ts';
import { expect, test } from './support/fixtures.ts';
import { propertyGrid } from './support/grid.ts';

const LOOSE = `[Project]
#Page=start X=0 Y=0 DX=800 DY=480 Color=black Backcolor=white
#Signal=name Text="Pump 1" X=40 Y=40 DX=70 DY=20 Backcolor=silver VarState=/PLC/pump1/hide
#Button=start Text=Start X=40 Y=60 Action=SetVar=1 VarValue=/PLC/pump1/start Limit2=/PLC/pump1/max
`;

const NESTED = `[Project]
$Group=lamp DX=40 DY=40
#Signal=light X=0 Y=0 Backcolor={%1}

$Group=pump DX=160 DY=100 Backcolor=silver Option={%1}
#Signal=name Text={%1} X=0 Y=0 DX=100 DY=24
#Button=start Text={%2} X=0 Y=60 DX=80 DY=40 Backcolor=white VarValue=/PLC/{%1}/start
#Group=lamp X=110 Y=10 Backcolor={%1}

#Page=start X=0 Y=0 DX=640 DY=400 Color=black Backcolor=white
#Group=pump Text=Feed,Go X=40 Y=60 Backcolor=red VarValue=p1 Option=PWL=2
#Group=pump Text=Drain,Run X=300 Y=200 Backcolor=blue VarValue=p2
`;

const button = (page: Page, name: string): Locator => page.getByRole('button', { name, exact: true });

async function expectSaved(page: Page, file: string, text: string | RegExp): Promise<void> {
  await page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => readFile(file, 'utf8')).toMatch(text);
}

async function expectAccessible(page: Page, selector: string): Promise<void> {
  await page.locator(selector).waitFor();
  const { violations } = await axeIn(page).include(selector).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

test('objects become a group with one field for their pump, and a table gives 50 more', async ({
  workspace,
  studio,
}) => {
  const file = await workspace.write('line.pw', LOOSE);
  const { page } = await studio(file);
  const grid = propertyGrid(page);

  await dragOnCanvas(page, { x: 10, y: 10 }, { x: 200, y: 120 });
  await page.keyboard.press('ControlOrMeta+G');
  await expect(page.getByRole('dialog').getByLabel('Name')).toHaveValue('pump');
  await expectAccessible(page, '[role=dialog]');
  await page.keyboard.press('Enter');
  await expect(grid.field('Caption')).toHaveValue('Pump 1');
  await grid.type('Pump', 'feed');
  await expectSaved(page, file, '#Group=pump Text="Pump 1" X=40 Y=40 Limit2=feed VarValue=feed VarState=feed\n');

  await clickOnCanvas(page, { x: 60, y: 50 }, { button: 'right' });
  await page.getByRole('menuitem', { name: 'Stamp out instances' }).click();
  const dialog = page.getByRole('dialog');
  const rows = Array.from({ length: 50 }, (_, index) => `p${index + 2}\tPump ${index + 2}, left`);
  await dialog.getByLabel('Table').click();
  await page.keyboard.insertText(['Pump\tCaption\tX', ...rows, 'p52\tLast\tfar'].join('\n'));
  await expect(dialog.getByRole('status')).toContainText('Row 51, X: "far" is no number');
  await expect(button(page, 'Add 51 instances')).toBeDisabled();
  await expectAccessible(page, '[role=dialog]');
  await dialog.getByLabel('Column 3').click();
  await page.getByRole('option', { name: 'Leave out' }).click();
  await expect(button(page, 'Add 51 instances')).toBeEnabled();
  await dialog.getByLabel('Table').click();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.insertText(rows.map((row) => row.split('\t').reverse().join('\t')).join('\n'));
  await dialog.getByLabel('Columns', { exact: true }).click();
  await page.keyboard.type('8\t');
  await button(page, 'Add 50 instances').click();
  await expectSaved(
    page,
    file,
    '#Group=pump Text="{Pump 51, left}" X=118 Y=376 Limit2=p51 VarValue=p51 VarState=p51\n',
  );
  await canvasOf(page).press('ControlOrMeta+Z');
  await expectSaved(page, file, 'VarState=feed\n\n$Group=pump');
});

test('a definition is edited in place, while the page stays and the other instances follow', async ({
  workspace,
  studio,
}) => {
  const file = await workspace.write('line.pw', NESTED);
  const { page } = await studio(file);
  const bar = page.getByRole('navigation', { name: 'Editing in place' });
  const corner = await screenPoint(page, { x: 300, y: 200 });
  const expectCornerAt = async (x: number, y: number): Promise<void> => {
    const now = await screenPoint(page, { x, y });
    expect(Math.hypot(now.x - corner.x, now.y - corner.y)).toBeLessThan(0.01);
  };

  await clickOnCanvas(page, { x: 400, y: 280 }, { clickCount: 2 });
  await expect(bar).toContainText('Edits apply to 2 instances');
  await expectCornerAt(0, 0);
  expect(await canvasColor(page, { x: 130, y: 30 })).toBe('#0000ff');
  await expectAccessible(page, '.groups-bar');

  const inOther = { x: -260 + 140, y: -140 + 85 };
  const dimmed = await canvasColor(page, inOther);
  expect(dimmed).not.toBe('#c0c0c0');
  await dragOnCanvas(page, { x: 40, y: 80 }, { x: 120, y: 80 });
  await expect(bar).toContainText('Here: Run · /PLC/p2/start');
  await expect(page.locator('.properties-panel').getByText('Here: /PLC/p2/start')).toBeVisible();
  await expect.poll(() => canvasColor(page, { ...inOther, x: inOther.x + 10 })).not.toBe(dimmed);

  await clickOnCanvas(page, { x: 130, y: 30 }, { clickCount: 2 });
  await expect(bar.getByRole('button')).toHaveText(['start', 'pump', '']);
  await expectCornerAt(-110, -10);
  await page.keyboard.press('Escape');
  await expectCornerAt(0, 0);
  await clickOnCanvas(page, { x: 220, y: 150 }, { clickCount: 2 });
  await expect(bar).toBeHidden();
  await expectCornerAt(300, 200);

  await page.keyboard.press('ControlOrMeta+Z');
  await expect(bar).toContainText('/PLC/p2/start');
  await expectCornerAt(0, 0);
  await button(page, 'start').and(bar.getByRole('button')).click();
  await page.keyboard.press('Enter');
  await expect(bar).toBeVisible();
  await page.keyboard.press('Escape');
  await page.setViewportSize({ width: 1000, height: 700 });
  await expect(canvasOf(page), 'the page is still fitted').not.toHaveAttribute('data-zoom', '1');
});

test('parameters are reordered, removed and added, and a detached instance stays locked', async ({
  workspace,
  studio,
}) => {
  const file = await workspace.write('line.pw', NESTED);
  const { page } = await studio(file);

  await clickOnCanvas(page, { x: 400, y: 280 }, { clickCount: 2 });
  await button(page, 'Move Text of start up').click();
  await expectSaved(page, file, /Text=Go,Feed .*\n.*Text=Run,Drain /);
  await expectAccessible(page, '.groups-parameters');

  await button(page, 'Remove Text of start').click();
  await expect(page.getByRole('dialog').getByLabel('Value')).toHaveValue('Run');
  await expect(page.getByRole('dialog').getByRole('status')).toHaveText('1 instance will change:');
  await expectAccessible(page, '[role=dialog]');
  await page.keyboard.press('Enter');
  await expectSaved(
    page,
    file,
    /#Signal=name Text=\{%1\} .*\n#Button=start Text=Run [\s\S]*Text=Feed .*\n.*Text=Drain /,
  );

  await button(page, 'Add parameter').click();
  await expectAccessible(page, '[role=dialog]');
  await page.keyboard.type('background of start\n');
  await expectSaved(page, file, /Backcolor=red,white .*\n.*Backcolor=blue,white /);

  await button(page, 'Leave the group').click();
  await clickOnCanvas(page, { x: 140, y: 140 });
  await page.keyboard.press('ControlOrMeta+Shift+G');
  await expectSaved(page, file, /#Button=start Text=Run .*X=40 Y=120 .*VarValue=\/PLC\/p1\/start Option=PWL=2\n/);
  await expectSaved(page, file, '#Group=lamp X=150 Y=70 Backcolor=red Option=PWL=2\n');
});
