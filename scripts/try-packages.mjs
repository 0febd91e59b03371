// `npm run test:packages` installs the package outside the checkout in every way, and uses each installation.
// `npm run test:packages -- tarball` tries only the ways that it names.
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hasDisplay, OFFLINE_FLAGS } from '../electron/host/launch/programs.mjs';
import { runScript, StepError } from './lib/checkout.mjs';
import { ensureChromium, findTestChromium } from './lib/chromium.mjs';
import { prepare } from './lib/prepare.mjs';

await runScript(async () => {
  await prepare();
  await ensureChromium();
  // Imported late, since they need the installed packages.
  const { chromium } = await import('@playwright/test');
  const { INSTALLATIONS } = await import('./packages/installations.mjs');
  const { tryInstallation } = await import('./packages/trial.mjs');

  const known = Object.keys(INSTALLATIONS);
  const possible = known.filter((name) => name !== 'app' || (process.platform === 'linux' && hasDisplay()));
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : possible;
  const unknown = chosen.find((name) => !possible.includes(name));
  if (unknown) throw new StepError(`There is no package "${unknown}" here. The packages are ${possible.join(', ')}.`);

  const browser = await chromium.launch({ executablePath: await findTestChromium(), args: OFFLINE_FLAGS });
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'panelwright packages ')));
  try {
    for (const [name, install] of Object.entries(INSTALLATIONS).filter(([name]) => chosen.includes(name))) {
      console.log(`\n== ${name}`);
      const start = Date.now();
      mkdirSync(join(root, name));
      await tryInstallation(install(join(root, name)), join(root, `${name} project`), browser);
      console.log(`Works (${Math.round((Date.now() - start) / 1000)} s).`);
    }
  } finally {
    await browser.close();
    rmSync(root, { recursive: true, force: true, maxRetries: 3 });
  }
});
