import { isIP } from 'node:net';
import type { MiddlewareHandler } from 'hono';

/** Why a request with these headers is not answered, if it is not. */
export type HostCheck = (host: string, origin: string | undefined) => string | undefined;

export interface HostRules {
  readonly scheme: 'http' | 'https';
  /** Whether the server is known by this name, which is in lower case. */
  isOwnName(name: string): boolean;
  readonly refusal: string;
}

const HOST = /^(?:\[([\da-f:.]+)\]|([^:[\]/\s]+))(?::\d+)?$/;

/** Any web page can reach a server of the browser's network, directly or by pointing its own name at it. Origin and Host tell. */
export function hostCheck({ scheme, isOwnName, refusal }: HostRules): HostCheck {
  return (given, origin) => {
    const host = given.toLowerCase();
    const [, address, name = address] = HOST.exec(host) ?? [];
    if (name === undefined || !isOwnName(name)) return refusal;
    const isForeign = origin !== undefined && origin.toLowerCase() !== `${scheme}://${host}`;
    return isForeign ? 'This server answers only to its own pages.' : undefined;
  };
}

export const isLoopbackName = (name: string): boolean => ['127.0.0.1', 'localhost', '::1'].includes(name);

export const isLoopbackAddress = (address: string): boolean =>
  address === '::1' || (isIP(address) === 4 && address.startsWith('127.'));

export const LOOPBACK_CHECK = hostCheck({
  scheme: 'http',
  isOwnName: isLoopbackName,
  refusal: 'This server answers only to 127.0.0.1 and localhost.',
});

export function guardedBy(check: HostCheck): MiddlewareHandler {
  return async (context, next) => {
    const error = check(context.req.header('host') ?? new URL(context.req.url).host, context.req.header('origin'));
    return error ? context.json({ error }, 403) : next();
  };
}

export const loopbackOnly = guardedBy(LOOPBACK_CHECK);
