import { constants, generateKeyPair, generateKeyPairSync, type KeyObject, privateDecrypt } from 'node:crypto';

const KEY_BYTES = 128;
const SHORTEST_PADDING = 8;

let key: KeyObject | undefined;
let isPreparing = false;

/** One for the process, made on first use: making it costs more than a whole screen test. */
function privateKey(): KeyObject {
  key ??= generateKeyPairSync('rsa', { modulusLength: KEY_BYTES * 8 }).privateKey;
  return key;
}

/** Makes the key on another thread, so that the first client holds nobody up. */
export function prepareKey(): void {
  if (key || isPreparing) return;
  isPreparing = true;
  generateKeyPair('rsa', { modulusLength: KEY_BYTES * 8 }, (error, _, made) => {
    if (!error) key ??= made;
  });
}

/** In hex. */
export function publicKey(): { modulus: string; exponent: string } {
  const { n = '', e = '' } = privateKey().export({ format: 'jwk' });
  const hex = (number: string): string =>
    Buffer.from(number, 'base64url').toString('hex').replace(/^0+/, '').toUpperCase();
  return { modulus: hex(n), exponent: hex(e) };
}

/** Clients may drop leading zeros. Node refuses to remove PKCS#1 v1.5 padding, so that is done here. */
export function decrypt(cipherHex: string): Buffer | undefined {
  if (!/^[\da-f]+$/i.test(cipherHex)) return undefined;
  const cipher = Buffer.from(cipherHex.replace(/^0+/, '').padStart(KEY_BYTES * 2, '0'), 'hex');
  try {
    const block = privateDecrypt({ key: privateKey(), padding: constants.RSA_NO_PADDING }, cipher);
    const separator = block.indexOf(0, 2);
    return block.readUInt16BE() === 2 && separator >= 2 + SHORTEST_PADDING ? block.subarray(separator + 1) : undefined;
  } catch {
    return undefined;
  }
}
