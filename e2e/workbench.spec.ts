import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { UNDER_ELECTRON } from './support/electron.ts';
import { expect, test } from './support/fixtures.ts';
import { runFromPalette } from './support/palette.ts';

const PLANT = `[Project]
#Page=start X=0 Y=0 DX=800 DY=480 Font=Arial12.FNT Color=black Backcolor=white
#Button Text=Tank X=20 Y=20 DX=100 DY=40 Action="#Page=tank"

#Page=tank X=0 Y=0 DX=800 DY=480 Font=Arial12.FNT Color=black Backcolor=white
#Signal Text=Tank X=20 Y=20 DX=100 DY=40
#VBar Text=Level.txt X=200 Y=20 DX=80 DY=200 Limit1=0 Limit2=100 VarValue=/PLC/level VarType=INT

[Level] Option Parameter1 Parameter2
#Range1 Parameter1=Limit1 Parameter2=blue
#Range2 Parameter1=Limit2
`;

const pages = (page: Page) => page.getByRole('listbox', { name: 'Pages and groups' });
const pageRow = (page: Page, name: string) => pages(page).getByRole('option', { name, exact: true });
const question = (page: Page) => page.getByRole('alertdialog');
const answer = (page: Page, name: string) => question(page).getByRole('button', { name, exact: true }).click();
const saveState = (page: Page) => page.getByRole('status', { name: 'Save state' });

async function openExampleBesidePlant(studio, workspace) {
  const plant = await workspace.write('site/plant.pw', PLANT);
  const { page } = await studio(await workspace.example());
  await expect(page).toHaveTitle('filling-line.xlsx – Panelwright');
  return { page, plant };
}

async function choose(page: Page, ...path: string[]) {
  for (const name of path) await page.getByRole('menuitem', { name }).first().click();
}

async function startNewPage(page: Page, name: string) {
  await page.getByRole('button', { name: 'New page' }).click();
  await page.getByLabel('Name of the page').fill(name);
}

async function addPage(page: Page, name: string) {
  await startNewPage(page, name);
  await page.keyboard.press('Enter');
}

async function enterFileName(page: Page, name: string) {
  await page.getByLabel('File name').fill(name);
  await page.keyboard.press('Enter');
}

