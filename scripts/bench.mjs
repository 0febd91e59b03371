// `npm run bench -- [--peer figures.json] [Playwright's arguments]`, such as `player --repeat-each 1`.
import { resolve } from 'node:path';
import { runScript, runTool, StepError } from './lib/checkout.mjs';
import { ensureChromium } from './lib/chromium.mjs';
import { prepare } from './lib/prepare.mjs';

await runScript(async () => {
  const args = process.argv.slice(2);
  const peerAt = args.indexOf('--peer');
  if (peerAt >= 0) {
    const [, file] = args.splice(peerAt, 2);
    if (!file) throw new StepError("--peer needs the file with the peer's figures.");
    process.env.PANELWRIGHT_BENCH_PEER = resolve(file);
  }
  await prepare();
  await ensureChromium();
  if (!runTool('@playwright/test', 'playwright', ['test', '--config', 'e2e/bench/playwright.config.ts', ...args])) {
    throw new StepError('A benchmark could not be run to its end.');
  }
});
