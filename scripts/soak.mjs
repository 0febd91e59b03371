// `npm run soak -- [minutes] [Playwright's arguments]`, such as `2 panel-server`.
import { runScript, runTool, StepError } from './lib/checkout.mjs';
import { ensureChromium } from './lib/chromium.mjs';
import { prepare } from './lib/prepare.mjs';

await runScript(async () => {
  const [minutes = '10', ...args] = process.argv.slice(2);
  if (!(Number(minutes) > 0)) throw new StepError(`"${minutes}" is not a number of minutes, such as 2 or 0.5.`);
  process.env.PANELWRIGHT_SOAK_MINUTES = minutes;
  await prepare();
  await ensureChromium();
  if (!runTool('@playwright/test', 'playwright', ['test', '--config', 'e2e/soak/playwright.config.ts', ...args])) {
    throw new StepError('The soak failed.');
  }
});
