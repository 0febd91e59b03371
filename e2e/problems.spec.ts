import ExcelJS from 'exceljs';
import { axeIn } from './support/findings.ts';
import { expect, test } from './support/fixtures.ts';

const ROWS = [
  ['Object', 'Text/File', 'Font', 'X', 'Y', 'DX', 'DY', 'Color', 'Backcolor', 'Format', 'Action'],
  ['#Page=start', '', '', '0', '0', '640', '480', 'black', 'white'],
  ['#Button=go', 'Go', '', '20', '20', '120', '40', '', 'silver', '', '#Page=setings'],
  ['#Signal=tank', 'Elevated water tank', '', '20', '100', '60', '40'],
  ['#VBar=level', 'Level', '', '200', '20', '100', '200', ...Array(8).fill(''), '/PLC/level'],
  [],
  ['#Page=settings'],
  [],
  ['#Signal=lost', 'Lost', '', '0', '0', '80', '30'],
];

test('problems are those of check, and are walked, filtered and fixed by mouse and keys', async ({
  studio,
  workspace,
}) => {
  const workbook = new ExcelJS.Workbook();
  const sheet = workbook.addWorksheet('Project');
  sheet.addRows([[...ROWS[0], 'Limit1', 'Limit2', 'ActionLimit1', 'ActionLimit2', 'VarValue'], ...ROWS.slice(1)]);
  sheet.mergeCells('I3:I4');
  const ranges = workbook.addWorksheet('Level');
  ranges.addRows([
    ['Option', 'Parameter1'],
    ['#Range1', 0],
    ['#Range2', 0.1],
    ['#Range3', 50],
  ]);
  ranges.getCell('B3').numFmt = '0%';
  const file = await workspace.write('plant.xlsx', new Uint8Array(await workbook.xlsx.writeBuffer()));
  const checked = () => JSON.parse(workspace.run('check', file, '--json').stdout);
  const { page } = await studio(file);
  const list = page.getByRole('listbox', { name: 'Problems' });
  const rows = list.getByRole('option');
  const current = list.getByRole('option', { selected: true });
  const fix = (name) => page.getByRole('menuitem', { name });

  const listed = checked();
  expect(listed.map(({ code }) => code)).toEqual([
    'missing-page',
    'merged-cells',
    'text-overflow',
    'unreachable-page',
    'stray-row',
    'percent-as-number',
  ]);
  await expect(rows.locator('.problems-message')).toHaveText(listed.map(({ message }) => message));
  await expect(rows.locator('.problems-cell')).toHaveText(listed.map(({ sheet, cell }) => `${sheet}!${cell}`));

  await page.getByRole('radio', { name: 'Errors 1' }).click();
  await expect(rows).toHaveCount(1);
  await page.getByRole('radio', { name: 'All', exact: true }).click();
  await page.getByLabel('Filter problems').fill('fit TANK');
  await expect(rows).toHaveText([/Elevated/]);
  await page.getByLabel('Filter problems').fill('');

  await page.keyboard.press('F8');
  await expect(current).toContainText('setings');
  await page.keyboard.press('ControlOrMeta+.');
  await expect(page.getByRole('menuitem').filter({ hasText: /setings|settings/ })).toHaveText([
    'Change to settings',
    'Create the page setings',
  ]);
  await expect(fix('Change to settings')).toBeFocused();
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(async () => {
      const { violations } = await axeIn(page)
        .include('.list-panel:has(.problems)')

        .analyze();
      expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
    }).toPass({ timeout: 15_000 });
  }
  await page.keyboard.press('Enter');
  await expect(rows).toHaveCount(4);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(rows).toHaveCount(6);
  await page.keyboard.press('ControlOrMeta+Shift+z');

  for (const [text, label] of [
    ['Elevated', /^Widen/],
    ['fraction', 'Store 10% as text'],
  ] as const) {
    await rows.filter({ hasText: text }).getByText('Fix', { exact: true }).click();
    await fix(label).click();
    await expect(rows.filter({ hasText: text })).toHaveCount(0);
  }

  // No object stands for a stray row.
  await rows.filter({ hasText: 'outside any page' }).click();
  await expect(page.getByRole('gridcell', { selected: true })).toHaveText('#Signal=lost');
  await page.keyboard.press('ControlOrMeta+.');
  await fix('Join them to the page settings').click();
  await expect(rows).toHaveText([/merged/]);

  await page.keyboard.press('ControlOrMeta+s');
  await expect.poll(() => checked().map(({ code }) => code)).toEqual(['merged-cells']);
});

test('in a large project, warnings follow an edit after a pause', async ({ studio, workspace }) => {
  const labels = '#Signal Text=a X=0 Y=0 DX=20 DY=20\n'.repeat(1100);
  const start = '#Page=start DX=400 DY=300\n#Button X=390 Y=0 DX=40 DY=40 Action=#Page=many';
  const { page } = await studio(await workspace.write('large.pw', `[Project]\n${start}\n#Page=many\n${labels}`));
  await page.getByRole('option', { name: /right edge/ }).click();
  await page.keyboard.press('ControlOrMeta+.');
  await page.getByRole('menuitem', { name: 'Move it into the page' }).click();
  await expect(page.getByText('No problems')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+z');
  await expect(page.getByRole('option', { name: /right edge/ })).toBeVisible();
});
