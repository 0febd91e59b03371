// What the user is asked when one of the project's connections needs trust or a password.
import type { Certificate } from '#shared/host/certificate.ts';
import type { ConnectionStatus } from '#shared/host/plant-api.ts';
import { loginKey, type PlcConnection } from '#shared/values/connection.ts';
import { callHost } from '../../core/host/host.ts';
import { ask } from '../../core/host/messages.ts';
import { definePart, type Session } from '../../core/project/session.ts';
import { useLink } from '../plant/link-state.ts';

/** They last as long as the project is open. */
export const passwordsOf = definePart(() => new Map<string, string>());

export function passwordFor(session: Session, connection: PlcConnection): string | undefined {
  return passwordsOf(session).get(loginKey(connection));
}

export function certificateLines({ subject, issuer, validFrom, validTo, fingerprint }: Certificate): string[] {
  return [
    `Subject: ${subject}`,
    `Issuer: ${issuer === subject ? 'self-signed' : issuer}`,
    `Valid from: ${validFrom}`,
    `Valid until: ${validTo}${Date.parse(validTo) < Date.now() ? ' (expired)' : ''}`,
    `SHA-256: ${fingerprint}`,
  ];
}

function askPassword(session: Session, name: string, message: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    const answer = (password: string | undefined): void => {
      useLink.of(session).setState({ passwordQuestion: undefined });
      resolve(password);
    };
    useLink.of(session).setState({ passwordQuestion: { name, message, answer } });
  });
}

/** Resolves to whether the user has given what another attempt needs. */
export async function remedy(
  session: Session,
  connection: PlcConnection,
  { failure }: ConnectionStatus,
): Promise<boolean> {
  const { name, url } = connection;
  if (failure?.kind === 'login') {
    passwordsOf(session).delete(loginKey(connection));
    const password = await askPassword(session, name, failure.message);
    if (password !== undefined) passwordsOf(session).set(loginKey(connection), password);
    return password !== undefined;
  }
  if (!failure?.certificate) return false;
  const { kind, message, certificate } = failure;
  const answer = await ask({
    title: kind === 'changed' ? `The certificate of ${name} has changed` : `Trust the certificate of ${name}?`,
    message,
    details: certificateLines(certificate),
    choices: [{ id: 'trust', label: 'Trust and connect', danger: kind === 'changed' }],
  });
  if (answer === 'trust') await callHost('trustPlc', { url, fingerprint: certificate.fingerprint });
  return answer === 'trust';
}
