import { flushSync } from 'react-dom';
import type { Certificate, Connection, HttpLogin } from '#shared/host/link-api.ts';
import { runOn, useSimulation } from '../preview/simulation.ts';
import { callHost } from '../state/host.ts';
import { ask, notify } from '../state/messages.ts';
import { useStudio } from '../state/studio.ts';
import { loadConnections, showConnections, useLink } from './link-state.ts';
import { OpenPlc } from './open-plc.ts';

interface Connected {
  readonly id: string;
  readonly needsLogin: boolean;
}

let open: OpenPlc | undefined;
/** Rises with each switch, so that an attempt knows when it is no longer wanted. */
let switches = 0;
let stopWatchingProject: (() => void) | undefined;

export function switchToSimulator(): void {
  switches++;
  stopWatchingProject?.();
  const left = open;
  open = undefined;
  left?.disarm();
  if (left) void runOn(undefined);
  useLink.setState({ plc: undefined, trying: undefined, fault: undefined });
  void left?.close();
}

/** Always read-only at first. The preview stays on the simulator until the PLC has answered. */
export async function switchToPlc(name: string): Promise<void> {
  switchToSimulator();
  const attempt = switches;
  const isWanted = (): boolean => attempt === switches;
  // Another project must not find itself on this PLC.
  stopWatchingProject = useStudio.subscribe(({ opened }, previous) => {
    if (opened !== previous.opened) switchToSimulator();
  });
  useLink.setState({ trying: name });
  try {
    await loadConnections();
    const connection = useLink.getState().connections.find((one) => one.name === name);
    if (!connection) return notify('error', `The connection “${name}” no longer exists.`);
    const connected = await negotiate(connection, isWanted);
    if (connected && isWanted()) await enter(connection, connected);
    else if (connected) await callHost('disconnectPlc', { id: connected.id });
  } finally {
    if (isWanted()) useLink.setState({ trying: undefined });
  }
}

async function enter(connection: Connection, { id, needsLogin }: Connected): Promise<void> {
  const plc = new OpenPlc(id, connection, () => {
    switchToSimulator();
    notify('error', `The connection to ${connection.name} has ended, and the preview is back on the simulator.`);
  });
  open = plc;
  useLink.setState({ plc: connection });
  await runOn(plc.client);
  if (!needsLogin) return;
  const logInOnce = (): void => {
    if (plc.client.linkState !== 'connected') return;
    stop();
    if (open === plc) logIn();
  };
  const stop = plc.client.onLinkChange(logInOnce);
  logInOnce();
}

/** Asks the user for whatever the server needs. Nothing when it fails or the user gives up. */
async function negotiate(connection: Connection, isWanted: () => boolean): Promise<Connected | undefined> {
  const { name } = connection;
  let httpLogin: HttpLogin | undefined;
  while (isWanted()) {
    const found = await callHost('connectPlc', { name, httpLogin });
    if (found.outcome === 'connected')
      return { id: found.id, needsLogin: !httpLogin && (found.loginRequired || connection.user !== '') };
    if (!isWanted()) break;
    if (found.outcome === 'needs-http-login') {
      httpLogin = await askHttpLogin(connection, httpLogin !== undefined);
      if (!httpLogin) break;
    } else if (found.outcome === 'untrusted') {
      const { message, certificate } = found;
      const choices = [{ id: 'trust', label: 'Trust and connect' }];
      const title = `Trust the certificate of ${name}?`;
      if (!(await ask({ title, message, details: linesOf(certificate), choices }))) break;
      useLink.setState(await callHost('trustCertificate', { name, fingerprint: certificate.fingerprint }));
    } else {
      const isChanged = found.outcome === 'changed';
      const edit = await ask({
        title: isChanged ? `The certificate of ${name} has changed` : `Cannot connect to ${name}`,
        message: found.message,
        details: isChanged ? [...linesOf(found.certificate), `You trusted: ${connection.fingerprint}`] : [],
        cancelLabel: 'Close',
        choices: [{ id: 'edit', label: 'Edit connection…' }],
      });
      if (edit) showConnections(name);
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

function askHttpLogin(connection: Connection, wasRefused: boolean): Promise<HttpLogin | undefined> {
  return new Promise((resolve) => {
    const answer = (login: HttpLogin | undefined): void => {
      useLink.setState({ dialog: undefined });
      resolve(login);
    };
    useLink.setState({ dialog: { kind: 'http-login', connection, wasRefused, answer } });
  });
}

/** Through the player's own popup, which needs the preview in view. */
export function logIn(): void {
  flushSync(() => useStudio.setState(({ mode }) => ({ mode: mode === 'design' ? 'split' : mode })));
  useSimulation.getState().runtime?.popups.open({ kind: 'login', username: useLink.getState().plc?.user });
}

export async function arm(): Promise<void> {
  const { plc } = useLink.getState();
  await open?.arm(async () => {
    const answer = await ask({
      title: `Arm writes to ${plc?.name}?`,
      message: `The preview's buttons, limit actions and scripts will act on the real machine at ${plc?.url}. Make sure that nobody can be hurt. Any edit, a lost link or F9 disarms.`,
      choices: [{ id: 'arm', label: 'Arm writes', danger: true }],
    });
    return answer === 'arm';
  });
}

export function disarm(): void {
  open?.disarm();
}