test.describe('in a browser', () => {
  test.skip(UNDER_ELECTRON, 'The shell has native menus and dialogs.');

  test('files are made, saved, reopened and guarded', async ({ studio, workspace }) => {
    const plant = await workspace.write('plant.pw', PLANT);
    const { page } = await studio(plant);
    await expect(page).toHaveTitle('plant.pw – Panelwright');

    await test.step('Save takes a half-typed value along', async () => {
      await startNewPage(page, 'alarms');
      await page.keyboard.press('ControlOrMeta+s');
      await expect(saveState(page)).toHaveText('Saved');
      expect(await readFile(plant, 'utf8')).toContain('#Page=alarms');
    });

    await test.step('the guard cancels and saves', async () => {
      await addPage(page, 'trends');
      await expect(page).toHaveTitle('● plant.pw – Panelwright');
      await choose(page, 'File', 'New project');
      await expect(question(page)).toContainText('Save the changes to plant.pw?');
      await page.keyboard.press('ControlOrMeta+z');
      await answer(page, 'Cancel');
      await expect(pageRow(page, 'trends')).toBeVisible();
      await page.keyboard.press('Alt+n');
      await answer(page, 'Save');
      await expect(page).toHaveTitle('Untitled – Panelwright');
      expect(await readFile(plant, 'utf8')).toContain('#Page=trends');
    });

    await test.step('a new project asks where, and before it replaces a file', async () => {
      await page.keyboard.press('ControlOrMeta+s');
      await enterFileName(page, 'nowhere/line');
      await expect(page.getByRole('dialog').getByRole('alert')).toContainText('There is no folder');
      await page.getByRole('radio', { name: 'Text (.pw)' }).click();
      await enterFileName(page, 'plant');
      await expect(question(page)).toContainText('plant.pw already exists');
      await answer(page, 'Save as…');
      await enterFileName(page, 'line');
      await expect(page).toHaveTitle('line.xlsx – Panelwright');
      expect(workspace.run('check', 'line.xlsx').status).toBe(0);
      expect(await readFile(plant, 'utf8')).toContain('#Page=trends');
    });

    await test.step('Recent and Open', async () => {
      await addPage(page, 'scrap');
      await choose(page, 'File', 'Open recent', 'plant.pw');
      await answer(page, "Don't save");
      await expect(pageRow(page, 'trends')).toBeVisible();
      await page.keyboard.press('ControlOrMeta+o');
      await page.getByRole('option', { name: 'line.xlsx' }).dblclick();
      await expect(page).toHaveTitle('line.xlsx – Panelwright');
      await expect(pages(page).getByRole('option')).toHaveText([/^Init/, /^start/]);
    });

    await test.step('an edit during a save stays unsaved, and closing asks', async () => {
      await page.route('**/api/saveEdits', async (route) => {
        await addPage(page, 'late');
        await route.continue();
      });
      const saved = page.waitForResponse('**/api/saveEdits');
      await choose(page, 'File', 'Save');
      await saved;
      await expect(saveState(page)).toHaveText('Unsaved changes');
      const asked = page.waitForEvent('dialog');
      await page.close({ runBeforeUnload: true });
      expect((await asked).type()).toBe('beforeunload');
      await (await asked).dismiss();
    });
  });

  test('a typed path replaces a folder that was listed after the field got the focus', async ({
    studio,
    workspace,
  }) => {
    const { page, plant } = await openExampleBesidePlant(studio, workspace);
    const held = [];
    await page.route('**/browse', (route) => held.push(route), { times: 1 });
    await page.keyboard.press('ControlOrMeta+o');
    const folder = page.getByLabel('Folder', { exact: true });
    await folder.click();
    await expect.poll(() => held.length).toBe(1);
    await held[0].continue();
    await expect(folder).not.toHaveValue('');
    await page.keyboard.insertText(plant);
    await expect(folder).toHaveValue(plant);
  });

  test('a file that cannot be read or written gives one message, and nothing is lost', async ({
    studio,
    workspace,
  }) => {
    const { page, plant } = await openExampleBesidePlant(studio, workspace);
    await workspace.write('filling-line.xlsx', 'PK\x03\x04 cut short');
    await page.reload();
    await expect(question(page)).toContainText('filling-line.xlsx: the workbook is cut short');
    await answer(page, 'Close');
    await expect(pageRow(page, 'start')).toBeVisible();

    await page.keyboard.press('ControlOrMeta+o');
    await page.getByLabel('Folder', { exact: true }).fill(`"${plant}"`);
    await page.keyboard.press('Enter');
    await expect(page).toHaveTitle('plant.pw – Panelwright');
    await addPage(page, 'kept');
    await page.keyboard.press('ControlOrMeta+o');
    await answer(page, "Don't save");
    await enterFileName(page, 'missing.xlsx');
    await expect(question(page)).toContainText('missing.xlsx');
    await answer(page, 'Close');

    await workspace.write('site/plant.pw', `${PLANT}// from elsewhere\n`);
    await expect(question(page)).toContainText('changed by another program');
    await answer(page, 'Merge');
    await rm(join(workspace.folder, 'site'), { recursive: true });
    await page.keyboard.press('ControlOrMeta+s');
    await expect(question(page)).toContainText('The project was not saved');
    await answer(page, 'Save as…');
    await enterFileName(page, join(workspace.folder, 'rescued.pw'));
    await expect(saveState(page)).toHaveText('Saved');
    expect(await readFile(join(workspace.folder, 'rescued.pw'), 'utf8')).toContain('#Page=kept');
  });

  for (const [kind, name] of [
    ['a file', 'plant'],
    ['a project without a file', 'filling-line'],
  ])
    test(`when the host has stopped, the work on ${kind} can be downloaded`, async ({ studio, workspace }) => {
      const { page, stop } = await studio(name === 'plant' ? await workspace.write('plant.pw', PLANT) : undefined);
      await addPage(page, 'precious');
      await stop();
      await page.keyboard.press('ControlOrMeta+s');
      const downloading = page.waitForEvent('download');
      await answer(page, 'Download a copy');
      const download = await downloading;
      expect(download.suggestedFilename()).toBe(`${name}-rescued.pw`);
      await expect(saveState(page)).toHaveText('Unsaved changes');
      const rescued = await workspace.write('rescued.pw', await readFile(await download.path()));
      page.on('dialog', (dialog) => dialog.accept());
      await studio(rescued);
      await expect(page).toHaveTitle('rescued.pw – Panelwright');
      await expect(pageRow(page, 'precious')).toBeVisible();
      await expect(pageRow(page, 'tank')).toBeVisible();
    });

  test('the example keeps its images when it is saved', async ({ studio, workspace }) => {
    const { page } = await studio();
    await addPage(page, 'mine');
    await page.keyboard.press('ControlOrMeta+s');
    await enterFileName(page, join(workspace.folder, 'line'));
    await expect(saveState(page)).toHaveText('Saved');
    expect(workspace.run('check', 'line.xlsx').status).toBe(0);
  });

  test('with a shell, the menu, closing and handed files go through its bridge', async ({
    studio,
    workspace,
    page,
  }) => {
    await page.addInitScript(`window.told = {};
      window.panelwrightShell = {
        setMenus: (menus) => { told.menus = menus; },
        onCommand: (listener) => { window.chooseNative = listener; },
        onOpenFile: (listener) => { window.handOver = listener; },
        setUnsaved: (unsaved) => { told.unsaved = unsaved; },
        closeWindow: () => { told.closed = true; },
      };`);
    await studio(await workspace.write('plant.pw', PLANT));
    await expect(pageRow(page, 'start')).toBeVisible();
    await expect(page.getByRole('menubar')).toHaveCount(0);
    await page.evaluate(`chooseNative('page.duplicate')`);
    expect(await page.evaluate('[told.unsaved, told.menus[0].items[0].key, told.menus[1].items[0]]')).toMatchObject([
      true,
      'Mod+N',
      { label: 'Undo duplicate start', enabled: true },
    ]);
    await page.evaluate(`chooseNative('file.exit')`);
    await expect(question(page)).toBeVisible();
    expect(await page.evaluate('told.closed')).toBeUndefined();
    await answer(page, 'Save');
    await expect.poll(() => page.evaluate('[told.unsaved, told.closed]')).toEqual([false, true]);

    const other = JSON.stringify(await workspace.write('other.pw', PLANT));
    await page.evaluate(`chooseNative('page.duplicate'); handOver(${other}); handOver(${other})`);
    await expect(question(page)).toContainText('Save the changes to plant.pw?');
    await answer(page, 'Cancel');
    await expect(page).toHaveTitle('● plant.pw – Panelwright');
    await answer(page, "Don't save");
    await expect(page).toHaveTitle('other.pw – Panelwright');
    // The file that is open stays as it is, with no question.
    await page.evaluate(`chooseNative('page.duplicate'); handOver(${other})`);
    await page.evaluate(`chooseNative('file.save')`);
    await expect(page).toHaveTitle('other.pw – Panelwright');
    await expect(question(page)).toBeHidden();
  });
});

