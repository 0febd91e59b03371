import type { CustomCallback, UnfinishedRequest } from './api.ts';
import { isReserved, returnedBy } from './methods.ts';
import { NO_CONNECTION, NO_LINK, NOT_SENT } from './replies.ts';
import type { Session } from './session.ts';
import type { CustomRequest, WireRequest } from './transport.ts';

export interface CustomArguments {
  readonly method: string;
  readonly subUrl: string;
  readonly headerLines: string;
  readonly data: unknown;
  /** The callback also wants the request while it is under way. */
  readonly wantsRequest: boolean;
}

const METHODS = ['GET', 'POST', 'PUT', 'DELETE', 'PATCH', 'HEAD'];
const RESPONSE_TYPES = ['arraybuffer', 'blob', 'document', 'json', 'text'];
/** A comma that no header name follows belongs to a value. */
const BETWEEN_LINES = /,\s+(?=[\w-]+:|responseType=)/;
const OWN_HEADERS = /^(x-webmi.*|cookie|host|origin|connection|upgrade|content-length|transfer-encoding)$/;

/** Sends once, signed, and only to the session's server. */
export function customRequest(session: Session | undefined, args: CustomArguments, callback: CustomCallback): void {
  const unfinished: UnfinishedRequest = { abort: () => {} };
  const answer = new Promise<unknown>((resolve) => {
    const request = requestOf(args, args.wantsRequest ? (progress) => unfinished.onprogress?.(progress) : undefined);
    if (typeof request === 'string') return resolve({ error: NOT_SENT, errorstring: request });
    if (!session) return resolve({ ...NO_CONNECTION });
    const isText = ['text', 'document'].includes(request.custom?.responseType ?? '');
    const giveUp = session.send(request, {}, (outcome) => resolve(returnedBy(outcome, isText)));
    unfinished.abort = () => giveUp({ error: NO_LINK, errorstring: 'the request was aborted' });
  });
  if (args.wantsRequest) callback(undefined, unfinished);
  void answer.then((reply) => callback(reply));
}

/** The request, or what is wrong with it. */
function requestOf(args: CustomArguments, onProgress: CustomRequest['onProgress']): WireRequest | string {
  const method = args.method.toUpperCase();
  if (!METHODS.includes(method)) return `the method "${args.method}" is none of ${METHODS.join(', ')}`;
  if (leavesServer(args.subUrl)) return `"${args.subUrl}" is not a path on the server`;
  const path = args.subUrl.replace(/^\/?/, '/').replace(/#.*/, '');
  const command = (method === 'POST' && /^\/webMI\/\?([^&]*)$/.exec(path)?.[1]) || '';
  if (isReserved(command)) return `"${command}" is not for a custom request`;
  const headers: Record<string, string> = {};
  let responseType: string | undefined;
  for (const line of args.headerLines.trim().split(BETWEEN_LINES).filter(Boolean)) {
    const type = /^responseType=(.*)$/.exec(line)?.[1];
    const [, name = '', value = ''] = /^([\w-]+): *([ -~]*)$/.exec(line) ?? [];
    if (type !== undefined && RESPONSE_TYPES.includes(type)) responseType = type;
    else if (name && !OWN_HEADERS.test(name.toLowerCase())) headers[name.toLowerCase()] = value;
    else return `"${line}" is not a header line that can be sent`;
  }
  const content = typeof args.data === 'object' ? (args.data ?? undefined) : undefined;
  const body = content === undefined ? String(args.data ?? '') : '';
  return { command, body, custom: { method, path, headers, responseType, content, onProgress } };
}

/** Behind a relay the server is a folder, so that climbing up leaves it too. A URL drops tabs and outer spaces. */
function leavesServer(subUrl: string): boolean {
  const [path = ''] = subUrl.split(/[?#]/);
  return (
    /\p{Cc}/u.test(subUrl) || /^\s*([a-z][a-z\d+.-]*:|\/\/)|\\|(^|\/|%2f|%5c)(\.|%2e){2}\s*($|\/|%2f|%5c)/i.test(path)
  );
}
