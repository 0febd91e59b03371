import { randomBytes } from 'node:crypto';
import { Listeners } from '#shared/base/listeners.ts';
import {
  type Connection,
  type FailedValue,
  isHarmless,
  type LinkNews,
  type LoggedRequest,
} from '#shared/host/link-api.ts';
import { shortened } from '#shared/text/excerpt.ts';
import { HIDDEN, pairsOf, Secrets, valuesOf } from '#shared/values/secrets.ts';
import type { Fields } from '#shared/webmi/data.ts';
import { encodeWrite } from '#shared/webmi/encode.ts';
import { errorOf, IN_DOUBT, itemsOf, parseReply, reasonOf } from '#shared/webmi/replies.ts';
import type { Refusal } from '../../sources/refusal.ts';
import { Arming } from './arming.ts';
import type { Call, Passage, Target } from './target.ts';
import type { Upstream } from './upstream.ts';
import type { WriteLog } from './write-log.ts';

const NOT_ARMED = 'the link is read-only. Arm writes first';
const LOGGED = { values: 2000, characters: 500 };
const LOGINS = ['login', 'twofactor-login'];
const SESSION_CHANGES = ['createsession', 'deletesession'];

type Outcome = Pick<LoggedRequest, 'outcome' | 'reason' | 'failures'>;

/** One connection to a PLC, from the switch to it until the switch away. It is read-only unless it is armed. */
export class PlcLink implements Target {
  readonly id = randomBytes(16).toString('hex');
  readonly upstream: Upstream;
  readonly secrets = new Secrets();
  onNews: ((news: LinkNews) => void) | undefined;
  /** Stops the server behind the link, if that is the host's own. */
  stopServer: (() => Promise<void>) | undefined;
  /** The window has begun to listen for news. */
  readonly onListened = new Listeners();
  readonly #connection: Pick<Connection, 'name' | 'url'>;
  readonly #log: WriteLog;
  readonly #end = new AbortController();
  readonly #httpUser: string;
  readonly #passing = new Set<Call>();
  #user = '';
  readonly #arming = new Arming();

  constructor(connection: Pick<Connection, 'name' | 'url'>, upstream: Upstream, log: WriteLog, httpUser = '') {
    this.#connection = connection;
    this.upstream = upstream;
    this.#log = log;
    this.#httpUser = httpUser;
  }

  get ended(): AbortSignal {
    return this.#end.signal;
  }

  /** Why the server behind the link must not write now: only a call that was admitted and logged may. */
  get objection(): string | undefined {
    return this.#passing.size > 0 ? undefined : NOT_ARMED;
  }

  /** The addresses that were set to 1 and not set back. */
  get owed(): string[] {
    return this.#arming.owed;
  }

  arm(): string {
    this.disarm('Writes were armed anew.');
    return this.#arming.begin();
  }

