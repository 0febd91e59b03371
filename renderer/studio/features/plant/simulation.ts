import { useSyncExternalStore } from 'react';
import { systemClock } from '#shared/base/clock.ts';
import { Listeners } from '#shared/base/listeners.ts';
import { sentenceOf } from '#shared/base/message.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { Runtime } from '#shared/runtime/runtime.ts';
import type { LinkState, WebMIData } from '#shared/webmi/api.ts';
import type { WebMIClient } from '#shared/webmi/client.ts';
import { notify } from '../../core/host/messages.ts';
import { definePart, defineStore, type Session } from '../../core/project/session.ts';
import { whenSettled } from '../../core/project/settling.ts';
import { activeContainer, type StudioState } from '../../core/project/studio-state.ts';
import { afterPaint, nextTask } from '../../ui/slices.ts';
import { connectToSimulator } from './host-client.ts';
import { useLink } from './link-state.ts';
import { sendModel } from './send-model.ts';
import { sendPlant } from './send-plant.ts';

interface Simulation {
  /** The simulator's client, or a PLC's. */
  readonly data: WebMIData | undefined;
  readonly link: LinkState;
  /** Runs the last project whose variables the simulator has taken. In Design it has no page open. */
  readonly runtime: Runtime | undefined;
  /** The runtime's project, which may be an edit behind the studio's. */
  readonly compiled: CompiledProject | undefined;
  /** The addresses that are forced. */
  readonly held: readonly string[];
  /** The preview was asked for a page while its runtime was an edit behind. */
  readonly awaitsPage?: 'start' | 'open' | undefined;
}

export const useSimulation = defineStore<Simulation>(() => ({
  data: undefined,
  link: 'connecting',
  runtime: undefined,
  compiled: undefined,
  held: [],
}));

/** A part of the runtime's state, for a component that shows it. */
export function useRuntime<T>(runtime: Runtime, select: () => T): T {
  return useSyncExternalStore((listener) => runtime.onChange.add(listener), select);
}

export function useUsername(): string | undefined {
  const data = useSimulation((simulation) => simulation.data);
  return useSyncExternalStore(
    (listener) => data?.addEventListener('clientvariableschange', listener) ?? (() => {}),
    () => data?.clientVariables.username,
  );
}

/** The studio is about to open pages in the preview, with no press there. */
export const beforePagesOpen = definePart(() => new Listeners());

interface Run {
  simulator?: WebMIClient;
  stopFollowingLink?: (() => void) | undefined;
  pageBeforeSwitch?: string | undefined;
  needsReset: boolean;
  syncing?: Promise<void> | undefined;
}

const runOf = definePart((): Run => ({ needsReset: true }));

/** Keeps the simulator and the preview's runtime true to the project. */
export function followSimulation(session: Session): void {
  const end = new AbortController();
  const simulator = connectToSimulator(session, end.signal);
  runOf(session).simulator = simulator;
  adopt(session, simulator);
  session.subscribe((state, previous) => {
    if (state.compiled !== previous.compiled) void sync(session);
    else followView(session, state, previous);
  });
  session.own(() => {
    retire(useSimulation.of(session).getState().runtime);
    runOf(session).stopFollowingLink?.();
    // Closing waits for the release of a button that was still held.
    void simulator.close().finally(() => end.abort());
  });
  void sync(session);
}

/** Milliseconds that a new project's link may take before it counts as missing. */
const START_PATIENCE = 3000;

/** A project that has just opened is still connecting, which is no reason to refuse a command. */
export function whenStarted(session: Session): Promise<void> {
  const store = useSimulation.of(session);
  const isStarting = (): boolean => store.getState().link === 'connecting' || !store.getState().runtime;
  if (!isStarting()) return Promise.resolve();
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      stop();
      resolve();
    };
    const timer = setTimeout(end, START_PATIENCE);
    const stop = store.subscribe(() => isStarting() || end());
  });
}

/** Resolves once the preview runs the last edit. Taking that closes its popups. */
export function whenPreviewIsCurrent(session: Session): Promise<void> {
  return runOf(session).syncing ?? Promise.resolve();
}

/** Moves the preview to a PLC's client, or back to the simulator. No runtime ever sees two servers. */
export function runOn(session: Session, plc: WebMIData | undefined): Promise<void> {
  const run = runOf(session);
  const { runtime } = useSimulation.of(session).getState();
  run.pageBeforeSwitch = runtime?.pages.shown[0]?.page.name ?? run.pageBeforeSwitch;
  retire(runtime);
  adopt(session, plc ?? run.simulator);
  return sync(session);
}

