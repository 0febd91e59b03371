import type { Handler } from 'hono';

// Only what the protocol needs crosses, so the studio's cookie and token never leave the host.
const REQUEST_HEADERS = ['content-type', 'x-webmi'];
const REPLY_HEADERS = ['content-type', 'date'];

function only(names: readonly string[], headers: Headers): [string, string][] {
  return [...headers].filter(([name]) => names.includes(name));
}

/** Passes a webMI call on to the server, once, and gives it up when the browser does. */
export function relayTo(serverUrl: string): Handler {
  return async (context) => {
    const { url, headers, signal } = context.req.raw;
    const body = await context.req.arrayBuffer();
    try {
      const reply = await fetch(new URL(`/webMI/${new URL(url).search}`, serverUrl), {
        method: 'POST',
        headers: only(REQUEST_HEADERS, headers),
        body,
        signal,
        redirect: 'error',
      });
      const content = await reply.arrayBuffer();
      return new Response(content, { status: reply.status, headers: only(REPLY_HEADERS, reply.headers) });
    } catch {
      return context.json({ error: 'The webMI server does not answer.' }, 502);
    }
  };
}