  /** With a token, ends only that arming: a late call must not end the next. */
  disarm(reason: string, token = this.#arming.token): void {
    if (token === undefined || token !== this.#arming.token) return;
    this.#arming.end();
    this.onNews?.({ kind: 'disarmed', token, reason });
  }

  lost(message: string): void {
    this.disarm('The link to the PLC was lost.');
    this.onNews?.({ kind: 'fault', message });
  }

  async close(): Promise<void> {
    this.disarm('The connection has ended.');
    this.#end.abort();
    this.upstream.close();
    await this.stopServer?.();
  }

  admit(call: Call): Passage | string {
    if (isHarmless(call.command)) return this.#followHarmless(call.command ?? '');
    const entry = this.#entryFor(call);
    const record = (outcome: Outcome): boolean => this.#record({ ...entry, ...outcome });
    const isRelease = this.#arming.isRelease(call);
    const objection = (): string | undefined => (isRelease || this.#arming.permits(call) ? undefined : NOT_ARMED);
    if (objection()) {
      record({ outcome: 'refused', reason: 'Writes were not armed.' });
      return NOT_ARMED;
    }
    if (!record({ outcome: 'sent' }) && !isRelease) {
      return `nothing is sent that cannot be logged. Make ${this.#log.path} writable`;
    }
    const noteTaken = this.#arming.notePassed(call);
    // A server may quote the value that it refuses.
    const isQuotable = entry.values.every(([, value]) => !value.includes(HIDDEN));
    const quoted = (reason: string | undefined): string | undefined =>
      isQuotable ? reason && forLog(reason) : undefined;
    const count = call.command === 'write' ? valuesOf(pairsOf(call.form), 'address[]').length : 0;
    this.#passing.add(call);
    return {
      objection,
      answered: (status, body) => {
        this.#passing.delete(call);
        const { outcome, reason, failures } = outcomeOf(status, String(body), count);
        if (outcome === 'done') noteTaken();
        record({
          outcome,
          reason: quoted(reason),
          failures: failures?.map((one) => ({ ...one, reason: quoted(one.reason) })),
        });
      },
      failed: (reason, wasSent) => {
        this.#passing.delete(call);
        record({ outcome: wasSent ? 'unknown' : 'not sent', reason });
      },
    };
  }

  /** The server behind the link releases a button whose window has fallen silent. That needs no arming, and is logged. */
  async release(address: string, send: () => Promise<void> | undefined): Promise<void> {
    const call = { command: 'write', method: 'POST', path: '/webMI/', form: encodeWrite([address], [0]) };
    const entry = this.#entryFor(call);
    const noteTaken = this.#arming.notePassed(call);
    this.#record({ ...entry, outcome: 'sent' });
    this.#passing.add(call);
    try {
      await send();
      noteTaken();
      this.#record({ ...entry, outcome: 'done', reason: 'Released by the server.' });
    } catch (error) {
      const { code, message } = error as Refusal;
      this.#record({ ...entry, outcome: code === IN_DOUBT ? 'unknown' : 'failed', reason: forLog(message) });
      throw error;
    } finally {
      this.#passing.delete(call);
    }
  }

  logUnsent(form: string, reason: string): void {
    const entry = this.#entryFor({ command: 'write', method: 'POST', path: '/webMI/', form });
    this.#record({ ...entry, outcome: 'not sent', reason: forLog(reason) });
  }

  #record(entry: LoggedRequest): boolean {
    const isLogged = this.#log.add(entry);
    this.onNews?.({ kind: 'logged' });
    return isLogged;
  }

  #followHarmless(command: string): Passage {
    if (SESSION_CHANGES.includes(command)) this.disarm('The session on the PLC has ended.');
    if (SESSION_CHANGES.includes(command) || command === 'logout') this.#user = '';
    return {
      objection: () => undefined,
      failed: () => undefined,
      answered: (status, body) => {
        if (status >= 500) this.disarm('The link to the PLC was lost.');
        if (!LOGINS.includes(command)) return;
        const { username } = parseReply({ status, body: String(body) });
        this.#user = typeof username === 'string' ? username : '';
      },
    };
  }

  #entryFor({ command, method, path, form }: Call): Omit<LoggedRequest, 'outcome'> {
    const values = this.secrets.argumentsOf(command ?? '', form);
    const left = values.length - LOGGED.values;
    return {
      id: randomBytes(8).toString('hex'),
      time: new Date().toISOString(),
      connection: this.#connection.name,
      url: this.#connection.url,
      user: this.#user || this.#httpUser,
      command: forLog(command ?? `${method} ${this.secrets.path(path)}`),
      values: [
        ...values.slice(0, LOGGED.values).map(([key, value]) => [forLog(key), forLog(value)] as const),
        ...(left > 0 ? [['', `and ${left} more`] as const] : []),
      ],
    };
  }
}

const forLog = (text: string): string => shortened(text, LOGGED.characters);

/** `count` is the number of values, if it is a write. */
function outcomeOf(status: number, body: string, count: number): Outcome {
  if (status >= 300) return { outcome: status >= 500 ? 'unknown' : 'failed', reason: `HTTP ${status}` };
  // A method or a custom request may answer with anything.
  const reply = body.trimStart().startsWith('{') ? parseReply({ status: 200, body }) : {};
  const items = itemsOf(reply);
  const failures = [reply, ...items].filter(hasFailed);
  if (failures.length === 0) return { outcome: 'done' };
  const share = failures.length < items.length ? `${failures.length} of ${items.length}: ` : '';
  const outcome = failures.some((part) => errorOf(part) === IN_DOUBT) ? 'unknown' : 'failed';
  const reason = share + failures.map(reasonOf).join('; ');
  if (count < 2 || items.length !== count || hasFailed(reply)) return { outcome, reason };
  const failedValue = (item: Fields, index: number): FailedValue | [] =>
    hasFailed(item)
      ? { index, outcome: errorOf(item) === IN_DOUBT ? 'unknown' : 'failed', reason: reasonOf(item) }
      : [];
  return { outcome, reason, failures: items.slice(0, LOGGED.values).flatMap(failedValue) };
}

const hasFailed = (part: Fields): boolean => errorOf(part) !== 0 || Boolean(part.errorstring);
