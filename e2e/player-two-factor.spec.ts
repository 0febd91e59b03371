import { TOTP } from 'otpauth';
import { expect, test } from './support/fixtures.ts';

test.use({ hasTouch: true, viewport: { width: 640, height: 360 } });

const PANEL = `[Project]
#Page=start X=0 Y=0 DX=640 DY=360 Backcolor=white
#Button Text="Sign in" X=10 Y=10 DX=100 DY=40 Color=black Backcolor=silver Action=Login
#Button Text=Renew X=120 Y=10 Action=ChangePassword
#Button Text=Guarded X=230 Y=10 Option=Right=operate

[Users] Name Password Rights TwoFactor
op Password=pw Rights=operate TwoFactor=app
service Password=pw Rights=operate TwoFactor=email
guest Password=pw
`;

test('a login takes its second factor, and a password is changed', async ({ serve, workspace, page }) => {
  const { url } = await serve(await workspace.write('panel.pw', PANEL));
  let cut = async (): Promise<void> => {};
  await page.routeWebSocket(/webMI/, (socket) => {
    const server = socket.connectToServer();
    // The simulator's passwords never expire.
    const guest = String.raw`\"username\":\"guest\"`;
    server.onMessage((frame) => socket.send(String(frame).replace(guest, String.raw`$&,\"passwordvalidity\":0`)));
    cut = () => socket.close();
  });
  await page.goto(url);
  const dialog = page.getByRole('dialog');
  const status = dialog.getByRole('status');
  const guarded = page.getByRole('button', { name: 'Guarded' });
  const tap = (name: string) => page.getByRole('button', { name, exact: true }).tap();
  const enter = async (...texts: string[]) => {
    for (const text of texts) await page.keyboard.type(`${text}\n`);
  };

  await tap('Sign in');
  await enter('service', 'wrong');
  await expect(status).toHaveText('Not logged in: wrong user name or password. 9 tries left.');
  await enter('pw');
  await expect(dialog).toHaveAccessibleName('E-mail address');
  await enter('nowhere');
  await expect(status).toContainText('Not saved');
  await enter('@example.com');
  await tap('Send again');
  await expect(status).toHaveText('A new code is on its way.');
  await page.keyboard.press('Escape');
  await expect(guarded).toBeDisabled();

  await tap('Sign in');
  await enter('op', 'pw');
  const image = dialog.getByRole('img', { name: 'QR code' });
  await expect.poll(() => image.evaluate((img: HTMLImageElement) => img.naturalWidth)).toBeGreaterThan(0);
  const seed = await dialog.getByText(/^([A-Z2-7]{4} ?){8}$/).innerText();
  await expect(dialog).toBeInViewport({ ratio: 1 });
  await tap('Next');
  await enter('1');
  await expect(status).toHaveText('Not logged in: wrong code. 9 tries left.');
  await expect(dialog).toBeInViewport({ ratio: 1 });
  await expect(guarded).toBeDisabled();
  for (const key of [...new TOTP({ secret: seed.replaceAll(' ', '') }).generate(), 'Log in']) await tap(key);
  await expect(guarded).toBeEnabled();
  await expect(dialog).toBeHidden();

  await tap('Renew');
  await enter('pw', 'ab', 'ab');
  await expect(status).toHaveText(/^Not changed\. The new password needs at least \d characters/);
  await expect(dialog).toBeInViewport({ ratio: 1 });
  await enter('Longer-1234', 'Longer-1234');
  await expect(page.getByText('The password of op is changed.')).toBeVisible();

  await cut();
  await expect(page.getByText('The connection was lost, and op must log in again.')).toBeVisible();
  await expect(guarded).toBeDisabled();
  await tap('Sign in');
  await expect(dialog.getByLabel('User')).toHaveValue('op');
  await dialog.getByLabel('User').fill('guest');
  await enter('', 'pw');
  await expect(dialog).toHaveAccessibleName('Change password');
  await expect(status).toContainText('The password has expired.');
});
