import { bytesToHex, randomBytes, utf8ToBytes } from '@noble/hashes/utils.js';

/**
 * RSA with PKCS#1 v1.5 padding; key and result are hex. Web Crypto lacks this padding, and plain HTTP pages lack Web
 * Crypto. Throws when the key is not hex or is too short for the text.
 */
export function rsaEncrypt(text: string, modulusHex: string, exponentHex: string): string {
  const modulus = BigInt(`0x${modulusHex}`);
  const keyBytes = Math.ceil(modulus.toString(16).length / 2);
  const message = utf8ToBytes(text);
  if (message.length > keyBytes - 11) throw new RangeError('The key is too short for the text.');
  const padding = randomBytes(keyBytes - message.length - 3).map((byte) => byte || 1);
  const block = BigInt(`0x02${bytesToHex(padding)}00${bytesToHex(message)}`);
  let cipher = 1n;
  for (const bit of BigInt(`0x${exponentHex}`).toString(2)) {
    cipher = (cipher * cipher * (bit === '1' ? block : 1n)) % modulus;
  }
  return cipher
    .toString(16)
    .toUpperCase()
    .padStart(keyBytes * 2, '0');
}
