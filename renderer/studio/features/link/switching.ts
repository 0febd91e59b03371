import { flushSync } from 'react-dom';
import type { Certificate, Connection, HttpLogin } from '#shared/host/link-api.ts';
import { callHost } from '../../core/host/host.ts';
import { ask, notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { definePart } from '../../core/project/session.ts';
import { loadConnections, showConnections, useLink } from '../plant/link-state.ts';
import { runOn, useSimulation } from '../plant/simulation.ts';
import { OpenPlc } from './open-plc.ts';

interface Connected {
  readonly id: string;
  readonly needsLogin: boolean;
}

interface Switching {
  open: OpenPlc | undefined;
  switches: number;
}

const switchingOf = definePart((): Switching => ({ open: undefined, switches: 0 }));
/** Rises with each switch, so that an attempt knows when it is no longer wanted. */

export function switchToSimulator(session: Session): void {
  switchingOf(session).switches++;
  const left = switchingOf(session).open;
  switchingOf(session).open = undefined;
  left?.disarm();
  if (left) void runOn(session, undefined);
  useLink.of(session).setState({ plc: undefined, trying: undefined, fault: undefined });
  void left?.close();
}

/** Always read-only at first. The preview stays on the simulator until the PLC has answered. */
export async function switchToPlc(session: Session, name: string): Promise<void> {
  switchToSimulator(session);
  const attempt = switchingOf(session).switches;
  const isWanted = (): boolean => attempt === switchingOf(session).switches;
  useLink.of(session).setState({ trying: name });
  try {
    await loadConnections(session);
    const connection = useLink
      .of(session)
      .getState()
      .connections.find((one) => one.name === name);
    if (!connection) return notify('error', `The connection “${name}” no longer exists.`);
    const connected = await negotiate(session, connection, isWanted);
    if (connected && isWanted()) await enter(session, connection, connected);
    else if (connected) await callHost('disconnectPlc', { id: connected.id });
  } finally {
    if (isWanted()) useLink.of(session).setState({ trying: undefined });
  }
}

async function enter(session: Session, connection: Connection, { id, needsLogin }: Connected): Promise<void> {
  const plc = new OpenPlc(session, id, connection, () => {
    switchToSimulator(session);
    notify('error', `The connection to ${connection.name} has ended, and the preview is back on the simulator.`);
  });
  switchingOf(session).open = plc;
  useLink.of(session).setState({ plc: connection });
  await runOn(session, plc.client);
  if (!needsLogin) return;
  const logInOnce = (): void => {
    if (plc.client.linkState !== 'connected') return;
    stop();
    if (switchingOf(session).open === plc) logIn(session);
  };
  const stop = plc.client.onLinkChange(logInOnce);
  logInOnce();
}

/** Asks the user for whatever the server needs. Nothing when it fails or the user gives up. */
async function negotiate(
  session: Session,
  connection: Connection,
  isWanted: () => boolean,
): Promise<Connected | undefined> {
  const { name } = connection;
  let httpLogin: HttpLogin | undefined;
  while (isWanted()) {
    const found = await callHost('connectPlc', { name, httpLogin });
    if (found.outcome === 'connected')
      return { id: found.id, needsLogin: !httpLogin && (found.loginRequired || connection.user !== '') };
    if (!isWanted()) break;
    if (found.outcome === 'needs-http-login') {
      httpLogin = await askHttpLogin(session, connection, httpLogin !== undefined);
      if (!httpLogin) break;
    } else if (found.outcome === 'untrusted') {
      const { message, certificate } = found;
      const choices = [{ id: 'trust', label: 'Trust and connect' }];
      const title = `Trust the certificate of ${name}?`;
      if (!(await ask({ title, message, details: linesOf(certificate), choices }))) break;
      useLink.of(session).setState(await callHost('trustCertificate', { name, fingerprint: certificate.fingerprint }));
    } else {
      const isChanged = found.outcome === 'changed';
      const edit = await ask({
        title: isChanged ? `The certificate of ${name} has changed` : `Cannot connect to ${name}`,
        message: found.message,
        details: isChanged ? [...linesOf(found.certificate), `You trusted: ${connection.fingerprint}`] : [],
        cancelLabel: 'Close',
        choices: [{ id: 'edit', label: 'Edit connection…' }],
      });
      if (edit) showConnections(session, name);
      break;
    }
  }
  return undefined;
}

function linesOf({ subject, issuer, validFrom, validTo, fingerprint }: Certificate): string[] {
  return [
    `Subject: ${subject}`,
    `Issuer: ${issuer === subject ? 'self-signed' : issuer}`,
    `Valid from: ${validFrom}`,
    `Valid until: ${validTo}${Date.parse(validTo) < Date.now() ? ' (expired)' : ''}`,
    `SHA-256: ${fingerprint}`,
  ];
}

function askHttpLogin(session: Session, connection: Connection, wasRefused: boolean): Promise<HttpLogin | undefined> {
  return new Promise((resolve) => {
    const answer = (login: HttpLogin | undefined): void => {
      useLink.of(session).setState({ dialog: undefined });
      resolve(login);
    };
    useLink.of(session).setState({ dialog: { kind: 'http-login', connection, wasRefused, answer } });
  });
}

/** Through the player's own popup, which needs the preview in view. */
export function logIn(session: Session): void {
  flushSync(() => session.setState(({ mode }) => ({ mode: mode === 'design' ? 'split' : mode })));
  useSimulation
    .of(session)
    .getState()
    .runtime?.popups.open({ kind: 'login', username: useLink.of(session).getState().plc?.user });
}

export async function arm(session: Session): Promise<void> {
  const { plc } = useLink.of(session).getState();
  await switchingOf(session).open?.arm(async () => {
    const answer = await ask({
      title: `Arm writes to ${plc?.name}?`,
      message: `The preview's buttons, limit actions and scripts will act on the real machine at ${plc?.url}. Make sure that nobody can be hurt. Any edit, a lost link or F9 disarms.`,
      choices: [{ id: 'arm', label: 'Arm writes', danger: true }],
    });
    return answer === 'arm';
  });
}

export function disarm(session: Session): void {
  switchingOf(session).open?.disarm();
}
