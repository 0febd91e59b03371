import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { clickOnCanvas } from './support/canvas.ts';
import { seriousFindings } from './support/findings.ts';
import { expect, test } from './support/fixtures.ts';

const PLANT = `[Project]
#Page=start X=0 Y=0 DX=640 DY=360 Backcolor=white
#Button=go Text=T{Start} X=10 Y=10 DX=100 DY=40 Color=black Backcolor=silver Action=#Page=nowhere
#Signal=title Text=Tank X=200 Y=10 Text:de=Behälter
#Signal=unit Text=Litres X=400 Y=10

[Users] Name Password Rights
service Password=hidden Rights=operate
`;

const cell = (page: Page, address: string) =>
  page.locator(
    `[role=gridcell][data-row="${Number(address.slice(1)) - 1}"][data-column="${address.charCodeAt(0) - 65}"]`,
  );
const addressBox = (page: Page) => page.getByRole('textbox', { name: 'Cell address' });

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key.replace('Mod', 'ControlOrMeta'));
}

async function drag(page: Page, from: ReturnType<typeof cell>, to: ReturnType<typeof cell>) {
  await from.hover();
  await page.mouse.down();
  await to.hover();
  await page.mouse.up();
}

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('the sheet grid edits cells, ranges, rows and sheets', async ({ studio, workspace }) => {
  test.slow();
  const file = await workspace.write('plant.pw', PLANT);
  const { page } = await studio(file);
  await clickOnCanvas(page, { x: 250, y: 30 });
  await press(page, 'Mod+Shift+E');
  await expect(addressBox(page)).toHaveValue('A4');
  await press(page, 'ArrowRight');
  await press(page, ...'=1', 'Shift+Equal', '1', 'Tab', 'Tab', ...'210', 'Enter');
  await expect(cell(page, 'B4')).toHaveText('=1+1');
  await expect(addressBox(page)).toHaveValue('B5');
  await press(page, 'F2', 'Alt+Enter', 'x', 'Enter', 'ArrowUp', 'y', 'Escape');
  await expect(cell(page, 'B5')).toHaveText('Litres ↵ x');
  await expect(page.getByRole('region', { name: 'Properties' })).toContainText('Signal');

  await drag(page, cell(page, 'B4'), cell(page, 'D5'));
  await press(page, 'Mod+c');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('=1+1\t\t210\n"Litres\nx"\t\t400\n');
  for (const key of ['Delete', 'Mod+x']) {
    await press(page, key);
    await expect(cell(page, 'D5')).toHaveText('');
    await press(page, 'Mod+z');
    await expect(cell(page, 'D5')).toHaveText('400');
  }
  const grip = page.locator('[data-part=grip][data-column="0"]');
  const width = async () => (await cell(page, 'A3').boundingBox())?.width ?? 0;
  const fitted = await width();
  await drag(page, grip, cell(page, 'B3'));
  expect(await width()).toBeGreaterThan(fitted);
  await grip.dblclick();
  expect(await width()).toBe(fitted);

  await page.getByRole('rowheader', { name: '5', exact: true }).click();
  await drag(page, page.getByRole('rowheader', { name: '5', exact: true }), cell(page, 'A3'));
  await expect(cell(page, 'A3')).toHaveText('#Signal=unit');
  await press(page, 'Alt+ArrowDown');
  await expect(cell(page, 'A4')).toHaveText('#Signal=unit');
  await cell(page, 'A4').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Insert rows above' }).click();
  await expect(cell(page, 'A4')).toHaveText('');
  await press(page, 'Mod+-');
  await expect(cell(page, 'A4')).toHaveText('#Signal=unit');
  await addressBox(page).click();
  await page.keyboard.type('k3\n');
  await expect(cell(page, 'K3')).toHaveAttribute('aria-invalid', 'true');
  await expect(page.locator('.cell-bar')).toContainText('nowhere');
  expect(await seriousFindings(page, '.sheet-view')).toEqual([]);

  await page.getByRole('navigation', { name: 'Sheets' }).getByRole('button', { name: 'Users' }).click();
  await cell(page, 'B2').click();
  await expect(page.locator('.sheet-view')).not.toContainText('hidden');
  await press(page, 'F2');
  await expect(page.getByRole('textbox', { name: 'Cell B2' })).toHaveValue('hidden');
  await press(page, 'Escape');

  await page.getByRole('button', { name: 'Add sheet' }).click();
  await page.getByRole('menuitem', { name: 'New empty sheet…' }).click();
  await expect(page.getByRole('dialog').getByLabel('Name')).toBeFocused();
  await page.keyboard.type('Notes\n');
  await expect(page.getByRole('grid', { name: 'Sheet Notes' })).toBeFocused();
  await page.evaluate(() => navigator.clipboard.writeText(`No\tText\r\n${'007\t"a\r\nb"\r\n'.repeat(49_999)}`));
  await press(page, 'Mod+v');
  await expect(addressBox(page)).toHaveValue('A1:B50000');
  await press(page, 'Mod+ArrowDown');
  await expect(cell(page, 'A50000')).toBeInViewport();
  await expect(cell(page, 'B1')).toBeInViewport();
  expect(await page.getByRole('row').count()).toBeLessThan(60);
  await page.getByRole('navigation', { name: 'Sheets' }).getByRole('button', { name: 'Notes' }).dblclick();
  await page.keyboard.type('Log\n');
  await expect(page.getByRole('grid', { name: 'Sheet Log' })).toBeVisible();
  await page
    .getByRole('navigation', { name: 'Sheets' })
    .getByRole('button', { name: 'Log' })
    .click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Delete sheet' }).click();
  await expect(page.getByRole('tab', { name: 'Log' })).toHaveCount(0);
  await press(page, 'Mod+s');
  await expect
    .poll(() => readFile(file, 'utf8'))
    .toContain('Text="Litres\\nx" X=400 Y=10\n#Signal=title Text==1+1 X=210');
});

test('the translations table shows gaps and fills them', async ({ studio, workspace }) => {
  const file = await workspace.write('plant.pw', PLANT);
  const { page } = await studio(file);
  await page.getByRole('menuitem', { name: 'Project' }).click();
  await page.getByRole('menuitem', { name: 'Translations' }).click();
  const summary = page.locator('.translations-bar');
  await expect(summary).toContainText('3 texts · 3 gaps');
  await page.getByRole('button', { name: 'Gaps only' }).click();
  await expect(page.getByRole('rowheader')).toHaveCount(2);
  expect(await seriousFindings(page, '.sheet-view')).toEqual([]);
  await cell(page, 'C1').click();
  await page.keyboard.type('Anlauf\nLiter\n');
  await expect(summary).toContainText('1 gap ');
  await page.getByRole('button', { name: 'Add language' }).click();
  await page.keyboard.type('fr\n');
  await expect(page.getByRole('columnheader', { name: 'fr · 3 missing' })).toBeVisible();
  await press(page, 'Mod+s');
  await expect.poll(() => readFile(file, 'utf8')).toContain('[Text] Key en de fr\nStart de=Anlauf');
  expect(await readFile(file, 'utf8')).toContain('Text=Litres X=400 Y=10 Text:de=Liter');
});
