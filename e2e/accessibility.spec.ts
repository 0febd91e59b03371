import { clickOnCanvas } from './support/canvas.ts';
import { UNDER_ELECTRON } from './support/electron.ts';
import { axeIn } from './support/findings.ts';
import { expect, test } from './support/fixtures.ts';
import { runFromPalette } from './support/palette.ts';

const BOTTOM = ['Variables', 'Usages', 'Tests', 'Alarms', 'Simulator', 'Console', 'Server', 'Traffic', 'Writes'];
const DOCUMENTS = [
  ['Welcome', '.welcome-picture img'],
  ['Navigation map', '[role=option]'],
  ['Edit as text', '.view-line'],
  ['Sheet grid', '[role=grid]'],
  ['Edit variables', '[role=treegrid]'],
  ['Translations', '[role=grid]'],
  ['Security', 'button'],
  ['Access matrix', '[role=grid]'],
];
const DIALOGS = [
  'Keyboard shortcuts',
  'About Panelwright',
  'Other size',
  'Open…',
  'Save as',
  'webMI connections',
  'Make group',
  'Rename everywhere',
  'Stamp out instances',
];

test('axe finds nothing serious in any panel, document or main dialog, in either theme', async ({
  studio,
  workspace,
}) => {
  test.skip(UNDER_ELECTRON, 'The shell has native menus and dialogs.');
  test.slow();
  const { page } = await studio(await workspace.example());
  const findings: string[] = [];
  let axeSource: string | undefined;
  const check = async (name: string, part: string) => {
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
      const axe = axeIn(page, axeSource).options({ resultTypes: ['violations'] });
      // Only colours differ between the themes, and axe stays in the page once it has been sent there.
      if (colorScheme === 'dark') axe.withRules('color-contrast');
      axeSource = 'void 0';
      for (const { id, impact, nodes } of (await axe.include(part).analyze()).violations)
        if (impact === 'serious' || impact === 'critical')
          findings.push(`${name}, ${colorScheme}, ${id}: ${nodes[0]?.html} ${nodes[0]?.failureSummary}`);
    }
  };
  const checkAndClose = async (name: string, part: string) => {
    await expect(page.locator(part)).toBeVisible();
    await check(name, part);
    await page.keyboard.press('Escape');
    await expect(page.locator(part)).toBeHidden();
  };

  await clickOnCanvas(page, { x: 60, y: 100 });
  await check('Design', 'body');
  await page.getByRole('menuitem', { name: 'Edit' }).click();
  await checkAndClose('Menu', '.menu');
  await page.keyboard.press('ControlOrMeta+k');
  await checkAndClose('Palette', '.dialog');
  for (const name of DIALOGS) {
    await runFromPalette(page, name);
    await checkAndClose(name, '.dialog');
  }
  for (const [name, sign] of DOCUMENTS) {
    await runFromPalette(page, name);
    await page.locator('.editor-canvas').locator(sign).first().waitFor();
    await check(name, '.editor-pane');
  }
  await page.getByRole('tab', { name: 'overview' }).click();
  await page.keyboard.press('ControlOrMeta+2');
  await page.locator('.player canvas').waitFor();
  await check('Split', '.editor-area');
  for (const name of ['Outline', ...BOTTOM]) {
    await page.getByRole('tab', { name: new RegExp(`^${name}`) }).click();
    await check(name, '.dv-active-group');
  }
  expect(findings).toEqual([]);
});
