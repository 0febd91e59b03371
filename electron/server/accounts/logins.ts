import { isEmailAddress, type SimulatedUser } from '#shared/values/simulation.ts';
import { attempt, Refusal } from '../../sources/refusal.ts';
import type { Access } from '../core/access.ts';
import type { Announcement } from '../core/events.ts';
import type { Plant } from '../core/service.ts';
import type { ServerSession, Sessions } from '../core/sessions.ts';
import { type Account, Accounts } from './accounts.ts';
import { Challenge, TWO_FACTOR_STATE } from './challenge.ts';
import type { AccountKeeper, KeptAccount } from './keeper.ts';
import type { Outbox } from './outbox.ts';
import { PASSWORD_FAULTS } from './password-policy.ts';
import type { Tries, Verdict } from './tries.ts';

const VERDICT_FAULTS = {
  wrong: PASSWORD_FAULTS.badOldPassword,
  delayed: PASSWORD_FAULTS.delayed,
  locked: PASSWORD_FAULTS.locked,
} as const;

/** The password is in the form that accounts have it. It is missing where its cipher or its digest was wrong. */
export interface Credentials {
  readonly username: string;
  readonly password: string | undefined;
}

interface NewPassword {
  /** In the form that accounts have it. */
  readonly stored: string;
  /** The mask of what is wrong with it. */
  readonly faults: number;
}

/** Who is logged in on which session, and what users do with their accounts. */
export class Logins {
  readonly #plant: Plant;
  readonly #sessions: Sessions;
  readonly #outbox: Outbox;
  readonly #keeper: AccountKeeper | undefined;
  readonly accounts: Accounts;
  readonly #challenges = new WeakMap<ServerSession, Challenge>();

  constructor(plant: Plant, sessions: Sessions, outbox: Outbox, keeper?: AccountKeeper) {
    this.#keeper = keeper;
    this.#plant = plant;
    this.#sessions = sessions;
    this.#outbox = outbox;
    this.accounts = new Accounts(plant.clock);
    sessions.onEnd.add((session) => this.#announceLogout(session));
    if (!keeper) return;
    this.accounts.load(keeper.accounts, true);
    for (const kept of keeper.accounts) this.accounts.restore(kept);
    keeper.onChange.add((name) => this.#takeKept(name, keeper.accounts));
  }

  /** A typed password in the form that accounts have it. With a name, it equals that user's if it is right. */
  stored(password: string, username?: string): string | Promise<string> {
    this.#keeper?.refresh();
    return this.#keeper?.hash(password, this.accounts.find(username)?.user.password) ?? password;
  }

  /** Whoever is logged in gets their edited rights at once. A removed user is logged out, as are all on `reset`. */
  load(users: readonly SimulatedUser[], reset: boolean): void {
    // The passwords of the Users sheet are for the simulator, and open nothing on a machine.
    if (this.#keeper) return;
    this.accounts.load(users, reset);
    if (reset) this.#outbox.clear();
    for (const session of this.#sessions.all()) {
      const account = this.#challenges.get(session)?.account;
      const name = account?.user.name ?? session.access.user?.name;
      const present = this.accounts.find(name);
      if (name !== undefined && (reset || !present)) this.logout(session);
    }
    this.#showEditedUsers();
  }

  /** Gives the user's name, or an empty one after a refusal and while a code is awaited. Logs the previous user out. */
  login(session: ServerSession, { username, password }: Credentials): string {
    this.#announceLogout(session);
    this.#challenges.delete(session);
    const [account, tries] = [this.accounts.find(username), this.accounts.triesOf(username)];
    const verdict = tries.judge(
      () => account !== undefined && !account.isDisabled && password === account.user.password,
    );
    if (!account || verdict !== 'passed') {
      this.#announceFailure(session, 'loginFailed', account, tries, verdict);
      return show(session, undefined, tries.clientVariables());
    }
    if (!account.user.twoFactor) return this.#admit(session, account, {});
    const challenge = new Challenge(account, account.user.twoFactor, this.#plant.clock, this.#outbox);
    this.#challenges.set(session, challenge);
    return show(session, undefined, challenge.clientVariables(TWO_FACTOR_STATE.awaited));
  }

  /** Answers as `login` does. After a wrong code, another may be tried. */
  enterCode(session: ServerSession, code: string): string {
    const challenge = this.#challenges.get(session);
    if (!challenge?.isOpen) {
      if (session.access.user) throw new Refusal('denied', 'No login waits for a code');
      return show(session, undefined, { 'twofactor-state': TWO_FACTOR_STATE.invalid });
    }
    const { account } = challenge;
    const verdict = account.tries.judge(() => challenge.accept(code));
    if (verdict === 'passed') return this.#admit(session, account, challenge.clientVariables(TWO_FACTOR_STATE.passed));
    this.#announceFailure(session, 'codeFailed', account, account.tries, verdict);
    const state = TWO_FACTOR_STATE.awaited | TWO_FACTOR_STATE.failed;
    return show(session, undefined, { ...challenge.clientVariables(state), ...account.tries.clientVariables() });
  }

  logout(session: ServerSession): void {
    this.#announceLogout(session);
    this.#challenges.delete(session);
    show(session, undefined, {});
  }

  challengeOf(session: ServerSession): Challenge {
    const challenge = this.#challenges.get(session);
    if (!challenge?.isOpen) throw new Refusal('denied', 'No login waits for a code. Log in with the password first');
    return challenge;
  }

  /** The next login sets up an app afresh. */
  resetTwoFactor(session: ServerSession): void {
    const account = this.#accountOf(session);
    this.#keep(account, { app: undefined });
    account.authenticator = undefined;
    this.#announce(session, 'twoFactorReset', account.user.name);
  }

  /** The old password is proof enough, unless the user has a second factor: then they must be logged in. */
  changePassword(session: ServerSession, old: Credentials, { stored: password, faults }: NewPassword): void {
    const account = this.accounts.find(old.username);
    if (!account || (account.user.twoFactor && session.access.user?.name !== old.username)) {
      throw new Refusal('denied', `Error ${PASSWORD_FAULTS.badUser}`);
    }
    const verdict = account.tries.judge(() => !account.isDisabled && old.password === account.user.password);
    if (verdict !== 'passed') {
      this.#announceFailure(session, 'passwordChangeFailed', account, account.tries, verdict);
      throw new Refusal('denied', `Error ${VERDICT_FAULTS[verdict]}`);
    }
    if (faults) throw new Refusal('badValue', `Error ${faults}`);
    const passwordChanged = this.#plant.clock.now();
    this.#keep(account, { password, passwordChanged });
    account.tries.clear();
    account.user = { ...account.user, password };
    account.passwordChanged = passwordChanged;
    this.#announce(session, 'passwordChanged', old.username);
  }

  changeEmail(session: ServerSession, email: string): void {
    const waiting = this.#challenges.get(session);
    const challenge = waiting?.isOpen && waiting.needsEmail ? waiting : undefined;
    const account = challenge?.account ?? this.#accountOf(session);
    if (!isEmailAddress(email)) throw new Refusal('badValue', 'An e-mail address looks like name@example.com');
    this.#keep(account, { email });
    account.user = { ...account.user, email };
    this.#announce(session, 'emailChanged', account.user.name);
    this.#showEditedUsers();
    if (!challenge) return;
    challenge.sendMail();
    show(session, undefined, challenge.clientVariables(TWO_FACTOR_STATE.awaited));
  }

  /** It holds at once on every session. A disabled user is logged out, and so is one whose code is awaited. */
  changeAccount(
    account: Account,
    { rights, enabled }: { rights: readonly string[]; enabled: boolean },
    { user: admin, peer }: Access,
  ): void {
    this.#keep(account, { rights, isDisabled: !enabled });
    account.user = { ...account.user, rights };
    account.isDisabled = !enabled;
    this.#plant.events.announce('userChanged', admin?.name ?? '', {
      subject: account.user.name,
      peer,
      detail: stateOf(account),
    });
    if (!enabled) this.#logOutEverywhere(account.user.name);
    this.#showEditedUsers();
  }

  /** Whoever is logged in with a password that no longer holds is logged out. */
  #takeKept(name: string, all: readonly KeptAccount[]): void {
    const [before, kept] = [this.accounts.find(name)?.user, all.find((one) => one.name === name)];
    this.accounts.load(all, false);
    if (kept) this.accounts.restore(kept);
    this.#plant.events.announce('userChanged', '', { subject: name, detail: stateOf(this.accounts.find(name)) });
    if (!kept || kept.isDisabled || kept.password !== before?.password) this.#logOutEverywhere(name);
    this.#showEditedUsers();
  }

  #logOutEverywhere(name: string): void {
    for (const session of this.#sessions.all()) {
      const user = this.#challenges.get(session)?.account.user ?? session.access.user;
      if (user?.name === name) this.logout(session);
    }
  }

