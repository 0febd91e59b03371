import type { LinkProblem, LinkState } from './api.ts';
import type { Capabilities } from './capabilities.ts';
import type { Fields } from './data.ts';
import { keepAlive } from './keepalive.ts';
import type { Line } from './line.ts';
import { BAD_REPLY, errorOf, isUnanswered, PASSIVE_SERVER, reasonOf, TIMED_OUT } from './replies.ts';
import { Session } from './session.ts';

interface LinkHooks {
  /** Sets up an open session. The link counts as connected afterwards. */
  attach(session: Session): Promise<void>;
  /** The link already counts as lost. */
  detach(reason: string): void;
  onData(session: Session, reply: Fields): void;
  onStateChange(state: LinkState): void;
  anyAddress(): string | undefined;
  /** Resolves when the writes under way are through. */
  writesDone(): Promise<void> | undefined;
}

const FIRST_RETRY = 500;
const LONGEST_RETRY = 30_000;
/** A link that comes and goes is worth having, if it stands so long. */
const USEFUL_LIFE = 1000;
const LONGEST_RETRY_IF_USEFUL = 4000;
/** After so many sockets in a row that broke before their first keepalive, a session does without. */
const MAX_SHORT_SOCKETS = 3;
export const CLOSED = 'the connection is closed';

/** Keeps one session alive, and makes a new one when it is lost. */
export class Link {
  readonly #line: Line;
  readonly #hooks: LinkHooks;
  #session: Session | undefined;
  #waiting: ((session: Session | undefined) => void)[] = [];
  #retryDelay = FIRST_RETRY;
  #connectedAt = 0;
  #shortSockets = 0;
  #cancelRetry: (() => void) | undefined;
  #deletions: Promise<unknown> = Promise.resolve();
  closed = false;
  state: LinkState = 'connecting';
  problem: LinkProblem | undefined;
  /** Of the last session that opened. */
  server: Capabilities | undefined;

  constructor(line: Line, hooks: LinkHooks) {
    this.#line = line;
    this.#hooks = hooks;
  }

  /** Only while it is connected. */
  get session(): Session | undefined {
    return this.state === 'connected' ? this.#session : undefined;
  }

  /** For what may wait. Gives nothing once the link is closed. */
  whenConnected(): Promise<Session | undefined> {
    if (this.session || this.closed) return Promise.resolve(this.session);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  connect(): void {
    this.closed = false;
    if (this.#session) return;
    this.#cancelRetry?.();
    const session: Session = new Session(this.#line, {
      onData: (reply) => this.#hooks.onData(session, reply),
      onBroken: (failure) => {
        if (session.pushed) this.#shortSockets++;
        if (this.session && this.#line.clock.monotonic() - this.#connectedAt >= USEFUL_LIFE)
          this.#retryDelay = Math.min(this.#retryDelay, LONGEST_RETRY_IF_USEFUL);
        this.#cancelRetry = this.#line.clock.after(this.#retryDelay, () => this.connect());
        this.#retryDelay = Math.min(this.#retryDelay * 2, LONGEST_RETRY);
        this.#drop({ kind: kindOf(failure), message: reasonOf(failure) });
      },
    });
    this.#session = session;
    void this.#run(session);
  }

  /** An attempt that is under way may be hanging on a dead connection, so it is given up. */
  retry(): void {
    if (this.closed || this.state !== 'lost' || !this.problem) return;
    this.#retryDelay = FIRST_RETRY;
    if (this.#session) this.#drop(this.problem);
    this.connect();
  }

  /** Resolves when every session is deleted. */
  close(): Promise<unknown> {
    this.closed = true;
    this.#cancelRetry?.();
    this.#retryDelay = FIRST_RETRY;
    this.#drop({ kind: 'closed', message: CLOSED });
    for (const resolve of this.#waiting.splice(0)) resolve(undefined);
    return this.#deletions;
  }

  async #run(session: Session): Promise<void> {
    await session.open(this.#shortSockets < MAX_SHORT_SOCKETS ? this.#line.options.sockets : undefined);
    if (session.ended) return;
    this.server = session.server;
    await this.#hooks.attach(session);
    if (session.ended) return;
    void keepAlive(session, this.#hooks.anyAddress, () => {
      // Not on connecting: a server that drops each new session must not be hammered.
      this.#retryDelay = FIRST_RETRY;
      this.#shortSockets = 0;
    });
    this.problem = undefined;
    this.state = 'connected';
    this.#connectedAt = this.#line.clock.monotonic();
    for (const resolve of this.#waiting.splice(0)) resolve(session);
    this.#hooks.onStateChange('connected');
  }

  #drop(problem: LinkProblem): void {
    const session = this.#session;
    this.#session = undefined;
    if (session) {
      session.end();
      const deletion = this.#hooks.writesDone()?.then(() => session.delete()) ?? session.delete();
      this.#deletions = this.#deletions.then(() => deletion);
    }
    // Callbacks for values must already see the link as lost, and those for the link no value as good.
    const changed = this.state !== 'lost';
    this.state = 'lost';
    this.problem = problem;
    this.#hooks.detach(problem.message);
    if (changed) this.#hooks.onStateChange('lost');
  }
}

function kindOf(failure: Fields): LinkProblem['kind'] {
  const error = errorOf(failure);
  const status = Number(failure.httpstatus);
  if (error === TIMED_OUT || status === 504) return 'timeout';
  if (error === BAD_REPLY || [400, 404, 405, 501].includes(status)) return 'not-webmi';
  if (status === 401 || status === 403) return 'unauthorized';
  if (error === PASSIVE_SERVER) return 'passive';
  return isUnanswered(failure) ? 'unreachable' : 'refused';
}
