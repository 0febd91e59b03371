import { Capabilities } from './capabilities.ts';
import type { Fields } from './data.ts';
import { encodeValue } from './encode.ts';
import type { Answer, Attempt, Line } from './line.ts';
import { BAD_REPLY, errorOf, isUnanswered, NO_LINK, parseReply, REFUSED_SESSION, TIMED_OUT } from './replies.ts';
import { encryptFor, SessionKeys } from './session-keys.ts';
import { SocketChannel } from './socket-channel.ts';
import type { SocketFactory, WireRequest } from './transport.ts';

interface CallOptions {
  readonly timeout?: number;
  /** Silence is no sign of a lost link. */
  readonly mayTimeOut?: boolean;
  /** The error -1 is an ordinary failure here, not a refused session. */
  readonly mayRefuse?: boolean;
  /** No failure of it says anything about the link. */
  readonly mayFail?: boolean;
  /** Is sent and awaited even when the session has ended. */
  readonly lasting?: boolean;
  /** The monotonic time after which a guarded server must not carry it out. */
  readonly due?: number | undefined;
  /** A guarded server is told that it comes from a momentary button. */
  readonly isPress?: boolean | undefined;
  readonly byHttp?: boolean;
}

interface SessionHooks {
  onBroken(failure: Fields): void;
  /** What the server pushes over the socket. */
  onData(reply: Fields): void;
}

/** For what is still sent after the end, when the server may well be gone. */
const PARTING_TIMEOUT = 2000;
/** For the upgrade, and again for the first frame. Long polling is as good as waiting longer. */
const SOCKET_TIMEOUT = 3000;
const ENDED: Fields = { error: NO_LINK, errorstring: 'the connection to the server is lost' };

/** One session on a server, from its handshake to its deletion. A reconnection makes a new one. */
export class Session {
  readonly line: Line;
  readonly keys = new SessionKeys();
  readonly #hooks: SessionHooks;
  readonly #stopAtEnd = new Set<() => void>();
  #creation: Promise<void> | undefined;
  #socket: SocketChannel | undefined;
  #ended = false;
  /** It ended by a fault, not by being closed. */
  hasFailed = false;
  server = new Capabilities({ features: [] });
  /** The main subscription. */
  subscriptionId = '';
  /** The server pushes its news over a socket, so that there is no `publish`. */
  pushed = false;

  constructor(line: Line, hooks: SessionHooks) {
    this.line = line;
    this.#hooks = hooks;
  }

  get ended(): boolean {
    return this.#ended;
  }

