import { encodeArguments } from './encode.ts';
import type { CustomRequest, SocketFactory, Transport, WireReply, WireRequest } from './transport.ts';

// Browsers and Node have these, but the standard library that `shared` is checked against does not.
interface Response {
  readonly status: number;
  readonly headers: { get(name: string): string | null; getSetCookie?(): string[] };
  readonly body: { getReader(): { read(): Promise<{ value?: Uint8Array }> } } | null;
  clone(): Response;
  text(): Promise<string>;
  arrayBuffer(): Promise<ArrayBuffer>;
  blob(): Promise<unknown>;
}
declare function fetch(url: string, options: object): Promise<Response>;
declare const AbortController: new () => { readonly signal: unknown; abort(): void };
declare const DOMParser: (new () => { parseFromString(text: string, type: string): unknown }) | undefined;

/** The browser's `WebSocket`, or that of the package `ws`. */
type SocketClass = new (
  url: string,
) => {
  addEventListener(name: 'open' | 'close' | 'error', listener: () => void): void;
  addEventListener(name: 'message', listener: (event: { data: unknown }) => void): void;
  send(text: string): void;
  close(): void;
};

/** Browsers refuse `keepalive` requests beyond 64 kB in all. */
const MAX_LASTING_BODY = 16_000;

/** `baseUrl` is what stands before `/webMI/`, or empty for the page's own origin. */
export function httpTransport(baseUrl: string): Transport {
  const base = baseUrl.replace(/\/+$/, '');
  // Stays empty in a browser, which keeps cookies by itself.
  const cookies = new Map<string, string>();

  async function send(request: WireRequest, signal: unknown): Promise<WireReply> {
    const { command, body, signature, lasting, custom } = request;
    const { method = 'POST', path = `/webMI/?${command}` } = custom ?? {};
    const query = encodeArguments(request.query ?? {});
    const hasBody = method !== 'GET' && method !== 'HEAD';
    const headers = Object.entries({
      ...(hasBody && custom?.content === undefined && { 'content-type': 'application/x-www-form-urlencoded' }),
      ...custom?.headers,
      ...request.headers,
      ...(signature && { 'x-webmi': signature }),
      ...(cookies.size > 0 && { cookie: [...cookies.values()].join('; ') }),
    });
    const response = await fetch(base + path + (query && (path.includes('?') ? '&' : '?') + query), {
      method,
      headers: Object.fromEntries(headers.map(([name, value]) => [spelled(name), value])),
      body: hasBody ? (custom?.content ?? body) : undefined,
      signal,
      keepalive: lasting === true && body.length <= MAX_LASTING_BODY,
      // Following one would send a write a second time, to somewhere else.
      redirect: 'error',
    });
    for (const line of response.headers.getSetCookie?.() ?? []) {
      const [cookie = ''] = line.split(';');
      cookies.set(cookie.slice(0, cookie.indexOf('=')), cookie);
    }
    if (custom?.onProgress) await follow(response.clone(), custom.onProgress);
    const date = Date.parse(response.headers.get('date') ?? '');
    const content = await contentOf(response, response.status < 300 ? custom?.responseType : undefined);
    return { status: response.status, ...content, ...(date > 0 && { date }) };
  }

  return (request) => {
    const controller = new AbortController();
    return { reply: send(request, controller.signal), cancel: () => controller.abort() };
  };
}

/** Small web servers compare header names letter by letter. */
export function spelled(header: string): string {
  return header
    .toLowerCase()
    .replace(/\b[a-z]/g, (first) => first.toUpperCase())
    .replace('X-Webmi', 'X-WebMI');
}

async function follow(response: Response, onProgress: NonNullable<CustomRequest['onProgress']>): Promise<void> {
  const reader = response.body?.getReader();
  const total = Number(response.headers.get('content-length'));
  let loaded = 0;
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    loaded += chunk.value.length;
    onProgress({ loaded, total });
  }
}

async function contentOf(response: Response, type: string | undefined): Promise<Pick<WireReply, 'body' | 'content'>> {
  if (type === 'arraybuffer') return { body: '', content: await response.arrayBuffer() };
  if (type === 'blob') return { body: '', content: await response.blob() };
  const body = await response.text();
  if (type !== 'document' || typeof DOMParser === 'undefined') return { body };
  const isHtml = response.headers.get('content-type')?.startsWith('text/html');
  return { body, content: new DOMParser().parseFromString(body, isHtml ? 'text/html' : 'application/xml') };
}

/** `baseUrl` is as for `httpTransport`, but complete. */
export function webSockets(baseUrl: string, WebSocket: SocketClass): SocketFactory {
  const url = `${baseUrl.replace(/^http/, 'ws').replace(/\/+$/, '')}/webMI/?`;
  return ({ onOpen, onMessage, onClose }) => {
    const socket = new WebSocket(url);
    socket.addEventListener('open', onOpen);
    socket.addEventListener('message', ({ data }) => onMessage(String(data)));
    socket.addEventListener('error', onClose);
    socket.addEventListener('close', onClose);
    return socket;
  };
}
