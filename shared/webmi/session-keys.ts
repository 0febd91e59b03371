import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex, randomBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Fields } from './data.ts';
import { rsaEncrypt } from './rsa.ts';

/** A session's secret, and the signatures and digests that are made with it. */
export class SessionKeys {
  readonly secret = bytesToHex(randomBytes(16));
  /** Known once the server has made the session. */
  id: string | undefined;
  #cnonce = 0;

  sign(extras: Readonly<Record<string, number>> = {}): string | undefined {
    if (this.id === undefined) return undefined;
    const cnonce = ++this.#cnonce;
    return Object.entries({ sessionid: this.id, cnonce, digest: this.digest(String(cnonce)), ...extras })
      .map(([name, value]) => `${name}="${value}"`)
      .join(', ');
  }

  digest(text: string): string {
    return bytesToHex(md5(utf8ToBytes(`${this.id}:${this.secret}:${text}`))).toUpperCase();
  }
}

/** Empty for a server without a key, and nothing when the key cannot take the text. */
export function encryptFor(info: Fields, text: string): string | undefined {
  const { encryptionmodulus: modulus, encryptionexponent: exponent } = info;
  try {
    return modulus && exponent ? rsaEncrypt(text, String(modulus), String(exponent)) : '';
  } catch {
    return undefined;
  }
}
