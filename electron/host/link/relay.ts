import type { IncomingHttpHeaders } from 'node:http';
import { ARMING_KEY, CUSTOM_KEY } from '#shared/host/link-api.ts';
import { spelled } from '#shared/webmi/http-transport.ts';
import { fileHeaders } from '../../http/pages.ts';
import { LinkFault } from './faults.ts';
import { refusalBody, type Target } from './target.ts';

export const MAX_RELAYED_MB = 16;

const COMMAND_PATH = /^\/webMI\/\?([\w.-]+)$/;
/** What belongs to the way between the browser and the host, and above all the studio's cookie and token. */
const OWN_HEADER =
  /^(cookie2?|authorization|host|origin|referer|connection|keep-alive|upgrade|te|trailer|expect|transfer-encoding|content-length|accept-encoding|(proxy|sec|x-panelwright)-.*)$/;
const WITHOUT_BODY = [204, 205, 304];

class Objection extends LinkFault {}

/** Passes a request on to the server, once, and gives it up when the browser does. `prefix` is cut from its path. */
export async function relay(target: Target, request: Request, prefix: string): Promise<Response> {
  const { method, headers, signal } = request;
  if ((headers.get('sec-fetch-dest') ?? 'empty') !== 'empty') {
    return Response.json({ error: "A server's reply cannot be opened as a page or a part of one." }, { status: 403 });
  }
  const { pathname, search } = new URL(request.url);
  const path = `/${pathname.slice(prefix.length).replace(/^\/+/, '')}${search}`;
  const command = method === 'POST' && !headers.has(CUSTOM_KEY) ? COMMAND_PATH.exec(path)?.[1] : undefined;
  const body = Buffer.from(await request.arrayBuffer());
  const token = headers.get(ARMING_KEY) ?? undefined;

  const passage = target.admit?.({ command, method, path, form: body.toString(), token });
  if (typeof passage === 'string') return refusal(passage);
  try {
    const reply = await target.upstream.send({
      method,
      path,
      body,
      signal,
      headers: command === undefined ? customHeaders(headers) : commandHeaders(headers),
      isHeld: command === 'publish',
      lastCheck() {
        const reason = passage?.objection();
        return reason === undefined ? undefined : new Objection(reason);
      },
    });
    passage?.answered(reply.status, reply.body);
    return inert(WITHOUT_BODY.includes(reply.status) ? null : reply.body, reply.status, reply.headers);
  } catch (error) {
    if (!(error instanceof LinkFault)) throw error;
    passage?.failed(error.message, error.wasSent);
    if (error instanceof Objection) return refusal(error.message);
    if (!signal.aborted && command !== undefined) target.lost?.(error.message);
    return Response.json({ error: error.message }, { status: 502 });
  }
}

/** No other header, since one such as X-HTTP-Method-Override could give a harmless command another meaning. */
function commandHeaders(headers: Headers): Record<string, string> {
  const signature = headers.get('x-webmi');
  return { 'Content-Type': 'application/x-www-form-urlencoded', ...(signature && { 'X-WebMI': signature }) };
}

function customHeaders(headers: Headers): Record<string, string> {
  return Object.fromEntries(
    [...headers].flatMap(([name, value]) => (OWN_HEADER.test(name) ? [] : [[spelled(name), value]])),
  );
}

function refusal(reason: string): Response {
  return inert(refusalBody(reason), 200, { 'content-type': 'application/json' });
}

/** A reply that a browser hands to the script that asked, and never runs or shows on the studio's origin. */
function inert(body: Buffer<ArrayBuffer> | string | null, status: number, from: IncomingHttpHeaders): Response {
  const headers = {
    ...fileHeaders(from['content-type'] ?? 'application/octet-stream', "sandbox; default-src 'none'"),
    'Content-Disposition': 'attachment',
    'Cache-Control': 'no-store',
    ...(from.date && { Date: from.date }),
  };
  return new Response(body, { status, headers });
}
