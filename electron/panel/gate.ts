import type { Clock } from '#shared/base/clock.ts';
import type { Peer } from '../http/peer.ts';
import type { Gate } from '../server/core/gate.ts';
import { Refusal } from '../sources/refusal.ts';
import type { Variable } from '../sources/variable.ts';
import { RateLimit } from './rate-limit.ts';
import type { WritePolicy } from './write-policy.ts';

export interface WriteRules {
  readonly allowWrites?: boolean | undefined;
  /** Other machines may write without a login. */
  readonly anonymousWrites?: boolean | undefined;
}

/** For each machine. docs/reference/limits.md lists them. */
export const RATES = {
  requests: { perSecond: 200, burst: 2000 },
  /** All programs of the server's own machine share this one. */
  localRequests: { perSecond: 2000, burst: 10_000 },
  /** Each costs a hash. */
  passwords: { perSecond: 1, burst: 30 },
};

export const TOO_MANY = 'too many requests from this computer';

/** What the panel server decides, whatever a page asks for. */
export class PanelGate implements Gate {
  policy: WritePolicy;
  readonly #rules: WriteRules;
  readonly #limits: Readonly<Record<keyof typeof RATES, RateLimit>>;

  constructor(clock: Clock, rules: WriteRules, policy: WritePolicy) {
    this.policy = policy;
    this.#rules = rules;
    this.#limits = {
      requests: new RateLimit(clock, RATES.requests),
      localRequests: new RateLimit(clock, RATES.localRequests),
      passwords: new RateLimit(clock, RATES.passwords),
    };
  }

  /** Why nothing at all is written. */
  get objection(): string | undefined {
    return this.#rules.allowWrites ? undefined : 'this server is read-only. Start it with --allow-writes';
  }

  /** Counts one request. */
  hasRoomFor({ address, isLocal }: Peer): boolean {
    return isLocal ? this.#limits.localRequests.admits('') : this.#limits.requests.admits(address);
  }

  admit(command: string, peer: Peer): void {
    const takesPassword = command === 'login' || command === 'changepassword';
    if (!this.hasRoomFor(peer) || (takesPassword && !this.#limits.passwords.admits(peer.address)))
      throw new Refusal('limit', TOO_MANY);
  }

  objectionTo({ isLocal }: Peer, isLoggedIn: boolean): string | undefined {
    const needsLogin = !isLocal && !isLoggedIn && !this.#rules.anonymousWrites;
    return this.objection ?? (needsLogin ? 'log in first' : undefined);
  }

  isWritable(variable: Variable): boolean {
    return this.policy.allows(variable);
  }
}
