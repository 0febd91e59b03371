// The steps of the pages in docs/guide, with their pictures. Those of the first page are in ../tutorial.spec.ts.
import type { Locator, Page } from '@playwright/test';
import { PYTHON, spawnPlc } from '../../electron/sources/testing/python-plc.ts';
import type { Box } from '../../shared/paint/geometry.ts';
import { canvasOf, clickOnCanvas, dragFromPalette, dragOnCanvas, moveOnCanvas } from '../support/canvas.ts';
import { expect, test } from '../support/fixtures.ts';
import { propertyGrid } from '../support/grid.ts';
import { runFromPalette } from '../support/palette.ts';
import { areaOnCanvas, areaOnScreen, picture, pictureOfDialog } from '../support/pictures.ts';
import { Screen } from '../support/screen.ts';

const WIDTH = 800;
const EMPTY = `[Project]
#Page=start Font=Arial14.FNT X=0 Y=0 DX=${WIDTH} DY=480 Color=#1f262d Backcolor=#e4e6e9

#Page=Init
`;
const TAGS = `TYPE Pump : STRUCT
  running : BOOL; // Running
  speed : REAL; // Speed
END_STRUCT END_TYPE
VAR_GLOBAL
  level : REAL; // Tank level
  pumps : ARRAY[1..3] OF Pump;
END_VAR
`;

const button = (within: Page | Locator, name: string): Locator => within.getByRole('button', { name, exact: true });
const player = (page: Page): Locator => page.locator('.player');
const mode = (page: Page, name: string): Promise<void> => page.getByRole('radio', { name, exact: true }).click();

async function menu(page: Page, ...path: string[]): Promise<void> {
  for (const name of path) await page.getByRole('menuitem', { name }).last().click();
}

async function upperPart(part: Locator, height: number): Promise<Box> {
  return { ...((await part.boundingBox()) as Box), height };
}

async function addObject(page: Page, name: string, x: number, y: number): Promise<void> {
  await page.getByLabel('Search objects and symbols').fill(name.replace(' device', ''));
  await dragFromPalette(page, name, { x, y });
}

async function setVariable(page: Page, name: string, value: string): Promise<void> {
  await page.getByLabel('Filter variables').fill(name);
  await page.getByLabel(`Value of ${name}`, { exact: true }).click();
  await page.keyboard.type(`${value}\n`);
}

test('the README', async ({ studio, workspace }) => {
  const { page } = await studio(await workspace.example('cip-skid.xlsx'));
  await page.setViewportSize({ width: 1440, height: 630 });
  await runFromPalette(page, 'pumpFaceplate');
  await runFromPalette(page, 'Close other tabs');
  await mode(page, 'Split');
  await page.keyboard.press('ControlOrMeta+j');
  await page.keyboard.press('ControlOrMeta+b');
  const divider = page.getByRole('separator', { name: 'Divider between canvas and preview' });
  await expect(divider).toHaveAttribute('aria-orientation', 'vertical');
  await divider.press('ArrowLeft');
  await clickOnCanvas(page, { x: 220, y: 166 });
  await expect(page.getByRole('heading', { name: 'Button' })).toBeVisible();
  await expect(button(player(page), 'P401')).toBeEnabled();
  await picture(page, 'studio');
});

