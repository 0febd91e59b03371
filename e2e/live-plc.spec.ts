import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { Secret, TOTP } from 'otpauth';
import { clickOnCanvas } from './support/canvas.ts';
import { startShell, UNDER_ELECTRON } from './support/electron.ts';
import { expect, test } from './support/fixtures.ts';
import { readVariable, writeVariable } from './support/webmi.ts';

const PLANT = `[Project]
#Page=start X=0 Y=0 DX=640 DY=240 Color=black Backcolor=white
#Variable=level Text=%d X=10 Y=10 DX=100 DY=40 Color=black Backcolor=silver VarValue=Tank.level VarType=INT
#Button Text=Fill X=120 Y=10 VarValue=Tank.level VarType=INT Action=SetVar=80
#Button Text=Jog X=230 Y=10 VarValue=Tank.jog VarType=BOOL Option=Momentary
#Button Text=Recipe X=340 Y=10 VarValue=Tank.recipe VarType=INT Action=SetVar=3
#ButtonSwitch=valve Text=Valve,Valve X=10 Y=70 VarValue=Tank.valve VarType=BOOL Option=ConsistencyGroup=batch

[UserVar] Name Type Value Write
Tank.level Type=INT Value=20
Tank.recipe Type=INT Write=service

[Users] Name Password Rights TwoFactor
service Password=open-sesame Rights=service TwoFactor=app
`;

function partsOf(page: Page) {
  const banner = page.getByRole('region', { name: 'Live PLC' });
  const preview = page.getByRole('region', { name: 'Preview' });
  return {
    banner,
    preview,
    button: (name: string) => preview.getByRole('button', { name, exact: true }),
    level: preview.locator('[aria-label="level"]'),
    async connect(url: string, user = '') {
      await page.getByRole('button', { name: 'Runs on: Simulator' }).click();
      await page.getByRole('menuitem', { name: 'webMI connections…' }).click();
      await page.getByRole('dialog').getByLabel('Name').fill('Line 1');
      await page.getByLabel('URL').fill(url);
      await page.getByLabel('User', { exact: true }).fill(user);
      await page.getByRole('button', { name: 'Connect', exact: true }).click();
      await expect(banner).toContainText('read-only');
    },
    async arm() {
      await banner.getByRole('button', { name: 'Arm writes…' }).click();
      await page.getByRole('alertdialog').getByRole('button', { name: 'Arm writes' }).click();
      await expect(banner).toContainText('writes armed');
    },
  };
}

