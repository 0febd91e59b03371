import { expect, test } from './support/fixtures.ts';
import { Screen } from './support/screen.ts';
import { readVariable, writeVariable } from './support/webmi.ts';

const PANEL = `[Project]
#Page=start X=0 Y=0 DX=640 DY=360 Backcolor=white
#Bar X=0 Y=0 DX=100 DY=100 Color=blue Backcolor=yellow Limit1=0 Limit2=100 VarValue=/level VarType=INT
#Variable Text=%d X=200 Y=0 Color=black Action=SetVar Limit1=0 Limit2=100 VarValue=/level VarType=INT
#Button Text=Jog X=400 Y=0 VarValue=/jog VarType=BOOL Option=Momentary
#Signal X=0 Y=200 Backcolor=red VarState=/blink
`;

test('the player shows, takes entries on its keypad, jogs and blinks', async ({ serve, workspace, page }) => {
  const { url } = await serve(await workspace.write('panel.pw', PANEL));
  await page.goto(url);
  const screen = new Screen(page, 640);
  await expect.poll(() => screen.colorAt(50, 50)).toBe('#ffff00');

  await screen.click(250, 50);
  const keypad = page.getByRole('dialog');
  for (const key of ['7', '5', '0', 'OK']) await keypad.getByRole('button', { name: key, exact: true }).click();
  await expect(keypad).toContainText('750 is above the limit of 100');
  await writeVariable(url, '/level', 10);
  await expect(keypad.getByRole('textbox')).toHaveValue('750');
  await page.keyboard.type('75\n');
  await expect.poll(() => screen.colorAt(50, 50)).toBe('#0000ff');
  expect(await readVariable(url, '/level')).toBe(75);

  await page.mouse.move(...(await screen.pointAt(450, 50)));
  await page.mouse.down();
  await expect.poll(() => readVariable(url, '/jog')).toBe(true);
  await page.evaluate(() => window.dispatchEvent(new Event('blur')));
  await expect.poll(() => readVariable(url, '/jog')).toBe(false);
  await page.mouse.up();

  await writeVariable(url, '/blink', 12);
  for (const color of ['#ffffff', '#ff0000'])
    await expect.poll(() => screen.colorAt(50, 250), { intervals: [60] }).toBe(color);
});

test('when the server goes, values are marked and presses are refused', async ({ serve, workspace, page }) => {
  const server = await serve(await workspace.write('panel.pw', PANEL));
  await writeVariable(server.url, '/level', 100);
  await page.goto(server.url);
  const screen = new Screen(page, 640);
  await expect.poll(() => screen.colorAt(50, 50)).toBe('#0000ff');

  await server.stop();
  await expect(page.getByText('No connection to the server')).toBeVisible();
  await expect.poll(() => screen.colorAt(50, 50)).toBe('#ffff00');
  expect(await screen.colorAt(1, 50)).toBe('#c800c8');
  await screen.click(450, 50);
  await expect(page.getByText('/jog was not written')).toBeVisible();
});