test('tags and PLC', async ({ studio, workspace }) => {
  test.skip(!PYTHON, 'It needs the Python PLCs.');
  const plc = await spawnPlc('opcua', { args: [] }, () => undefined);
  try {
    const { page } = await studio(await workspace.write('plant.pw', EMPTY));
    const dialog = page.getByRole('dialog');
    await menu(page, 'Run', 'OPC UA and Modbus connections…');
    await dialog.getByLabel('Name').fill('plc');
    await dialog.getByLabel('URL').fill(`opc.tcp://127.0.0.1:${plc.port}`);
    await button(dialog, 'Test').click();
    await expect(dialog.getByRole('status')).toContainText(/answer/, { timeout: 30_000 });
    await pictureOfDialog(page, 'plc-connection');
    await button(dialog, 'Save').click();
    await expect(dialog.getByRole('navigation')).toContainText('plc');
    await button(dialog, 'Close').click();
    await expect(dialog).toBeHidden();

    await menu(page, 'File', 'Import PLC tags…');
    await dialog.locator('[type=file]').setInputFiles(await workspace.write('Plant.st', TAGS));
    await expect(dialog.getByRole('status')).toContainText('7 added');
    await pictureOfDialog(page, 'plc-import');
    await button(dialog, 'Import').click();

    await menu(page, 'Project', 'Edit variables');
    await page.getByRole('row', { name: /pumps$/ }).hover({ position: { x: 100, y: 10 } });
    await page.mouse.down();
    await page.mouse.move(600, 300, { steps: 3 });
    await expect(canvasOf(page)).toBeVisible();
    await moveOnCanvas(page, { x: 138, y: 64 }, 2);
    await page.mouse.up();
    await expect(page.getByRole('heading', { name: '3 objects' })).toBeVisible();
    await picture(page, 'plc-instances', [await areaOnCanvas(page, { x: 0, y: 0 }, { x: WIDTH, y: 140 })]);

    await menu(page, 'Run', 'OPC UA and Modbus connections…');
    await button(dialog, 'Connect').click();
    const banner = page.getByRole('region', { name: 'Live PLC' });
    await expect(banner).toContainText('read-only');
    await page.getByRole('tab', { name: 'Server' }).click();
    await expect(button(page, 'Skid')).toBeVisible();
    await page.setViewportSize({ width: 1000, height: 768 });
    await button(banner, 'Arm writes…').click();
    await button(page.getByRole('alertdialog'), 'Arm writes').click();
    await expect(banner).toContainText('writes armed');
    await picture(page, 'plc-armed', [banner]);
  } finally {
    await plc.kill();
  }
});

test('draw the plant', async ({ studio, workspace }) => {
  const { page } = await studio(await workspace.write('plant.pw', EMPTY));
  const { type, field } = propertyGrid(page);
  await addObject(page, 'Tank', 88, 96);
  await type('Variable', '/PLC/level');
  await addObject(page, 'Valve device', 200, 228);
  await expect(field('Structure')).toHaveValue('/PLC/V101');
  await addObject(page, 'Pump device', 360, 236);
  await page.keyboard.press('Shift+L');
  await clickOnCanvas(page, { x: 88, y: 168 });
  await clickOnCanvas(page, { x: 176, y: 232 });
  await clickOnCanvas(page, { x: 224, y: 232 });
  await clickOnCanvas(page, { x: 336, y: 232 });
  await picture(page, 'plant-pipes', [await areaOnCanvas(page, { x: 0, y: 0 }, { x: 520, y: 310 })]);
  await page.keyboard.press('v');
  await clickOnCanvas(page, { x: 280, y: 232 });
  await type('Variable', '/PLC/V101.open');

  await mode(page, 'Run');
  await setVariable(page, '/PLC/level', '65');
  for (const name of ['V101', 'Manual', 'Open']) await button(player(page), name).click();
  await expect(player(page).getByText('Open', { exact: true })).toHaveCount(2);
  await picture(page, 'plant-running', [
    await areaOnScreen(new Screen(page, WIDTH), { x: 1, y: 1 }, { x: 600, y: 436 }),
  ]);
});

test('groups and faceplates', async ({ studio, workspace }) => {
  const { page } = await studio(await workspace.write('plant.pw', EMPTY));
  const { type, field } = propertyGrid(page);
  const dialog = page.getByRole('dialog');
  await addObject(page, 'Signal', 96, 40);
  await type('Text', 'Pump 1');
  await addObject(page, 'Pump', 96, 88);
  await type('Variable', '/PLC/pump1/run');
  await addObject(page, 'Variable', 96, 136);
  await type('Variable', '/PLC/pump1/speed');
  await dragOnCanvas(page, { x: 8, y: 8 }, { x: 220, y: 180 });
  await menu(page, 'Arrange', 'Make group…');
  await button(dialog, 'Make group').click();
  await expect(field('Pump')).toHaveValue('pump1');
  await picture(page, 'groups-parameters', [page.locator('.properties-section', { has: page.getByLabel('Caption') })]);

  await menu(page, 'Arrange', 'Stamp out instances…');
  await dialog.getByLabel('Table').fill('Caption;Pump\nFeed pump;feed\nDosing pump;dosing\nDrain pump;drain');
  await expect(button(dialog, 'Add 3 instances')).toBeEnabled();
  await pictureOfDialog(page, 'groups-stamp');
  await button(dialog, 'Add 3 instances').click();

  await clickOnCanvas(page, { x: 700, y: 20 });
  await clickOnCanvas(page, { x: 96, y: 88 });
  await menu(page, 'Arrange', 'Make a faceplate');
  await expect(page.getByRole('option', { name: '$pumpFace' })).toBeVisible();
  await expect(page.getByRole('heading', { name: 'Faceplate' })).toBeVisible();
  await type('Height', '190');
  await addObject(page, 'Button', 120, 156);
  await type('Text', 'On / off');
  await type('Variable', '/PLC/{%1}/run');
  await field('On press').click();
  await page.getByRole('option', { name: 'Toggle the value' }).click();
  await page.getByRole('tab', { name: 'start' }).click();
  await mode(page, 'Run');
  const screen = new Screen(page, WIDTH);
  await expect(player(page).getByText('Feed pump')).toBeAttached();
  await screen.click(96, 88);
  await expect(player(page).getByText('Pump 1')).toHaveCount(2);
  await button(player(page), 'On / off').click();
  await expect(page.getByLabel('Value of /PLC/pump1/run')).toHaveValue('1');
  await picture(page, 'groups-faceplate', [await areaOnScreen(screen, { x: 1, y: 1 }, { x: 440, y: 310 })]);

  await mode(page, 'Design');
  await menu(page, 'Edit', 'New group');
  await expect(page.getByLabel('Name of the group')).toBeFocused();
  await page.keyboard.type('header\n');
  await type('Width', String(WIDTH));
  await addObject(page, 'Button', 700, 30);
  await type('Text', 'Overview');
  await field('Tab').click();
  await page.getByRole('tab', { name: 'start' }).click();
  await type('Template', 'header');
  await mode(page, 'Run');
  await expect(button(player(page), 'Overview')).toBeAttached();
});

