import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';

const PLANT = `[Project]
$Group=pump DX=100 DY=40
#Signal Text={%1} X=0 Y=0 DX=100 DY=40

#Page=start X=0 Y=0 DX=640 DY=480 Option=Script=page.js
#Group=pump   Text=P1 X=10 Y=10
#Button=go Text=Go X=10 Y=100 DX=80 DY=30

[UserVar] Name Type
count Type=INT
`;

const lines = (page: Page) => page.locator('.view-lines');
const suggestions = (page: Page) => page.locator('.suggest-widget.visible');

async function command(page: Page, label: string) {
  await page.keyboard.press('Control+K');
  await page.getByRole('dialog').getByRole('combobox').fill(label);
  await page.keyboard.press('Enter');
}

async function complete(page: Page, typed: string, offered: string) {
  await page.keyboard.type(typed);
  await expect(suggestions(page).locator('.focused')).toContainText(offered, { timeout: 30_000 });
  await page.keyboard.press('Tab');
}

async function watchRequests(page: Page) {
  const urls: string[] = [];
  page.context().on('request', (request) => urls.push(request.url()));
  await page.reload();
  // The title comes before the workbench, which a key needs.
  await expect(page.getByRole('radio', { name: 'Split' })).toBeVisible();
  return urls;
}

const foreign = (urls: string[], own: string) => urls.filter((url) => new URL(url).origin !== new URL(own).origin);

test('the text form is a view of the document', async ({ studio, workspace }) => {
  test.slow();
  await workspace.write('page.js', '');
  const file = await workspace.write('plant.pw', PLANT);
  const { page, url } = await studio(file);
  const urls = await watchRequests(page);
  await expect(page).toHaveTitle(/plant/);
  expect(urls.filter((one) => /providers|text-form|\.worker/.test(new URL(one).pathname))).toEqual([]);
  const { keyboard } = page;
  await keyboard.press('Control+E');

  // Go to definition, and the caret's row as the selection.
  // Exact, since a line is one piece until it has been highlighted.
  await lines(page)
    .getByText(/^=pump\s*$/)
    .last()
    .click();
  await keyboard.press('F12');
  await expect(page.locator('.active-line-number')).toHaveText('2');
  await lines(page).getByText('#Button').hover();
  await expect(page.locator('.monaco-hover:not(.hidden)')).toContainText('#Button');
  await lines(page).getByText('=go').click();
  await keyboard.press('End');
  await complete(page, ' Acti', 'Action=');
  await complete(page, '#Page=st', 'start');
  await keyboard.press('Control+S');
  await expect.poll(() => readFile(file, 'utf8')).toBe(PLANT.replace('DY=30', 'DY=30 Action=#Page=start'));

  // Typing goes on after a save. A problem is marked, and undo is the project's.
  await expect(page.getByRole('textbox', { name: 'Text form' })).toBeFocused();
  await keyboard.type('led');
  await expect(page.locator('.squiggly-error')).toHaveCount(1);
  await expect(page).toHaveTitle(/●/);
  await keyboard.press('Control+Z');
  await expect(lines(page)).not.toContainText('startled');
  await keyboard.press('Control+Y');
  await expect(lines(page)).toContainText('startled');

  // Text that does not parse outlasts another tab and an edit made there.
  await keyboard.press('End');
  await keyboard.type(' oops');
  await expect(page.locator('.code-notice')).toContainText('Line 7');
  await page.getByRole('tab', { name: 'start' }).click();
  await keyboard.press('Control+E');
  await lines(page).getByText('P1').click();
  await page.getByLabel('X', { exact: true }).fill('11');
  await keyboard.press('Enter');
  await expect(lines(page)).toContainText(/P1\sX=11.*oops/);
  await expect(page.locator('.active-line-number')).toHaveText('6');
  await page.getByRole('button', { name: 'Close ● Text' }).click();
  await page.getByRole('button', { name: 'Discard the text' }).click();
  await expect(lines(page)).toHaveCount(0);
  expect(foreign(urls, url)).toEqual([]);
});

test('scripts and screen tests are typed, checked and saved', async ({ studio, workspace }) => {
  test.slow();
  const script = await workspace.write('page.js', '// first\nconsole.log("one");\n');
  const { page, url } = await studio(await workspace.write('plant.pw', PLANT));
  const urls = await watchRequests(page);
  const { keyboard } = page;
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(page).toHaveTitle(/plant/);
  await keyboard.press('Control+2');
  await page.getByRole('tab', { name: 'Console' }).click();
  await page.getByRole('button', { name: 'page.js:2' }).click();
  await expect(page.locator('.active-line-number')).toHaveText('2');
  await keyboard.press('Control+End');
  await keyboard.type('console.log(typeof webMI.data.nope);');
  await expect(page.locator('.squiggly-error')).toHaveCount(1, { timeout: 30_000 });
  await keyboard.press('Enter');
  await complete(page, 'webMI.data.isPa', 'isPaused');
  await expect(page.getByRole('tab', { name: '● page.js' })).toBeVisible();
  await keyboard.press('Control+S');
  await expect(page.getByRole('log')).toContainText('undefined');
  expect(await readFile(script, 'utf8')).toContain('webMI.data.isPaused');

  await keyboard.type('();');
  await workspace.write('page.js', '// theirs\n');
  await keyboard.press('Control+S');
  await page.getByRole('button', { name: 'Save mine as a copy' }).click();
  await expect(page.getByRole('tab', { name: 'page-mine.js' })).toBeVisible();
  expect(await readFile(script, 'utf8')).toBe('// theirs\n');

  await expect(lines(page).getByText('"one"', { exact: true })).toHaveCSS('color', 'rgb(86, 201, 132)');

  await command(page, 'New screen test');
  await expect(page.getByLabel('File name')).toHaveValue('plant.test.yaml');
  await keyboard.press('Enter');
  await expect(page.locator('.active-line-number')).toHaveText('6');
  await complete(page, '      - cli', 'click');
  await complete(page, 'g', 'go');
  await keyboard.type('ne');
  await expect(page.locator('.squiggly-error')).toHaveCount(1);
  await keyboard.press('F8');
  await expect(page.locator('.marker-widget')).toContainText('There is no object "gone"');
  await keyboard.press('End');
  await keyboard.press('Backspace');
  await keyboard.press('Backspace');
  await keyboard.press('Control+Space');
  await expect(page.locator('.squiggly-error')).toHaveCount(0);
  await command(page, 'New project');
  await page.getByRole('alertdialog').getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page).toHaveTitle(/Untitled/);
  expect(workspace.run('test', 'plant.test.yaml').stdout).toContain('1 passed, 0 failed');
  expect(foreign(urls, url)).toEqual([]);
});