  #keep({ user }: Account, change: Partial<KeptAccount>): void {
    this.#keeper?.keep(user.name, change);
  }

  #announce({ access }: ServerSession, kind: Announcement['kind'], username: string): void {
    this.#plant.events.announce(kind, username, { peer: access.peer });
  }

  #accountOf({ access }: ServerSession): Account {
    const account = this.accounts.find(access.user?.name);
    if (!account) throw new Refusal('denied', 'Nobody is logged in');
    return account;
  }

  #admit(session: ServerSession, account: Account, details: object): string {
    this.#challenges.delete(session);
    account.tries.clear();
    account.logins = (account.logins ?? 0) + 1;
    account.lastLogin = this.#plant.clock.now();
    const { logins, lastLogin, authenticator } = account;
    // A full disk must not lock the operators out.
    attempt(() => this.#keep(account, { logins, lastLogin, app: authenticator?.kept }));
    this.#announce(session, 'login', account.user.name);
    return show(session, account.user, details);
  }

  #showEditedUsers(): void {
    const shown = (user: SimulatedUser | undefined): string =>
      JSON.stringify([user?.rights, user?.language, user?.email]);
    for (const session of this.#sessions.all()) {
      const { user, loginDetails } = session.access;
      const edited = this.accounts.find(user?.name)?.user;
      if (shown(edited) !== shown(user)) show(session, edited, loginDetails);
    }
  }

  #announceLogout(session: ServerSession): void {
    if (session.access.user) this.#announce(session, 'logout', session.access.user.name);
  }

  /** An unknown name is left out: it may be a password typed into the wrong field. */
  #announceFailure(
    session: ServerSession,
    kind: 'loginFailed' | 'codeFailed' | 'passwordChangeFailed',
    account: Account | undefined,
    tries: Tries,
    verdict: Verdict,
  ): void {
    const name = account?.user.name ?? '';
    this.#announce(session, kind, name);
    if (verdict !== 'locked' && tries.clientVariables().tries === 0) this.#announce(session, 'locked', name);
  }
}

function stateOf(account: Account | undefined): string {
  if (!account) return 'removed';
  return account.isDisabled ? 'disabled' : account.user.rights.join(', ');
}

/** Gives the user's name. */
function show({ access, publisher }: ServerSession, user: SimulatedUser | undefined, details: object): string {
  access.user = user;
  access.loginDetails = details;
  publisher.userChanged();
  return user?.name ?? '';
}
