import { HIDDEN, type Secrets } from '#shared/values/secrets.ts';
import { errorOf, isFields, itemsOf, parseJson, reasonOf } from '#shared/webmi/replies.ts';
import type { TrafficEntry } from '../plant/traffic.ts';

/** An entry as it may be shown. */
export interface TrafficText {
  readonly command: string;
  /** One argument a line. */
  readonly request: string;
  /** Parsed, where it is JSON. */
  readonly reply: unknown;
  readonly failure: string | undefined;
  /** The request and the reply on one line each. */
  readonly requestLine: string;
  readonly replyLine: string;
}

export const isKeepalive = ({ request }: TrafficEntry): boolean => request?.command === 'read' && request.body === '';
export const isPublish = ({ request }: TrafficEntry): boolean => !request || request.command === 'publish';

export function textOf({ request, reply, failure }: TrafficEntry, secrets: Secrets): TrafficText {
  const { command = 'data', body = '', custom } = request ?? {};
  const pairs = secrets.argumentsOf(command, body);
  const lines = pairs.map(([key, value]) => (key ? `${key} = ${value}` : value));
  const parsed = reply && parseJson(reply.body);
  // Nothing tells where the secrets are in a file or a page.
  const isOpaque = reply && (parsed === undefined || (command.startsWith('twofactor') && !isFields(parsed)));
  const shown = isOpaque ? `${reply.body.length} characters ${HIDDEN}` : secrets.reply(command, body, parsed);
  const refusal = isFields(shown) ? [shown, ...itemsOf(shown)].find(errorOf) : undefined;
  const badStatus = reply && reply.status >= 300 ? `HTTP ${reply.status}` : undefined;
  return {
    command: custom ? `${custom.method} ${secrets.path(custom.path)}` : command,
    request: lines.join('\n'),
    reply: shown,
    failure: failure ?? (refusal ? reasonOf(refusal) : badStatus),
    requestLine: lines.join(', ').replaceAll('address[] = ', ''),
    replyLine: JSON.stringify(shown) ?? '',
  };
}
