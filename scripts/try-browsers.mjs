// `npm run test:browsers` operates the examples in Firefox and WebKit. `npm run test:browsers -- webkit` takes one.
import { runScript, runTool, StepError } from './lib/checkout.mjs';
import { prepare } from './lib/prepare.mjs';

await runScript(async () => {
  await prepare();
  const chosen = process.argv.slice(2).map((name) => `--project=${name}`);
  if (!runTool('@playwright/test', 'playwright', ['test', '--config', 'e2e/browsers/playwright.config.ts', ...chosen]))
    throw new StepError('The player failed in a browser. The pictures are in test-results.');
});
