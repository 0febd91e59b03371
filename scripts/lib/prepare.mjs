import { ensureBuilt, isFresh, pathsOfBuild } from './build.mjs';
import { ROOT } from './checkout.mjs';
import { ensureInstalled, needsInstall } from './install.mjs';
import { looksAsBefore, recordLook } from './last-look.mjs';

/**
 * Brings a checkout's packages and build up to date.
 * @returns {Promise<void>}
 */
export async function prepare() {
  ensureInstalled();
  await ensureBuilt();
  if (looksAsBefore(ROOT)) return;
  recordLook(ROOT, ['node_modules/.package-lock.json', ...pathsOfBuild(ROOT)], () => !needsInstall(ROOT) && isFresh());
}
