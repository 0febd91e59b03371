// `npm test` sets the checkout up and runs every check; `npm test -- lint unit` only the ones that it names.
import { LAYER_ORDER } from './layer-order.mjs';
import { ROOT, runScript, runTool, StepError } from './lib/checkout.mjs';
import { ensureChromium } from './lib/chromium.mjs';
import { prepare } from './lib/prepare.mjs';

const TYPED_FOLDERS = ['shared', 'electron', 'renderer', 'scripts'];

/** @type {Record<string, () => boolean | Promise<boolean>>} */
const CHECKS = {
  lint: () => runTool('@biomejs/biome', 'biome', ['check', '--error-on-warnings', '.']),
  types: () => TYPED_FOLDERS.map((folder) => runTool('typescript', 'tsc', ['-p', folder])).every(Boolean),
  async layers() {
    // Imported late, since it needs the installed packages.
    const faults = (await import('./lib/layers.mjs')).layerFaults(ROOT, LAYER_ORDER);
    for (const fault of faults) console.error(fault);
    return faults.length === 0;
  },
  unused: () => runTool('knip', 'knip', []),
  unit: () => runTool('vitest', 'vitest', ['run']),
  e2e: () => runTool('@playwright/test', 'playwright', ['test']),
};

await runScript(async () => {
  const known = Object.keys(CHECKS);
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : known;
  const unknown = chosen.find((name) => !known.includes(name));
  if (unknown) throw new StepError(`There is no check "${unknown}". The checks are ${known.join(', ')}.`);
  await prepare();
  if (chosen.includes('e2e')) await ensureChromium();

  const failed = [];
  for (const name of chosen) {
    console.log(`\n== ${name}`);
    if (!(await CHECKS[name]?.())) failed.push(name);
  }
  if (failed.length > 0) throw new StepError(`\nFailed: ${failed.join(', ')}.`);
  console.log(`\nPassed: ${chosen.join(', ')}.`);
});
