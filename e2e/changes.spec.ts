import { spawnSync } from 'node:child_process';
import { readdir, readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import ExcelJS from 'exceljs';
import { canvasOf, clickOnCanvas, dragOnCanvas } from './support/canvas.ts';
import { ROOT } from './support/cli.ts';
import { expect as expectSoon, test, type Workspace } from './support/fixtures.ts';

const PLANT = `[Project]
#Page=start X=0 Y=0 DX=640 DY=400 Color=black Backcolor=white

#Page=tank X=0 Y=0 DX=640 DY=400 Color=black Backcolor=white
#Button=fill Text=Fill X=40 Y=40 DX=120 DY=40 Backcolor=silver
#Button=drain Text=Drain X=40 Y=120 DX=120 DY=40 Backcolor=silver
`;
// A change on disk is noticed only after it has come to rest.
const expect = expectSoon.configure({ timeout: 20_000 });
const FILL_MOVED = 'tank: fill moved from 40,40 to 240,40';

const question = (page: Page) => page.getByRole('alertdialog');
const answer = (page: Page, name: string) => question(page).getByRole('button', { name, exact: true }).click();
const saveState = (page: Page) => page.getByRole('status', { name: 'Save state' });
const listed = (page: Page, name: string) => page.getByRole('listbox', { name, exact: true }).getByRole('option');
const showPage = (page: Page, name: string) => listed(page, 'Pages and groups').filter({ hasText: name }).click();

async function moveFill(page: Page) {
  await showPage(page, 'tank');
  await dragOnCanvas(page, { x: 100, y: 60 }, { x: 300, y: 60 });
  await expect(saveState(page)).toHaveText('Unsaved changes');
}

async function save(page: Page) {
  await page.keyboard.press('ControlOrMeta+s');
  await expect(saveState(page)).toHaveText('Saved');
}

/** The text of every journal's edits. */
async function journals({ env }: Workspace) {
  const folder = join(env.PANELWRIGHT_HOME ?? '', 'recovery');
  const ids = await readdir(folder).catch(() => []);
  return (await Promise.all(ids.map((id) => readFile(join(folder, id, 'edits.json'), 'utf8').catch(() => '')))).join(
    '',
  );
}

/** A whole-column dropdown takes exceljs very long. */
const readWorkbook = (path: string) => new ExcelJS.Workbook().xlsx.readFile(path, { ignoreNodes: ['dataValidations'] });

/** Saves as Excel does: to another name, and then by renaming. */
async function inExcel(path: string, edit: (sheet: ExcelJS.Worksheet) => void) {
  const workbook = await readWorkbook(path);
  edit(workbook.worksheets[0] as ExcelJS.Worksheet);
  await workbook.xlsx.writeFile(`${path}.tmp`);
  await rename(`${path}.tmp`, path);
}

test('a changed file is reloaded where the user is, and clashing edits are chosen between', async ({
  studio,
  workspace,
}) => {
  const path = await workspace.write('plant.pw', PLANT);
  const { page } = await studio(path);
  await showPage(page, 'tank');
  await clickOnCanvas(page, { x: 100, y: 140 });
  await page.keyboard.press('ControlOrMeta+-');
  const zoom = await canvasOf(page).getAttribute('data-zoom');
  const theirs = PLANT.replace('#Button=fill', '#Signal Text=new X=400 Y=8 DX=80 DY=24\n#Button=fill').replace(
    'Y=120',
    'Y=160',
  );
  await workspace.write('plant.pw', theirs);
  await expect(page.getByText('plant.pw was changed on disk and reloaded: 2 changes.')).toBeVisible();
  await expect(page.getByLabel('Y', { exact: true })).toHaveValue('160');
  await expect(canvasOf(page)).toHaveAttribute('data-zoom', zoom ?? '');

  await rm(path);
  await expect(saveState(page)).toHaveText('Unsaved changes');
  await workspace.write('plant.pw', theirs);
  await expect(saveState(page)).toHaveText('Saved');

  await moveFill(page);
  const clashing = theirs.replace('X=40 Y=40', 'X=48 Y=40');
  await workspace.write('plant.pw', clashing);
  await expect(listed(page, 'My changes').getByRole('img', { name: 'Clashes' })).toBeVisible();
  await expect(question(page).getByRole('button', { name: 'Merge' })).toBeDisabled();
  await answer(page, 'Later');
  await page.keyboard.press('ControlOrMeta+s');
  await answer(page, "Take the file's");
  await expect(page.getByLabel('X', { exact: true })).toHaveValue('48');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(page.getByLabel('X', { exact: true })).toHaveValue('240');

  await workspace.write('plant.pw', PLANT);
  await answer(page, 'Save mine as a copy…');
  await expect(page.getByLabel('File name')).toHaveValue('plant-mine');
  await page.keyboard.press('Enter');
  await expect(page).toHaveTitle('plant-mine.pw – Panelwright');
  expect(await readFile(path, 'utf8')).toBe(PLANT);
  expect(await readFile(join(workspace.folder, 'plant-mine.pw'), 'utf8')).toBe(
    theirs.replace('X=40 Y=40', 'X=240 Y=40'),
  );
});

test('edits are merged with what Excel saved, shown on the canvas, and told by git', async ({ studio, workspace }) => {
  await workspace.write('plant.pw', PLANT);
  workspace.run('convert', 'plant.pw', 'plant.xlsx');
  const git = (...args: string[]) =>
    spawnSync('git', args, { cwd: workspace.folder, env: workspace.env, encoding: 'utf8' });
  git('init');
  git('add', 'plant.xlsx');
  const path = join(workspace.folder, 'plant.xlsx');
  const { page } = await studio(path);
  await moveFill(page);
  await inExcel(path, (sheet) => {
    sheet.getCell('E6').value = { formula: 'E5+120', result: 160 };
    sheet.getCell('B5').font = { bold: true };
  });
  await expect(listed(page, 'My changes')).toHaveText([FILL_MOVED]);
  await expect(listed(page, 'Changes in the file')).toHaveText(['tank: drain moved from 40,120 to 40,160']);
  await answer(page, 'Merge');

  await showPage(page, 'start');
  await canvasOf(page).press('Shift+C');
  await listed(page, 'Changes').filter({ hasText: FILL_MOVED }).click();
  await expect(page.getByLabel('X', { exact: true })).toHaveValue('240');
  await expect(page.locator('.change-marks [data-kind=moved] rect')).toHaveCount(2);
  await save(page);
  await expect(page.locator('.change-marks g')).toHaveCount(0);
  const [sheet] = (await readWorkbook(path)).worksheets;
  expect([sheet?.getCell('E6').formula, sheet?.getCell('B5').font.bold]).toEqual(['E5+120', true]);

  await workspace.write('.gitattributes', '*.xlsx diff=panelwright\n');
  git('config', 'diff.panelwright.command', `"${process.execPath}" "${join(ROOT, 'electron', 'cli', 'bin.mjs')}" diff`);
  const changes = `${FILL_MOVED}\ntank: drain moved from 40,120 to 40,160\n`;
  expect(git('diff')).toMatchObject({ status: 0, stdout: `diff --panelwright a/plant.xlsx b/plant.xlsx\n${changes}` });
  expect(workspace.run('diff', 'plant.pw', 'plant.xlsx')).toMatchObject({ status: 1, stdout: changes });
});

test('unsaved edits come back after a crash, also when the file has changed since', async ({ page, workspace }) => {
  page.on('dialog', (dialog) => dialog.accept());
  const path = await workspace.write('plant.pw', PLANT);
  const crashing = await workspace.start('studio', path, '--no-window');
  await page.goto(crashing.url);
  await moveFill(page);
  await expect.poll(() => journals(workspace)).toContain('"240"');
  await crashing.stop('SIGKILL');
  const theirs = PLANT.replace('#Button=fill', '#Signal   Text=new X=400 Y=8\n#Button=fill');
  await workspace.write('plant.pw', theirs);

  await page.goto((await workspace.start('studio', '--no-window')).url);
  await expect(listed(page, 'Unsaved changes')).toHaveText([FILL_MOVED]);
  await answer(page, 'Later');
  await page.reload();
  await answer(page, 'Restore');
  await expect(listed(page, 'Changes in the file')).toHaveText(['tank: Signal added at 400,8']);
  await answer(page, 'Merge');
  await save(page);
  expect(await readFile(path, 'utf8')).toBe(theirs.replace('X=40 Y=40', 'X=240 Y=40'));
  await expect.poll(() => journals(workspace)).toBe('');

  // A window that closes on a project without a file.
  await page.keyboard.press('Alt+n');
  await expect(page).toHaveTitle('Untitled – Panelwright');
  await page.getByRole('button', { name: 'New page' }).click();
  await expect(page.getByLabel('Name of the page')).toBeFocused();
  await page.keyboard.type('mine');
  await page.keyboard.press('Enter');
  await expect.poll(() => journals(workspace)).toContain('#Page=mine');
  await page.reload();
  await expect(page.getByText('There is unsaved work on Untitled.')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type('Recover unsaved');
  await page.keyboard.press('Enter');
  await answer(page, 'Restore');
  await expect(listed(page, 'Pages and groups').filter({ hasText: 'mine' })).toBeVisible();
  await page.keyboard.press('Alt+n');
  await answer(page, "Don't save");
  await expect.poll(() => journals(workspace)).toBe('');
});

/** Not `page.route`, with which Electron fails other requests at random. */
function spoilCalls(page: Page, name: string, how: 'hold one' | 'fail'): Promise<void> {
  return page.evaluate(
    ([name, how]) => {
      const { fetch } = window;
      window.fetch = (url, options) => {
        if (url !== `/api/${name}`) return fetch(url, options);
        if (how === 'fail') return Promise.reject(new TypeError('Failed to fetch'));
        window.fetch = fetch;
        return new Promise(() => {});
      };
    },
    [name, how],
  );
}

test('a long load can be cancelled, and a file that is only read is saved under a new name', async ({
  studio,
  workspace,
}) => {
  const path = await workspace.write('table.csv', 'Object;Text;Font;X;Y;DX;DY\n#Page=listed;;;0;0;640;400\n');
  const { page } = await studio(await workspace.write('plant.pw', PLANT));
  await showPage(page, 'start');
  const open = async () => {
    await page.keyboard.press('ControlOrMeta+o');
    await page.getByLabel('File name').fill(path);
    await page.keyboard.press('Enter');
  };
  await spoilCalls(page, 'open', 'hold one');
  await open();
  await expect(page.getByRole('progressbar', { name: 'Opening table.csv' })).toBeVisible();
  await showPage(page, 'tank');
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  await expect(page).toHaveTitle('plant.pw – Panelwright');

  await open();
  await expect(page).toHaveTitle('table.csv – Panelwright');
  await page.keyboard.press('ControlOrMeta+s');
  await expect(page.getByLabel('File name')).toHaveValue('table');
  await page.keyboard.press('Enter');
  await expect(page).toHaveTitle('table.xlsx – Panelwright');
});

test('work that was saved is not offered back, though the studio ends before it drops the journal', async ({
  studio,
  workspace,
}) => {
  const file = await workspace.write(
    'plant.pw',
    '[Project]\n#Page=start DX=320 DY=200\n#Signal Text=A X=0 Y=0 DX=80 DY=40\n',
  );
  const { page, stop } = await studio(file);
  await spoilCalls(page, 'dropJournal', 'fail');
  await clickOnCanvas(page, { x: 40, y: 20 });
  for (const key of ['ArrowRight', 'ArrowRight', 'ArrowRight', 'ControlOrMeta+s']) await page.keyboard.press(key);
  await expect.poll(() => readFile(file, 'utf8')).toContain(' X=3 ');
  await stop();
  const journals = () => readdir(join(workspace.env.PANELWRIGHT_HOME, 'recovery'));
  expect(await journals()).not.toEqual([]);
  const { page: reopened } = await studio(file);
  await expect.poll(journals).toEqual([]);
  await expect(reopened.getByRole('alertdialog')).toHaveCount(0);
});
