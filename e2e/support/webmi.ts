// Shares no code with the product's client, so that a fault common to both ends cannot hide.
import { constants, createHash, createPublicKey, publicEncrypt, randomBytes } from 'node:crypto';

type Call = (command: string, fields?: Record<string, string>) => Promise<Record<string, unknown>>;

function caller(serverUrl: string, headers: () => Record<string, string>): Call {
  const token = new URL(serverUrl).searchParams.get('token');
  const access = token ? { Authorization: `Bearer ${token}` } : undefined;
  return async (command, fields) => {
    const response = await fetch(new URL(`/webMI/?${command}`, serverUrl), {
      method: 'POST',
      headers: { 'Content-Type': 'application/x-www-form-urlencoded', ...access, ...headers() },
      body: Object.entries(fields ?? {})
        .map(([key, value]) => `${key}=${encodeURIComponent(value)}`)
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

/** `encrypt` is for passwords. */
export async function openSession(serverUrl: string): Promise<Call & { encrypt(text: string): string }> {
  const plain = caller(serverUrl, () => ({}));
  const info = await plain('info');
  const jwk = { kty: 'RSA', n: base64urlOf(info.encryptionmodulus), e: base64urlOf(info.encryptionexponent) };
  const key = createPublicKey({ key: jwk, format: 'jwk' });
  const secret = randomBytes(16).toString('hex');
  const encrypt = (text: string): string =>
    publicEncrypt({ key, padding: constants.RSA_PKCS1_PADDING }, Buffer.from(text)).toString('hex');
  const { sessionid } = await plain('createsession', { cipher: encrypt(secret) });
  let cnonce = 0;
  const call = caller(serverUrl, () => {
    const digest = createHash('md5').update(`${sessionid}:${secret}:${++cnonce}`).digest('hex');
    return { 'X-WebMI': `sessionid="${sessionid}", cnonce="${cnonce}", digest="${digest}"` };
  });
  return Object.assign(call, { encrypt });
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
