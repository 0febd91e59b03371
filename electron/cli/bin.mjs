#!/usr/bin/env node
import { existsSync } from 'node:fs';

const at = (/** @type {string} */ path) => new URL(`../../${path}`, import.meta.url);

// Only a checkout has the scripts; an installed package comes built.
if (existsSync(at('scripts'))) {
  const { runScript } = await import('../../scripts/lib/checkout.mjs');
  const { prepare } = await import('../../scripts/lib/prepare.mjs');
  await runScript(prepare, 2);
} else if (!existsSync(at('dist/node/cli.js'))) {
  console.error(
    'panelwright: It was installed from git with scripts turned off, and so not built. Install it again without --ignore-scripts, or from a tarball.',
  );
  process.exit(2);
}

/** @type {typeof import('./main.ts')} */
const { main } = await import(at('dist/node/cli.js').href);
process.exitCode = await main(process.argv.slice(2));
