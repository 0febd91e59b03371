import type { Value } from './value.ts';

/** scrypt's costs, which take 32 MB. An export and its player must agree on them. */
export const SCRYPT = { N: 2 ** 15, r: 8, p: 1, dkLen: 32 } as const;

/** What stands in a password's place: `scrypt:` and the key in hexadecimal. In a running player a mark follows. */
export const PASSWORD_HASH = /scrypt:[\da-f]{64}/g;
const WHOLE_HASH = /^scrypt:[\da-f]{64}[\da-f]*$/;

export function passwordHash(hexKey: string): string {
  return `scrypt:${hexKey}`;
}

export function isPasswordHash(value: Value | undefined): boolean {
  return typeof value === 'string' && WHOLE_HASH.test(value);
}

/** Gives what would stand in this password's place. */
export type PasswordHasher = (password: string) => Promise<string>;
