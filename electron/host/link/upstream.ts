import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import { WebSocket } from 'ws';
import type { HttpLogin } from '#shared/host/link-api.ts';
import { checkingAgent, cutOff } from './agent.ts';
import { faultOf, LinkFault, timeoutFault } from './faults.ts';

const MAX_REPLY_MB = 64;
const REDIRECTS = [301, 302, 303, 307, 308];

export interface UpstreamOptions {
  readonly url: string;
  /** In milliseconds. */
  readonly timeout: number;
  readonly fingerprint?: string | undefined;
  readonly httpLogin?: HttpLogin | undefined;
}

export interface Outgoing {
  readonly method: string;
  /** With its query. */
  readonly path: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: Uint8Array;
  readonly signal?: AbortSignal;
  /** The server may take as long as the caller waits. */
  readonly isHeld?: boolean;
  /** Asked when the connection stands, since making it can take long. What it gives is thrown, and nothing sent. */
  lastCheck?(): Error | undefined;
}

export interface Incoming {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  readonly body: Buffer<ArrayBuffer>;
}

/** One server, with its cookies. Each request goes to its origin, once. */
export class Upstream {
  readonly #url: URL;
  readonly #timeout: number;
  readonly #agent: http.Agent;
  readonly #authorization: string | undefined;
  readonly #cookies = new Map<string, string>();

  constructor({ url, timeout, fingerprint, httpLogin }: UpstreamOptions) {
    this.#url = new URL(url);
    this.#timeout = timeout;
    this.#agent = checkingAgent(this.#url, timeout, fingerprint);
    this.#authorization =
      httpLogin && `Basic ${Buffer.from(`${httpLogin.user}:${httpLogin.password}`).toString('base64')}`;
  }

  /** Rejects with a `LinkFault`. */
  send({ method, path, headers, body, signal, isHeld, lastCheck }: Outgoing): Promise<Incoming> {
    return new Promise((resolve, reject) => {
      const length = body?.length || method === 'POST' ? { 'content-length': body?.length ?? 0 } : {};
      const request = (this.#url.protocol === 'https:' ? https : http).request(this.#url, {
        method,
        path,
        agent: this.#agent,
        headers: { ...headers, ...length, ...this.#credentials() },
      });
      let wasSent = false;
      const settle = (): void => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', giveUp);
      };
      const fail = (error: Error): void => {
        settle();
        reject(Object.assign(faultOf(error, this.#url), { wasSent }));
        if (wasSent) cutOff(request.socket);
        request.destroy();
      };
      const timer = isHeld ? undefined : setTimeout(fail, this.#timeout, timeoutFault(this.#url.host, this.#timeout));
      const giveUp = (): void => fail(new LinkFault('The studio stopped waiting for the answer.'));
      signal?.addEventListener('abort', giveUp);
      request.on('error', fail).once('socket', () => {
        if (signal?.aborted) return giveUp();
        const objection = lastCheck?.();
        if (objection) return fail(objection);
        wasSent = true;
        request.end(body);
      });
      request.once('response', (response) =>
        this.#read(response).then((reply) => {
          settle();
          resolve(reply);
        }, fail),
      );
    });
  }

  openSocket(): WebSocket {
    // The path is set on the request, because a parsed URL loses the empty query that webMI wants.
    const socket = new WebSocket(this.#url, {
      agent: this.#agent,
      headers: this.#credentials(),
      handshakeTimeout: this.#timeout,
      maxPayload: MAX_REPLY_MB * 2 ** 20,
      perMessageDeflate: false,
      finishRequest(request) {
        request.path = '/webMI/?';
        request.end();
      },
    });
    return socket.once('upgrade', ({ headers }) => this.#keepCookies(headers));
  }

  close(): void {
    this.#agent.destroy();
  }

  async #read(response: IncomingMessage): Promise<Incoming> {
    const { statusCode: status = 0, headers } = response;
    const { host } = this.#url;
    if (REDIRECTS.includes(status)) {
      const target = URL.parse(headers.location ?? '', this.#url.href);
      const place = target ? `${target.origin}${target.pathname}` : 'another address';
      throw new LinkFault(`${host} redirects to ${place}, which is not followed. Check the connection's URL.`);
    }
    if (status < 200 || status > 599) throw new LinkFault(`${host} is not a webMI server: it gave HTTP ${status}.`);
    this.#keepCookies(headers);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of response) {
      size += chunk.length;
      if (size > MAX_REPLY_MB * 2 ** 20) throw new LinkFault(`The reply is over the limit of ${MAX_REPLY_MB} MB.`);
      chunks.push(chunk);
    }
    return { status, headers, body: Buffer.concat(chunks) };
  }

  #keepCookies(headers: IncomingHttpHeaders): void {
    for (const line of headers['set-cookie'] ?? []) {
      const [cookie = ''] = line.split(';');
      const [name = ''] = cookie.split('=');
      if (/;\s*max-age=(0|-)/i.test(line) || cookie.endsWith(`${name}=`)) this.#cookies.delete(name);
      else this.#cookies.set(name, cookie);
    }
  }

  #credentials(): Record<string, string> {
    return {
      ...(this.#cookies.size > 0 && { cookie: [...this.#cookies.values()].join('; ') }),
      ...(this.#authorization && { authorization: this.#authorization }),
    };
  }
}
