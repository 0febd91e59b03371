import { createHash, timingSafeEqual } from 'node:crypto';
import type { MiddlewareHandler } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';

const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Lets a request through only with the token: in the start URL, in the cookie which that sets, or as a bearer. */
export function requireToken(token: string): MiddlewareHandler {
  const expected = digestOf(token);
  const isToken = (text: string | undefined): boolean => timingSafeEqual(digestOf(text ?? ''), expected);
  return async (context, next) => {
    // Browsers share cookies between ports, and two studios may be open.
    const cookie = `panelwright-${new URL(context.req.url).port}`;
    const inStartUrl = context.req.path === '/' && isToken(context.req.query('token'));
    const bearer = /^Bearer (.+)$/i.exec(context.req.header('Authorization') ?? '')?.[1];
    if (!inStartUrl && !isToken(getCookie(context, cookie)) && !isToken(bearer)) {
      return context.json({ error: 'Open the studio through the full URL that it printed, with its token.' }, 401);
    }
    await next();
    if (inStartUrl) setCookie(context, cookie, token, { httpOnly: true, sameSite: 'Strict' });
  };
}
