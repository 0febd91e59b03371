import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Locator, Page } from '@playwright/test';
import { UNDER_ELECTRON } from './support/electron.ts';
import { expect, test } from './support/fixtures.ts';

const PLANT = `[Project]
#Page=Init
#Group=guard Option=secret-master

#Page=start X=0 Y=0 DX=640 DY=360 Backcolor=white Comment=secret-comment
#Button Text=Login X=10 Y=10 DX=120 DY=40 Color=black Backcolor=silver Action=Login
#Button Text=Start X=140 Y=10 Action=SetVar=75 VarValue=speed Option=Right=operate
#Button Text=Service X=270 Y=10 Action=SetVar+5 VarValue=speed Option=PWL=2
#Variable=entry Text=%s X=10 Y=60 Backcolor=white Action=SetVar VarValue=/S/APP/entry
#Variable=change Text=%s X=140 Y=60 Action=SetVar VarValue=/S/APP/password_2 Option=PWL=2
#Variable=speed Text="%d Füllung Ж" X=270 Y=60 VarValue=speed
#Signal Text="Bilder\\\\Rührer #1.SVG" X=10 Y=120 DX=100 DY=100
#Signal Text=T{logo} X=120 Y=120
#Textlist Text=help.txt X=230 Y=120 DX=200 DY=100
#VerticalBar X=450 Y=120 DX=120 DY=220 VarValue=speed

$Group=guard DX=10 DY=10
#Password VarValue=/S/APP/entry Option=Master_PW={%1}

[UserVar] Name Type Value Write Simulate
speed Type=INT Value=20 Write=operate
wave Type=INT Simulate=ramp(0,987654,10s)
/S/APP/password_2 Value=secret-two

[Text] Key English
logo English=logo.svg

[Users] Name Password Rights
operator Password=secret-account Rights=operate

[ServerScripts] Name File
Sum File=server.js

[Notes]
secret-note
`;

