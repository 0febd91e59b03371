// `node scripts/fuzz.mjs [seconds for each parser] [first seed]`
import { spawnSync } from 'node:child_process';
import { ROOT } from './lib/checkout.mjs';

const [seconds = '20', seed = '1'] = process.argv.slice(2);
const { status } = spawnSync(
  process.execPath,
  ['node_modules/vitest/vitest.mjs', 'run', 'electron/fuzz', `--testTimeout=${(Number(seconds) + 60) * 1000}`],
  { cwd: ROOT, stdio: 'inherit', env: { ...process.env, FUZZ_SECONDS: seconds, FUZZ_SEED: seed } },
);
process.exitCode = status ?? 1;
