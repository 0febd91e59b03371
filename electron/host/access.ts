import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import type { MiddlewareHandler } from 'hono';
import { setCookie } from 'hono/cookie';
import { parse } from 'hono/utils/cookie';

export const NO_TOKEN = 'Open the studio through the full URL that it printed, with its token.';

const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest();
const isToken = (token: string, text = ''): boolean => timingSafeEqual(digestOf(text), digestOf(token));
/** Browsers share cookies between ports, and two studios may be open. */
const cookieName = (host = ''): string => `panelwright-${/:(\d+)$/.exec(host)?.[1] ?? ''}`;

/** In the cookie which the start URL sets, or as a bearer. */
export function hasToken(token: string, { host, cookie = '', authorization = '' }: IncomingHttpHeaders): boolean {
  return isToken(token, parse(cookie)[cookieName(host)]) || isToken(token, /^Bearer (.+)$/i.exec(authorization)?.[1]);
}

/** Lets a request through only with the token, which the start URL has in its query. */
export function requireToken(token: string): MiddlewareHandler {
  return async (context, next) => {
    const headers = context.req.header();
    const inStartUrl = context.req.path === '/' && isToken(token, context.req.query('token'));
    if (!inStartUrl && !hasToken(token, headers)) return context.json({ error: NO_TOKEN }, 401);
    await next();
    if (inStartUrl) setCookie(context, cookieName(headers.host), token, { httpOnly: true, sameSite: 'Strict' });
  };
}
