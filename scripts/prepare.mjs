// npm's `prepare`: builds what goes into a tarball, or into an installation from git.
import { ROOT, runScript, StepError } from './lib/checkout.mjs';
import { isPacking, linksGitCloneGlobally } from './lib/packing.mjs';
import { prepare } from './lib/prepare.mjs';

await runScript(async () => {
  if (linksGitCloneGlobally(process.env))
    throw new StepError('To install Panelwright globally from git, add --install-links to the command.');
  if (isPacking(process.env, ROOT)) await prepare();
});
