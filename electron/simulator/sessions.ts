import { createHash } from 'node:crypto';
import type { Clock } from '#shared/clock.ts';
import { LIMITS } from './limits.ts';
import { Publisher } from './publisher.ts';
import { Refusal } from './refusal.ts';
import { decrypt } from './server-key.ts';
import type { Variables } from './variables.ts';

export interface ServerSession {
  readonly id: string;
  readonly secret: Buffer;
  readonly publisher: Publisher;
  cancelExpiry?: () => void;
}

/** The clients that are connected, and the check that a request comes from one of them. */
export class Sessions {
  readonly #variables: Variables;
  readonly #clock: Clock;
  readonly #byId = new Map<string, ServerSession>();
  #lastId = 0;

  constructor(variables: Variables, clock: Clock) {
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
    const session = { id, secret, publisher: new Publisher(this.#variables, this.#clock) };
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

function digestOf({ id, secret }: ServerSession, cnonce: string): string {
  return createHash('md5').update(`${id}:`).update(secret).update(`:${cnonce}`).digest('hex');
}
