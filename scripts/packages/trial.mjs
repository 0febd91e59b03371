import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { utils, write } from '@e965/xlsx';
import { chromium, expect as expectSoon } from '@playwright/test';
import { run, whileServing } from './programs.mjs';

const expect = expectSoon.configure({ timeout: 60_000 });

/**
 * Between them these load every library, thread, font and WebAssembly file that is loaded on first use.
 * @param {import('./programs.mjs').CommandLine} cli
 * @param {string} folder
 * @returns {void}
 */
function tryCommands(cli, folder) {
  const panelwright = (/** @type {string} */ args) => run([...cli, ...args.split(' ')], folder);
  const text = (/** @type {string} */ path) => readFileSync(join(folder, path), 'latin1');

  expect(panelwright('test plant.test.yaml --update')).toContain('1 passed');
  expect(text('start.png')).toMatch(/^\x89PNG/);

  panelwright('export plant.pw --format web -o web');
  expect(text('web/index.html')).toContain('<script');
  expect(readdirSync(join(folder, 'web'), { recursive: true }).join('\n')).toMatch(/\.wasm$/m);
  panelwright('export plant.pw --format atvise -o atvise');
  expect(text('atvise/start.svg')).toContain('Tank');
  panelwright('export plant.pw --format report -o report.html');
  expect(text('report.html')).toContain('/PLC/level');
  panelwright('export plant.pw --format variables -o variables.xlsx');
  expect(text('variables.xlsx')).toMatch(/^PK/);

  const book = utils.book_new(utils.aoa_to_sheet([['Object'], ['#Page=old']]), 'Project');
  writeFileSync(join(folder, 'old.xls'), write(book, { type: 'buffer', bookType: 'xls' }));
  panelwright('convert old.xls old.pw');
  expect(text('old.pw')).toContain('#Page=old');
}

/**
 * @param {import('./programs.mjs').CommandLine} cli
 * @param {string} folder
 * @returns {Promise<void>}
 */
function tryPanel(cli, folder) {
  run([...cli, 'export', 'plant.pw', '--format', 'panel', '-o', 'panel'], folder);
  return whileServing([process.execPath, 'panel/panel.mjs', '--port=0'], { cwd: folder }, async (url) => {
    for (const path of ['', 'project.json', 'files/logo.png']) expect((await fetch(url + path)).status).toBe(200);
  });
}

/**
 * @param {import('@playwright/test').Page} page
 * @param {() => Promise<unknown>} load
 * @returns {Promise<void>}
 */
async function tryStudio(page, load) {
  /** @type {string[]} */
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('response', (response) => {
    if (response.status() >= 400) faults.push(`${response.status()} ${response.url()}`);
  });
  // The packed app's menus are native, but its palette is in the page.
  const choose = async (/** @type {string} */ command) => {
    await page.keyboard.press('ControlOrMeta+k');
    await page.getByRole('dialog', { name: 'Command palette' }).getByRole('combobox').fill(command);
    await expect(page.getByRole('option', { selected: true })).toContainText(command);
    await page.keyboard.press('Enter');
  };

  await Promise.all([page.waitForResponse(/\/files\/.*logo\.png/), load()]);
  await expect(page).toHaveTitle(/^plant\.pw/);
  await page.getByRole('radio', { name: 'Split' }).click();
  await expect(page.getByRole('region', { name: 'Preview' }).getByText('The script has run')).toBeVisible();
  await page.getByRole('radio', { name: 'Design' }).click();

  await choose('Run all tests');
  await expect(page.locator('.tests').getByRole('status')).toHaveText('1 passed, 0 failed');

  await choose('Edit as text');
  await expect(page.locator('.monaco-editor').first()).toContainText('#Page=start');

  await choose('Your first screen');
  const picture = page.getByRole('region', { name: 'Manual' }).getByRole('img').first();
  await expect(picture).toHaveJSProperty('complete', true);
  await expect(picture).not.toHaveJSProperty('naturalWidth', 0);

  await choose('Filling line');
  await expect(page).toHaveTitle(/^filling-line/);
  expect(faults).toEqual([]);
}

/**
 * @param {import('./programs.mjs').CommandLine} studio
 * @param {string} folder
 * @returns {Promise<void>}
 */
function tryWindow(studio, folder) {
  // Without its fuses, the binary would obey these and never open a window.
  const env = { ELECTRON_RUN_AS_NODE: '1', NODE_OPTIONS: '--require=./no-such-file.cjs' };
  const options = /** @type {const} */ ({ cwd: folder, env, printsTo: 'stderr' });
  return whileServing([...studio, '--remote-debugging-port=0', 'plant.pw'], options, async (endpoint) => {
    const app = await chromium.connectOverCDP(endpoint);
    const pageOfApp = () => app.contexts().flatMap((context) => context.pages())[0];
    await expect.poll(() => pageOfApp()?.title()).toMatch(/^plant\.pw/);
    const page = /** @type {import('@playwright/test').Page} */ (pageOfApp());
    await tryStudio(page, () => page.reload()).finally(() => app.close());
  });
}

/**
 * Uses an installation as its user would, on a copy of the sample project.
 * @param {import('./installations.mjs').Installation} installation
 * @param {string} folder For the project.
 * @param {import('@playwright/test').Browser} browser
 * @returns {Promise<void>}
 */
export async function tryInstallation({ cli, studio, hasWindow }, folder, browser) {
  cpSync(new URL('sample', import.meta.url), folder, { recursive: true });
  tryCommands(cli, folder);
  await tryPanel(cli, folder);
  if (hasWindow) return tryWindow(studio, folder);
  await whileServing([...studio, 'plant.pw'], { cwd: folder }, async (url) => {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await tryStudio(page, () => page.goto(url)).finally(() => page.close());
  });
}
