import { createHash } from 'node:crypto';
import type { Clock } from '#shared/clock.ts';
import type { SimulatedUser } from '#shared/values/simulation.ts';
import { Access } from './access.ts';
import type { Alarms } from './alarms.ts';
import { LIMITS } from './limits.ts';
import { Publisher } from './publisher.ts';
import { Refusal } from './refusal.ts';
import { decrypt } from './server-key.ts';
import type { Variables } from './variables.ts';

export interface ServerSession {
  readonly id: string;
  readonly secret: Buffer;
  readonly access: Access;
  readonly publisher: Publisher;
  cancelExpiry?: () => void;
}

interface Credentials {
  readonly username: string;
  readonly cipher: string;
  readonly digest: string | undefined;
}

/** The clients that are connected, who is logged in there, and the check that a request comes from one of them. */
export class Sessions {
  readonly #variables: Variables;
  readonly #alarms: Alarms;
  readonly #clock: Clock;
  readonly #byId = new Map<string, ServerSession>();
  #users: readonly SimulatedUser[] = [];
  #lastId = 0;

  constructor(variables: Variables, alarms: Alarms, clock: Clock) {
    this.#alarms = alarms;
    this.#variables = variables;
    this.#clock = clock;
  }

  create(cipher: string): string {
    if (this.#byId.size >= LIMITS.sessions) {
      throw new Refusal('limit', `The simulator takes ${LIMITS.sessions} sessions at most`);
    }
    const secret = decrypt(cipher);
    if (!secret) throw new Refusal('session', 'The cipher is not a secret encrypted with the key that info gives');
    const id = (++this.#lastId).toString(16).toUpperCase();
    const access = new Access(this.#variables, this.#alarms);
    const session = { id, secret, access, publisher: new Publisher(access, this.#clock) };
    this.#byId.set(id, session);
    this.#restartExpiry(session);
    return id;
  }

  /** The session that signed this `X-WebMI` header. Requests overlap, so their cnonces may come in any order. */
  verify(signature = ''): ServerSession {
    const field = (name: string): string => new RegExp(`\\b${name}="([^"]*)"`).exec(signature)?.[1] ?? '';
    const session = this.#byId.get(field('sessionid'));
    const cnonce = field('cnonce');
    if (!session || !/^-?\d+$/.test(cnonce) || digestOf(session, cnonce) !== field('digest').toLowerCase()) {
      throw new Refusal('session', 'Invalid Session or Digest');
    }
    this.#restartExpiry(session);
    return session;
  }

  /** Whoever is logged in gets their edited rights at once. A removed user is logged out, as are all on `reset`. */
  loadUsers(users: readonly SimulatedUser[], reset: boolean): void {
    this.#users = users;
    for (const session of this.#byId.values()) {
      const { user } = session.access;
      const edited = reset ? undefined : users.find(({ name }) => name === user?.name);
      if (JSON.stringify(edited) !== JSON.stringify(user)) setUser(session, edited);
    }
  }

  /** Gives the user's name. A refusal gives an empty one, and logs the previous user out. */
  login(session: ServerSession, { username, cipher, digest }: Credentials): string {
    const user = this.#users.find(({ name }) => name === username);
    const accepted =
      user !== undefined &&
      decrypt(cipher)?.equals(Buffer.from(user.password)) &&
      (digest === undefined || digest.toLowerCase() === digestOf(session, user.password));
    setUser(session, accepted ? user : undefined);
    return accepted ? username : '';
  }

  logout(session: ServerSession): void {
    setUser(session, undefined);
  }

  delete(session: ServerSession): void {
    this.#byId.delete(session.id);
    session.cancelExpiry?.();
    session.publisher.close();
  }

  deleteAll(): void {
    for (const session of this.#byId.values()) this.delete(session);
  }

  #restartExpiry(session: ServerSession): void {
    session.cancelExpiry?.();
    session.cancelExpiry = this.#clock.after(LIMITS.sessionIdleTime, () => this.delete(session));
  }
}

function setUser({ access, publisher }: ServerSession, user: SimulatedUser | undefined): void {
  access.user = user;
  publisher.userChanged();
}

function digestOf({ id, secret }: ServerSession, text: string): string {
  return createHash('md5').update(`${id}:`).update(secret).update(`:${text}`).digest('hex');
}
