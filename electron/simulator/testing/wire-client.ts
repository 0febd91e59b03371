import { constants, createHash, createPublicKey, publicEncrypt } from 'node:crypto';
import { onTestFinished } from 'vitest';
import { VirtualClock } from '#shared/base/virtual-clock.ts';
import { listenWebMI } from '../../server/http.ts';
import { Simulator } from '../simulator.ts';

/** Speaks the protocol by hand and shares no code with the client, so that the two cannot share a mistake. */
export function wireClient(url) {
  const post = (command, body, headers, signal) =>
    fetch(`${url}/webMI/?${command}`, { method: 'POST', body, headers, signal });
  const json = async (...request) => (await post(...request)).json();

  async function encrypter() {
    const info = await json('info');
    const base64 = (hex) => Buffer.from(hex.length % 2 ? `0${hex}` : hex, 'hex').toString('base64url');
    const jwk = { kty: 'RSA', n: base64(info.encryptionmodulus), e: base64(info.encryptionexponent) };
    const key = createPublicKey({ key: jwk, format: 'jwk' });
    return (text) => publicEncrypt({ key, padding: constants.RSA_PKCS1_PADDING }, Buffer.from(text)).toString('hex');
  }

  async function session(cipher) {
    const { sessionid } = await json('createsession', `cipher=${cipher ?? (await encrypter())(SECRET)}`);
    const header = (cnonce, secret = SECRET) => {
      const digest = createHash('md5').update(`${sessionid}:${secret}:${cnonce}`).digest('hex');
      return { 'X-WebMI': `sessionid="${sessionid}", cnonce="${cnonce}", digest="${digest}"` };
    };
    let cnonce = 1;
    return { header, call: (command, body, signal) => json(command, body, header(++cnonce), signal) };
  }

  return { post, json, encrypter, session };
}

/** A simulator on a port of its own, until the test ends. */
export async function servedSimulator(model, options = {}) {
  const clock = new VirtualClock(1700000000000);
  const simulator = new Simulator({ model, clock, ...options });
  const server = await listenWebMI(simulator);
  onTestFinished(() => server.close());
  return { simulator, clock, url: server.url, wire: wireClient(server.url) };
}

export const SECRET = 'sixteen letters!';
