import type { Page } from '@playwright/test';
import { canvasColor, canvasOf, clickOnCanvas, expectSaved, moveOnCanvas } from './support/canvas.ts';
import { expect, test } from './support/fixtures.ts';
import { propertyGrid } from './support/grid.ts';
import { runFromPalette } from './support/palette.ts';

const crowded = (name: string): string => `#Page=${name}\n${'#Group=lamp X=0 Y=0\n'.repeat(300)}`;
const PLANT = `[Project]
#Page=start DX=400 DY=300 Color=black Backcolor=white
#Variable=count Text=%d X=10 Y=10 DX=100 DY=40 VarValue=/PLC/old VarType=INT InitAction=SetVar=7
#Group=lamp X=200 Y=10
${Array.from({ length: 10 }, (_, page) => crowded(`p${page}`)).join('')}
$Group=lamp DX=100 DY=40
#Signal X=0 Y=0 DX=100 DY=40 Backcolor=#ff0000
`;

test('in a large project, Run starts with the last edit, and a group reaches the other pages', async ({
  studio,
  workspace,
}) => {
  const { page } = await studio(await workspace.write('large.pw', PLANT));
  const grid = propertyGrid(page);
  await clickOnCanvas(page, { x: 50, y: 30 });
  await grid.field('Variable').click();
  await grid.field('Variable').fill('/PLC/new');
  // This click also commits the field. The old version would write its 7 to the old variable.
  await page.getByRole('radio', { name: 'Run' }).click();
  await expect(page.getByRole('region', { name: 'Preview' }).getByLabel('count')).toHaveText('7');

  await page.getByRole('radio', { name: 'Design' }).click();
  const pages = page.getByRole('listbox', { name: 'Pages and groups' });
  await pages.press('End');
  await expect(page.getByRole('option', { name: '$lamp', selected: true })).toBeVisible();
  await clickOnCanvas(page, { x: 50, y: 20 });
  // Properties follows the canvas after a pause, and takes no click until then.
  await grid.field('Background').click();
  await grid.type('Background', '#0000ff');
  await pages.press('ArrowUp');
  await expect(page.getByRole('option', { name: 'p9', selected: true })).toBeVisible();
  await expect.poll(() => canvasColor(page, { x: 50, y: 20 })).toBe('#0000ff');
});

test('in a large project, a variable’s form keeps its keys while the pages are compiled', async ({
  studio,
  workspace,
}) => {
  const { page } = await studio(await workspace.write('large.pw', PLANT));
  await runFromPalette(page, 'Edit variables');
  await page.getByRole('button', { name: 'Add a variable' }).click();
  const name = page.locator('.variable-form').getByLabel('Name', { exact: true });
  await expect(name).toBeFocused();
  await name.fill('/PLC/Tank/level');
  await page.keyboard.press('Tab');
  await page.keyboard.type('Of the tank\n');
  await expect(page.getByRole('treegrid')).toHaveAttribute('aria-busy', 'false');
  await expect(page.getByRole('row', { selected: true })).toHaveAccessibleName('/PLC/Tank/level');
  await expect(page.locator('.variable-form').getByLabel('Description')).toHaveValue('Of the tank');
  await expect(page.getByRole('row', { name: /value1/ })).toHaveCount(0);
});

const DECLARED = `${PLANT.replace('#Group=lamp X=200', '#Password VarValue=/PLC/entry\n#Group=lamp X=200')}
[UserVar] Name Type Value Expression
/PLC/Tank/level Type=INT Value=11
/PLC/Tank/twice Type=INT Expression={/PLC/Tank/level}*2
/PLC/entry Type=STRING Value=sesame
`;

