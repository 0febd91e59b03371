import type { Locator } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import { Fingers } from './support/screen.ts';
import { readVariable, writeVariable } from './support/webmi.ts';

test.use({ hasTouch: true, viewport: { width: 640, height: 360 } });

const ENTRIES = Array.from({ length: 20 }, (_, index) => `Recipe ${index}`);
const PANEL = `[Project]
#Page=Init
#Password VarValue=/S/APP/entry VarType=WSTRING Option=Master_PW=a~

#Page=start X=0 Y=0 DX=640 DY=360 Backcolor=white
#Button Text=Up X=10 Y=10 DX=100 DY=40 Color=black Backcolor=silver VarValue=/up VarType=BOOL Option=Momentary
#Button Text=Left X=120 Y=10 VarValue=/left VarType=BOOL Option=Momentary
#Button Text=Count X=230 Y=10 Action=SetVar+1 VarValue=/count VarType=INT
#Button Text="Sign in" X=340 Y=10 Action=Login
#Button Text=Guarded X=450 Y=10 Option=Right=operate
#Button Text=Service X=450 Y=60 Option=PWL=5
#Variable=pass Text=%s X=230 Y=160 Action=SetVar VarValue=/S/APP/entry
#Variable=note Text=%s X=340 Y=160 Action=SetVar VarValue=/note VarType=STRING
#DropDownList=recipe Text="${ENTRIES}" X=10 Y=60 DX=150 VarValue=/recipe VarType=INT
#SliderHorizontal=speed X=10 Y=260 DX=300 DY=75 Limit1=0 Limit2=100 VarValue=/speed VarType=INT
#BarVertical=tank X=550 Y=150 DX=75 DY=180 VarValue=/level Option=Alarm=level.high

[UserVar] Name Type Value Address
/level Type=INT Value=40 Address=AGENT.level

[Alarms] Address Variable Condition Priority Text
level.high Variable=/level Condition=>=90 Priority=800 Text="Level is high"

[Users] Name Password Rights
op Password=pw Rights=operate
`;

async function tapKeys(dialog: Locator, ...names: string[]): Promise<void> {
  for (const name of names) await dialog.getByRole('button', { name, exact: true }).tap();
}

test('fingers tap, hold, drag and are cancelled', async ({ serve, workspace, page }) => {
  const { url } = await serve(await workspace.write('panel.pw', PANEL));
  await page.goto(url);
  const fingers = await Fingers.on(page);
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const values = (...names: string[]) => expect.poll(() => Promise.all(names.map((name) => readVariable(url, name))));
  const slider = page.getByRole('slider');
  await expect(slider).toHaveAttribute('aria-valuenow', '0');

  await button('Count').tap();
  await values('/count').toEqual([1]);
  await fingers.put(0, button('Up'));
  // Longer than the browser waits before it makes a long press of it.
  await page.waitForTimeout(1200);
  await fingers.put(1, button('Left'));
  await values('/up', '/left').toEqual([true, true]);
  await fingers.lift(0);
  await values('/up', '/left').toEqual([false, true]);
  await fingers.put(0, button('Count'));
  await fingers.cancel();
  await values('/left', '/count').toEqual([false, 1]);

  for (const across of [0.3, 0.6, 1.2]) await fingers.put(0, slider, across);
  expect(await readVariable(url, '/speed')).toBe(0);
  await fingers.lift(0);
  await values('/speed').toEqual([100]);
  for (const across of [0.6, 0.3]) await fingers.put(0, slider, across);
  await fingers.cancel();
  await slider.dispatchEvent('click');
  await page.keyboard.press('ArrowLeft');
  await expect.poll(() => readVariable(url, '/speed')).toBeLessThan(100);
  expect(await readVariable(url, '/speed')).toBeGreaterThan(80);
});

test('touch alone logs in, enters a password, and types all of ASCII', async ({ serve, workspace, page }) => {
  const { url } = await serve(await workspace.write('panel.pw', PANEL));
  await page.goto(url);
  const dialog = page.getByRole('dialog');
  await page.getByRole('button', { name: 'Sign in' }).tap();
  await expect(dialog).toBeInViewport({ ratio: 1 });
  await tapKeys(dialog, 'o', 'p');
  await dialog.getByLabel('Password').tap();
  await tapKeys(dialog, 'x', 'Log in');
  await expect(dialog.getByRole('status')).toContainText('Not logged in');
  await tapKeys(dialog, 'p', 'w', 'w', 'Erase', 'Log in');
  await expect(page.getByRole('button', { name: 'Guarded' })).toBeEnabled();
  await expect(page.getByRole('button', { name: 'Sign in' })).toBeFocused();

  await page.getByRole('textbox', { name: 'pass' }).tap();
  await expect(dialog.getByLabel('Password')).toHaveAttribute('type', 'password');
  await tapKeys(dialog, 'a', 'Symbols', '~');
  await tapKeys(dialog, 'OK');
  await expect(page.getByRole('button', { name: 'Service' })).toBeEnabled();

  await page.getByRole('textbox', { name: 'note' }).tap();
  const offered = new Set<string>();
  for (const layer of ['Space', 'Shift', 'Symbols']) {
    await tapKeys(dialog, layer);
    for (const text of await dialog.getByRole('button').allTextContents()) offered.add(text);
  }
  const printable = Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index));
  expect(printable.filter((character) => !offered.has(character))).toEqual([]);
  await tapKeys(dialog, '\\', 'OK');
  await expect.poll(() => readVariable(url, '/note')).toBe(' \\');
});

test("a drop-down's list and a control's menu", async ({ serve, workspace, page }) => {
  const server = await serve(await workspace.write('panel.pw', PANEL));
  const { url } = server;
  await page.goto(url);
  const recipe = page.getByRole('combobox');
  const list = page.getByRole('listbox');
  await expect(recipe).toHaveText('Recipe 0');
  await recipe.tap();
  await expect(recipe).toHaveAttribute('aria-expanded', 'true');
  await expect(list).toBeInViewport({ ratio: 1 });
  const fingers = await Fingers.on(page);
  for (const down of [0.9, 0.6, 0.3]) await fingers.put(0, list, 0.5, down);
  await fingers.cancel();
  await expect.poll(() => list.evaluate(({ scrollTop }) => scrollTop)).toBeGreaterThan(0);
  await page.getByRole('option', { name: 'Recipe 12' }).tap();
  await expect(recipe).toHaveText('Recipe 12');
  for (const key of ['Enter', 'Home', 'Escape', 'Enter', 'End', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
  await expect.poll(() => readVariable(url, '/recipe')).toBe(18);
  await recipe.tap();
  await page.touchscreen.tap(280, 30);
  await expect(list).toBeHidden();

  await page.getByRole('meter').tap();
  await page.getByRole('button', { name: 'Details' }).tap();
  const menu = page.getByRole('dialog', { name: 'Details of tank' });
  await expect(menu).toContainText(/\/level.*AGENT\.level.*40.*Good \(0x00000000\).*Not active/);
  await writeVariable(url, 'AGENT.level', 95);
  await expect(menu).toContainText(/95.*Active, not acknowledged.*Level is high/);
  await expect(menu).toBeInViewport({ ratio: 1 });
  await tapKeys(menu, 'Acknowledge');
  await expect(menu).toContainText('Active, acknowledged');
  expect(await readVariable(url, '/count')).toBe(0);
  await server.stop();
  await expect(menu).toContainText(/No good value.*Bad \(0x8\w{7}\): no connection.*Not known/);
});
