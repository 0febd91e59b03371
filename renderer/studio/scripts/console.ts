import { Ban } from 'lucide-react';
import { create } from 'zustand';
import { describePlace, type ScriptMessage } from '#shared/scripts/message.ts';
import type { Command } from '../commands/command.ts';
import { useSimulation } from '../preview/simulation.ts';
import { callHost } from '../state/host.ts';
import { notify } from '../state/messages.ts';
import { useStudio } from '../state/studio.ts';

const KEPT_LINES = 500;
const POLL_INTERVAL = 500;
/** A busy script must not make the panel render for each line. */
const GATHER_TIME = 50;

export interface ConsoleLine extends ScriptMessage {
  readonly id: number;
  readonly onServer: boolean;
  /** How often it came in a row. */
  readonly count: number;
}

export const useConsole = create<{ readonly lines: readonly ConsoleLine[] }>(() => ({ lines: [] }));

export const CLEAR_CONSOLE: Command = {
  id: 'run.clearConsole',
  label: 'Clear console',
  icon: Ban,
  enabled: () => useConsole.getState().lines.length > 0,
  run: () => useConsole.setState({ lines: [] }),
};

const gathered: ConsoleLine[] = [];
let lastId = 0;

function add(message: ScriptMessage, onServer: boolean): void {
  if (gathered.push({ ...message, onServer, id: ++lastId, count: 1 }) === 1) setTimeout(show, GATHER_TIME);
}

function show(): void {
  const fault = gathered.findLast(({ level }) => level === 'fault');
  const lines = [...useConsole.getState().lines];
  for (const line of gathered.splice(0)) {
    const last = lines.at(-1);
    const repeats = (['level', 'text', 'file', 'line', 'owner'] as const).every((key) => last?.[key] === line[key]);
    if (last && repeats) lines[lines.length - 1] = { ...last, time: line.time, count: last.count + 1 };
    else lines.push(line);
  }
  useConsole.setState({ lines: lines.slice(-KEPT_LINES) });
  if (fault && !document.querySelector('.console')?.checkVisibility({ visibilityProperty: true }))
    notify('error', `A script has stopped at ${describePlace(fault)}. The Console panel says why.`);
}

/** Gathers the log of the preview's scripts and the simulator's, from now on. */
export function followConsole(): void {
  let stopListening: (() => void) | undefined;
  useSimulation.subscribe(({ runtime }, previous) => {
    if (runtime === previous.runtime) return;
    stopListening?.();
    stopListening = runtime?.scripts.onMessage.add((message) => add(message, false));
  });
  useStudio.subscribe(({ opened }, previous) => opened !== previous.opened && CLEAR_CONSOLE.run());

  let after = 0;
  const poll = async (): Promise<void> => {
    // A host that is gone is reported by the calls that the user makes.
    const log =
      useStudio.getState().compiled.simulation.scripts &&
      (await callHost('scriptLog', { after }).catch(() => undefined));
    for (const message of log?.messages ?? []) add(message, true);
    after = log?.count ?? after;
    setTimeout(poll, POLL_INTERVAL);
  };
  void poll();
}
