import { expect, test } from './support/fixtures.ts';

const PLANT = `[Project]
#Page=start X=0 Y=0 DX=640 DY=400 Color=black Backcolor=white

[UserVar] Name Type Value Read
level Type=INT Value=50
recipe Type=INT Read=service

[Alarms] Address Variable Condition Priority Text
level.high Variable=level Condition=>=90 Priority=700 Text="The tank is full"
level.usual Variable=level Condition=>=40<60 Text="The level is usual"
door.open Variable=door Condition=<>0 Text="The door is open"
`;

test('the studio gives a variable a status, and raises and acknowledges an alarm', async ({ studio, workspace }) => {
  const { page } = await studio(await workspace.write('plant.pw', PLANT));
  await page.getByRole('tab', { name: 'Variables' }).click();
  await expect(page.getByRole('button', { name: 'Status of recipe: No right' })).toBeVisible();
  const value = page.getByLabel('Value of level');
  for (const [status, shown] of [
    ['Uncertain', false],
    ['Bad', false],
    ['Good', true],
  ] as const) {
    await page.getByRole('button', { name: 'Status of level' }).click();
    await page.getByRole('menuitemcheckbox', { name: status }).click();
    await expect(page.getByRole('button', { name: `Status of level: ${status}` })).toBeVisible();
    await (shown ? expect(value) : expect(value).not).toHaveValue('50');
  }
  await value.fill('95');
  await value.press('Enter');

  await page.getByRole('tab', { name: 'Alarms' }).click();
  const states = page.getByRole('table', { name: 'Alarms' }).locator('td.alarm-state');
  await expect(states).toHaveText(['Active', 'Gone, unacknowledged', 'Quiet']);
  for (const name of ['level.high', 'level.usual']) {
    await page.getByRole('button', { name: `Acknowledge ${name}` }).click();
  }
  await expect(states).toHaveText(['Active, acknowledged', 'Quiet', 'Quiet']);
});
