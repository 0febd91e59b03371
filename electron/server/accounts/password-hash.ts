import { randomBytes, scrypt } from 'node:crypto';
import { takingTurns } from '#shared/base/turns.ts';

/** The cost, the salt and the key. The cost is the power of two that scrypt's N is. */
export const PASSWORD_HASH = /^scrypt\$(1[0-8])\$([\w-]{22})\$[\w-]{43}$/;

const COST = 15;

/** One at a time: each takes 32 MB, and a thread that the disk's flushes also wait for. */
const inTurn = takingTurns();

/** With `like`, it takes that hash's cost and salt, and so gives the same text for the same password. */
export function hashPassword(password: string, like = ''): Promise<string> {
  const [, cost = COST, salt = randomBytes(16).toString('base64url')] = PASSWORD_HASH.exec(like) ?? [];
  const N = 2 ** Number(cost);
  return inTurn(
    () =>
      new Promise<string>((resolve, reject) =>
        // A terminal and a touch keyboard may spell an accent differently.
        scrypt(password.normalize('NFC'), salt, 32, { N, r: 8, p: 1, maxmem: 2048 * N }, (error, key) =>
          error ? reject(error) : resolve(`scrypt$${cost}$${salt}$${key.toString('base64url')}`),
        ),
      ),
  );
}
