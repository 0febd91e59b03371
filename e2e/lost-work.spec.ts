import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { clickOnCanvas, expectSaved } from './support/canvas.ts';
import { expect as expectSoon, test, type Workspace } from './support/fixtures.ts';
import { propertyGrid } from './support/grid.ts';
import { runFromPalette } from './support/palette.ts';
import { Screen } from './support/screen.ts';

const PLANT = `[Project]
#Page=start X=0 Y=0 DX=640 DY=400 Color=black Backcolor=white Option=Script=start.js
#Button Text=Jog X=40 Y=40 DX=120 DY=40 Backcolor=silver VarValue=/PLC/jog VarType=INT Option=Momentary
#Signal=state Text=off,on X=40 Y=120 DX=120 DY=40 VarValue=/PLC/jog

#Page=other X=0 Y=0 DX=640 DY=400 Color=black Backcolor=white
`;
const SCRIPT = "webMI.data.read('/PLC/jog', () => {});\n";
const expect = expectSoon.configure({ timeout: 20_000 });

const question = (page: Page) => page.getByRole('alertdialog');
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const rows = (page: Page, name: string) => page.getByRole('listbox', { name, exact: true }).getByRole('option');
const read = ({ folder }: Workspace, name: string) => readFile(join(folder, name), 'utf8');

async function plant(workspace: Workspace) {
  await workspace.write('start.js', SCRIPT);
  return workspace.write('plant.pw', PLANT);
}

async function journals({ env }: Workspace) {
  const folder = join(env.PANELWRIGHT_HOME ?? '', 'recovery');
  const ids = await readdir(folder).catch(() => []);
  return String(await Promise.all(ids.map((id) => readFile(join(folder, id, 'edits.json'), 'utf8').catch(() => ''))));
}

async function rename(page: Page, to: string) {
  await clickOnCanvas(page, { x: 100, y: 140 });
  await page.keyboard.press('Shift+F2');
  await page.getByRole('dialog').getByLabel('New name').fill(to);
  await expect(page.getByRole('dialog')).toContainText('1 place of start.js');
  await page.keyboard.press('Enter');
}