test('a PLC is read-only until armed, and a press made while it is gone is never sent', async ({
  studio,
  serve,
  workspace,
}) => {
  test.slow();
  const file = await workspace.write('plant.pw', PLANT);
  const [plc, { page, simulatorUrl }] = await Promise.all([serve(file), studio(file)]);
  const { banner, preview, button, level, connect, arm } = partsOf(page);
  await page.setViewportSize({ width: 1440, height: 900 });
  await writeVariable(plc.url, 'Tank.level', 33);
  await page.getByRole('radio', { name: 'Split' }).click();
  await expect(level).toHaveText('20');
  await connect(plc.url);
  await expect(level).toHaveText('33');
  await expect(page.getByLabel('Value of Tank.level')).toHaveValue('33');
  await expect(page.getByRole('button', { name: /^(Force|Status of) / })).toHaveCount(0);

  await button('Fill').click();
  await expect(preview.getByText(/read-only. Arm writes/)).toBeVisible();
  expect(await readVariable(plc.url, 'Tank.level')).toBe(33);
  await arm();
  await button('Fill').click();
  await expect(level).toHaveText('80');
  expect([await readVariable(plc.url, 'Tank.level'), await readVariable(simulatorUrl, 'Tank.level')]).toEqual([80, 20]);

  await plc.stop('SIGKILL');
  await expect(banner).toContainText(/read-only.*No connection/);
  await expect(level).toHaveAccessibleDescription(/no good value/i);
  await button('Fill').click();
  await expect(preview.getByText(/Tank.level was not written/)).toBeVisible();
  await serve(file, '--port', new URL(plc.url).port);
  await expect(level).toHaveText('20', { timeout: 35_000 });
  await expect(banner).toContainText('read-only');

  // Writes go in order, so the press would have arrived before this one.
  await arm();
  await button('Jog').hover();
  await page.mouse.down();
  await expect.poll(() => readVariable(plc.url, 'Tank.jog')).toBe(true);
  expect(await readVariable(plc.url, 'Tank.level')).toBe(20);
  await page.keyboard.press('F9');
  await expect.poll(() => readVariable(plc.url, 'Tank.jog')).toBe(false);
  await page.mouse.up();

  await page.getByRole('tab', { name: 'Writes' }).click();
  await expect(page.getByRole('table', { name: 'Writes' }).locator('tbody tr')).toHaveText([
    /Tank.jog falsedone/,
    /Tank.jog truedone/,
    /not sent: Tank.level was not written/,
    /Line 1Tank.level 80done/,
    /Tank.level 80refused/,
  ]);

  await arm();
  const valve = preview.getByRole('switch');
  await valve.click();
  await expect(valve).toHaveAccessibleDescription('Not sent yet');
  await banner.getByRole('button', { name: 'Disarm' }).click();
  await expect(valve).not.toHaveAccessibleDescription('Not sent yet');

  for (const key of ['ArrowRight', 'ControlOrMeta+z', 'ControlOrMeta+Shift+z']) {
    await arm();
    await clickOnCanvas(page, { x: 390, y: 30 });
    // The press comes in the same task as the edit, before anything could be drawn or told to the host.
    await button('Fill').evaluate((fill: HTMLElement) => {
      const { x, y } = fill.getBoundingClientRect();
      const at = { clientX: x + 9, clientY: y + 9, bubbles: true };
      const canvas = document.querySelector('.player canvas');
      const press = (event: KeyboardEvent) => {
        if (event.key === 'Control' || event.key === 'Meta' || event.key === 'Shift') return;
        window.removeEventListener('keydown', press);
        for (const type of ['pointerdown', 'pointerup']) canvas?.dispatchEvent(new PointerEvent(type, at));
      };
      window.addEventListener('keydown', press);
    });
    await page.keyboard.press(key);
    await expect(banner).toContainText('read-only');
  }
  await expect(page.getByRole('row', { name: /refused/ })).toHaveCount(4);
  expect(await readVariable(plc.url, 'Tank.level')).toBe(20);

  // Unsaved work would be offered back after the reload, in a dialog that hides the rest.
  await page.keyboard.press('ControlOrMeta+s');
  await expect(page.getByRole('status', { name: 'Save state' })).toHaveText('Saved');
  await arm();
  await page.reload();
  await expect(page.getByRole('button', { name: 'Runs on: Simulator' })).toBeVisible();
  await expect(banner).toBeHidden();
});

