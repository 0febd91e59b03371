import { readFile } from 'node:fs/promises';
import { expect, test } from './support/fixtures.ts';
import { runFromPalette } from './support/palette.ts';

const PROJECT = `[Project]
#Page=start X=0 Y=0 DX=800 DY=400 Color=black Backcolor=white
#AlarmList=past X=0 Y=0 DX=800 DY=400 Option=History

[UserVar] Name Type Value Description
/PLC/faults Type=WORD Value=5
/PLC/level Type=REAL Value=95 Description=Level
`;

test('alarms that the editor makes reach the history and its CSV file', async ({
  context,
  studio,
  serve,
  workspace,
}) => {
  const path = await workspace.write('panel.pw', PROJECT);
  const { page } = await studio(path);
  await runFromPalette(page, 'Edit alarms');

  await page.getByRole('button', { name: "Alarms from a word's bits…" }).click();
  await page.getByLabel('Word', { exact: true }).fill('/PLC/faults');
  await page.getByRole('dialog').getByLabel('Texts').fill('Stop\n\nDoor');
  await page.getByRole('button', { name: 'Add 2 alarms' }).click();
  await page.getByRole('button', { name: 'Alarms from variables…' }).click();
  await page.getByRole('checkbox', { name: '/PLC/level' }).check();
  await page.getByRole('button', { name: 'Add 1 alarm' }).click();
  await page.getByLabel('Deadband', { exact: true }).fill('2');
  await page.keyboard.press('Enter');
  await page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => readFile(path, 'utf8')).toContain('Text=Level Deadband=2');

  const player = await context.newPage();
  await player.goto((await serve(path)).url);
  const list = player.locator('[data-object="past"]');
  await expect(list).toContainText('Alarms: 3');
  const { x = 0, y = 0, width = 0, height = 0 } = (await list.boundingBox()) ?? {};
  const download = player.waitForEvent('download');
  await player.mouse.click(x + width * 0.95, y + height * 0.95);
  expect(await readFile(await (await download).path(), 'utf8')).toContain(',Door,500,,,/PLC/faults.bit2');
});
