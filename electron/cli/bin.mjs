#!/usr/bin/env node
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

// Importing a module of Node's own would load every part of it.
const require = createRequire(import.meta.url);
/** @type {typeof import('node:fs')} */
const { existsSync } = require('node:fs');
const root = fileURLToPath(new URL('../..', import.meta.url));

// Only a checkout has the scripts; an installed package comes built.
if (existsSync(`${root}scripts`)) {
  const { looksAsBefore } = await import('../../scripts/lib/last-look.mjs');
  // `prepare` also tells a Node that is too old so.
  if (!process.features.require_module || !looksAsBefore(root)) {
    const { runScript } = await import('../../scripts/lib/checkout.mjs');
    const { prepare } = await import('../../scripts/lib/prepare.mjs');
    await runScript(prepare, 2);
  }
} else if (!existsSync(`${root}dist/node/cli.cjs`)) {
  console.error(
    'panelwright: It was installed from git with scripts turned off, and so not built. Install it again without --ignore-scripts, or from a tarball.',
  );
  process.exit(2);
}

/** @type {typeof import('./main.ts')} */
const { main } = require(`${root}dist/node/cli.cjs`);
process.exitCode = await main(process.argv.slice(2));