/** Keeps the next versions from settling, until the function that it gives is called. Slices wait on new channels. */
async function holdSettling(page: Page): Promise<() => Promise<void>> {
  const held = await page.evaluateHandle(() => {
    const [Original, waiting] = [MessageChannel, [] as (() => void)[]];
    window.MessageChannel = class extends Original {
      constructor() {
        super();
        const post = this.port2.postMessage.bind(this.port2);
        this.port2.postMessage = () => void waiting.push(() => post(undefined));
      }
    };
    return { Original, waiting };
  });
  return () =>
    held.evaluate(({ Original, waiting }) => {
      window.MessageChannel = Original;
      for (const post of waiting) post();
    });
}

test('Variables takes keys and clicks as usual while a version settles', async ({ studio, workspace }) => {
  const { page } = await studio(await workspace.write('large.pw', DECLARED));
  await runFromPalette(page, 'Edit variables');
  const field = (label: string) => page.locator('.variable-form').getByLabel(label, { exact: true });
  const row = (name: string) => page.getByRole('row', { name, exact: true });
  const twice = row('/PLC/Tank/twice').locator('[data-column=Value]');
  await expect(twice).toHaveText('22');
  const settle = await holdSettling(page);

  await row('/PLC/Tank/twice').click();
  await field('Expression').fill('100');
  await page.keyboard.press('Enter');
  await expect(row('/PLC/Tank/twice')).toContainText('100');
  await expect(twice).toHaveAttribute('data-bad');

  await page.getByLabel('Search variables').fill('level');
  await expect(row('/PLC/Tank/twice')).toBeHidden();
  await row('/PLC/Tank/level').click();
  await field('Name').fill('/PLC/Tank/height');
  await page.keyboard.press('Tab');
  await expect(field('Description')).toBeFocused();
  await expect(field('Start value')).toHaveValue('11');

  await page.getByRole('button', { name: 'Add a variable' }).click();
  await expect(field('Name')).toHaveValue('/PLC/Tank/value1');
  await field('Start value').click();
  await page.keyboard.type('5\n');
  await expect(field('Start value')).toBeFocused();
  await expect(field('Start value')).toHaveAttribute('type', 'password');

  await settle();
  await expect(twice).toHaveText('100');
  await expect(field('Start value')).toHaveJSProperty('type', 'text');
  await expect(field('Start value')).toHaveValue('5');
});

test('a variable that is dragged while its edit settles brings that edit along', async ({ studio, workspace }) => {
  const file = await workspace.write('large.pw', DECLARED);
  const { page } = await studio(file);
  await runFromPalette(page, 'Edit variables');
  const row = page.getByRole('row', { name: '/PLC/Tank/level', exact: true });
  await row.click();
  await holdSettling(page);
  await page.locator('.variable-form').getByLabel('Unit', { exact: true }).fill('litres');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('treegrid')).toHaveAttribute('aria-busy', 'true');

  await row.hover({ position: { x: 80, y: 10 } });
  await page.mouse.down();
  await page.mouse.move(600, 300, { steps: 3 });
  await expect(canvasOf(page)).toBeVisible();
  await moveOnCanvas(page, { x: 100, y: 200 }, 2);
  await page.mouse.up();
  await expectSaved(page, file, /#Variable.*litres.*VarValue=\/PLC\/Tank\/level/);
});

test('the Variables panel hides a renamed password until the preview has the new name', async ({
  studio,
  workspace,
}) => {
  const { page } = await studio(await workspace.write('large.pw', DECLARED));
  await runFromPalette(page, 'Edit variables');
  await runFromPalette(page, 'Show Variables');
  await page.getByLabel('Filter variables').fill('entry');
  await expect(page.getByLabel('Value of /PLC/entry')).toHaveAttribute('type', 'password');
  // The preview waits for the host, which does not answer.
  await page.route('**/api/**', () => {});
  const tree = page.getByRole('treegrid');
  await tree.getByRole('row', { name: '/PLC/entry' }).click();
  await page.locator('.variable-form').getByLabel('Name', { exact: true }).fill('/PLC/typed');
  await page.keyboard.press('Enter');
  await expect(tree.getByRole('row', { name: '/PLC/typed' })).toBeVisible();
  await expect(page.getByLabel('Value of /PLC/entry')).toHaveAttribute('type', 'password');
});
