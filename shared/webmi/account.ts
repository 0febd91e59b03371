import { Listeners } from '../base/listeners.ts';
import { askAccount, type Credentials, sendLogin, sendPasswordChange } from './account-requests.ts';
import type { LoginAttempt, LoginReply, LogoutReply } from './api.ts';
import type { ClientVariables, Fields } from './data.ts';
import {
  belongsTo,
  clientVariablesOf,
  errorOf,
  itemsOf,
  NO_CONNECTION,
  NO_LINK,
  REFUSED,
  reasonOf,
} from './replies.ts';
import type { Session } from './session.ts';
import { hasFailedCode, secondStepOf } from './two-factor.ts';

interface AccountHooks {
  /** Resolves when the writes under way, which belong to the present user, are through. */
  writesDone(): Promise<void> | undefined;
  /** What may be read has changed. */
  onUserChange(): void;
  onVariablesChange(variables: ClientVariables): void;
}

type LoginOutcome = LoginReply[''];

/** How long a login waits for client variables that may never come. */
const DETAILS_TIME = 1000;
const DETAILS = ['tries', 'locktime', 'logindelayed', 'passwordvalidity', 'twofactor-state'];
const CODE_AWAITED = 'a two-factor code is needed';

/** Who is logged in. Logins and logouts go out one after the other, and the last one asked for counts. */
export class Account {
  readonly onLogin = new Listeners<LoginAttempt>();
  keepsUser = false;
  readonly #hooks: AccountHooks;
  /** As published. What is shown names no user while a code is awaited. */
  #told: ClientVariables = {};
  #shown: ClientVariables = {};
  #session: Session | undefined;
  /** For the next session. A login that took a code has none: it cannot be repeated without the user. */
  #credentials: Credentials | undefined;
  /** The user's last word: a login, or nobody. */
  #wish: object | 'nobody' | undefined;
  /** The server has published the present login, so that a later item without a user ends it. */
  #published = false;
  /** This server publishes its logins, so that their replies need not be believed. */
  #publishesLogins = false;
  /** The session may have a user, or half of one. */
  #occupied = false;
  #onTold: (() => void) | undefined;
  #turn: Promise<unknown> = Promise.resolve();
  #userBeforeLoss: string | undefined;

  constructor(hooks: AccountHooks) {
    this.#hooks = hooks;
  }

  get variables(): ClientVariables {
    return this.#shown;
  }

  get lostLogin(): string | undefined {
    return this.#credentials ? undefined : this.#userBeforeLoss;
  }

  /** Logs in again on a new session, if someone was logged in. */
  async attach(session: Session): Promise<void> {
    this.#session = session;
    const credentials = this.#credentials;
    if (credentials) await this.#inTurn(() => this.#restore(session, credentials));
    else this.#wish = undefined;
  }

  detach(): void {
    this.#session = undefined;
    this.#occupied = false;
    this.#userBeforeLoss ??= this.#shown.username;
    this.#clear();
  }

  /** Nobody is logged in from here on, whatever is still on its way. */
  forget(): void {
    this.#wish = 'nobody';
    this.#credentials = undefined;
    this.#userBeforeLoss = undefined;
    this.#clear();
  }