test('security', async ({ studio, workspace }) => {
  const buttons = `#Button=start Text=Start X=24 Y=24 DX=120 DY=48 Action=SetVar=1 VarValue=/PLC/start
#Button=drain Text=Drain X=160 Y=24 Action=SetVar=1 VarValue=/PLC/drain
#Button=reset Text=Reset X=296 Y=24 Action=SetVar=0 VarValue=/PLC/count
`;
  const { page } = await studio(await workspace.write('plant.pw', EMPTY.replace('\n\n', `\n${buttons}\n`)));
  const { type, field } = propertyGrid(page);
  await menu(page, 'Project', 'Security');
  for (const password of ['4711', '2024']) {
    await button(page, 'Add a password').click();
    await page.keyboard.type(`${password}\n`);
  }
  await button(page, 'Generate login page').click();
  await button(page, 'Add a user').click();
  await page.keyboard.type('demo\n');
  await page.getByLabel('Name of operator').fill('anna');
  await page.keyboard.press('Enter');
  await page.getByLabel('Rights of anna').fill('Service');
  await page.keyboard.press('Enter');

  await page.getByRole('tab', { name: 'start' }).click();
  await clickOnCanvas(page, { x: 220, y: 48 });
  await type('Password level', 'Operator');
  await field('Activation value').scrollIntoViewIfNeeded();
  await canvasOf(page).focus();
  await picture(page, 'security-properties', [
    page.locator('.properties-section', { has: page.getByLabel('Necessary right') }),
  ]);
  await clickOnCanvas(page, { x: 350, y: 48 });
  await type('Necessary right', 'Service');
  await menu(page, 'Project', 'Access matrix');
  await expect(page.getByRole('grid')).toContainText('anna');
  await picture(page, 'security-matrix', [await upperPart(page.locator('.editor-canvas'), 204)]);
});

