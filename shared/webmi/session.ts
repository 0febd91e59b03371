import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex, randomBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Clock } from '../clock.ts';
import { encodeValue } from './encode.ts';
import {
  errorOf,
  type Fields,
  isUnanswered,
  itemsOf,
  NO_LINK,
  NOT_SENT,
  parseReply,
  reasonOf,
  TIMED_OUT,
} from './replies.ts';
import { rsaEncrypt } from './rsa.ts';
import type { Transport } from './transport.ts';

export interface Line {
  readonly transport: Transport;
  readonly clock: Clock;
  readonly timeout: number;
}

interface CallOptions {
  readonly timeout?: number;
  /** Silence is no sign of a lost link. */
  readonly mayTimeOut?: boolean;
  /** The error -1 is an ordinary failure here, not a refused session. */
  readonly mayRefuse?: boolean;
  /** Is sent and awaited even when the session has ended. */
  readonly lasting?: boolean;
}

/** Some controllers report a dead session with these, for the call or for an item. */
const DEAD_SESSION = [454, 462];
/** With -1 for a refused session and -2 for the passive server of a pair. */
const BROKEN_LINK = [-1, -2, ...DEAD_SESSION];
/** For what is still sent after the end, when the server may well be gone. */
const PARTING_TIMEOUT = 2000;
/** The one server that takes a login without a digest. */
const SCADA = 'Bachmann Visutec GmbH, atvise SCADA';
const ENDED: Fields = { error: NO_LINK, errorstring: 'the connection to the server is lost' };

/** One session on a server, from its handshake to its deletion. A reconnection makes a new one. */
export class Session {
  readonly #line: Line;
  readonly #onBroken: (reason: string) => void;
  readonly #secret = bytesToHex(randomBytes(16));
  readonly #stopAtEnd = new Set<() => void>();
  #info: Fields = {};
  #id: string | undefined;
  #creation: Promise<void> | undefined;
  #cnonce = 0;
  #ended = false;
  /** The main subscription. */
  subscriptionId = '';

  constructor(line: Line, onBroken: (reason: string) => void) {
    this.#line = line;
    this.#onBroken = onBroken;
  }

  get ended(): boolean {
    return this.#ended;
  }

  /** Afterwards the session is ready, or it has ended. */
  async open(): Promise<void> {
    const info = await this.call('info');
    if (errorOf(info)) this.fail(reasonOf(info));
    if (this.#ended) return;
    this.#info = info;
    this.#creation = this.#create();
    await this.#creation;
    this.subscriptionId = this.#idIn(await this.call('createsubscription', 'Persistent=true'), 'subscriptionid') ?? '';
  }

  hasMethod(name: string): boolean {
    return [this.#info.methodsupport].flat().includes(name);
  }

  async login(username: string, password: string): Promise<Fields> {
    const cipher = this.#encrypt(password);
    if (cipher === undefined) return { error: NOT_SENT, errorstring: 'the password is too long for this server' };
    const digest = String(this.#info.vendorinfo).startsWith(SCADA) ? '' : `&passworddigest=${this.#digest(password)}`;
    return this.call('login', `username=${encodeValue(username)}&passwordcipher=${cipher}${digest}`, {
      mayRefuse: true,
    });
  }

  /** Never rejects. A failure that means the link is lost ends the session first. */
  call(command: string, body = '', { timeout, mayTimeOut, mayRefuse, lasting }: CallOptions = {}): Promise<Fields> {
    if (this.#ended && !lasting) return Promise.resolve(ENDED);
    const { transport, clock } = this.#line;
    const limit = this.#ended ? PARTING_TIMEOUT : (timeout ?? this.#line.timeout);
    const exchange = transport({ command, body, signature: this.#sign(), lasting });
    return new Promise((resolve) => {
      let open = true;
      const finish = (reply: Fields): void => {
        if (!open) return;
        open = false;
        stopTimer();
        this.#stopAtEnd.delete(abandon);
        const harmless = (mayTimeOut && reply.error === TIMED_OUT) || (mayRefuse && errorOf(reply) === -1);
        if (breaksLink(reply) && !harmless) this.fail(reasonOf(reply));
        resolve(reply);
      };
      const abandon = (reply = ENDED): void => {
        finish(reply);
        exchange.cancel();
      };
      const stopTimer = clock.after(limit, () =>
        abandon({ error: TIMED_OUT, errorstring: `the server did not answer within ${limit / 1000} s` }),
      );
      if (!lasting) this.#stopAtEnd.add(abandon);
      exchange.reply.then(
        (reply) => finish(parseReply(reply)),
        () => finish({ error: NO_LINK, errorstring: 'the server cannot be reached' }),
      );
    });
  }

  /** Resolves after the delay, or as soon as the session ends. */
  pause(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      if (this.#ended) return resolve();
      const stop = (): void => {
        stopTimer();
        this.#stopAtEnd.delete(stop);
        resolve();
      };
      const stopTimer = this.#line.clock.after(milliseconds, stop);
      this.#stopAtEnd.add(stop);
    });
  }

  fail(reason: string): void {
    if (this.#ended) return;
    this.end();
    this.#onBroken(reason);
  }

  /** Stops listening to the server. */
  end(): void {
    this.#ended = true;
    for (const stop of this.#stopAtEnd) stop();
  }

  /** Frees the session on the server. Sends before its first await where it can, for the sake of a closing page. */
  async delete(): Promise<void> {
    if (this.#id === undefined) await this.#creation;
    if (this.#id !== undefined) await this.call('deletesession', '', { lasting: true });
  }

  /** Empty for a server without a key, and nothing when the key cannot take the text. */
  #encrypt(text: string): string | undefined {
    const { encryptionmodulus: modulus, encryptionexponent: exponent } = this.#info;
    try {
      return modulus && exponent ? rsaEncrypt(text, String(modulus), String(exponent)) : '';
    } catch {
      return undefined;
    }
  }

  async #create(): Promise<void> {
    const cipher = this.#encrypt(this.#secret);
    if (cipher === undefined) return this.fail("the server's key is unusable");
    // Lasting, because a session whose id we never hear cannot be deleted.
    const reply = await this.call('createsession', `cipher=${encodeValue(cipher)}`, { lasting: true });
    this.#id = this.#idIn(reply, 'sessionid');
  }

  #idIn(reply: Fields, key: string): string | undefined {
    if (!errorOf(reply) && reply[key] !== undefined) return String(reply[key]);
    this.fail(errorOf(reply) ? reasonOf(reply) : `the server gave no ${key}`);
    return undefined;
  }

  #sign(): string | undefined {
    if (this.#id === undefined) return undefined;
    const cnonce = ++this.#cnonce;
    return `sessionid="${this.#id}", cnonce="${cnonce}", digest="${this.#digest(String(cnonce))}"`;
  }

  #digest(text: string): string {
    return bytesToHex(md5(utf8ToBytes(`${this.#id}:${this.#secret}:${text}`))).toUpperCase();
  }
}

function breaksLink(reply: Fields): boolean {
  return (
    isUnanswered(reply) ||
    BROKEN_LINK.includes(errorOf(reply)) ||
    itemsOf(reply).some((item) => DEAD_SESSION.includes(errorOf(item)))
  );
}