  /** Afterwards the session is ready, or it has ended. */
  async open(sockets: SocketFactory | undefined): Promise<void> {
    const info = await this.#askInfo();
    if (errorOf(info)) this.fail(info);
    if (this.#ended) return;
    this.server = new Capabilities(info);
    if (!this.server.has('session')) return;
    this.#creation = this.#create();
    await this.#creation;
    if (this.#ended || !this.server.publishes) return;
    if (sockets && this.server.has('websocket')) await this.#openSocket(sockets);
    this.subscriptionId = this.#idIn(await this.call('createsubscription', 'Persistent=true'), 'subscriptionid') ?? '';
  }

  /** Never rejects. A failure that means the link is lost ends the session first. */
  call(command: string, body = '', options: CallOptions = {}): Promise<Fields> {
    return new Promise((resolve) => {
      this.send({ command, body }, options, (answer) => {
        const reply = 'reply' in answer ? parseReply(answer.reply) : answer.failure;
        const error = errorOf(reply);
        const refusal = error === REFUSED_SESSION && (options.mayRefuse || this.keys.id === undefined);
        const harmless = options.mayFail || refusal || (options.mayTimeOut && error === TIMED_OUT);
        if (!harmless) this.#judge(reply, command, body);
        resolve(reply);
      });
    });
  }

  /** Signs and sends, and leaves the answer to the caller. Returns the function that gives it up. */
  send(request: WireRequest, options: CallOptions, onEnd: (answer: Answer) => void): Attempt {
    const { timeout, lasting, byHttp } = options;
    if (this.#ended && !lasting) {
      onEnd({ failure: ENDED });
      return () => {};
    }
    const limit = this.#ended ? PARTING_TIMEOUT : (timeout ?? this.line.timeout);
    const abandon = (): void => giveUp(ENDED);
    const giveUp = this.line.send(
      { ...request, signature: this.keys.sign(this.#stampFor(options)), lasting },
      byHttp ? undefined : this.#socket,
      limit,
      (answer) => {
        this.#stopAtEnd.delete(abandon);
        onEnd(answer);
      },
    );
    if (!lasting) this.#stopAtEnd.add(abandon);
    return giveUp;
  }

  /** Resolves after the delay, or as soon as the session ends. `offer` gets the function that cuts it short. */
  pause(milliseconds: number, offer?: (stop: () => void) => void): Promise<void> {
    return new Promise((resolve) => {
      if (this.#ended) return resolve();
      const stop = (): void => {
        stopTimer();
        this.#stopAtEnd.delete(stop);
        resolve();
      };
      const stopTimer = this.line.clock.after(milliseconds, stop);
      this.#stopAtEnd.add(stop);
      offer?.(stop);
    });
  }

  fail(failure: Fields): void {
    if (this.#ended) return;
    this.hasFailed = true;
    this.end();
    this.#hooks.onBroken(failure);
  }

  /** Stops listening to the server. */
  end(): void {
    this.#ended = true;
    for (const stop of this.#stopAtEnd) stop();
  }

  /** Frees the session on the server. Sends before its first await where it can, for the sake of a closing page. */
  async delete(): Promise<void> {
    this.#socket?.close();
    if (this.keys.id === undefined) await this.#creation;
    if (this.keys.id !== undefined) await this.call('deletesession', '', { lasting: true });
  }

  #judge(reply: Fields, command?: string, body?: string): void {
    const failure = this.#ended ? undefined : this.line.verdicts.fatalPartOf(reply, command, body);
    if (failure) this.fail(failure);
  }

  /** From the times a guarded server works out how long a request was on its way, whatever either wall clock says. */
  #stampFor({ due, isPress }: CallOptions): Record<string, number> {
    if (!this.server.isGuarded) return {};
    return {
      sent: Math.round(this.line.clock.monotonic()),
      ...(due !== undefined && { due: Math.round(due) }),
      ...(isPress && { held: 1 }),
    };
  }

  /** A meter may know nothing but `read`. */
  async #askInfo(): Promise<Fields> {
    const info = await this.call('info');
    if (info.httpstatus !== 404) return info;
    const reply = await this.call('read', '', { mayFail: true });
    const isRefusal = errorOf(reply) !== 0 && errorOf(reply) > NO_LINK;
    return Array.isArray(reply.result) || isRefusal ? { certificationlevel: 'basic' } : info;
  }

  async #create(): Promise<void> {
    const cipher = encryptFor(this.server.info, this.keys.secret);
    if (cipher === undefined) return this.fail({ error: BAD_REPLY, errorstring: "the server's key is unusable" });
    // Lasting, because a session whose id we never hear cannot be deleted.
    const reply = await this.call('createsession', `cipher=${encodeValue(cipher)}`, { lasting: true });
    this.keys.id = this.#idIn(reply, 'sessionid');
  }

  async #openSocket(sockets: SocketFactory): Promise<void> {
    const timeout = Math.min(SOCKET_TIMEOUT, this.line.timeout);
    let opened = false;
    await this.pause(timeout, (stop) => {
      try {
        this.#socket = new SocketChannel(sockets, {
          onOpen: () => {
            opened = true;
            stop();
          },
          onData: (body) => this.#takeData(body),
          onClose: () => {
            opened = false;
            stop();
            if (this.pushed) this.fail({ error: NO_LINK, errorstring: 'the server cannot be reached' });
          },
        });
      } catch {
        // A browser refuses at once what its policy forbids.
        stop();
      }
    });
    // The first frame ties the socket to the session, and shows that a proxy lets frames through.
    const probe = opened ? await this.call('read', '', { timeout, mayFail: true }) : ENDED;
    this.pushed = opened && !isUnanswered(probe);
    if (!this.pushed) this.#socket?.close();
  }

  #takeData(body: string): void {
    if (this.#ended) return;
    this.line.options.tap?.({ kind: 'data', body });
    const reply = parseReply({ status: 200, body });
    if (errorOf(reply)) this.fail(reply);
    else this.#judge(reply);
    if (!this.#ended) this.#hooks.onData(reply);
  }

  #idIn(reply: Fields, key: string): string | undefined {
    if (!errorOf(reply) && reply[key] !== undefined) return String(reply[key]);
    this.fail(errorOf(reply) ? reply : { error: BAD_REPLY, errorstring: `the server gave no ${key}` });
    return undefined;
  }
}
