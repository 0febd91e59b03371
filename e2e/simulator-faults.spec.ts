import { expect, test } from './support/fixtures.ts';
import { openSession } from './support/webmi.ts';

const PLANT = `[Project]
#Page=start X=0 Y=0 DX=640 DY=400 Color=black Backcolor=white

[UserVar] Name Type Value
level Type=INT Value=50

[Users] Name Password Email TwoFactor
service Password=secret Email=service@example.com TwoFactor=email
`;

test('the Simulator panel switches faults and the transport, and shows e-mailed codes', async ({
  studio,
  workspace,
}) => {
  const { page, simulatorUrl } = await studio(await workspace.write('plant.pw', PLANT));
  const choose = (name: string) => page.getByRole('radio', { name, exact: true }).click();
  const summary = page.getByRole('region', { name: 'Faults' }).getByRole('status');
  await page.getByRole('tab', { name: 'Variables' }).click();
  await expect(page.getByRole('button', { name: 'Status of level: Good' })).toBeVisible();
  await page.getByRole('tab', { name: 'Simulator' }).click();
  await expect(page.getByRole('region', { name: 'Server' })).toContainText(simulatorUrl);

  const call = await openSession(simulatorUrl);
  await call('login', { username: 'service', passwordcipher: call.encrypt('secret') });
  const mail = page.getByRole('region', { name: 'Outbox' }).getByRole('listitem');
  await expect(mail).toContainText('service@example.com');
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await mail.getByRole('button', { name: 'Copy the code' }).click();
  await expect(page.getByText(/^Copied \d{6}$/)).toBeVisible();
  const code = await page.evaluate(() => navigator.clipboard.readText());
  expect(await call('twofactor-login', { code })).toEqual({ username: 'service' });

  await choose('Long polling');
  await expect(page.getByRole('radio', { name: 'Long polling' })).toBeChecked();
  expect(await call('info')).toMatchObject({ websocketsupport: false });
  await choose('All bad');
  await expect(summary).toHaveText('bad status');
  expect(await call('read', { 'address[]': 'level' })).toMatchObject({ result: [{ status: 0x808b0000 }] });
  await choose('Drop');
  await expect(summary).toHaveText('link dropped, bad status');
  await expect(call('read')).rejects.toThrow();

  await page.getByRole('menuitem', { name: 'Run', exact: true }).click();
  await page.getByRole('menuitem', { name: 'Restart simulation' }).click();
  await expect(summary).toHaveText('none');
  await expect(mail).toHaveCount(0);
  await page.getByRole('button', { name: 'Restart the server' }).click();
  await expect.poll(() => call('read').catch(String), { timeout: 20_000 }).toContain('Invalid Session');
  await page.getByRole('tab', { name: 'Variables' }).click();
  await expect(page.getByRole('button', { name: 'Status of level: Good' })).toBeVisible({ timeout: 35_000 });
});
