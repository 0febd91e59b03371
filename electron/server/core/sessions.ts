import { createHash } from 'node:crypto';
import type { Clock } from '#shared/base/clock.ts';
import { Listeners } from '#shared/base/listeners.ts';
import { isSamePeer, type Peer } from '../../http/peer.ts';
import { Refusal } from '../../sources/refusal.ts';
import type { Variables } from '../../sources/variables.ts';
import { Access } from './access.ts';
import type { Alarms } from './alarms.ts';
import { Delivery } from './delivery.ts';
import { DeliveryGuard } from './delivery-guard.ts';
import type { Gate } from './gate.ts';
import { LIMITS } from './limits.ts';
import { Publisher } from './publisher.ts';
import { decrypt } from './server-key.ts';
import { fieldOf } from './signature.ts';

export interface ServerSession {
  readonly id: string;
  readonly secret: Buffer;
  readonly access: Access;
  readonly publisher: Publisher;
  readonly delivery: Delivery;
  readonly guard: DeliveryGuard;
  /** The monotonic time of its last request. */
  lastHeard: number;
  cancelExpiry?: () => void;
}

/** Our client asks something every 4 s. */
const SURELY_GONE = 30_000;

export const INVALID_SESSION = 'Invalid Session or Digest';

/** The clients that are connected, and the check that a request comes from one of them. */
export class Sessions {
  readonly onEnd = new Listeners<ServerSession>();
  readonly #variables: Variables;
  readonly #alarms: Alarms;
  readonly #clock: Clock;
  readonly #gate: Gate | undefined;
  readonly #byId = new Map<string, ServerSession>();
  #lastId = 0;

  constructor(variables: Variables, alarms: Alarms, clock: Clock, gate?: Gate) {
    this.#gate = gate;
    this.#alarms = alarms;
    this.#variables = variables;
    this.#clock = clock;
  }

  create(cipher: string, peer: Peer): string {
    this.#makeRoomFor(peer);
    const secret = decrypt(cipher);
    if (!secret) throw new Refusal('session', 'The cipher is not a secret encrypted with the key that info gives');
    const id = (++this.#lastId).toString(16).toUpperCase();
    const access = new Access(this.#variables, this.#alarms, peer, this.#gate);
    const publisher = new Publisher(access, this.#clock);
    const session = {
      id,
      secret,
      access,
      publisher,
      delivery: new Delivery(publisher),
      guard: new DeliveryGuard(this.#clock),
      lastHeard: this.#clock.monotonic(),
    };
    this.#byId.set(id, session);
    this.renew(session);
    return id;
  }

  all(): ServerSession[] {
    return [...this.#byId.values()];
  }

  /** The session that signed this `X-WebMI` header. Requests overlap, so their cnonces may come in any order. */
  signerOf(signature = ''): ServerSession | undefined {
    const field = (name: string): string => fieldOf(signature, name);
    const session = this.#byId.get(field('sessionid'));
    const cnonce = field('cnonce');
    if (!session || !/^-?\d+$/.test(cnonce) || digestOf(session, cnonce) !== field('digest').toLowerCase()) {
      return undefined;
    }
    session.lastHeard = this.#clock.monotonic();
    this.renew(session);
    return session;
  }

  /** A signature that was overheard is of no use from another machine. */
  signatureFrom(peer: Peer, signature: string | undefined): string | undefined {
    const session = signature === undefined ? undefined : this.#byId.get(fieldOf(signature, 'sessionid'));
    return session && !isSamePeer(session.access.peer, peer) ? undefined : signature;
  }

  verify(signature: string | undefined): ServerSession {
    const session = this.signerOf(signature);
    if (!session) throw new Refusal('session', INVALID_SESSION);
    return session;
  }

  delete(session: ServerSession): void {
    this.#byId.delete(session.id);
    session.cancelExpiry?.();
    session.delivery.close();
    session.publisher.close();
    this.onEnd.emit(session);
  }

  deleteAll(): void {
    for (const session of this.#byId.values()) this.delete(session);
  }

  /** Other machines get a bounded share, so that the server's own can always come in. */
  #makeRoomFor(peer: Peer): void {
    const all = this.all();
    const others = peer.isLocal ? [] : all.filter(({ access }) => !access.peer.isLocal);
    const shares = [
      [others.filter(({ access }) => isSamePeer(access.peer, peer)), LIMITS.sessionsPerMachine, ' from one machine'],
      [others, LIMITS.sessionsOfOtherMachines, ' from other machines'],
      [all, LIMITS.sessions, ''],
    ] as const;
    const [full, limit, whose] = shares.find(([sessions, most]) => sessions.length >= most) ?? [];
    if (!full) return;
    // A link that comes and goes leaves sessions behind.
    const [oldest] = this.#gate ? full.toSorted((a, b) => a.lastHeard - b.lastHeard) : [];
    if (oldest && this.#clock.monotonic() - oldest.lastHeard > SURELY_GONE) this.delete(oldest);
    else throw new Refusal('limit', `The ${this.#variables.holder} takes ${limit} sessions${whose} at most`);
  }

  /** Puts its expiry off. */
  renew(session: ServerSession): void {
    if (this.#byId.get(session.id) !== session) return;
    session.cancelExpiry?.();
    session.cancelExpiry = this.#clock.after(LIMITS.sessionIdleTime, () => this.delete(session));
  }
}

export function digestOf({ id, secret }: ServerSession, text: string): string {
  return createHash('md5').update(`${id}:`).update(secret).update(`:${text}`).digest('hex');
}
