import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import {
  canvasColor,
  canvasOf,
  clickOnCanvas,
  dragOnCanvas,
  expectSaved,
  moveOnCanvas,
  screenPoint,
} from './support/canvas.ts';
import { expect, test } from './support/fixtures.ts';

const PROJECT = `[Project]
$Group=pump DX=80 DY=48 Backcolor=brand
#Signal Text={%1} X=0 Y=0 DX=80 DY=24 Color=white
#Signal Text=motor.png X=0 Y=24 DX=20 DY=20

#Page=start X=0 Y=0 DX=480 DY=280 Color=black Backcolor=white
#Button=pump1 Text="Pump 1" X=21 Y=43 DX=70 DY=40 Backcolor=#ff0000 VarValue=/PLC/pump1/run
#Variable=number Text=%d X=24 Y=200 DX=96 DY=32 Backcolor=#eeeeee
#Group=pump Text=P-101 X=360 Y=200

[UserVar] Name Type Unit Description Simulate
/PLC/pump1/run Type=BOOL
/PLC/heat Type=REAL Unit=°C Description=Heat Simulate=sine(20,80,10s)

[UserColor] Name Color
brand Color=#008000
`;

const colorAt = (page: Page, x: number, y: number) => expect.poll(() => canvasColor(page, { x, y }));

test('copies count up, follow guides, and are arranged, typed in, locked and hidden', async ({ workspace, studio }) => {
  const file = await workspace.write('line.pw', PROJECT);
  const { page } = await studio(file);
  const { keyboard, mouse } = page;

  await keyboard.down('Alt');
  await dragOnCanvas(page, { x: 50, y: 60 }, { x: 141, y: 62 });
  await keyboard.up('Alt');
  await keyboard.press('ControlOrMeta+D');
  await expectSaved(
    page,
    file,
    /pump2 Text="Pump 2" .*X=112 Y=43 .*\n#Button=pump3 .*X=203 Y=43 .*\/PLC\/pump3\/run\n[\s\S]*\/PLC\/pump3\/run Type=BOOL/,
  );

  await moveOnCanvas(page, { x: 400, y: 220 });
  await mouse.down();
  await moveOnCanvas(page, { x: 336, y: 65 }, 3);
  await expect(canvasOf(page).getByText('294, 43')).toBeVisible();
  await keyboard.down('Control');
  await expect(canvasOf(page).getByText('296, 45')).toBeVisible();
  await keyboard.up('Control');
  await mouse.up();

  await clickOnCanvas(page, { x: 50, y: 60 }, { clickCount: 2 });
  await keyboard.type('Feed');
  await keyboard.press('Enter');
  await keyboard.press('Enter');
  await keyboard.type('dropped');
  await keyboard.press('Escape');
  await keyboard.press('ControlOrMeta+Shift+ArrowDown');
  await keyboard.press('Alt+/');
  await page.getByRole('toolbar', { name: 'Arrange' }).getByRole('button', { name: 'Match size' }).click();
  await expectSaved(page, file, /pump1 Text=Feed X=21 Y=43 DX=70 DY=48 .*\n#Variable=number .*DX=70 DY=48 /);

  await clickOnCanvas(page, { x: 140, y: 50 }, { button: 'right' });
  await page.getByRole('menuitemcheckbox', { name: 'Lock while editing' }).click();
  await expect(page.getByRole('menu')).toBeHidden();
  await page.getByRole('tab', { name: 'Outline' }).click();
  const row = page.getByRole('listbox', { name: 'Outline' }).getByRole('option', { name: 'pump3' });
  await row.hover();
  await row.locator('[data-mark=hidden]').click();
  await colorAt(page, 210, 50).toBe('#ffffff');
  await dragOnCanvas(page, { x: 140, y: 50 }, { x: 150, y: 150 });
  await colorAt(page, 118, 50).toBe('#ff0000');
  await clickOnCanvas(page, { x: 300, y: 150 }, { button: 'right' });
  await expect(page.getByRole('menuitem', { name: 'Delete' })).toBeHidden();
  await page.getByRole('menuitem', { name: 'Show all' }).click();
  await colorAt(page, 210, 50).toBe('#ff0000');
});

test('variables and image files are dropped, and an image follows its file', async ({ workspace, studio }) => {
  const file = await workspace.write('line.pw', PROJECT);
  const { page } = await studio(file);
  await page.getByRole('tab', { name: 'Variables' }).click();
  const name = (text: string) =>
    page.getByRole('table', { name: 'Variables' }).getByRole('button', { name: text, exact: true });
  for (const at of [
    { x: 60, y: 215 },
    { x: 240, y: 150 },
  ]) {
    await name('/PLC/heat').hover();
    await page.mouse.down();
    await moveOnCanvas(page, at, 3);
    await page.mouse.up();
  }
  await name('/PLC/pump1/run').press('Shift+Enter');
  await expectSaved(
    page,
    file,
    /number Text="%.1f °C" .*VarValue=\/PLC\/heat .*#BarHorizontal Text=Heat .*Limit1=20 Limit2=80 .*Unit=°C\n#Signal Text="run: off,run: on"/s,
  );

  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><rect width="40" height="40" fill="#0000ff"/></svg>';
  const data = { items: [], files: [await workspace.write('../valve.svg', svg)], dragOperationsMask: 1 };
  const browser = await page.context().newCDPSession(page);
  for (const at of [
    { x: 420, y: 120 },
    { x: 56, y: 63 },
  ]) {
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await browser.send('Input.dispatchDragEvent', { type, ...(await screenPoint(page, at)), data });
    await colorAt(page, at.x, at.y).toBe('#0000ff');
  }
  await expectSaved(page, file, /pump1 Text=valve.svg .*#Signal Text=valve.svg .*DX=40 DY=40/s);
  expect(await readFile(join(workspace.folder, 'valve.svg'), 'utf8')).toBe(svg);

  await workspace.write('valve.svg', svg.replace('#0000ff', '#00ff00'));
  await page.evaluate(() => window.dispatchEvent(new Event('focus')));
  await colorAt(page, 420, 120).toBe('#00ff00');
});

test('the clipboard leads to another studio, and to and from a spreadsheet', async ({ workspace, studio }) => {
  const first = await studio(await workspace.write('line.pw', PROJECT));
  await first.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await clickOnCanvas(first.page, { x: 400, y: 220 });
  await first.page.keyboard.press('ControlOrMeta+C');
  expect(await first.page.evaluate(() => navigator.clipboard.readText())).toMatch(/^#Group=pump\tP-101\t\t360\t200\t/);

  const file = await workspace.write(
    'other/tank.pw',
    '[Project]\n$Group=pump DX=9 DY=9\n\n#Page=start X=0 Y=0 DX=480 DY=280 Backcolor=white\n',
  );
  const { page } = await studio(file);
  await clickOnCanvas(page, { x: 41, y: 41 }, { button: 'right' });
  await page.getByRole('menuitem', { name: 'Paste here' }).click();
  await expect(page.getByText('Pasted the group pump as pump_2')).toBeVisible();
  await expect(page.getByText('folder lacks: motor.png')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+V');
  await colorAt(page, 420, 240).toBe('#008000');
  await page.evaluate(() => navigator.clipboard.writeText('Object\tX\tY\tText\r\n#Button\t8\t160\t"Say ""go"""\r\n'));
  await page.keyboard.press('ControlOrMeta+V');
  await expectSaved(
    page,
    file,
    /#Group=pump_2 Text=P-101 X=40 Y=40\n#Group=pump_2 Text=P-101 X=360 Y=200\n#Button Text="Say \\"go\\"" X=.*brand Color=#008000/s,
  );
});
