import { readFile } from 'node:fs/promises';
import type { Locator, Page } from '@playwright/test';
import { canvasColor, clickOnCanvas } from './support/canvas.ts';
import { axeIn } from './support/findings.ts';
import { expect, test } from './support/fixtures.ts';
import { propertyGrid } from './support/grid.ts';

const BARE = `[Project]
#Page=start X=0 Y=0 DX=480 DY=320 Color=black Backcolor=white
#Button=go Text=Go X=40 Y=40 DX=120 DY=60 Backcolor=#0000ff Action=SetVar=1 VarValue=/PLC/go VarType=INT
`;

const SCREEN_TEST = `project: line.pw
tests:
  - steps:
      - click: go
      - expect: {page: login, variables: {/PLC/go: 0}}
      - enter: {object: password, text: "4711"}
      - click: go
      - expect: {page: start, level: 1, variables: {/PLC/go: 1}}
`;

const PLANT = `[Project]
#Page=Init
#Password Action=Off VarValue=/S/APP/entry VarType=WSTRING

$Group=pump DX=80 DY=40
#Button=run Text=Run X=0 Y=0 DX=80 DY=40

#Page=start X=0 Y=0 DX=480 DY=320 Color=black Backcolor=white
#Button=service Text=Service X=40 Y=40 DX=120 DY=60 Backcolor=#0000ff Action=#Page=service Option=PWL=3
#Button=tune Text=Tune X=200 Y=40 DX=120 DY=60 Backcolor=#0000ff Option=Right=tune
#Group=pump X=40 Y=140
#Group=pump X=40 Y=200

#Page=service
#Button=reset Text=Reset X=0 Y=0 DX=80 DY=40
${'#Button X=0 Y=50 DX=80 DY=40\n'.repeat(300)}
[UserVar] Name Value Description
/S/APP/password_1 Value=a Description=Operator
/S/APP/password_3 Value=c Description=Service

[Users] Name Password Rights
tuner Password=t Rights=tune
`;

const FIRST_BUTTON = { x: 55, y: 52 };

const button = (page: Page, name: string): Locator => page.getByRole('button', { name, exact: true });
const field = (page: Page, name: string): Locator => page.getByLabel(name, { exact: true });

async function enter(page: Page, text: string): Promise<void> {
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
}

async function choose(page: Page, box: Locator, option: string): Promise<void> {
  await box.click();
  await page.getByRole('listbox', { name: 'Suggestions' }).getByRole('option', { name: option }).click();
}

async function expectSaved(page: Page, file: string, text: string): Promise<void> {
  await page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => readFile(file, 'utf8')).toContain(text);
}