test('logs in with a second factor, browses the server, and shows traffic without secrets', async ({
  studio,
  serve,
  workspace,
}) => {
  const larger = PLANT.replace('Tank.recipe Type', 'Tank.spare Type=INT\nTank.recipe Type');
  const [plc, { page }] = await Promise.all([
    serve(await workspace.write('plc.pw', PLANT)),
    studio(await workspace.write('plant.pw', larger)),
  ]);
  const { banner, preview, button, connect, arm } = partsOf(page);
  await page.emulateMedia({ colorScheme: 'dark' });
  await connect(plc.url, 'service');
  const login = preview.getByRole('dialog');
  await expect(login.getByLabel('User')).toHaveValue('service');
  await page.keyboard.type('wrong\n');
  await expect(login).toContainText('Not logged in');
  await page.keyboard.type('open-sesame\n');
  const seed = /[A-Z2-7]{4}( ?[A-Z2-7]{4}){3,}/;
  await expect(login).toContainText(seed);
  const secret = seed.exec(await login.innerText())?.[0].replaceAll(' ', '') ?? '';
  const code = new TOTP({ secret: Secret.fromBase32(secret) }).generate();
  await login.getByRole('button', { name: 'Next' }).click();
  await page.keyboard.type(`${code}\n`);
  await expect(banner.getByRole('button', { name: 'Log out service' })).toBeVisible();
  await arm();
  await button('Recipe').click();
  await expect.poll(() => readVariable(plc.url, 'Tank.recipe')).toBe(3);

  await page.getByRole('tab', { name: 'Server' }).click();
  await page.getByRole('button', { name: 'Tank', exact: true }).click();
  await expect(page.getByRole('row', { name: /^recipe 3 Tank.recipe/ })).toBeVisible();
  await page.getByRole('radio', { name: 'Missing variables' }).click();
  await expect(page.getByRole('table', { name: 'Missing variables' }).locator('tbody tr')).toHaveText([
    /Tank.spareMissing/,
  ]);

  await page.getByRole('tab', { name: 'Traffic' }).click();
  const rows = page.getByRole('table', { name: 'Traffic' }).locator('tbody tr');
  await rows.last().click();
  await page.getByLabel('Filter traffic').fill('twofactor-login');
  await rows.first().click();
  await expect(page.getByRole('region', { name: 'Details of the request' })).toContainText('code = (hidden)');
  for (const hidden of [secret, `= ${code}`, 'open-sesame']) {
    await page.getByLabel('Filter traffic').fill(hidden);
    await expect(page.getByText(/^Nothing matches/)).toBeVisible();
  }

  await banner.getByRole('button', { name: 'Log out service' }).click();
  await expect(banner.getByRole('button', { name: 'Log in…' })).toBeVisible();
  await button('Recipe').click();
  await expect(preview.getByText(/Tank.recipe.*right/)).toBeVisible();
  const home = workspace.env.PANELWRIGHT_HOME ?? '';
  expect(await readFile(join(home, 'settings.json'), 'utf8')).not.toContain('open-sesame');
  expect(await readFile(join(home, 'plc-writes.jsonl'), 'utf8')).toContain('"user":"service"');

  await page.keyboard.press('Alt+n');
  await expect(banner).toBeHidden();
  await plc.stop();
  await page.getByRole('button', { name: 'Runs on: Simulator' }).click();
  await page.getByRole('menuitemcheckbox', { name: 'Run on Line 1' }).click();
  await expect(page.getByRole('alertdialog')).toContainText('Check the address and the port');
  await page.getByRole('button', { name: 'Edit connection…' }).click();
  await expect(page.getByLabel('URL')).toHaveValue(new URL(plc.url).origin);
});

async function holdJog(page: Page, url: string): Promise<void> {
  const { button, connect, arm } = partsOf(page);
  await page.getByRole('radio', { name: 'Split' }).click();
  await connect(url);
  await arm();
  await button('Jog').hover();
  await page.mouse.down();
  await expect.poll(() => readVariable(url, 'Tank.jog')).toBe(true);
}

test('a held button is released when the armed studio is reloaded', async ({ studio, serve, workspace }) => {
  const file = await workspace.write('plant.pw', PLANT);
  const [plc, { page }] = await Promise.all([serve(file), studio(file)]);
  await holdJog(page, plc.url);
  await page.reload();
  await expect.poll(() => readVariable(plc.url, 'Tank.jog')).toBe(false);
});

test('a held button is released when the armed studio is stopped', async ({ studio, serve, workspace }) => {
  test.skip(process.platform === 'win32', 'Windows ends a process without telling it.');
  const file = await workspace.write('plant.pw', PLANT);
  const shell = UNDER_ELECTRON ? await startShell([file], { cwd: workspace.folder, env: workspace.env }) : undefined;
  const [plc, { page, stop }] = await Promise.all([serve(file), shell ?? studio(file)]);
  await holdJog(page, plc.url);
  if (shell) await Promise.all([shell.app.waitForEvent('close'), page.evaluate('panelwrightShell.closeWindow()')]);
  else await stop();
  // Without polling: later the dead man would do it, which another maker's server lacks.
  expect(await readVariable(plc.url, 'Tank.jog')).toBe(false);
});
