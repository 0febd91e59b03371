// `npm run pictures -- [Playwright's arguments]` does the guide's steps in the studio, and retakes `docs/images`.
import { runScript, runTool, StepError } from './lib/checkout.mjs';
import { ensureChromium } from './lib/chromium.mjs';
import { prepare } from './lib/prepare.mjs';

await runScript(async () => {
  await prepare();
  await ensureChromium();
  const args = ['test', '--config', 'e2e/pictures/playwright.config.ts', ...process.argv.slice(2)];
  if (!runTool('@playwright/test', 'playwright', args)) throw new StepError('A step of the guide no longer works.');
});
