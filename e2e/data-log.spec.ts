import { readFile } from 'node:fs/promises';
import { expect, test } from './support/fixtures.ts';

const PROJECT = `[Project]
#Page=Init
#DataLog Text=Log

#Page=start X=0 Y=0 DX=800 DY=480
#Trend=trend X=0 Y=0 DX=800 DY=400 Option=datalog=Log
#Button Text=Date X=0 Y=420 DX=120 DY=40 Action=Trend:goTo
#Button Text=Save X=140 Y=420 DX=120 DY=40 Action=DataLog:export

[Log] Tag Value
/PLC/level

[UserVar] Name Type Value
/PLC/level Type=INT Value=42
`;

test('a panel downloads a data log, and shows a date in its trend', async ({ page, serve, workspace }) => {
  const { url } = await serve(await workspace.write('log.pw', PROJECT));
  await page.goto(url);
  const trend = page.locator('[data-object="trend"]');
  await expect(trend).toContainText('/PLC/level 42');

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save' }).click({ force: true });
  expect(await readFile(await (await download).path(), 'utf8')).toMatch(/Time,\/PLC\/level\r\n"[^"]+",42\r\n$/);

  await page.getByRole('button', { name: 'Date' }).click({ force: true });
  await page.getByRole('dialog').getByRole('textbox').fill('2020-02-03 04:05');
  await page.keyboard.press('Enter');
  await expect(trend).toContainText('2020-02-03');
});
