import type { ClientVariables, LoginReply, LogoutReply } from './data.ts';
import { clientVariablesOf, errorOf, type Fields, itemsOf, NO_LINK, NOT_SENT, REFUSED, reasonOf } from './replies.ts';
import type { Session } from './session.ts';

interface Credentials {
  readonly username: string;
  readonly password: string;
}

interface AccountHooks {
  /** Resolves when the writes under way, which belong to the present user, are through. */
  writesDone(): Promise<void> | undefined;
  /** What may be read has changed. */
  onUserChange(): void;
  onVariablesChange(variables: ClientVariables): void;
}

/** Who is logged in. Logins and logouts go out one after the other, and the last one asked for counts. */
export class Account {
  readonly #hooks: AccountHooks;
  #variables: ClientVariables = {};
  #session: Session | undefined;
  /** For the next session. */
  #credentials: Credentials | undefined;
  /** The user's last word: whom to log in, or nobody. */
  #wish: Credentials | 'nobody' | undefined;
  /** The server has published the present login, so that a later item without a user ends it. */
  #published = false;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(hooks: AccountHooks) {
    this.#hooks = hooks;
  }

  get variables(): ClientVariables {
    return this.#variables;
  }

  /** Logs in again on a new session, if someone was logged in. */
  async attach(session: Session): Promise<void> {
    this.#session = session;
    const credentials = this.#credentials;
    if (credentials) await this.#inTurn(() => this.#logIn(session, credentials));
    else this.#wish = undefined;
  }

  detach(): void {
    this.#session = undefined;
    this.#published = false;
    this.#show({});
  }

  /** Nobody is logged in from here on, whatever is still on its way. */
  forget(): void {
    this.#wish = 'nobody';
    this.#credentials = undefined;
    this.#published = false;
    this.#show({});
  }

  async login(username: string, password: string): Promise<LoginReply['']> {
    const session = this.#session;
    const credentials = { username, password };
    this.#credentials = undefined;
    this.#wish = credentials;
    if (!session) return { username: '', error: NOT_SENT, errorstring: 'there is no connection to the server' };
    return this.#inTurn(() => this.#logIn(session, credentials));
  }

  /** Cannot fail: a session that will not log out is given up. */
  async logout(): Promise<LogoutReply['']> {
    const session = this.#session;
    this.forget();
    if (session) await this.#inTurn(() => this.#logOut(session));
    return {};
  }

  /** Takes the reply to a `publish`. */
  receive(session: Session, reply: Fields): void {
    for (const fields of itemsOf(reply)) {
      if (session.ended || ![fields.subscriptionid].flat().includes('')) continue;
      const variables = clientVariablesOf('event' in fields ? { ...this.#variables, ...fields } : fields);
      // It was overtaken by the logout.
      if (variables.username && this.#wish === 'nobody') continue;
      if (!variables.username && this.#published) {
        this.#credentials = undefined;
        this.#hooks.onUserChange();
      }
      this.#published = variables.username !== undefined;
      this.#show(variables);
    }
  }

  #inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#turn.then(() => this.#hooks.writesDone()).then(task);
    this.#turn = result;
    return result;
  }

  async #logIn(session: Session, credentials: Credentials): Promise<LoginReply['']> {
    const reply = await session.login(credentials.username, credentials.password);
    const counts = this.#wish === credentials;
    if (session.ended) return { username: '', error: errorOf(reply) || NO_LINK, errorstring: 'the connection is lost' };
    const { username } = clientVariablesOf(reply);
    if (errorOf(reply) || ('username' in reply && !username)) {
      if (counts) this.forget();
      // A server may leave the previous user logged in.
      await this.#logOut(session);
      const errorstring = errorOf(reply) ? reasonOf(reply) : 'wrong user name or password';
      return { username: '', error: errorOf(reply) || REFUSED, errorstring };
    }
    if (counts) {
      this.#credentials = credentials;
      // The rights follow through `publish`, unless they have come already.
      if (this.#variables.username !== (username ?? credentials.username)) {
        this.#published = false;
        this.#show(username ? { username } : {});
      }
      this.#hooks.onUserChange();
    }
    return username ? { username } : {};
  }

  async #logOut(session: Session): Promise<void> {
    const reply = await session.call('logout');
    if (errorOf(reply)) session.fail(`the logout failed: ${reasonOf(reply)}`);
    else this.#hooks.onUserChange();
  }

  #show(variables: ClientVariables): void {
    if (JSON.stringify(variables) === JSON.stringify(this.#variables)) return;
    this.#variables = variables;
    this.#hooks.onVariablesChange(variables);
  }
}
