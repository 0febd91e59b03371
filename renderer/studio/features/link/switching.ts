import { flushSync } from 'react-dom';
import type { BegunProject } from '#shared/compile/begun-project.ts';
import { plantOf } from '#shared/compile/plant-model.ts';
import { type Connection, type HttpLogin, PROJECT_PLCS, TIMEOUT_SECONDS } from '#shared/host/link-api.ts';
import type { ConnectionStatus } from '#shared/host/plant-api.ts';
import { callHost } from '../../core/host/host.ts';
import { ask, notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { definePart } from '../../core/project/session.ts';
import { loadConnections, showConnections, useConnections, useLink } from '../plant/link-state.ts';
import { runOn, useSimulation, whenPreviewIsCurrent } from '../plant/simulation.ts';
import { OpenPlc } from './open-plc.ts';
import { certificateLines, passwordsOf, remedy } from './remedies.ts';

interface Connected {
  readonly id: string;
  readonly needsLogin: boolean;
}

interface Switching {
  open: OpenPlc | undefined;
  /** Rises with each switch, so that an attempt knows when it is no longer wanted. */
  switches: number;
}

const switchingOf = definePart((): Switching => ({ open: undefined, switches: 0 }));

export function switchToSimulator(session: Session): void {
  switchingOf(session).switches++;
  const left = switchingOf(session).open;
  switchingOf(session).open = undefined;
  left?.disarm();
  if (left) void runOn(session, undefined);
  useLink.of(session).setState({ plc: undefined, plant: undefined, trying: undefined, fault: undefined });
  void left?.close();
}

/** Always read-only at first. The preview stays on the simulator until the PLC has answered. */
async function attemptSwitch(
  session: Session,
  name: string,
  connect: (isWanted: () => boolean) => Promise<void>,
): Promise<void> {
  switchToSimulator(session);
  const attempt = switchingOf(session).switches;
  const isWanted = (): boolean => attempt === switchingOf(session).switches;
  useLink.of(session).setState({ trying: name });
  try {
    await connect(isWanted);
  } finally {
    if (isWanted()) useLink.of(session).setState({ trying: undefined });
  }
}

export function switchToPlc(session: Session, name: string): Promise<void> {
  return attemptSwitch(session, name, async (isWanted) => {
    await loadConnections();
    const connection = useConnections.getState().connections.find((one) => one.name === name);
    if (!connection) return notify('error', `The connection “${name}” no longer exists.`);
    const connected = await negotiate(session, connection, isWanted);
    if (connected && isWanted()) await enter(session, connection, connected);
    else if (connected) await callHost('disconnectPlc', { id: connected.id });
  });
}

/** One PLC that answers is enough: the others' variables are not good until they come. */
export function switchToProject(session: Session): Promise<void> {
  return attemptSwitch(session, PROJECT_PLCS, async (isWanted) => {
    const declined = new Set<string>();
    while (isWanted()) {
      const { compiled, file } = session.state;
      const [model, passwords] = [plantOf(compiled), Object.fromEntries(passwordsOf(session))];
      const plant = await callHost('connectPlant', { model, handle: file.handle, passwords });
      const { id, statuses } = plant;
      const asking = statuses.find(
        ({ name, failure }) => !declined.has(name) && (failure?.certificate || failure?.kind === 'login'),
      );
      const connection = model.connections?.find(({ name }) => name === asking?.name);
      if (isWanted() && !asking && statuses.some(({ state }) => state === 'connected')) {
        useLink.of(session).setState({ plant });
        const own = { name: PROJECT_PLCS, url: '', user: '', timeout: TIMEOUT_SECONDS.usual };
        return enter(session, own, { id, needsLogin: false });
      }
      await callHost('disconnectPlc', { id });
      if (!isWanted()) return;
      if (!asking || !connection)
        return explainFailures(
          session,
          statuses.filter(({ name }) => !declined.has(name)),
        );
      if (!(await remedy(session, connection, asking))) declined.add(asking.name);
      if (declined.size === statuses.length) return;
    }
  });
}

async function explainFailures(session: Session, statuses: readonly ConnectionStatus[]): Promise<void> {
  const edit = await ask({
    title: "Cannot connect to the project's PLCs",
    message: statuses.map(({ failure }) => failure?.message).join(' ') || 'The sheet Connections has no usable row.',
    cancelLabel: 'Close',
    choices: [{ id: 'edit', label: 'Edit connections…' }],
  });
  if (edit) useLink.of(session).setState({ dialog: { kind: 'project' } });
}

/** Where the preview's writes go. */
export function urlsOf(
  { plc, plant }: { readonly plc: Connection | undefined; readonly plant?: unknown },
  compiled: BegunProject,
): string[] {
  if (!plant) return plc ? [plc.url] : [];
  return Array.from(compiled.scope.definitions.connections.values()).flatMap(({ connection }) => connection?.url ?? []);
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
    if (switchingOf(session).open === plc) void logIn(session);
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
      if (!(await ask({ title, message, details: certificateLines(certificate), choices }))) break;
      useConnections.setState(await callHost('trustCertificate', { name, fingerprint: certificate.fingerprint }));
    } else {
      const isChanged = found.outcome === 'changed';
      const edit = await ask({
        title: isChanged ? `The certificate of ${name} has changed` : `Cannot connect to ${name}`,
        message: found.message,
        details: isChanged ? [...certificateLines(found.certificate), `You trusted: ${connection.fingerprint}`] : [],
        cancelLabel: 'Close',
        choices: [{ id: 'edit', label: 'Edit connection…' }],
      });
      if (edit) showConnections(session, name);
      break;
    }
  }
  return undefined;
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
export async function logIn(session: Session): Promise<void> {
  await whenPreviewIsCurrent(session);
  flushSync(() => session.setState(({ mode }) => ({ mode: mode === 'design' ? 'split' : mode })));
  useSimulation
    .of(session)
    .getState()
    .runtime?.popups.open({ kind: 'login', username: useLink.of(session).getState().plc?.user });
}

export async function arm(session: Session): Promise<void> {
  const link = useLink.of(session).getState();
  const urls = urlsOf(link, session.state.compiled).join(', ');
  await switchingOf(session).open?.arm(async () => {
    const answer = await ask({
      title: `Arm writes to ${link.plant ? "the project's PLCs" : link.plc?.name}?`,
      message: `The preview's buttons, limit actions and scripts will act on the real machine at ${urls}. Make sure that nobody can be hurt. Any edit, a lost link or F9 disarms.`,
      choices: [{ id: 'arm', label: 'Arm writes', danger: true }],
    });
    return answer === 'arm';
  });
}

export function disarm(session: Session): void {
  switchingOf(session).open?.disarm();
}
