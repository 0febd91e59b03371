import type { Clock } from '#shared/base/clock.ts';
import { isEmailAddress } from '#shared/values/simulation.ts';
import { Refusal } from '../../sources/refusal.ts';
import type { Account } from './accounts.ts';
import { Authenticator } from './authenticator.ts';
import type { Outbox } from './outbox.ts';

export const TWO_FACTOR_STATE = { invalid: 1, awaited: 2, failed: 4, passed: 8 } as const;
const TYPES = { app: 1, email: 2 } as const;
const ERRORS = { ok: 1, emailMissing: 2, emailInvalid: 4, appNotSetUp: 8 } as const;
const LIFETIME = 600_000;

/** A login whose password was right, and which waits for its second factor. */
export class Challenge {
  readonly account: Account;
  readonly #type: keyof typeof TYPES;
  readonly #password: string;
  readonly #clock: Clock;
  readonly #outbox: Outbox;
  #since: number;
  #mailedCode: string | undefined;

  constructor(account: Account, type: keyof typeof TYPES, clock: Clock, outbox: Outbox) {
    this.account = account;
    this.#type = type;
    this.#password = account.user.password;
    this.#clock = clock;
    this.#outbox = outbox;
    this.#since = clock.monotonic();
    if (type === 'email' && !this.needsEmail) this.sendMail();
  }

  get isOpen(): boolean {
    const { password, twoFactor } = this.account.user;
    return password === this.#password && twoFactor === this.#type && this.#clock.monotonic() - this.#since < LIFETIME;
  }

  /** There is no address to send the code to, so the user may give one. */
  get needsEmail(): boolean {
    return this.#type === 'email' && !isEmailAddress(this.account.user.email ?? '');
  }

  /** The new code replaces the last one. */
  sendMail(): void {
    const { name, email = '' } = this.account.user;
    if (this.#type !== 'email') throw new Refusal('denied', `${name} gets codes from an app, not by e-mail`);
    if (this.needsEmail) throw new Refusal('denied', `${name} has no usable e-mail address`);
    this.#mailedCode = this.#outbox.sendCode(name, email).code;
    this.#since = this.#clock.monotonic();
  }

  /** Only until the app is set up: after that, the password alone would be enough to copy the second factor. */
  setUp(): Authenticator {
    const { account } = this;
    if (this.#type !== 'app') throw new Refusal('denied', `${account.user.name} gets codes by e-mail, not from an app`);
    if (account.authenticator?.isSetUp)
      throw new Refusal('denied', `The app of ${account.user.name} is already set up`);
    account.authenticator ??= new Authenticator(account.user.name, account.issuer ?? 'Panelwright simulator');
    return account.authenticator;
  }

  accept(code: string): boolean {
    if (this.#type === 'email') return code === this.#mailedCode;
    return this.account.authenticator?.accept(code, this.#clock.now()) ?? false;
  }

  clientVariables(state: number): object {
    return { 'twofactor-state': state, 'twofactor-type': TYPES[this.#type], 'twofactor-error': this.#error() };
  }

  #error(): number {
    if (this.needsEmail) return this.account.user.email ? ERRORS.emailInvalid : ERRORS.emailMissing;
    return this.#type === 'app' && !this.account.authenticator?.isSetUp ? ERRORS.appNotSetUp : ERRORS.ok;
  }
}
