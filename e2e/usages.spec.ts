import type { Page } from '@playwright/test';
import { axeIn } from './support/findings.ts';
import { expect, test } from './support/fixtures.ts';

const PLANT = `[Project]
$Group=pump DX=140 DY=40
#Button=start Text={%1} X=0 Y=0 DX=140 DY=40 Backcolor=silver Action=SetVar=1 VarValue=/PLC/{%1}/start

#Page=start X=0 Y=0 DX=640 DY=400 Color=black Backcolor=white
#Group=pump Text=Feed X=20 Y=20 VarValue=P1
#Group=pump Text=Drain X=20 Y=80 VarValue=P2
#Button=service Text=Service X=20 Y=300 DX=140 DY=40 Backcolor=silver Action=#Page=service Option=PWL=2

#Page=service X=0 Y=0 DX=640 DY=400 Color=black Backcolor=white
#Signal=lamp Text=off,on X=20 Y=20 DX=140 DY=40 VarValue=/PLC/P1/start Comment=${'a'.repeat(60)}!
#Button=help Text=Help X=20 Y=300 DX=140 DY=40 Backcolor=silver Action=#Page=help

#Page=old X=0 Y=0 DX=640 DY=400 Color=black Backcolor=white

[Users] Name Password
operator Password=drain42
`;

const rowsOf = (page: Page, name: string) => page.getByRole('tree', { name }).getByRole('treeitem', { level: 2 });
const shownTab = (page: Page) => page.locator('.editor-strip').getByRole('tab', { selected: true });

async function expectAccessible(page: Page, selector: string) {
  const { violations } = await axeIn(page).include(selector).analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
}

test('finds the usages of a variable, renames it, and replaces text, each as one undo step', async ({
  studio,
  workspace,
}) => {
  const { page } = await studio(await workspace.write('plant.pw', PLANT));
  await page.getByRole('tab', { name: 'Usages' }).click();
  await page.getByRole('textbox', { name: 'Search names' }).click();
  await page.keyboard.type('p1/st');
  await page.keyboard.press('Enter');
  const usages = rowsOf(page, 'Usages of');
  await expect(usages).toHaveText([/pump\/start.*reads and writes.*P6.*P3/, /lamp.*reads.*P11/]);
  await expectAccessible(page, '.usages');
  await usages.last().click();
  await expect(shownTab(page)).toHaveText('service');

  await page.keyboard.press('Shift+F2');
  const dialog = page.getByRole('dialog', { name: 'Rename the variable /PLC/P1/start' });
  await dialog.getByRole('textbox').fill('/PLC/P1/go');
  await expect(dialog).toContainText('would change from "/PLC/P2/start" to "/PLC/P2/go"');
  await expect(dialog.getByRole('button', { name: 'Rename' })).toBeDisabled();
  await dialog.getByRole('textbox').fill('/PLC/P7/start');
  await expect(dialog).toContainText(/2 cells change.*The address on the server changes/);
  await expectAccessible(page, '.rename');
  await page.keyboard.press('Enter');
  await expect(rowsOf(page, 'Usages of /PLC/P7/start')).toHaveCount(2);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(page.getByText('No cell names this variable')).toBeVisible();

  await page.getByRole('option', { name: 'service' }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Find usages' }).click();
  await expect(rowsOf(page, 'Usages of service').filter({ hasText: 'defines' })).toHaveCount(1);

  await page.keyboard.press('ControlOrMeta+f');
  const [find, results] = [page.getByRole('textbox', { name: 'Find' }), rowsOf(page, 'Results')];
  await expect(find).toBeFocused();
  await page.keyboard.type('drain');
  await expect(results).toHaveText([/Drain/, /operator.*••••••/]);
  await expect(page.locator('.usages')).not.toContainText('42');
  await expectAccessible(page, '.usages');
  await page.getByRole('button', { name: 'Regular expression' }).click();
  await find.fill('(a+)+$');
  await expect(page.locator('.usages').getByRole('alert')).toContainText('stopped after 3 seconds', {
    timeout: 20_000,
  });
  await find.fill('^P(\\d)$');
  await page.getByRole('textbox', { name: 'Replace with' }).fill('M$1');
  await expect(results).toHaveText([/P1M1/, /P2M2/]);
  await page.getByRole('button', { name: 'Replace', exact: true }).click();
  await expect(results).toHaveText([/P2M2/]);
  await page.getByRole('button', { name: 'Replace all' }).click();
  await expect(page.getByText('No cell holds this')).toBeVisible();
  await page.getByRole('tab', { name: 'Usages' }).click();
  await page.keyboard.press('ControlOrMeta+z');
  await expect(results).toHaveText([/P2M2/]);
  await results.getByRole('button', { name: 'Project!P7' }).click();
  await expect(shownTab(page)).toContainText('Project');
});

test('the navigation map marks faults and leads to pages and buttons', async ({ studio, workspace }) => {
  const { page } = await studio(await workspace.write('plant.pw', PLANT));
  await page.getByRole('menuitem', { name: 'Project' }).click();
  await page.getByRole('menuitem', { name: 'Navigation map' }).click();
  const map = page.getByRole('listbox', { name: 'Navigation map' });
  for (const name of ['start, Start page', 'service', 'help, Dead link', 'old, Unreachable'])
    await expect(map.getByRole('option', { name, exact: true })).toBeAttached();
  await expect(map).toBeFocused();
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('ArrowRight');
  await expect(rowsOf(page, 'Links of service')).toHaveText([/help/, /start.*service, level 2/]);
  await expectAccessible(page, '.map');
  await page.keyboard.press('Enter');
  await expect(shownTab(page)).toHaveText('service');

  await page.getByRole('tab', { name: 'Navigation' }).click();
  await map.locator('.map-arrow circle').click({ force: true });
  await expect(shownTab(page)).toHaveText('start');
  await page.keyboard.press('Shift+F12');
  await expect(rowsOf(page, 'Names').first()).toHaveText(/service1 usage/);
});