test('recipes and alarms', async ({ studio, workspace }) => {
  const variables = `
[UserVar] Name Type Value Description
/PLC/level Type=REAL Value=40 Description="Tank level high"
/PLC/faults Type=WORD
/PLC/speed Type=INT Value=120
/PLC/volume Type=REAL Value=0.5
`;
  const { page } = await studio(await workspace.write('plant.pw', EMPTY + variables));
  const { type } = propertyGrid(page);
  const dialog = page.getByRole('dialog');
  const place = async (x: number, y: number, width: number, height: number): Promise<void> => {
    for (const [label, value] of Object.entries({ X: x, Y: y, Width: width, Height: height }))
      await type(label, String(value));
  };
  await page.getByRole('option', { name: /^Init/ }).click();
  await addObject(page, 'Recipe', 120, 60);
  await menu(page, 'Project', 'Edit recipes of');
  await button(page, 'Add recipe').click();
  await dialog.getByRole('textbox').fill('Lemon');
  await page.keyboard.press('Enter');
  await page.getByRole('gridcell', { name: '/PLC/Main/setpoint' }).click();
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', '/PLC/speed\tINT\t120\t90\n/PLC/volume\tREAL\t0.5\t0.33');
    document.activeElement?.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await expect(page.getByRole('gridcell', { name: '0.33' })).toBeVisible();
  await picture(page, 'recipes-table', [await upperPart(page.locator('.editor-canvas'), 150)]);
  await page.getByRole('option', { name: /^start/ }).click();
  await addObject(page, 'RecipeList', 400, 240);
  await place(16, 16, 768, 180);

  await menu(page, 'Project', 'Edit alarms');
  await button(page, "Alarms from a word's bits…").click();
  await dialog.getByLabel('Word', { exact: true }).fill('/PLC/faults');
  await dialog.getByLabel('Texts').fill('Emergency stop\nGuard door open');
  await button(dialog, 'Add 2 alarms').click();
  await button(page, 'Alarms from variables…').click();
  await dialog.getByRole('checkbox', { name: '/PLC/level' }).check();
  await dialog.getByLabel('Condition').fill('>=90');
  await button(dialog, 'Add 1 alarm').click();
  for (const [label, value] of Object.entries({ Deadband: '2', Priority: '800', Help: 'Open the drain.' })) {
    await page.locator('.variable-form').getByLabel(label, { exact: true }).fill(value);
    await page.keyboard.press('Enter');
  }
  await page.setViewportSize({ width: 1366, height: 580 });
  await expect(page.locator('.alarm-editor-row').last()).toBeInViewport({ ratio: 1 });
  await picture(page, 'alarms-editor', [page.locator('.variables-editor')]);
  await page.setViewportSize({ width: 1366, height: 768 });
  await page.getByRole('tab', { name: 'start' }).click();
  await addObject(page, 'AlarmList', 400, 340);
  await place(16, 212, 768, 200);

  await mode(page, 'Run');
  await setVariable(page, '/PLC/faults', '2');
  await setVariable(page, '/PLC/level', '95');
  await expect(player(page)).toContainText('Tank level high');
  const screen = new Screen(page, WIDTH);
  await screen.click(200, 84);
  await picture(page, 'alarms-running', [await areaOnScreen(screen, { x: 1, y: 1 }, { x: WIDTH, y: 428 })]);
  await screen.click(754, 174);
  await page.getByLabel('Filter variables').fill('/PLC/speed');
  await expect(page.getByLabel('Value of /PLC/speed')).toHaveValue('90');
});

test('test the screens', async ({ studio, workspace }) => {
  const { page } = await studio(await workspace.example('cip-skid.xlsx'));
  await mode(page, 'Run');
  await button(page, 'Record a test').click();
  for (const name of ['V501', 'Manual', 'Open']) await button(player(page), name).click();
  await button(page, 'Stop recording').click();
  await page.getByRole('dialog').getByLabel('Test', { exact: true }).fill('the drain opens in Manual');
  await page.getByLabel('Recorded steps').evaluate((steps) => steps.scrollTo(0, steps.scrollHeight));
  await pictureOfDialog(page, 'test-recording');
  await button(page, 'Add to file').click();
  await expect(page.getByText('and it passes')).toBeVisible({ timeout: 15_000 });
  await menu(page, 'Run', 'Run all tests');
  const panel = page.locator('.tests');
  await expect(panel.getByRole('status')).toHaveText(/^\d\d+ passed(, 0 failed)?$/, { timeout: 60_000 });
  await page.setViewportSize({ width: 860, height: 768 });
  await picture(page, 'test-panel', [page.locator('.dv-groupview', { has: panel })]);
});

test('the exports', async ({ studio, workspace }) => {
  const { page } = await studio(await workspace.example('cip-skid.xlsx'));
  await page.setViewportSize({ width: 1366, height: 1000 });
  const dialog = page.getByRole('dialog');
  const start = async (format: string, folder: string): Promise<void> => {
    await dialog.getByRole('radio', { name: format, exact: true }).click();
    await dialog.getByLabel('To', { exact: true }).fill(folder);
    await button(dialog, 'Export').click();
  };
  await menu(page, 'File', 'Export…');
  await start('Panel', 'skid-panel');
  await expect(dialog.getByRole('list', { name: 'Next steps' })).toBeVisible({ timeout: 60_000 });
  await pictureOfDialog(page, 'export-panel');
  await start('EPAM', 'for-epam');
  await expect(button(dialog, 'Export anyway')).toBeVisible({ timeout: 60_000 });
  await picture(page, 'export-epam', [dialog.getByRole('status'), button(dialog, 'Export anyway')], 8);
});
