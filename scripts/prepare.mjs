// npm's `prepare`: builds what goes into a tarball, or into an installation from git.

import { ROOT, runScript } from './lib/checkout.mjs';
import { isPacking } from './lib/packing.mjs';
import { prepare } from './lib/prepare.mjs';

if (isPacking(process.env, ROOT)) await runScript(prepare);