async function expectAccessible(page: Page, selector: string): Promise<void> {
  const { violations } = await axeIn(page).include(selector).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

test('from nothing to a protected button and a login page', async ({ workspace, studio }) => {
  test.slow();
  const file = await workspace.write('line.pw', BARE);
  const { page } = await studio(file);
  const level = propertyGrid(page).field('Password level');

  await clickOnCanvas(page, FIRST_BUTTON);
  await button(page, 'Set up passwords…').click();
  await button(page, 'Add a password').click();
  await expect(field(page, 'Password of level 1')).toBeFocused();
  await enter(page, '4711');
  await expect(field(page, 'Password of level 1')).toHaveAttribute('type', 'password');
  await button(page, 'Reveal Password of level 1').click();
  await expect(field(page, 'Password of level 1')).toHaveAttribute('type', 'text');
  await choose(page, level, 'Operator');

  await button(page, 'Generate login page').click();
  await expect(page.getByText('While locked, it opens the page login.')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(button(page, 'Show the page')).toBeHidden();
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  await field(page, 'Timeout').click();
  await enter(page, '5');
  await field(page, 'Keep level').click();
  await expectSaved(page, file, 'Option=Timeout=5,Keep_PWL');
  expect(workspace.run('check', file).stdout).toMatch(/\b0 errors, 0 warnings|no problems/i);
  expect(workspace.run('test', await workspace.write('line.test.yaml', SCREEN_TEST)).stdout).toContain('1 passed');

  await button(page, 'Add a password').click();
  await enter(page, '4711');
  await expect(page.getByText('The same password as Technician, and that one counts.')).toBeVisible();
  await button(page, 'Add a user').click();
  await enter(page, 'secret');
  await field(page, 'Rights of operator').click();
  await enter(page, 'tune');
  await expectSaved(page, file, 'operator Password=secret Rights=tune');
  await expectAccessible(page, '.security-page');

  await page.getByRole('radio', { name: 'Bits' }).click();
  await expect(page.getByText('PWL=1: now Operator, Technician; then Operator')).toBeVisible();
  await button(page, 'Switch').click();
  await expect(page.getByRole('checkbox', { name: 'Operator' })).toBeChecked();
  await page.getByRole('checkbox', { name: 'Technician' }).click();
  await expect(level).toHaveValue('3');
  await expectAccessible(page, '.level-bits');
  await button(page, 'Remove bit 1').click();
  await expect(page.getByRole('checkbox', { name: 'Bit 1' })).toBeChecked();
});

test('a bit changes in all selected objects, and each keeps its other bits', async ({ workspace, studio }) => {
  const plant = PLANT.replace('Action=Off', 'Option=Bitwise=AND').replace('Right=tune', 'PWL=1');
  const file = await workspace.write('plant.pw', plant.replace('password_3', 'password_4'));
  const { page } = await studio(file);
  await clickOnCanvas(page, FIRST_BUTTON);
  await page.keyboard.down('Shift');
  await clickOnCanvas(page, { x: 215, y: 52 });
  await page.keyboard.up('Shift');
  const bits = page.getByRole('group', { name: 'Bits of Password level' }).getByRole('checkbox');
  for (const [index, state] of ['true', 'mixed', 'false'].entries())
    await expect(bits.nth(index)).toHaveAttribute('aria-checked', state);
  await bits.nth(2).click();
  await bits.nth(0).click();
  await expectSaved(page, file, 'Option=PWL=6');
  await expectSaved(page, file, 'Option=PWL=4');
});

test('View as and the access matrix', async ({ workspace, studio }) => {
  test.slow();
  const file = await workspace.write('plant.pw', PLANT);
  const { page } = await studio(file);
  const viewAs = async (name: string): Promise<void> => {
    await page.getByRole('button', { name: /^View(ing)? as/ }).click();
    await page.getByRole('menuitemradio', { name }).click();
  };

  await viewAs('Operator');
  await expect.poll(() => canvasColor(page, FIRST_BUTTON)).toBe('#ffffff');
  await page.getByRole('option', { name: /^service/ }).click();
  await expect(page.getByText('Page out of reach')).toBeVisible();
  await page.getByRole('option', { name: /^start/ }).click();
  await viewAs('Service');
  await viewAs('tuner');
  await expect(button(page, 'Viewing as Service · tuner')).toBeVisible();
  await expect.poll(() => canvasColor(page, FIRST_BUTTON)).toBe('#0000ff');
  await expectAccessible(page, '.view-as');
  await button(page, 'Stop viewing as').click();

  await page.getByRole('menuitem', { name: 'Project' }).click();
  await page.getByRole('menuitem', { name: 'Access matrix' }).click();
  const grid = page.getByRole('grid', { name: 'Access matrix' });
  const levelOf = (object: string): Locator => field(page, `Level of ${object}`);
  const cell = (text: string, name: string): Locator =>
    grid.getByRole('row').filter({ hasText: text }).getByRole('gridcell', { name });
  await cell('Reset', 'Operator: Out of reach').click();
  await expect(page.locator('.matrix-detail')).toContainText('Path: start (service) → service.');
  await expect(propertyGrid(page).field('Text')).toHaveValue('Reset');
  expect(await grid.getByRole('row').count()).toBeLessThan(50);
  await expectAccessible(page, '.matrix');

  for (const key of ['Home', 'Enter']) await page.keyboard.press(key);
  await expect(levelOf('service on start')).toHaveValue('1');
  await expect(cell('Reset', 'Operator: Usable')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(levelOf('service on start')).toHaveValue('3');
  for (const key of ['ArrowDown', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'Enter']) await page.keyboard.press(key);
  await enter(page, 'operator');
  await expect(levelOf('tune on start')).toHaveValue('1');
  await expect(grid).toBeFocused();
  await page.keyboard.press('End');
  await expect(levelOf('Button[300] on service')).toBeInViewport();

  await field(page, 'Filter objects').click();
  await page.keyboard.type('pump');
  await expect(grid.getByRole('row')).toHaveCount(3);
  await choose(page, levelOf('pump[2]/run on start'), 'Service');
  await button(page, 'Only this one').click();
  await expect(levelOf('pump/run on start')).toHaveValue('');
  await expectSaved(page, file, '#Group=pump X=40 Y=200 Option=3');

  await cell('pump/run', 'pump/run').first().dblclick();
  await clickOnCanvas(page, FIRST_BUTTON);
  await page.keyboard.down('Shift');
  await clickOnCanvas(page, { x: 260, y: 52 });
  await page.keyboard.up('Shift');
  const level = propertyGrid(page).field('Password level');
  await expect(level).toHaveAttribute('placeholder', 'Mixed');
  await choose(page, level, 'Service');
  await expectSaved(page, file, 'Option=Right=tune,PWL=3');
});
