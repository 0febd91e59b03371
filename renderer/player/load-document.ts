import { scryptAsync } from '@noble/hashes/scrypt.js';
import { bytesToHex, randomBytes } from '@noble/hashes/utils.js';
import type { PlayerDocument } from '#shared/project/player-document.ts';
import { PASSWORD_HASH, type PasswordHasher, passwordHash, SCRYPT } from '#shared/values/password-hash.ts';

export async function loadDocument(): Promise<{ project: PlayerDocument; hashPassword: PasswordHasher }> {
  // Without a word on caching from the server, a browser would keep showing the last export.
  const response = await fetch('project.json', { cache: 'no-cache' });
  if (!response.ok) throw new Error(`the server answered with status ${response.status}`);
  // With a mark that only this page knows, a hash that was read in the file and typed in equals none.
  const mark = bytesToHex(randomBytes(16));
  const project: PlayerDocument = JSON.parse((await response.text()).replace(PASSWORD_HASH, `$&${mark}`));
  if (project.version !== 1) throw new Error('project.json was made for another version of the player');
  return {
    project,
    // Plain HTTP has no crypto.subtle. This works in slices, between which the screen goes on.
    hashPassword: async (password) =>
      passwordHash(bytesToHex(await scryptAsync(password, project.salt, SCRYPT))) + mark,
  };
}
