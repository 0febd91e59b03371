import type { ConnectOutcome } from '#shared/host/link-api.ts';
import { errorOf, parseReply, reasonOf } from '#shared/webmi/replies.ts';
import { CertificateFault, LinkFault } from './faults.ts';
import type { Incoming, Upstream } from './upstream.ts';

type Finding = Exclude<ConnectOutcome, { outcome: 'connected' }> | { outcome: 'webMI'; loginRequired: boolean };

/** Asks for `info`, to tell the user at once what is wrong with a connection. */
export async function probe(upstream: Upstream, host: string): Promise<Finding> {
  try {
    return judge(await upstream.send({ method: 'POST', path: '/webMI/?info' }), host);
  } catch (error) {
    if (!(error instanceof LinkFault)) throw error;
    const { message } = error;
    if (!(error instanceof CertificateFault)) return { outcome: 'failed', message };
    return { outcome: error.isChanged ? 'changed' : 'untrusted', message, certificate: error.certificate };
  }
}

function judge({ status, headers, body }: Incoming, host: string): Finding {
  const failed = (message: string): Finding => ({ outcome: 'failed', message });
  const schemes = status === 401 ? headers['www-authenticate'] : undefined;
  if (schemes && /(^|,)\s*basic\b/i.test(schemes)) return { outcome: 'needs-http-login' };
  if (schemes) {
    const [scheme] = schemes.split(/[\s,]/);
    return failed(`${host} wants a login by ${scheme}, which is not supported. Set it to form or basic login.`);
  }
  const info = parseReply({ status, body: body.toString() });
  if (errorOf(info) === 0 && body.length > 0) return { outcome: 'webMI', loginRequired: info.loginrequired === true };
  if (errorOf(info) === -2) return failed(`${host} is the passive server of a pair. Connect to the active one.`);
  if (status === 403) return failed(`${host} refuses this computer (HTTP 403). Check the server's access settings.`);
  const sign = status !== 200 ? `HTTP ${status}` : body.length > 0 ? reasonOf(info) : 'the reply is empty';
  return failed(`${host} answers, but is not a webMI server (${sign}). Check the port, and that webMI is switched on.`);
}
