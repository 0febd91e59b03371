import type { Clock } from '#shared/base/clock.ts';
import { addressKey } from '#shared/values/address.ts';
import { HIDDEN, Secrets } from '#shared/values/secrets.ts';
import type { SimulationModel } from '#shared/values/simulation.ts';
import { AUDIT_COMMAND, AUDIT_PAGE, type AuditEntry } from '#shared/webmi/audit.ts';
import { Refusal } from '../../sources/refusal.ts';
import type { Access } from '../core/access.ts';
import type { Call, Command } from '../core/call.ts';
import type { Announcement, Events } from '../core/events.ts';
import type { Service } from '../core/service.ts';
import { Repeats } from './repeats.ts';
import { MemoryTrail, type NewEntry, pageOf, type Trail } from './trail.ts';

/** An entry before it has its time. It counts as done unless it says otherwise. */
export type Deed = Omit<NewEntry, 'time' | 'outcome'> & Partial<Pick<NewEntry, 'outcome'>>;

const MAX_TEXT = 500;

/** How many entries of one sort are kept in a minute. The rest are counted. */
const PER_MINUTE = { refusals: 60, automatic: 10 };

const ANNOUNCED: Readonly<Partial<Record<Announcement['kind'], Deed>>> = {
  login: { kind: 'login' },
  logout: { kind: 'logout' },
  loginFailed: { kind: 'login', outcome: 'refused', reason: 'wrong user name or password' },
  codeFailed: { kind: 'login', outcome: 'refused', reason: 'wrong code' },
  locked: { kind: 'lock' },
  passwordChanged: { kind: 'password' },
  passwordChangeFailed: { kind: 'password', outcome: 'refused', reason: 'wrong user name or password' },
  userChanged: { kind: 'account' },
  emailChanged: { kind: 'account', value: 'e-mail' },
  twoFactorReset: { kind: 'account', value: '2FA' },
};

export const doerOf = ({ user, peer }: Access): Pick<Deed, 'user' | 'from'> => ({
  user: user?.name,
  from: peer.address,
});

/** The audit trail: who did what, when and from where. */
export class Audit implements Service {
  readonly #clock: Clock;
  readonly #trail: Trail;
  readonly #repeats: Repeats;
  readonly #secrets = new Secrets();
  #copied = new Set<string>();

  constructor(clock: Clock, events: Events, trail: Trail = new MemoryTrail()) {
    this.#clock = clock;
    this.#trail = trail;
    this.#repeats = new Repeats(clock, ({ time, user, from, subject, outcome, reason }, count) =>
      trail.add([{ time, kind: 'repeats', outcome, user, from, subject, value: String(count), reason }]),
    );
    events.onAnnounce.add(({ kind, username, subject, peer, detail }) => {
      const deed = ANNOUNCED[kind];
      const other = subject === username ? undefined : subject;
      if (deed)
        this.record([{ user: username || undefined, from: peer?.address, subject: other, value: detail, ...deed }]);
    });
  }

  record(deeds: readonly Deed[]): void {
    this.#trail.add(deeds.map((deed) => this.#entryOf(deed)).filter((entry) => this.#isKept(entry)));
  }

  /** For what takes time. The returned function takes the same deeds with their outcomes. */
  begin(deeds: readonly Deed[]): (finished: readonly Deed[]) => void {
    const end = this.#trail.announce?.(deeds.map((deed) => this.#entryOf(deed)));
    return (finished) => {
      this.record(finished);
      end?.();
    };
  }

  flushed(): Promise<void> | undefined {
    return this.#trail.flushed?.();
  }

  commandNamed(name: string): Command | undefined {
    return name === AUDIT_COMMAND ? (call) => this.#list(call) : undefined;
  }

  load({ secrets = [], copied = [] }: SimulationModel): void {
    this.#secrets.add(secrets);
    this.#copied = new Set(copied.map(addressKey));
  }

  close(): void {
    this.#repeats.settle();
  }

  #entryOf({ kind, outcome = 'done', ...fields }: Deed): NewEntry {
    const isSecret = kind === 'write' && this.#secrets.isSecretAddress(fields.subject ?? '');
    // The reason for a refusal may quote the value.
    const shown = isSecret ? { ...fields, old: undefined, value: HIDDEN, reason: undefined } : fields;
    const texts = Object.entries(shown).flatMap(([name, text]) => (text === undefined ? [] : [[name, cut(text)]]));
    return { time: new Date(this.#clock.now()).toISOString(), kind, outcome, ...Object.fromEntries(texts) };
  }

  #isKept(entry: NewEntry): boolean {
    const { kind, outcome, from, subject = '' } = entry;
    const isAutomatic =
      (kind === 'write' && (from === undefined || this.#copied.has(addressKey(subject)))) ||
      (kind === 'release' && outcome !== 'done');
    if (isAutomatic) return this.#repeats.admits(`${from} ${addressKey(subject)}`, PER_MINUTE.automatic, entry);
    return outcome !== 'refused' || this.#repeats.admits(String(from), PER_MINUTE.refusals, entry);
  }

  #list({ form, session }: Call): object {
    const { access } = session();
    if (!access.peer.isLocal && !access.user) throw new Refusal('denied', 'Nobody is logged in');
    const number = (name: string, otherwise: number): number => {
      const given = Number(form.text(name) ?? otherwise);
      if (Number.isNaN(given)) throw new Refusal('malformed', `${name} is a number`);
      return given;
    };
    const { entries, hasMore } = pageOf(this.#trail, {
      before: number('before', Infinity),
      after: number('after', 0),
      until: number('until', Infinity),
      count: Math.min(number('count', AUDIT_PAGE), AUDIT_PAGE),
    });
    const shown = (entry: AuditEntry): AuditEntry =>
      entry.subject === undefined || access.mayRead(entry.subject)
        ? entry
        : { ...entry, old: undefined, value: HIDDEN, reason: undefined };
    return { result: { entries: entries.map(shown), hasMore } };
  }
}

/** A copy, as a part of a text keeps the whole in memory. */
function cut(text: string): string {
  return Buffer.from(text.slice(0, MAX_TEXT)).toString() + (text.length > MAX_TEXT ? '…' : '');
}
