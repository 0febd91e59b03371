import { Secret, TOTP } from 'otpauth';
import { renderSVG } from 'uqr';
import type { KeptAccount } from './keeper.ts';

/** A user's authenticator app: six digits every 30 s, by RFC 6238. */
export class Authenticator {
  readonly #totp: TOTP;
  #lastStep: number | undefined;

  constructor(username: string, issuer: string, kept?: KeptAccount['app']) {
    // A long name would not fit into a QR code.
    const label = [...username].slice(0, 64).join('');
    const secret = kept ? Secret.fromBase32(kept.seed) : new Secret({ size: 20 });
    this.#totp = new TOTP({ issuer, label, secret });
    this.#lastStep = kept?.lastStep;
  }

  /** What must outlast the server, once the app is set up. */
  get kept(): KeptAccount['app'] {
    return this.#lastStep === undefined ? undefined : { seed: this.seed(), lastStep: this.#lastStep };
  }

  /** The first right code proves that the app has the seed. */
  get isSetUp(): boolean {
    return this.#lastStep !== undefined;
  }

  /** In base32. */
  seed(): string {
    return this.#totp.secret.base32;
  }

  /** An SVG in base64. */
  qrCode(): string {
    return Buffer.from(renderSVG(this.#totp.toString(), { border: 4, pixelSize: 4 })).toString('base64');
  }

  /** Takes the code of this step or of one beside it, but never one as old as the last that it took. */
  accept(code: string, now: number): boolean {
    const offset = /^\d{6}$/.test(code) ? this.#totp.validate({ token: code, timestamp: now, window: 1 }) : null;
    if (offset === null) return false;
    const step = this.#totp.counter({ timestamp: now }) + offset;
    if (this.#lastStep !== undefined && step <= this.#lastStep) return false;
    this.#lastStep = step;
    return true;
  }
}