test('pages are renamed, duplicated and deleted, and problems lead to their objects', async ({ studio, workspace }) => {
  const { page } = await studio(await workspace.write('plant.pw', PLANT.replace('=blue', '=bleu')));
  const problems = page.getByRole('listbox', { name: 'Problems' }).getByRole('option');
  await expect(problems).toHaveText([/bleu.*Level!C2/]);
  await problems.click();
  await expect(page.getByRole('tab', { name: 'tank', selected: true })).toBeVisible();
  await expect(page.getByRole('note', { name: 'Sheet row' })).toHaveText('Project!A7');
  await expect(pageRow(page, 'tank').getByRole('img', { name: '0 errors, 1 warning' })).toBeVisible();

  await pageRow(page, 'tank').dblclick();
  await page.getByLabel('Name of the page').fill('START');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toHaveText('There is already a page called START.');
  await page.getByLabel('Name of the page').fill('mixer');
  await page.keyboard.press('Enter');
  await page.keyboard.press('ControlOrMeta+d');
  await expect(pages(page).getByRole('option')).toHaveCount(3);

  await pageRow(page, 'mixer').click({ button: 'right' });
  await choose(page, 'Delete page');
  await expect(question(page)).toContainText('start: Button (row 3)');
  await answer(page, 'Delete');
  await expect(problems.filter({ hasText: 'no page "mixer"' })).toHaveCount(1);
  await page.getByRole('button', { name: 'Undo delete mixer' }).click();
  await page.keyboard.press('ControlOrMeta+z');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(pages(page).getByRole('option')).toHaveText([/^start/, /^tank/]);
  await expect(saveState(page)).toHaveText('Saved');
  await page.keyboard.press('ControlOrMeta+y');
  await expect(pageRow(page, 'mixer')).toBeVisible();

  await runFromPalette(page, 'New group');
  await page.getByLabel('Name of the group').fill('pump');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Home');
  await expect(page.getByRole('tab', { name: 'start', selected: true })).toBeVisible();
  await runFromPalette(page, '$pump');
  await page.getByRole('button', { name: 'Close $pump' }).click();
  await expect(page.getByRole('tablist', { name: 'Open pages' }).getByRole('tab')).toHaveText(['start', 'mixer']);
});

