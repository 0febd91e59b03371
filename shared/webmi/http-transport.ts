import type { Transport, WireReply, WireRequest } from './transport.ts';

// Browsers and Node both have these, but the standard library that `shared` is checked against does not.
declare const AbortController: new () => { readonly signal: unknown; abort(): void };
declare function fetch(
  url: string,
  options: object,
): Promise<{ status: number; headers: { getSetCookie?(): string[] }; text(): Promise<string> }>;

/** Browsers refuse `keepalive` requests beyond 64 kB in all. */
const MAX_LASTING_BODY = 16_000;

/** `baseUrl` is the server's origin, or empty for the page's own. */
export function httpTransport(baseUrl: string): Transport {
  const endpoint = `${baseUrl.replace(/\/+$/, '')}/webMI/?`;
  // Stays empty in a browser, which keeps cookies by itself.
  const cookies = new Map<string, string>();

  async function post({ command, body, signature, lasting }: WireRequest, signal: unknown): Promise<WireReply> {
    const response = await fetch(endpoint + command, {
      method: 'POST',
      headers: {
        'Content-Type': 'application/x-www-form-urlencoded',
        ...(signature && { 'X-WebMI': signature }),
        ...(cookies.size > 0 && { Cookie: [...cookies.values()].join('; ') }),
      },
      body,
      signal,
      keepalive: lasting === true && body.length <= MAX_LASTING_BODY,
      // Following one would send a write a second time, to somewhere else.
      redirect: 'error',
    });
    for (const line of response.headers.getSetCookie?.() ?? []) {
      const [cookie = ''] = line.split(';');
      cookies.set(cookie.slice(0, cookie.indexOf('=')), cookie);
    }
    return { status: response.status, body: await response.text() };
  }

  return (request) => {
    const controller = new AbortController();
    return { reply: post(request, controller.signal), cancel: () => controller.abort() };
  };
}
