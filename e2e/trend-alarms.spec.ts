import { readFile } from 'node:fs/promises';
import { clickOnCanvas } from './support/canvas.ts';
import { expect, test } from './support/fixtures.ts';
import { propertyGrid } from './support/grid.ts';

const PROJECT = `[Project]
#Page=start X=0 Y=0 DX=640 DY=440 Color=black Backcolor=white
#Trend=trend Text=Tank.txt X=20 Y=20 DX=600 DY=220 Format=Border=Standard VarValue=/level
#AlarmList=alarms X=20 Y=260 DX=600 DY=160 Format=Border=Standard

[UserVar] Name Type Value Unit Description
/level Type=REAL Value=95 Unit=% Description=Level

[Alarms] Address Variable Condition Priority Text
/level.high Variable=/level Condition=>90 Priority=800 Text="Level high"
/level.full Variable=/level Condition=>80 Priority=300 Text="Tank full"

[Tank] Option Parameter1
#Range Parameter1=1min
`;

test("the grid edits a trend's curves and its sheet", async ({ studio, workspace }) => {
  const path = await workspace.write('panel.pw', PROJECT);
  const { page } = await studio(path);
  const { field, type } = propertyGrid(page);

  await clickOnCanvas(page, { x: 300, y: 120 });
  await field('Add a curve to Variables').click();
  await type('Variables 2', '/flow');
  await field('Name, colour and scale of curve 2').click();
  await type('Line width', '3');
  await type('Time shown', '10min');
  await page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => readFile(path, 'utf8')).toContain('#Range Parameter1=10min\n#PenWidth2 Parameter1=3');
  expect(await readFile(path, 'utf8')).toContain('VarValue=/level,/flow');
});

test('mouse and keys work a trend and an alarm list, which admit a lost server', async ({ page, serve, workspace }) => {
  const server = await serve(await workspace.write('panel.pw', PROJECT));
  await page.goto(server.url);
  const [trend, alarms] = [page.locator('[data-object="trend"]'), page.locator('[data-object="alarms"]')];
  const clickAt = async (object: typeof trend, across: number, down: number) => {
    const { x = 0, y = 0, width = 0, height = 0 } = (await object.boundingBox()) ?? {};
    await page.mouse.click(x + width * across, y + height * down);
  };

  await expect(trend).toContainText('Level 95 %');
  await clickAt(trend, 0.5, 0.4);
  await expect(trend).toContainText(/\d\d:\d\d:\d\d/);
  await page.keyboard.press('End');
  await page.keyboard.press('-');
  await expect(trend).toContainText(/Level 95 %\s+2 min/);

  await expect(alarms).toContainText('2 active · 2 unacknowledged');
  await clickAt(alarms, 0.5, 0.25);
  await page.keyboard.press('Enter');
  await expect(alarms).toContainText('Selected, Level high, Acknowledged');
  await clickAt(alarms, 0.92, 0.88);
  await expect(alarms).toContainText('2 active · 0 unacknowledged');

  await server.stop();
  await expect(alarms).toContainText('Not current', { timeout: 15_000 });
  await expect(trend).toContainText('Level ???');
});