test('modes, layout and theme', async ({ studio, workspace }) => {
  const { page } = await studio(await workspace.write('plant.pw', PLANT));
  await expect(page.getByText('No problems')).toBeVisible();
  // Electron's window may have had another size when the panels were first laid out.
  await runFromPalette(page, 'Reset layout');
  const listBox = await pages(page).boundingBox();
  await addPage(page, 'extra');

  await page.getByRole('radio', { name: 'Split' }).click();
  const preview = page.getByRole('region', { name: 'Preview' });
  const previewInSplit = await preview.elementHandle();
  await page.keyboard.press('F5');
  await expect(pages(page)).toBeHidden();
  await expect(page.getByRole('tab', { name: 'Variables', selected: true })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
  expect((await preview.boundingBox())?.width).toBe(await page.evaluate('innerWidth'));
  await page.keyboard.press('ControlOrMeta+2');
  await expect.poll(() => pages(page).boundingBox()).toEqual(listBox);
  expect(await preview.evaluate((now, before) => now === before, previewInSplit)).toBe(true);

  await page.keyboard.press('ControlOrMeta+\\');
  await expect(pages(page)).toBeHidden();
  await runFromPalette(page, 'Reset layout');
  await expect.poll(() => pages(page).boundingBox()).toEqual(listBox);

  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  const stored = page.waitForResponse('**/api/saveSettings');
  await runFromPalette(page, 'Light theme');
  await stored;
  await page.keyboard.press('ControlOrMeta+s');
  await expect(saveState(page)).toHaveText('Saved');
  await page.reload();
  await expect(pageRow(page, 'extra')).toBeVisible();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'light');
});

test('beside a preview the variables get room, which Design takes back', async ({ studio, workspace }) => {
  const { page } = await studio(await workspace.example());
  await page.setViewportSize({ width: 1440, height: 900 });
  const editor = page.getByRole('region', { name: 'Editor' });
  await expect(page.getByText('No problems')).toBeVisible();
  const inDesign = await editor.boundingBox();
  for (const mode of ['Split', 'Run']) {
    await page.getByRole('radio', { name: mode }).click();
    await expect(page.getByRole('textbox', { name: /^Value of/ }).nth(5)).toBeInViewport({ ratio: 1 });
    await page.getByRole('radio', { name: 'Design' }).click();
    await expect(page.getByText('No problems')).toBeVisible();
    await expect.poll(() => editor.boundingBox()).toEqual(inDesign);
  }

  await test.step("a project's messages go with it", async () => {
    await page.getByRole('radio', { name: 'Run' }).click();
    await page.getByRole('textbox', { name: 'Value of /PLC/T201/level' }).fill('abc');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('alert')).toContainText('is not a number');
    await runFromPalette(page, 'New project');
    await expect(pageRow(page, 'start')).toBeVisible();
    expect(await page.getByRole('alert').count()).toBe(0);
  });
});

test('a tooltip lets the pointer through, and the list of keys names no edit', async ({ studio, workspace }) => {
  const { page } = await studio(await workspace.write('plant.pw', PLANT));
  await addPage(page, 'extra');
  await page.getByRole('button', { name: 'New group' }).hover();
  const isHit = await page.locator('.tooltip').evaluate((tooltip) => {
    const { x, y, width, height } = tooltip.getBoundingClientRect();
    return tooltip.parentElement?.contains(tooltip.ownerDocument.elementFromPoint(x + width / 2, y + height / 2));
  });
  expect(isHit).toBe(false);
  await page.keyboard.press('Shift+F1');
  await expect(page.getByRole('dialog').getByText('Undo', { exact: true })).toBeVisible();
});

test('a page without a background has a white thumbnail, also in the dark', async ({ studio, workspace }) => {
  const { page } = await studio(await workspace.write('plant.pw', PLANT.replace(' Backcolor=white', '')));
  await page.emulateMedia({ colorScheme: 'dark' });
  const middle = await pageRow(page, 'start')
    .locator('img')
    .evaluate((image) => {
      const context = new OffscreenCanvas(9, 9).getContext('2d');
      context.drawImage(image, 0, 0, 9, 9);
      return [...context.getImageData(4, 4, 1, 1).data];
    });
  expect(middle).toEqual([255, 255, 255, 255]);
});
