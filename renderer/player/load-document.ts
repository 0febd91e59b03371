import { scryptAsync } from '@noble/hashes/scrypt.js';
import { bytesToHex, randomBytes } from '@noble/hashes/utils.js';
import type { PlayerDocument } from '#shared/project/player-document.ts';
import { PASSWORD_HASH, type PasswordHasher, passwordHash, SCRYPT } from '#shared/values/password-hash.ts';

/** A server that does not hand over the project in this time is tried again. */
const PATIENCE = 60_000;

export async function fetchDocument(): Promise<string> {
  // Without a word on caching from the server, a browser would keep showing the last export.
  const response = await fetch('project.json', { cache: 'no-cache', signal: AbortSignal.timeout(PATIENCE) });
  if (!response.ok) throw new Error(`the server answered with status ${response.status}`);
  return response.text();
}

/**
 * For each session after the first. A server that has restarted may have another project, and the old screen must
 * neither show nor write its variables. Gives the reason why the session cannot be used.
 */
export async function checkDocument(
  loaded: Promise<string>,
  whenIdle: () => Promise<void>,
): Promise<string | undefined> {
  try {
    if ((await fetchDocument()) === (await loaded)) return undefined;
    await whenIdle();
    // A reload without a server would leave the browser's error page, which never tries again.
    await fetchDocument();
    await whenIdle();
  } catch {
    return 'the project cannot be fetched';
  }
  location.reload();
  return 'the project has changed';
}

export function readDocument(json: string): { project: PlayerDocument; hashPassword: PasswordHasher } {
  // With a mark that only this page knows, a hash that was read in the file and typed in equals none.
  const mark = bytesToHex(randomBytes(16));
  const project: PlayerDocument = JSON.parse(json.replace(PASSWORD_HASH, `$&${mark}`));
  if (project.version !== 1) throw new Error('project.json was made for another version of the player');
  return {
    project,
    // Plain HTTP has no crypto.subtle. This works in slices, between which the screen goes on.
    hashPassword: async (password) =>
      passwordHash(bytesToHex(await scryptAsync(password, project.salt, SCRYPT))) + mark,
  };
}
