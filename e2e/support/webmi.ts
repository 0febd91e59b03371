// Shares no code with the product's client, so that a fault common to both ends cannot hide.
import { constants, createHash, createPublicKey, publicEncrypt, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { WebSocket } from 'ws';

type Fields = Record<string, string | readonly string[]>;
type Call = (command: string, fields?: Fields) => Promise<Record<string, unknown>>;

export interface WireSession extends Call {
  /** For passwords. */
  encrypt(text: string): string;
  /** The next `X-WebMI` header. */
  sign(): string;
}

/** The header that the studio's host asks for, if this is its URL. */
export function accessTo(serverUrl: string): Record<string, string> {
  const token = new URL(serverUrl).searchParams.get('token');
  return token ? { Authorization: `Bearer ${token}` } : {};
}

function caller(serverUrl: string, headers: () => Record<string, string>): Call {
  return async (command, fields) => {
    const response = await fetch(new URL(`/webMI/?${command}`, serverUrl), {
      method: 'POST',
      headers: { 'Content-Type': 'application/x-www-form-urlencoded', ...accessTo(serverUrl), ...headers() },
      body: Object.entries(fields ?? {})
        .flatMap(([key, values]) => [values].flat().map((value) => `${key}=${encodeURIComponent(value)}`))
        .join('&'),
    });
    if (!response.ok) throw new Error(`${command}: HTTP ${response.status}`);
    const reply = (await response.json()) as Record<string, unknown>;
    if (reply.error) throw new Error(`${command}: ${JSON.stringify(reply)}`);
    return reply;
  };
}

function base64urlOf(hex: unknown): string {
  const digits = String(hex);
  return Buffer.from(digits.length % 2 ? `0${digits}` : digits, 'hex').toString('base64url');
}

export async function openSession(serverUrl: string): Promise<WireSession> {
  const plain = caller(serverUrl, () => ({}));
  const info = await plain('info');
  const jwk = { kty: 'RSA', n: base64urlOf(info.encryptionmodulus), e: base64urlOf(info.encryptionexponent) };
  const key = createPublicKey({ key: jwk, format: 'jwk' });
  const secret = randomBytes(16).toString('hex');
  const encrypt = (text: string): string =>
    publicEncrypt({ key, padding: constants.RSA_PKCS1_PADDING }, Buffer.from(text)).toString('hex');
  const { sessionid } = await plain('createsession', { cipher: encrypt(secret) });
  let cnonce = 0;
  const sign = (): string => {
    const digest = createHash('md5').update(`${sessionid}:${secret}:${++cnonce}`).digest('hex');
    return `sessionid="${sessionid}", cnonce="${cnonce}", digest="${digest}"`;
  };
  const call = caller(serverUrl, () => ({ 'X-WebMI': sign() }));
  return Object.assign(call, { encrypt, sign });
}

/** A WebSocket that gets the session's changes. */
export async function openSocket(serverUrl: string, session: WireSession): Promise<WebSocket> {
  const socket = new WebSocket(new URL('/webMI/?', serverUrl), { headers: accessTo(serverUrl) });
  await once(socket, 'open');
  socket.send(JSON.stringify({ id: 1, cmd: 'connectionstatus', xwebmi: session.sign() }));
  return socket;
}

async function callOnce(serverUrl: string, command: string, fields: Record<string, string>): Promise<unknown> {
  const call = await openSession(serverUrl);
  const { result } = await call(command, fields).finally(() => call('deletesession'));
  const [item] = result as { error?: number; value?: unknown }[];
  if (!item || item.error) throw new Error(`${command} ${fields['address[]']}: ${JSON.stringify(item)}`);
  return item.value;
}

/** A variable's value, read over HTTP in a session of its own. With the studio's URL, through the host's relay. */
export function readVariable(serverUrl: string, address: string): Promise<unknown> {
  return callOnce(serverUrl, 'read', { 'address[]': address });
}

export async function writeVariable(serverUrl: string, address: string, value: string | number): Promise<void> {
  await callOnce(serverUrl, 'write', { 'address[]': address, 'value[]': String(value) });
}
