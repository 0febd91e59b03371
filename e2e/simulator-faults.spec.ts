import { wireClient } from '../electron/simulator/testing/wire-client.ts';
import { expect, test } from './support/fixtures.ts';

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
  const wire = wireClient(simulatorUrl);
  const choose = (name: string) => page.getByRole('radio', { name, exact: true }).click();
  const summary = page.getByRole('region', { name: 'Faults' }).getByRole('status');
  await page.getByRole('tab', { name: 'Variables' }).click();
  await expect(page.getByRole('button', { name: 'Status of level: Good' })).toBeVisible();
  await page.getByRole('tab', { name: 'Simulator' }).click();
  await expect(page.getByRole('region', { name: 'Server' })).toContainText(simulatorUrl);

  const { call } = await wire.session();
  await call('login', `username=service&passwordcipher=${(await wire.encrypter())('secret')}`);
  const mail = page.getByRole('region', { name: 'Outbox' }).getByRole('listitem');
  await expect(mail).toContainText('service@example.com');
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await mail.getByRole('button', { name: 'Copy the code' }).click();
  await expect(page.getByText(/^Copied \d{6}$/)).toBeVisible();
  const code = await page.evaluate(() => navigator.clipboard.readText());
  expect(await call('twofactor-login', `code=${code}`)).toEqual({ username: 'service' });

  await choose('Long polling');
  await expect(page.getByRole('radio', { name: 'Long polling' })).toBeChecked();
  expect(await wire.json('info')).toMatchObject({ websocketsupport: false });
  await choose('All bad');
  await expect(summary).toHaveText('bad status');
  expect(await call('read', 'address[]=level')).toMatchObject({ result: [{ status: 0x808b0000 }] });
  await choose('Drop');
  await expect(summary).toHaveText('link dropped, bad status');
  await expect(call('read')).rejects.toThrow();
  //SHOT

  await page.keyboard.press('ControlOrMeta+Shift+Enter');
  await expect(summary).toHaveText('none');
  await expect(mail).toHaveCount(0);
  await page.getByRole('button', { name: 'Restart the server' }).click();
  await expect.poll(() => call('read').catch(() => 'away'), { timeout: 20_000 }).toMatchObject({ error: -1 });
  await page.getByRole('tab', { name: 'Variables' }).click();
  await expect(page.getByRole('button', { name: 'Status of level: Good' })).toBeVisible({ timeout: 35_000 });
});