const picture = (color: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle cx="4" cy="4" r="4" fill="${color}"/></svg>`;

function filesIn(folder: string): Map<string, Buffer> {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return new Map(files.map((name) => [name.replaceAll('\\', '/'), readFileSync(join(folder, name))]));
}

async function enter(page: Page, field: Locator, text: string): Promise<void> {
  await field.click();
  await expect(page.getByRole('dialog')).toBeVisible();
  await page.keyboard.type(`${text}\n`);
  await expect(page.getByRole('dialog')).toBeHidden();
}

/** The same steps for the preview and the panel. */
async function operate(page: Page): Promise<void> {
  const player = page.locator('.player');
  const button = (name: string) => player.getByRole('button', { name, exact: true });
  const object = (name: string) => player.locator(`[data-object="${name}"]`);
  await expect(object('speed')).toContainText('20');
  await expect(button('Start')).toBeDisabled();
  await button('Login').click();
  await player.getByLabel('User', { exact: true }).fill('operator');
  await player.getByLabel('Password', { exact: true }).fill('secret-account');
  await page.keyboard.press('Enter');
  await button('Start').click();
  await expect(object('speed')).toContainText('75');

  await enter(page, object('entry'), 'secret-two');
  await enter(page, object('change'), 'changed');
  for (const [password, opens] of [
    ['secret-two', false],
    ['changed', true],
    ['wrong', false],
    ['secret-master', true],
  ] as const) {
    await enter(page, object('entry'), password);
    await expect(button('Service')).toBeEnabled({ enabled: opens });
  }
  await button('Service').click();
  await expect(object('speed')).toContainText('80');
  await page.mouse.move(0, 0);
}

const pixelsOf = (page: Page): Promise<string> =>
  page.locator('.player canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

test('the web export runs in a subfolder, and is pixel for pixel like the preview', async ({
  studio,
  serve,
  workspace,
  browser,
}) => {
  const file = await workspace.write('plant.pw', PLANT);
  await workspace.write('Bilder/Rührer #1.svg', picture('teal'));
  await workspace.write('logo.svg', picture('orange'));
  await workspace.write('help.txt', 'Open the valve first.');
  await workspace.write('server.js', 'return "secret-script";');
  await workspace.write('unused.txt', 'secret-file');
  const { page } = await studio(file);
  await page.getByRole('menuitem', { name: 'File' }).click();
  await page.getByRole('menuitem', { name: 'Export…' }).click();
  await page.getByLabel('To', { exact: true }).fill('root/line 1/hmi');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog').getByRole('status')).toContainText(/Exported \d+ files/, { timeout: 30_000 });
  await page.getByRole('button', { name: 'Close', exact: true }).click();

  const files = filesIn(join(workspace.folder, 'root/line 1/hmi'));
  expect(workspace.run('export', file, '--format', 'web', '-o', 'again').status).toBe(0);
  const again = filesIn(join(workspace.folder, 'again'));
  expect([...again].filter(([name, bytes]) => !files.get(name)?.equals(bytes)).map(([name]) => name)).toEqual([]);
  expect(again.size).toBe(files.size);
  for (const [name, bytes] of files) {
    expect(name).toMatch(/^[\w./-]{1,90}$/);
    expect(bytes.toString('latin1').match(/secret-\w+|987654|server\.js|react-dom|monaco|QTS_/), name).toBeNull();
  }
  const scripts = [...files].filter(([name]) => /\.(m?js|wasm|html)$/.test(name));
  expect(scripts.reduce((sum, [, bytes]) => sum + gzipSync(bytes).length, 0)).toBeLessThanOrEqual(170_000);

  const server = await serve(file, '--web-root', 'root');
  const panel = await browser.newPage({ viewport: { width: 640, height: 360 }, hasTouch: true });
  const strays: string[] = [];
  panel.on('request', (request) => /^(data:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || strays.push(request.url()));
  panel.on('pageerror', ({ message }) => strays.push(message));
  // As on plain HTTP, which loopback does not count as.
  await panel.addInitScript('delete Crypto.prototype.subtle; delete Crypto.prototype.randomUUID');
  await panel.goto(`${server.url}line 1/hmi`);
  await operate(panel);
  await page.getByRole('radio', { name: 'Run' }).click();
  await operate(page);
  // Electron is another version of Chromium than the panel's, and draws other pixels.
  if (!UNDER_ELECTRON) await expect.poll(async () => (await pixelsOf(panel)) === (await pixelsOf(page))).toBe(true);

  const [hash = ''] = /scrypt:\w+/.exec(String(files.get('project.json'))) ?? [];
  await enter(panel, panel.locator('[data-object="entry"]'), hash);
  await expect(panel.getByRole('button', { name: 'Service' })).toBeDisabled();
  await panel.setViewportSize({ width: 1280, height: 800 });
  await expect.poll(() => panel.locator('canvas').boundingBox()).toMatchObject({ width: 1280, height: 720 });
  await panel.getByRole('button', { name: 'Start' }).tap();
  await expect(panel.locator('[data-object="speed"]')).toContainText('75');
  await server.stop();
  await expect(panel.getByText('No connection to the server')).toBeVisible();
  expect(strays).toEqual([]);
  await panel.close();
});

test('an export runs display scripts, and a project with errors needs force', async ({
  studio,
  serve,
  workspace,
  page: panel,
}) => {
  const file = await workspace.write(
    'plant.pw',
    '[Project]\n#Page=start X=0 Y=0 DX=640 DY=360 Option=Script=Page.js\n#Signal Text=gone.png DX=40 DY=40\n',
  );
  await workspace.write('page.js', `webMI.data.loadScript('lib/words.js', () => alert(greeting));`);
  await workspace.write('lib/words.js', `var greeting = 'The script runs';`);
  const args = ['export', file, '--format', 'web', '-o', 'out'];
  expect(workspace.run(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining('--force') });
  expect(existsSync(join(workspace.folder, 'out'))).toBe(false);
  expect(workspace.run(...args, '--force').status).toBe(0);

  const { page } = await studio(file);
  await workspace.write('mine.zip', 'older');
  await page.getByRole('menuitem', { name: 'File' }).click();
  await page.getByRole('menuitem', { name: 'Export…' }).click();
  await page.getByRole('radio', { name: 'Archive (.zip)' }).click();
  await page.getByRole('button', { name: 'Browse…' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('mine');
  await page.getByRole('button', { name: 'Choose' }).click();
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await expect(page.getByRole('list', { name: 'Errors' })).toContainText('gone.png');
  await page.getByRole('button', { name: 'Export anyway' }).click();
  await page.getByRole('button', { name: 'Replace' }).click();
  await expect(page.getByRole('list', { name: 'Notices' })).toContainText('gone.png is missing');
  expect(readFileSync(join(workspace.folder, 'mine.zip'), 'latin1')).toMatch(/^PK.*files\/lib\/words\.js/s);

  await page.getByRole('radio', { name: 'Panel' }).click();
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await page.getByRole('button', { name: 'Export anyway' }).click();
  await expect(page.getByRole('list', { name: 'Next steps' })).toContainText('settings.txt');
  expect(existsSync(join(workspace.folder, 'plant-panel', 'project', 'lib', 'words.js'))).toBe(true);

  await panel.goto(`${(await serve(file, '--web-root', '.')).url}out/`);
  await expect(panel.getByText('The script runs')).toBeVisible();
});

test('a web export has the sanitiser only if the project has a tooltip', async ({ workspace }) => {
  const hasIt = async (option: string) => {
    await workspace.write('tips.pw', `[Project]\n#Page=start DX=100 DY=100\n#ButtonSwitch Option=${option}\n`);
    expect(workspace.run('export', 'tips.pw', '--format', 'web', '-o', option.slice(0, 4)).status).toBe(0);
    return [...filesIn(join(workspace.folder, option.slice(0, 4))).keys()].some((name) => name.includes('formatted'));
  };
  expect([await hasIt('Tooltip=<b>Hot</b>'), await hasIt('Momentary')]).toEqual([true, false]);
});

test('an export for EPAM names a lost protection, and goes on only when told to', async ({ studio, workspace }) => {
  const button = '#Button Text=Go DX=90 DY=40 Action=SetVar=1 VarValue=/PLC/go VarType=BOOL Option=Right=operate';
  const { page } = await studio(await workspace.write('plant.pw', `[Project]\n#Page=start DX=640 DY=360\n${button}\n`));
  await page.getByRole('menuitem', { name: 'File' }).click();
  await page.getByRole('menuitem', { name: 'EPAM workbook…' }).click();
  await page.getByRole('button', { name: 'Export for EPAM…' }).click();
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  const losses = page.getByRole('region', { name: 'Not carried over' });
  await expect(losses.getByRole('listitem')).toHaveText([/^Project!S3 EPAM has no rights/], { timeout: 30_000 });
  expect(existsSync(join(workspace.folder, 'plant-epam'))).toBe(false);
  await page.getByRole('button', { name: 'Export anyway' }).click();
  await expect(losses).toContainText('Renamed variables', { timeout: 30_000 });
  expect(workspace.run('check', 'plant-epam/plant.xlsx', '--target', 'epam').status).toBe(0);
});
