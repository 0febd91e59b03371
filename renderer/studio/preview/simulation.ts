import { useSyncExternalStore } from 'react';
import { create } from 'zustand';
import { sentenceOf } from '#shared/base/message.ts';
import { systemClock } from '#shared/clock.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { Listeners } from '#shared/runtime/events.ts';
import { Runtime } from '#shared/runtime/runtime.ts';
import type { LinkState, WebMIData } from '#shared/webmi/data.ts';
import { connectToSimulator } from '../link/host-client.ts';
import { notify } from '../state/messages.ts';
import { afterPaint } from '../state/slices.ts';
import { activeContainer, type StudioState, useStudio } from '../state/studio.ts';
import { sendModel } from './send-model.ts';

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
}

export const useSimulation = create<Simulation>(() => ({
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
export const beforePagesOpen = new Listeners();

let simulator: WebMIData | undefined;
let stopFollowingLink: (() => void) | undefined;
let pageBeforeSwitch: string | undefined;
let needsReset = true;
let syncing: Promise<void> | undefined;

/** Keeps the simulator and the preview's runtime true to the project, from now on. */
export function followSimulation(): void {
  simulator = connectToSimulator();
  adopt(simulator);
  useStudio.subscribe((state, previous) => {
    if (state.opened !== previous.opened) needsReset = true;
    if (state.compiled !== previous.compiled) void sync();
    else followView(state, previous);
  });
}

/** Moves the preview to a PLC's client, or back to the simulator. No runtime ever sees two servers. */
export function runOn(plc: WebMIData | undefined): Promise<void> {
  const { runtime } = useSimulation.getState();
  pageBeforeSwitch = runtime?.pages.shown[0]?.page.name ?? pageBeforeSwitch;
  retire(runtime);
  adopt(plc ?? simulator);
  return sync();
}

function adopt(data: WebMIData | undefined): void {
  stopFollowingLink?.();
  stopFollowingLink = data?.onLinkChange((link) => useSimulation.setState({ link }));
  useSimulation.setState({ data, link: data?.linkState ?? 'connecting', runtime: undefined });
}

/** Its player goes too, so a release that fails afterwards is reported here. */
function retire(runtime: Runtime | undefined): void {
  runtime?.onRefusal.add(({ message, urgent }) => urgent && notify('error', sentenceOf(message)));
  runtime?.dispose();
}

/** Every variable returns to its initial value, nobody is logged in, and the screen starts anew. */
export function restartSimulation(): Promise<void> {
  needsReset = true;
  return sync();
}

/** The simulator learns of a new variable before the runtime asks for it. Edits made meanwhile are caught up with. */
function sync(): Promise<void> {
  if (isBehind()) syncing ??= catchUp();
  return syncing ?? Promise.resolve();
}

function isBehind(): boolean {
  const { runtime, compiled } = useSimulation.getState();
  return needsReset || !runtime || compiled !== useStudio.getState().compiled;
}

async function catchUp(): Promise<void> {
  while (isBehind()) {
    // The canvas shows an edit first.
    if (!needsReset && useSimulation.getState().runtime && useStudio.getState().mode === 'split') await afterPaint();
    const { compiled } = useStudio.getState();
    const reset = needsReset;
    needsReset = false;
    if (reset) endRun();
    await sendModel(compiled, reset);
    const { data, runtime: running } = useSimulation.getState();
    if (!data) break;
    if (running && !reset) running.load(compiled);
    const runtime = running && !reset ? running : new Runtime({ compiled, data, clock: systemClock });
    if (runtime !== running && useStudio.getState().mode !== 'design')
      runtime.pages.start((!reset && pageBeforeSwitch) || pageOnCanvas(useStudio.getState()));
    pageBeforeSwitch = undefined;
    useSimulation.setState({ runtime, compiled, ...(reset && { held: [] }) });
  }
  syncing = undefined;
}

function endRun(): void {
  retire(useSimulation.getState().runtime);
  if (simulator?.clientVariables.username) simulator.logout();
}

function pageOnCanvas(state: StudioState): string | undefined {
  const container = activeContainer(state);
  return container?.kind === 'page' ? container.name : undefined;
}

/** The preview starts on the page that is being edited, and in Split it follows to the next one. */
function followView(state: StudioState, previous: StudioState): void {
  const { runtime } = useSimulation.getState();
  const page = pageOnCanvas(state);
  if (state.mode === 'design') {
    if (previous.mode !== 'design') runtime?.pages.suspend();
  } else if (previous.mode === 'design') {
    beforePagesOpen.emit();
    runtime?.pages.start(page);
  } else if (page !== undefined && state.containerId !== previous.containerId) {
    beforePagesOpen.emit();
    runtime?.pages.open(page);
  }
}
