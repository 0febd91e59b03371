import { spawnSync } from 'node:child_process';
import { findElectron } from '../electron/host/launch/programs.mjs';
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
