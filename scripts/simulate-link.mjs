// `npm run simulate -- [seeds] [first seed]`
import { spawnSync } from 'node:child_process';
import { ROOT } from './lib/checkout.mjs';

const [seeds = '20000', firstSeed = '1'] = process.argv.slice(2);
const { status } = spawnSync(
  process.execPath,
  [
    'node_modules/vitest/vitest.mjs',
    'run',
    'electron/screen/testing/link-simulation/link-simulation',
    '--testTimeout=0',
  ],
  { cwd: ROOT, stdio: 'inherit', env: { ...process.env, LINK_SEEDS: seeds, LINK_FIRST_SEED: firstSeed } },
);
process.exitCode = status ?? 1;
