import type { Page } from '@playwright/test';
import { PYTHON, spawnPlc } from '../electron/sources/testing/python-plc.ts';
import { clickOnCanvas, expectSaved, moveOnCanvas } from './support/canvas.ts';
import { expect, test } from './support/fixtures.ts';
import { propertyGrid } from './support/grid.ts';
import { readVariable, writeVariable } from './support/webmi.ts';

const EMPTY = '[Project]\n#Page=start X=0 Y=0 DX=640 DY=240 Color=black Backcolor=white\n';

test.skip(!PYTHON, 'It needs the Python PLCs.');

const running: { kill(): Promise<void> }[] = [];
test.afterEach(() => Promise.all(running.splice(0).map((plc) => plc.kill())));
const startPlc = (driver: string, args: string[] = []) => spawnPlc(driver, { args }, (kill) => running.push({ kill }));

async function addConnection(page: Page, name: string, url: string) {
  await page.setViewportSize({ width: 1440, height: 900 });
  await page.getByRole('button', { name: 'Runs on: Simulator' }).click();
  await page.getByRole('menuitem', { name: 'OPC UA and Modbus connections…' }).click();
  const dialog = page.getByRole('dialog', { name: "The project's PLCs" });
  await dialog.getByLabel('Name').fill(name);
  await dialog.getByLabel('URL').fill(url);
  return dialog;
}

test('from an empty project to a write in an OPC UA server', async ({ studio, workspace }) => {
  test.slow();
  const file = await workspace.write('plant.pw', EMPTY);
  const [plc, { page }] = await Promise.all([
    startPlc('opcua', ['--user', 'operator:open sesame', '--keys', workspace.folder]),
    studio(file),
  ]);
  const dialog = await addConnection(page, 'skid', `opc.tcp://127.0.0.1:${plc.port}`);
  await dialog.getByRole('button', { name: 'Test' }).click();
  await expect(dialog.getByRole('alert')).toContainText('Choose Security=sign or Security=encrypt', {
    timeout: 30_000,
  });
  await dialog.getByRole('radio', { name: 'Sign and encrypt' }).click();
  await dialog.getByLabel('User').fill('operator');
  await dialog.getByRole('button', { name: 'Connect', exact: true }).click();
  await page.getByRole('button', { name: 'Trust and connect' }).click();
  await page.getByRole('dialog').getByLabel('Password').fill('open sesame');
  await page.keyboard.press('Enter');
  const banner = page.getByRole('region', { name: 'Live PLC' });
  await expect(banner).toContainText('read-only', { timeout: 30_000 });

  await page.getByRole('radio', { name: 'Split' }).click();
  await page.getByRole('tab', { name: 'Server' }).click();
  await page.getByRole('button', { name: 'Skid', exact: true }).click();
  const row = page.getByRole('row').filter({ hasText: 'Int16' }).first();
  await expect(row.getByTitle('0', { exact: true })).toBeVisible();
  await row.getByRole('button', { name: 'Int16', exact: true }).hover();
  await page.mouse.down();
  await moveOnCanvas(page, { x: 200, y: 100 }, 3);
  await page.mouse.up();
  const preview = page.getByRole('region', { name: 'Preview' });
  await expect(preview.getByText('0', { exact: true })).toBeVisible();

  await expectSaved(page, file, /\/PLC\/Skid.Int16 Type=INT Connection=skid Item=nsu=urn:example:skid;s=Int16/);

  // A drop only displays, so the way to write is a step of its own.
  await clickOnCanvas(page, { x: 600, y: 220 });
  await clickOnCanvas(page, { x: 240, y: 100 });
  const grid = propertyGrid(page);
  await grid.field('On press').click();
  await page.getByRole('option', { name: 'Write a value' }).click();
  await grid.type('On press value', '80');
  await expectSaved(page, file, / Action=SetVar=80 /);
  const set = preview.getByRole('textbox');
  await set.click();
  await expect(preview.getByText(/read-only. Arm writes/)).toBeVisible();
  await banner.getByRole('button', { name: 'Arm writes…' }).click();
  await page.getByRole('alertdialog').getByRole('button', { name: 'Arm writes' }).click();
  await expect(banner).toContainText('writes armed');
  await set.click();
  await expect(preview.getByText('80', { exact: true })).toBeVisible();
  expect(plc.writes).toEqual(['write Int16 80']);

  await plc.kill();
  await expect(banner).toContainText('read-only');
  await expect(banner.getByRole('alert')).toBeVisible();
  await expect(preview.getByText('80', { exact: true })).toHaveCount(0);
});

