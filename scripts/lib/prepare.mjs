import { ensureBuilt } from './build.mjs';
import { ensureInstalled } from './install.mjs';

/**
 * Brings a checkout's packages and build up to date.
 * @returns {Promise<void>}
 */
export async function prepare() {
  ensureInstalled();
  await ensureBuilt();
}
