import { hostname } from 'node:os';
import type { Clock } from '#shared/base/clock.ts';
import type { SimulatedUser } from '#shared/values/simulation.ts';
import { LIMITS } from '../core/limits.ts';
import { Authenticator } from './authenticator.ts';
import type { KeptAccount } from './keeper.ts';
import { Tries } from './tries.ts';

export interface Account {
  /** As the Users sheet has it. */
  row: SimulatedUser;
  /** With the password and the e-mail address that the user has chosen since, and the level that an administrator has given. */
  user: SimulatedUser;
  tries: Tries;
  isDisabled?: boolean;
  /** How often the user has logged in. */
  logins?: number;
  lastLogin?: number;
  passwordChanged?: number;
  /** What an authenticator app lists it under, so that it is not taken for the simulator's. */
  issuer?: string;
  authenticator?: Authenticator | undefined;
}

/** The Users sheet, and what its users have changed. */
export class Accounts {
  readonly #clock: Clock;
  /** Names without an account are delayed and locked too, so that a login does not tell which ones exist. */
  readonly #strangers = new Map<string, Tries>();
  #byName = new Map<string, Account>();

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** What a user has changed stays until its own cell is edited, or until `reset`. */
  load(rows: readonly SimulatedUser[], reset: boolean): void {
    const before = reset ? undefined : this.#byName;
    if (reset) this.#strangers.clear();
    this.#byName = new Map();
    for (const row of rows) {
      const account = before?.get(row.name) ?? { row, user: row, tries: new Tries(this.#clock) };
      const kept = (cell: 'password' | 'email'): SimulatedUser =>
        row[cell] === account.row[cell] ? account.user : row;
      if (row.password !== account.row.password) account.tries.clear();
      if (row.twoFactor !== account.row.twoFactor) account.authenticator = undefined;
      const { rights } = row.rights.join() === account.row.rights.join() ? account.user : row;
      account.user = { ...row, rights, password: kept('password').password, email: kept('email').email };
      account.row = row;
      this.#byName.set(row.name, account);
    }
  }

  /** Takes all that was kept of a loaded account. */
  restore({ isDisabled = false, logins = 0, lastLogin, passwordChanged, app, ...user }: KeptAccount): void {
    const [account, issuer] = [this.find(user.name), `Panelwright ${hostname()}`];
    const authenticator = app && new Authenticator(user.name, issuer, app);
    if (account)
      Object.assign(account, { user, isDisabled, logins, lastLogin, passwordChanged, issuer, authenticator });
  }

  all(): Account[] {
    return [...this.#byName.values()];
  }

  find(name: string | undefined): Account | undefined {
    return name === undefined ? undefined : this.#byName.get(name);
  }

  triesOf(name: string): Tries {
    const key = name.slice(0, LIMITS.addressLength);
    const known = this.find(name)?.tries ?? this.#strangers.get(key);
    if (known) return known;
    if (this.#strangers.size >= LIMITS.unknownUsers) this.#strangers.clear();
    const tries = new Tries(this.#clock);
    // A copy, as a part of a text keeps the whole in memory.
    this.#strangers.set(Buffer.from(key).toString(), tries);
    return tries;
  }
}