test('a Modbus register is shown in every reading, and run serves the one that was taken', async ({
  studio,
  workspace,
}) => {
  const file = await workspace.write('plant.pw', EMPTY);
  const [plc, { page }] = await Promise.all([startPlc('modbus'), studio(file)]);
  const dialog = await addConnection(page, 'io', `tcp://127.0.0.1:${plc.port}`);
  await dialog.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(dialog.getByRole('alert')).toContainText('must look like opc.tcp://');
  await dialog.getByRole('radio', { name: 'Modbus TCP' }).click();
  await dialog.getByRole('button', { name: 'Connect', exact: true }).click();
  await page.getByRole('tab', { name: 'Server' }).click();
  await page.getByLabel('Register', { exact: true }).fill('40005');
  const row = page.getByRole('row').filter({ hasText: '1234.56' });
  await expect(row).toContainText('hr:4:CDAB');
  await row.getByRole('button', { name: 'Take hr:4:CDAB as REAL into the project' }).click();
  await expectSaved(page, file, /\/PLC\/hr4 Type=REAL Connection=io Item=hr:4:CDAB/);

  const { url } = await workspace.start('run', file);
  expect(await readVariable(url, '/PLC/hr4')).toBe(1234.56);
  await expect(writeVariable(url, '/PLC/hr4', 1)).rejects.toThrow('read-only');
});

test('a connection that was typed is saved before the form shows another', async ({ studio, workspace }) => {
  const { page } = await studio(await workspace.write('plant.pw', EMPTY));
  const dialog = await addConnection(page, 'skid', 'nowhere');
  const another = dialog.getByRole('button', { name: 'New connection' });
  await another.click();
  await expect(dialog.getByRole('alert')).toContainText('must look like opc.tcp://');
  await dialog.getByLabel('URL').fill('opc.tcp://127.0.0.1:4840');
  await another.click();
  await expect(dialog.getByLabel('URL')).toHaveValue('');
  await dialog.getByRole('button', { name: 'skid' }).click();
  await dialog.getByLabel('Poll').fill('2s');
  await another.click();
  await expect(dialog.getByLabel('URL')).toHaveValue('');
  await dialog.getByRole('button', { name: 'skid' }).click();
  await expect(dialog.getByLabel('Poll')).toHaveValue('2s');
});

test('an imported variable with a wrong node id finds its node', async ({ studio, workspace }) => {
  const imported = '[UserVar] Name Type Connection Item\n/PLC/Skid.Int16 Type=INT Connection=skid Item=ns=2;s=Wrong\n';
  const file = await workspace.write('plant.pw', EMPTY + imported);
  const [plc, { page }] = await Promise.all([startPlc('opcua'), studio(file)]);
  const dialog = await addConnection(page, 'skid', `opc.tcp://127.0.0.1:${plc.port}`);
  await dialog.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(page.getByRole('region', { name: 'Live PLC' })).toContainText('read-only', { timeout: 30_000 });
  await page.getByRole('tab', { name: 'Server' }).click();
  await page.getByRole('button', { name: 'Find missing variables…' }).click();
  await expect(page.getByRole('alertdialog')).toContainText('Found 1 of 1 variable', { timeout: 30_000 });
  await page.getByRole('button', { name: 'Correct 1 item' }).click();
  await expectSaved(page, file, /Skid.Int16 Type=INT Connection=skid Item=nsu=urn:example:skid;s=Int16/);
});
