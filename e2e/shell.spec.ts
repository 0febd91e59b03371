import { spawnSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { findElectron } from '../electron/host/launch/programs.mjs';
import { clickOnCanvas } from './support/canvas.ts';
import { ROOT } from './support/cli.ts';
import { startShell, UNDER_ELECTRON } from './support/electron.ts';
import { expect, test } from './support/fixtures.ts';

const PLANT = '[Project]\n#Page=start X=0 Y=0 DX=640 DY=360\n';

test.skip(!UNDER_ELECTRON, "Needs Electron's binary, and PANELWRIGHT_E2E=electron.");

test('the native menu runs commands, and a second start hands its file over', async ({ workspace }) => {
  const options = { cwd: workspace.folder, env: workspace.env };
  const { app, page, stop } = await startShell([await workspace.write('first.pw', PLANT)], options);
  try {
    await expect(page).toHaveTitle(/^first\.pw/);
    await expect(page.getByRole('menubar')).toHaveCount(0);
    expect(await page.evaluate('[typeof require, typeof process]')).toEqual(['undefined', 'undefined']);

    await workspace.write('second.pw', PLANT);
    // As Playwright starts the first one: a downloaded Electron's sandbox helper lacks its rights on Linux.
    const flags = process.platform === 'linux' ? ['--no-sandbox'] : [];
    const second = spawnSync(findElectron() ?? '', [ROOT, 'second.pw', ...flags], { ...options, timeout: 30_000 });
    expect(second.status).toBe(0);
    await expect(page).toHaveTitle(/^second\.pw/);

    await app.evaluate(({ Menu }) => {
      const file = Menu.getApplicationMenu()?.items.find(({ label }) => label === 'File');
      file?.submenu?.items.find(({ label }) => label === 'New project')?.click({});
    });
    await expect(page).toHaveTitle(/Untitled/);
  } finally {
    await stop();
  }
});

test('real keys reach the native menu, the clipboard, the save dialog and the guard on closing', async ({
  workspace,
  display,
}) => {
  test.skip(!display, 'Needs Xvfb, openbox, xdotool and xclip.');
  const file = await workspace.write('first.pw', `${PLANT}#Signal=lamp Text=Lamp X=8 Y=8 DX=80 DY=32\n`);
  const { app, page, stop } = await startShell([file], { cwd: workspace.folder, env: workspace.env });
  const keys = (...names: string[]) => display.xdotool('key', '--delay', '120', ...names);
  const front = () => display.xdotool('getactivewindow', 'getwindowname');
  try {
    await expect.poll(front).toMatch(/^first\.pw/);
    await clickOnCanvas(page, { x: 20, y: 20 });
    keys('ctrl+c');
    await expect.poll(display.readClipboard).toContain('#Signal=lamp');

    await display.writeClipboard('#Signal=pasted\tFrom another program\n');
    keys('ctrl+v');
    await expect.poll(front).toMatch(/^● first\.pw/);

    // The window's close button, as the window manager sends it.
    keys('alt+F4');
    const question = page.getByRole('alertdialog').or(page.getByRole('dialog'));
    await expect(question).toContainText('Save the changes to first.pw?');
    keys('Escape');
    await expect(question).toBeHidden();

    // Alt puts the focus on the menu bar, and File is its first menu.
    const place = await app.evaluate(({ Menu }) =>
      Menu.getApplicationMenu()
        .items[0].submenu.items.filter(({ type, enabled }) => type !== 'separator' && enabled)
        .findIndex(({ label }) => label === 'Save as…'),
    );
    keys('alt', 'Down', ...Array(place).fill('Down'), 'Return');
    await expect.poll(front).toMatch(/^Save/);
    const copy = join(workspace.folder, 'second copy.pw');
    keys('ctrl+a');
    display.xdotool('type', '--delay', '20', 'second copy.pw');
    keys('alt+s');
    await expect.poll(front).toMatch(/^second copy\.pw/);
    expect(await readFile(copy, 'utf8')).toContain('#Signal=pasted Text="From another program"');
    expect(await readFile(file, 'utf8')).not.toContain('pasted');

    const closed = app.waitForEvent('close');
    keys('alt+F4');
    await closed;
  } finally {
    await stop().catch(() => undefined);
  }
});
