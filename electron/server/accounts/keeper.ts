import type { Listeners } from '#shared/base/listeners.ts';
import type { SimulatedUser } from '#shared/values/simulation.ts';

/** An account that outlasts the server. Its `password` is a hash. */
export interface KeptAccount extends SimulatedUser {
  readonly isDisabled?: boolean | undefined;
  readonly logins?: number | undefined;
  readonly lastLogin?: number | undefined;
  readonly passwordChanged?: number | undefined;
  /** Of an authenticator app that is set up. */
  readonly app?: { readonly seed: string; readonly lastStep: number } | undefined;
}

/** Where a server in the plant has its accounts. A simulator has the Users sheet instead. */
export interface AccountKeeper {
  readonly accounts: readonly KeptAccount[];
  /** Somebody else has added, changed or removed the account of this name. */
  readonly onChange: Listeners<string>;
  /** Looks for such changes now. */
  refresh(): void;
  /** With `like`, the result equals it if that is the hash of this password. */
  hash(password: string, like?: string): Promise<string>;
  /** Throws a `Refusal` if the change could not be kept. */
  keep(name: string, change: Partial<KeptAccount>): void;
}