function adopt(session: Session, data: WebMIData | undefined): void {
  const run = runOf(session);
  run.stopFollowingLink?.();
  run.stopFollowingLink = data?.onLinkChange((link) => useSimulation.of(session).setState({ link }));
  useSimulation.of(session).setState({ data, link: data?.linkState ?? 'connecting', runtime: undefined });
}

/** Its player goes too, so a release that fails afterwards is reported here. */
function retire(runtime: Runtime | undefined): void {
  runtime?.onRefusal.add(({ message, urgent }) => urgent && notify('error', sentenceOf(message)));
  runtime?.dispose();
}

/** Every variable returns to its initial value, nobody is logged in, and the screen starts anew. */
export function restartSimulation(session: Session): Promise<void> {
  const run = runOf(session);
  run.needsReset = true;
  return sync(session);
}

/** The simulator learns of a new variable before the runtime asks for it. Edits made meanwhile are caught up with. */
function sync(session: Session): Promise<void> {
  const run = runOf(session);
  if (isBehind(session)) run.syncing ??= catchUp(session);
  return run.syncing ?? Promise.resolve();
}

function isBehind(session: Session): boolean {
  const run = runOf(session);
  const { runtime, compiled } = useSimulation.of(session).getState();
  return !session.isDisposed && (run.needsReset || !runtime || compiled !== session.state.compiled);
}

async function catchUp(session: Session): Promise<void> {
  const run = runOf(session);
  while (isBehind(session)) {
    // The canvas shows an edit first.
    if (!run.needsReset && useSimulation.of(session).getState().runtime && session.state.mode === 'split')
      await afterPaint();
    // The panels follow a settled version first.
    while (!session.isDisposed && session.state.settled !== session.state.compiled)
      await whenSettled(session).then(nextTask);
    if (session.isDisposed) break;
    const { compiled } = session.state;
    const reset = run.needsReset;
    run.needsReset = false;
    if (reset) endRun(session);
    const { plant } = useLink.of(session).getState();
    await Promise.all([sendModel(session, compiled, reset), sendPlant(session, compiled)]);
    // A link that has opened meanwhile may have been given an older version.
    if (useLink.of(session).getState().plant?.id !== plant?.id) await sendPlant(session, compiled);
    const { data, runtime: running, awaitsPage } = useSimulation.of(session).getState();
    if (!data || session.isDisposed) break;
    if (running && !reset) running.load(compiled);
    const runtime = running && !reset ? running : new Runtime({ compiled, data, clock: systemClock });
    if (runtime !== running && session.state.mode !== 'design') {
      if (awaitsPage) useSimulation.of(session).setState({ awaitsPage: 'start' });
      else runtime.pages.start((!reset && run.pageBeforeSwitch) || pageOnCanvas(session.state));
    }
    run.pageBeforeSwitch = undefined;
    useSimulation.of(session).setState({ runtime, compiled, ...(reset && { held: [] }) });
  }
  run.syncing = undefined;
  showAwaitedPage(session);
}

function endRun(session: Session): void {
  const run = runOf(session);
  retire(useSimulation.of(session).getState().runtime);
  if (run.simulator?.clientVariables.username) run.simulator.logout();
}

function pageOnCanvas(state: StudioState): string | undefined {
  const container = activeContainer(state);
  return container?.kind === 'page' ? container.name : undefined;
}

/** The preview starts on the page that is being edited, and in Split it follows to the next one. */
function followView(session: Session, state: StudioState, previous: StudioState): void {
  const store = useSimulation.of(session);
  if (state.mode === 'design') {
    if (previous.mode === 'design') return;
    store.setState({ awaitsPage: undefined });
    store.getState().runtime?.pages.suspend();
    return;
  }
  if (previous.mode === 'design') store.setState({ awaitsPage: 'start' });
  else if (pageOnCanvas(state) !== undefined && state.containerId !== previous.containerId)
    store.setState(({ awaitsPage = 'open' }) => ({ awaitsPage }));
  // Opening a page runs its actions, which must not be those from before the last edit.
  if (!runOf(session).syncing) showAwaitedPage(session);
}

function showAwaitedPage(session: Session): void {
  const { runtime, awaitsPage } = useSimulation.of(session).getState();
  if (!awaitsPage || session.isDisposed) return;
  useSimulation.of(session).setState({ awaitsPage: undefined });
  const page = pageOnCanvas(session.state);
  beforePagesOpen(session).emit();
  if (awaitsPage === 'start') runtime?.pages.start(page);
  else if (page !== undefined) runtime?.pages.open(page);
}