test('keys act on what is shown as selected, and rows are dragged into order', async ({ studio, workspace }) => {
  const file = await plant(workspace);
  const { page } = await studio(file);
  const [{ keyboard, mouse }, grid] = [page, propertyGrid(page)];
  await clickOnCanvas(page, { x: 100, y: 140 });
  await button(page, 'Add a state to Text').click();
  await keyboard.press('Backspace');
  await keyboard.type('fault\n');
  await expectSaved(page, file, /Text=off,on,fault/);

  await clickOnCanvas(page, { x: 100, y: 60 });
  await keyboard.press('ControlOrMeta+C');
  await rows(page, 'Pages and groups').last().click();
  await keyboard.press('ControlOrMeta+V');
  await expect(grid.field('ID')).toBeVisible();
  await keyboard.press('Delete');
  await expect(grid.field('Name')).toHaveValue('other');

  const drag = async (list: string) => {
    const [from, to] = [await rows(page, list).last().boundingBox(), await rows(page, list).first().boundingBox()];
    await mouse.move(from.x + 80, from.y + 10);
    await mouse.down();
    await mouse.move(to.x + 80, to.y + 2, { steps: 4 });
    await mouse.up();
  };
  await drag('Pages and groups');
  await expect(page.getByText('other is now the start page.')).toBeVisible();
  await rows(page, 'Pages and groups').last().click();
  await page.getByRole('tab', { name: 'Outline' }).click();
  await drag('Outline');
  await keyboard.press('F2');
  await expect(grid.field('ID')).toBeFocused();
  await keyboard.type('jog\n');
  await expectSaved(page, file, /#Page=other.*\n\n#Page=start.*\n#Signal=state.*\n#Button=jog/);
});

test('an outside change waits for the word, takes no key, and is merged clash by clash', async ({
  studio,
  workspace,
}) => {
  const file = await plant(workspace);
  const { page } = await studio(file);
  await clickOnCanvas(page, { x: 100, y: 60 });
  await propertyGrid(page).field('Text').click();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.type('Jog ');
  await workspace.write('plant.pw', PLANT.replace('Text=Jog', 'Text=Inch').replace('Y=120', 'Y=200'));
  await page.keyboard.type('the belt slowly', { delay: 150 });
  await expect(question(page)).toBeHidden();
  await page.keyboard.press('Enter');
  await expect(question(page)).toContainText('Clashes 1');
  await page.keyboard.type(' more\n');
  await expect(button(page, 'Merge')).toBeDisabled();
  await question(page).getByRole('radio', { name: /^Mine/ }).click();
  await button(page, 'Merge').click();
  await expectSaved(page, file, /Text="Jog the belt slowly".*\n#Signal=state.*Y=200/);
});

test('a rename reaches the script when the project is saved, and undo takes it back', async ({ studio, workspace }) => {
  const file = await plant(workspace);
  const { page } = await studio(file);
  await rename(page, '/PLC/inch');
  await expect(page.getByText('start.js will follow this when you save.')).toBeVisible();
  expect(await read(workspace, 'start.js')).toBe(SCRIPT);
  // The undo comes when the script is on disk, but before the studio has heard of that.
  await page.evaluate(() => {
    const { fetch } = window;
    const undone = new Promise((resolve) =>
      addEventListener('keyup', ({ code }) => code === 'KeyZ' && resolve(0), true),
    );
    window.fetch = async (...args) => {
      const response = await fetch(...args);
      if (String(args[0]).includes('writeSideFile')) await undone;
      return response;
    };
  });
  await expectSaved(page, file, /\/PLC\/inch/);
  await expect.poll(() => read(workspace, 'start.js')).toBe(SCRIPT.replace('jog', 'inch'));
  await page.keyboard.press('ControlOrMeta+Z');
  await expectSaved(page, file, /\/PLC\/jog/);
  await expect.poll(() => read(workspace, 'start.js')).toBe(SCRIPT);

  await rename(page, '/PLC/inch');
  await workspace.write('plant.pw', PLANT.replace('Text=Jog', 'Text=Go'));
  await button(page, "Take the file's").click();
  await propertyGrid(page).type('X', '48');
  await expectSaved(page, file, /X=48/);
  await expect(page.getByRole('status', { name: 'Save state' })).toHaveText('Saved');
  expect(await read(workspace, 'start.js')).toBe(SCRIPT);

  await workspace.write('start.js', SCRIPT.replace('jog', 'gone'));
  expect(workspace.run('check', 'plant.pw').stdout).toContain(
    'start.js:1: warning: The project has no variable "/PLC/gone"',
  );
});

test('typed text and a followed rename survive a crash, and another browser is not offered them before', async ({
  studio,
  workspace,
  browser,
}) => {
  test.slow();
  const file = await plant(workspace);
  const first = await studio(file);
  const { page } = first;
  await rename(page, '/PLC/inch');
  await runFromPalette(page, 'Open script');
  await page.getByRole('dialog').getByRole('option', { name: 'start.js' }).click();
  await expect(page.locator('.view-lines')).toContainText('/PLC/inch');
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.insertText('// typed');
  await page.keyboard.press('ControlOrMeta+E');
  await expect(page.locator('.view-lines')).toContainText('#Page=start');
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.insertText('\n#Signal Wrong=1');
  await expect.poll(() => journals(workspace)).toMatch(/followed.*typed.*Wrong=1/);

  const other = await browser.newPage();
  const asked = other.waitForResponse('**/api/journals');
  await other.goto(first.url);
  expect((await (await asked).json()).journals).toEqual([]);
  await other.close();

  page.on('dialog', (dialog) => dialog.accept());
  await first.stop();
  const { page: next } = await studio(file);
  await expect(question(next)).toContainText('start.js: typed text');
  await button(next, 'Restore').click();
  await expect(next.getByText(/Not applied yet.*Wrong/)).toBeVisible();
  await next.getByRole('tab', { name: /start\.js/ }).click();
  await expect(next.locator('.view-lines')).toContainText(/PLC\/inch.*typed/);
});

test('a recorded held key and a fault pass, by an ID, and a new project asks first', async ({ studio, workspace }) => {
  test.slow();
  const { page } = await studio(await plant(workspace));
  const preview = page.getByRole('region', { name: 'Preview' });
  await page.getByRole('radio', { name: 'Run' }).click();
  await preview.getByRole('button', { name: 'Record a test' }).click();
  await expect(preview).toContainText('Recording');
  await preview.getByRole('button', { name: 'Jog' }).focus();
  await page.keyboard.down('Space');
  await expect(preview.getByText('on', { exact: true })).toBeAttached();
  await page.waitForTimeout(600);
  await page.keyboard.up('Space');
  await expect(preview.getByText('off', { exact: true })).toBeAttached();
  await runFromPalette(page, 'bad status');
  await expect(preview.getByText('off', { exact: true })).not.toBeAttached();
  await preview.getByRole('button', { name: 'Expect' }).click();
  await new Screen(page, 640).click(100, 140);

  await page.keyboard.press('Alt+N');
  await expect(question(page)).toContainText('Discard the recording?');
  await button(page, 'Cancel').click();
  await button(page, 'Stop recording').click();
  await expect(page.getByRole('dialog')).toContainText('1 object will get an ID');
  await page.keyboard.press('Enter');
  await expect(page.getByText('and it passes')).toBeVisible({ timeout: 30_000 });
  expect(await read(workspace, 'plant.test.yaml')).toMatch(/press: jog.*release: jog.*status:/s);
});

test('the last bit asks, like warnings are told once, and the Save dialog makes a folder', async ({
  studio,
  workspace,
}) => {
  const long = Array.from(
    { length: 5 },
    (_, row) => `#Signal Text=Wasserhochbehälter${row} X=300 Y=${row * 30} DX=40 DY=24`,
  );
  const rows = ['#Password VarValue=/S/APP/entry Option=Bitwise=AND', '#Page=start X=0 Y=0 DX=640 DY=400', ...long];
  const source = `[Project]\n#Page=Init\n${rows.join('\n')}\n#Button X=40 Y=40 DX=120 DY=40 Option=PWL=1\n`;
  const { page } = await studio(await workspace.write('plant.pw', source));
  await clickOnCanvas(page, { x: 100, y: 60 });
  await page.getByRole('checkbox', { name: 'Bit 0' }).click();
  await expect(question(page)).toContainText('Open it to everyone?');
  await button(page, 'Cancel').click();
  await expect(page.getByRole('checkbox', { name: 'Bit 0' })).toBeChecked();

  await clickOnCanvas(page, { x: 100, y: 60 });
  await page.keyboard.press('ControlOrMeta+A');
  await expect(page.locator('.properties-panel').getByText(/does not fit/)).toHaveText([/And 4 more like it/]);

  await page.keyboard.press('ControlOrMeta+Shift+S');
  await button(page, 'New folder').click();
  await page.keyboard.type('site\n');
  await expect(page.getByLabel('Folder', { exact: true })).toHaveValue(/site$/);
  await page.keyboard.press('Enter');
  await expect.poll(() => readdir(join(workspace.folder, 'site'))).toEqual(['plant.pw']);
});

test('a small window gives the preview room, and a connection is deleted only when that is meant', async ({
  studio,
  workspace,
}) => {
  const { page } = await studio(await workspace.example());
  await page.getByRole('radio', { name: 'Split' }).click();
  await expect
    .poll(async () => (await page.locator('.player canvas').first().boundingBox())?.width)
    .toBeGreaterThan(512);
  await runFromPalette(page, 'webMI connections');
  await page.getByLabel('Name', { exact: true }).last().fill('Line');
  await page.getByLabel('URL').fill('http://127.0.0.1:1');
  await button(page, 'Save').click();
  await button(page, 'Delete').click();
  await expect(question(page)).toContainText('Delete the connection Line?');
  await button(page, 'Cancel').click();
  await expect(button(page, 'Line')).toBeVisible();
});

test('commands that drop the objects below an empty row say so', async ({ workspace }) => {
  await workspace.write('plant.pw', '[Project]\n#Page=start DX=99 DY=99\n\n#Signal Text=lost\n');
  for (const args of [['inspect'], ['render', '-o', 'a.svg'], ['export', '--format', 'web', '-o', 'out']])
    expect(workspace.run(args[0], 'plant.pw', ...args.slice(1)).stderr).toContain(
      'Project!A4: From here, objects stand outside',
    );
});