  login(credentials: Credentials): Promise<LoginOutcome> {
    const previous = this.keepsUser ? this.#credentials : undefined;
    this.#credentials = undefined;
    return this.#attempt(credentials, async (session) => {
      // A server may leave the previous user logged in when it refuses the next, or while it awaits a code.
      if (this.#occupied) await this.#logOut(session);
      const send = (): Promise<Fields> => sendLogin(session, credentials);
      const outcome = await this.#authenticate(session, credentials, send, 'wrong user name or password');
      if (!outcome.error && this.#wish === credentials) this.#credentials = credentials;
      if (!this.#isDecided(outcome) || this.#wish !== credentials) return outcome;
      if (outcome.error && previous) {
        const again = await this.#authenticate(session, credentials, () => sendLogin(session, previous), '');
        if (!again.error && this.#wish === credentials) this.#credentials = previous;
      }
      this.onLogin.emit({ isRefused: Boolean(outcome.error), user: this.#shown.username });
      return outcome;
    });
  }

  sendCode(code: string): Promise<LoginOutcome> {
    const wish = {};
    return this.#attempt(wish, async (session) => {
      const send = (): Promise<Fields> => askAccount(session, 'twofactor-login', { code });
      const outcome = await this.#authenticate(session, wish, send, 'wrong code');
      if (!outcome.error && this.#wish === wish) this.onLogin.emit({ isRefused: false, user: this.#shown.username });
      return outcome;
    });
  }

  #isDecided({ error = 0 }: LoginOutcome): boolean {
    return (error === REFUSED || error > NO_LINK) && !secondStepOf(this.#told);
  }

  /** Cannot fail: a session that will not log out is given up. */
  async logout(): Promise<LogoutReply['']> {
    const session = this.#session;
    this.forget();
    if (session) await this.#inTurn(() => this.#logOut(session));
    return {};
  }

  async changePassword(old: string, next: Credentials): Promise<Fields> {
    const reply = this.#session ? await sendPasswordChange(this.#session, old, next) : NO_CONNECTION;
    const kept = this.#credentials;
    if (!errorOf(reply) && kept?.username.toLowerCase() === next.username.toLowerCase()) {
      this.#credentials = { ...kept, password: next.password };
    }
    return reply;
  }

  /** Takes the reply to a `publish`. */
  receive(session: Session, reply: Fields): void {
    for (const fields of itemsOf(reply)) {
      if (session.ended || !belongsTo(fields, '')) continue;
      const told = clientVariablesOf('event' in fields ? { ...this.#told, ...fields } : fields);
      const halfway = secondStepOf(told) !== undefined;
      const hasUser = told.username !== undefined && !halfway;
      // It was overtaken by the logout.
      if (hasUser && this.#wish === 'nobody') continue;
      if (halfway || (!hasUser && this.#published)) this.#credentials = undefined;
      if (!hasUser && this.#published) this.#hooks.onUserChange();
      this.#published = hasUser;
      this.#publishesLogins ||= hasUser || halfway;
      this.#occupied ||= hasUser || halfway;
      this.#tell(told);
      this.#onTold?.();
    }
  }

  async #attempt(wish: object, task: (session: Session) => Promise<LoginOutcome>): Promise<LoginOutcome> {
    const session = this.#session;
    this.#wish = wish;
    return session ? this.#inTurn(() => task(session)) : failure(NO_CONNECTION);
  }

  #inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#turn.then(() => this.#hooks.writesDone()).then(task);
    this.#turn = result.catch(() => {});
    return result;
  }

  /** The reply alone does not tell whether a code is awaited: that comes with the client variables. */
  async #authenticate(
    session: Session,
    wish: object,
    send: () => Promise<Fields>,
    wrong: string,
  ): Promise<LoginOutcome> {
    const before = this.#told;
    const reply = await send();
    const refusal = refusalIn(reply, wrong);
    this.#occupied ||= !refusal;
    // After a code that the reply takes, "still awaited" is older news that the reply has overtaken.
    const tookCode = secondStepOf(before) && clientVariablesOf(reply).username;
    const isHalfway = (): boolean => (tookCode ? hasFailedCode(this.#told) : secondStepOf(this.#told) !== undefined);
    const isTold = (): boolean =>
      this.#told !== before && (refusal ? DETAILS.some((key) => key in this.#told) : this.#published || isHalfway());
    if (session.server.publishes && this.#wish === wish && errorOf(reply) > NO_LINK && !isTold()) {
      const patience = !refusal && this.#publishesLogins ? session.line.timeout : DETAILS_TIME;
      await session.pause(patience, (stop) => {
        this.#onTold = () => isTold() && stop();
      });
      this.#onTold = undefined;
    }
    if (session.ended) return failure({ error: errorOf(reply) || NO_LINK, errorstring: 'the connection is lost' });
    if (secondStepOf(this.#told))
      return failure({ errorstring: secondStepOf(before) ? wrong : CODE_AWAITED, ...(errorOf(reply) && reply) });
    if (refusal) return refusal;
    const { username } = this.#published ? this.#told : clientVariablesOf(reply);
    if (this.#wish === wish) {
      if (!this.#published) this.#tell(username ? { username } : {});
      this.#hooks.onUserChange();
    }
    return username ? { username } : {};
  }

  /** Comes before the first `publish`, and so cannot wait for one. */
  async #restore(session: Session, credentials: Credentials): Promise<void> {
    const reply = await sendLogin(session, credentials);
    if (session.ended) return;
    const refused = refusalIn(reply, '') !== undefined;
    this.#occupied ||= !refused;
    if (this.#credentials !== credentials) return;
    if (refused) this.#credentials = undefined;
    else if (!this.#publishesLogins) this.#tell(clientVariablesOf({ username: reply.username }));
  }

  async #logOut(session: Session): Promise<void> {
    this.#published = false;
    const reply = await session.call('logout');
    if (errorOf(reply)) return session.fail({ ...reply, errorstring: `the logout failed: ${reasonOf(reply)}` });
    this.#occupied = false;
    if (this.#told.username || secondStepOf(this.#told)) this.#clear();
    this.#hooks.onUserChange();
  }

  #clear(): void {
    this.#published = false;
    this.#tell({});
  }

  #tell(told: ClientVariables): void {
    this.#told = told;
    const { username: _name, right: _right, ...anonymous } = told;
    const shown: ClientVariables = secondStepOf(told) ? anonymous : told;
    if (shown.username) this.#userBeforeLoss = undefined;
    if (JSON.stringify(shown) === JSON.stringify(this.#shown)) return;
    this.#shown = shown;
    this.#hooks.onVariablesChange(shown);
  }
}

function failure(reply: Fields): LoginOutcome {
  return { username: '', error: errorOf(reply) || REFUSED, errorstring: reasonOf(reply) };
}

function refusalIn(reply: Fields, wrong: string): LoginOutcome | undefined {
  if (errorOf(reply)) return failure(reply);
  return 'username' in reply && !clientVariablesOf(reply).username ? failure({ errorstring: wrong }) : undefined;
}
